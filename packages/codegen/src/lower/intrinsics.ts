/** Expands the intrinsics of `core::intrinsics` in place. */
import { invalidValueMessage, nameOfType, stringAllocation, typeFact } from '@whittle/consteval/internal';
import { FatalError } from '@whittle/diagnostics/internal';
import { fieldsOf, pointeeLayout, VTABLE_ALIGN_SLOT, VTABLE_SIZE_SLOT } from '@whittle/trans/internal';
import { asType, type Ty } from '@whittle/ty/internal';
import { NO_LANDING_PAD } from '../lir/builder.js';
import { i32, knownI32, NO_REGISTER, ONE, ZERO, type Value } from '../lir/code.js';
import {
  GET_STACK_POINTER,
  I32,
  MEMORY_COPY,
  MEMORY_FILL,
  MEMORY_GROW,
  MEMORY_SIZE,
  SET_STACK_POINTER,
  type FloatOperators,
} from '../lir/operators.js';
import type { Intrinsic } from './body-facts.js';
import type { FunctionContext } from './context.js';
import { assemble } from './operations/aggregates.js';
import { countBits, rotate, swapBytes } from './operations/bits.js';
import { transmuted } from './operations/casts.js';
import { panic } from './operations/checks.js';
import { integerOf, overflowing } from './operations/integers.js';
import { binaryOperation, floatOperators } from './operations/numbers.js';
import { discriminantOf } from './operations/switches.js';
import { dataAddress, numberLeaves } from './values/constants.js';
import { addressOf, copyDatum, leavesOf, readLeaves, split, type Datum } from './values/datum.js';
import { advance, alignOfValue, dereference, scale, sizeOfValue, vtableEntry } from './values/parts.js';
import type { Destination } from './values/places.js';

export const WASI_PREFIX = 'wasi_';

const ABORT_STATUS = 134;

type Leaves = readonly Value[];

export function lowerIntrinsic(
  context: FunctionContext,
  intrinsic: Intrinsic,
  args: readonly Datum[],
  target: Destination,
): void {
  const { tcx, builder } = context;
  const { name, operator } = intrinsic;
  if (operator !== null && args[0].layout.ty.kind === 'int')
    return target.setLeaves(binaryOperation(context, operator, args[0], args[1]));
  switch (name) {
    case 'transmute':
    case 'transmute_unchecked':
      return target.set(transmuted(context, args[0], target.layout));
    case 'black_box':
      return target.set(args[0]);
    case 'read_via_copy':
      return target.set(dereference(context, args[0]));
    case 'write_via_move':
      return copyDatum(builder, dereference(context, args[0]), args[1]);
    case 'add_with_overflow':
    case 'sub_with_overflow':
    case 'mul_with_overflow': {
      const [left, right] = args.map((arg) => readLeaves(builder, arg));
      const op = name.slice(0, 3) as 'add' | 'sub' | 'mul';
      const { result, overflow } = overflowing(context, op, integerOf(args[0].layout), left, right);
      const fields = fieldsOf(target.layout);
      return assemble(context, target, 0, fields, [
        split(fields[0].layout, result),
        split(fields[1].layout, [overflow]),
      ]);
    }
    default: {
      const fact = typeFact(tcx, context.routines.layouts, name, () => typeArgument(context, intrinsic));
      if (fact !== null) return target.setLeaves(numberLeaves(leavesOf(target.layout), fact));
      const leaves =
        memoryIntrinsic(context, name, args, target) ??
        numericIntrinsic(context, name, args) ??
        runtimeIntrinsic(context, name, intrinsic, args);
      if (leaves !== null) return target.setLeaves(leaves);
      tcx.diagnostics.unsupported(context.span, `the intrinsic \`${name}\``);
      throw new FatalError();
    }
  }
}

function typeArgument({ types }: FunctionContext, { args }: Intrinsic): Ty {
  return types.type(asType(args[0]));
}

function memoryIntrinsic(
  context: FunctionContext,
  name: string,
  args: readonly Datum[],
  target: Destination,
): Leaves | null {
  const { tcx, builder } = context;
  const word = (index: number) => readLeaves(builder, args[index])[0];
  const stride = () => pointeeLayout(tcx, args[0].layout).size;
  switch (name) {
    case 'size_of_val':
    case 'align_of_val': {
      const { layout, metadata } = dereference(context, args[0]);
      return [(name === 'size_of_val' ? sizeOfValue : alignOfValue)(context, layout, metadata)];
    }
    case 'discriminant_value':
      return discriminantOf(context, dereference(context, args[0]), target.layout);
    case 'offset':
    case 'arith_offset':
      return [advance(builder, word(0), word(1), stride())];
    case 'ptr_offset_from':
    case 'ptr_offset_from_unsigned': {
      const bytes = builder.compute(I32.sub, word(0), word(1));
      const size = Math.max(stride(), 1);
      const signed = name === 'ptr_offset_from';
      if ((size & (size - 1)) !== 0) return [builder.compute(signed ? I32.divS : I32.divU, bytes, i32(size))];
      return [builder.compute(signed ? I32.shrS : I32.shrU, bytes, i32(Math.log2(size)))];
    }
    case 'ptr_is_null':
      return [builder.compute(I32.eqz, word(0))];
    case 'ptr_metadata':
      return target.layout.size === 0 ? [] : [readLeaves(builder, args[0])[1] ?? ZERO];
    case 'aggregate_raw_ptr':
      return [word(0), ...readLeaves(builder, args[1]), ZERO].slice(0, leavesOf(target.layout).length);
    case 'vtable_size':
    case 'vtable_align':
      return [vtableEntry(builder, word(0), name === 'vtable_size' ? VTABLE_SIZE_SLOT : VTABLE_ALIGN_SLOT)];
    case 'copy':
    case 'copy_nonoverlapping':
      copyElements(context, dereference(context, args[1]), dereference(context, args[0]), word(2), name === 'copy');
      return [];
    case 'write_bytes':
      if (stride() > 0) builder.append(MEMORY_FILL, NO_REGISTER, [word(0), word(1), scale(builder, word(2), stride())]);
      return [];
    case 'memory_size':
      return [builder.compute(MEMORY_SIZE)];
    case 'memory_grow':
      return [builder.compute(MEMORY_GROW, word(0))];
    default:
      return null;
  }
}

function copyElements(
  { builder }: FunctionContext,
  target: Datum,
  source: Datum,
  count: Value,
  mayOverlap: boolean,
): void {
  const { size } = source.layout;
  if (size === 0) return;
  const [to, from] = [addressOf(builder, target), addressOf(builder, source)];
  const known = knownI32(count);
  if (known !== null && known >= 0 && !mayOverlap) builder.copyBytes(to, 0, from, 0, known * size);
  else builder.append(MEMORY_COPY, NO_REGISTER, [to, from, scale(builder, count, size)]);
}

const FLOAT_INTRINSICS: Readonly<Partial<Record<string, keyof FloatOperators>>> = {
  float_sqrt: 'sqrt',
  float_abs: 'abs',
  float_floor: 'floor',
  float_ceil: 'ceil',
  float_trunc: 'trunc',
  float_round_ties_even: 'nearest',
  float_copysign: 'copysign',
};

function numericIntrinsic(context: FunctionContext, name: string, args: readonly Datum[]): Leaves | null {
  const { builder } = context;
  const ty = args.at(0)?.layout.ty;
  const float = FLOAT_INTRINSICS[name];
  if (ty?.kind === 'float' && float) {
    return [builder.compute(floatOperators(ty.name)[float], ...args.map((arg) => readLeaves(builder, arg)[0]))];
  }
  if (ty?.kind !== 'int') return null;
  const [family, op] = name.split('_');
  const type = integerOf(args[0].layout);
  switch (family) {
    case 'rotate':
      return rotate(context, op === 'left', type, readLeaves(builder, args[0]), readLeaves(builder, args[1])[0]);
    case 'ctpop':
    case 'ctlz':
    case 'cttz':
      return [
        countBits(
          builder,
          family === 'ctpop' ? 'popcnt' : family === 'ctlz' ? 'clz' : 'ctz',
          type,
          readLeaves(builder, args[0]),
        ),
      ];
    case 'bswap':
      return swapBytes(builder, type, readLeaves(builder, args[0]));
    default:
      return null;
  }
}

function runtimeIntrinsic(
  context: FunctionContext,
  name: string,
  intrinsic: Intrinsic,
  args: readonly Datum[],
): Leaves | null {
  const { tcx, builder, routines } = context;
  const words = () => args.flatMap((arg) => readLeaves(builder, arg));
  if (name.startsWith(WASI_PREFIX)) return callWasi(context, name.slice(WASI_PREFIX.length), words());
  switch (name) {
    case 'type_name': {
      const text = stringAllocation(tcx, nameOfType(tcx, typeArgument(context, intrinsic)));
      return [dataAddress(text), i32(text.bytes.length)];
    }
    case 'assert_inhabited':
    case 'assert_zero_valid':
    case 'assert_mem_uninitialized_valid': {
      const message = invalidValueMessage(tcx, name, routines.layouts.of(typeArgument(context, intrinsic)));
      if (message !== null) panic(context, message);
      return [];
    }
    case 'forget':
    case 'unreachable':
      return [];
    case 'caller_location':
      return [context.location()];
    case 'is_const_eval':
      return [ZERO];
    case 'abort':
      return callWasi(context, 'proc_exit', [i32(ABORT_STATUS)]);
    case 'raise':
      if (!routines.unwinds) return callWasi(context, 'proc_exit', [i32(ABORT_STATUS)]);
      builder.unwind(context.pad);
      builder.continueIn(builder.newBlock());
      return [];
    case 'call_catching':
      return [callCatching(context, words())];
    default:
      return null;
  }
}

function callWasi({ builder, routines }: FunctionContext, name: string, args: Value[]): Leaves {
  const routine = routines.imported(name);
  return builder.call(routine, routine.signature, args, NO_LANDING_PAD);
}

/** Frames do not give back their stack as they unwind, so the catch does it for all of them. */
function callCatching({ builder, routines }: FunctionContext, [body, data]: Leaves): Value {
  const stackPointer = builder.compute(GET_STACK_POINTER);
  const unwound = builder.newRegister('i32');
  const [caught, done] = [builder.newBlock(), builder.newBlock()];
  builder.call(null, { parameters: ['i32'], results: [] }, [data, body], () => (routines.unwinds ? caught : null));
  builder.move(unwound, ZERO);
  builder.jump(done);
  builder.continueIn(caught);
  builder.append(SET_STACK_POINTER, NO_REGISTER, [stackPointer]);
  builder.move(unwound, ONE);
  builder.jump(done);
  builder.continueIn(done);
  return unwound;
}
