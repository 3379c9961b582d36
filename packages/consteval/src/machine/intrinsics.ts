/** The intrinsics that can run at compile time. */
import type { BinaryOp } from '@whittle/mir/internal';
import { layoutOf, pointeeLayout, POINTER_SIZE, type Instance } from '@whittle/trans/internal';
import { asType } from '@whittle/ty/internal';
import { callerLocation, stringAllocation } from '../literals.js';
import { invalidValueMessage, nameOfType, typeFact } from '../type-facts.js';
import { binary, floatBits, floatValue, integerValue, overflows } from './arithmetic.js';
import { fail } from './failure.js';
import type { Frame } from './frame.js';
import { addressIn, bitsOf, integer, type Located, type Scalar } from './memory.js';
import { transmute } from './rvalues.js';
import { dereference, extentOf, fieldOf, partOf, readDiscriminant } from './values.js';

export function callIntrinsic(frame: Frame, instance: Instance, args: readonly Located[], result: Located): void {
  const { tcx, memory } = frame;
  const { name } = tcx.def(instance.def);
  const fact = typeFact(tcx, frame.machine.layouts, name, () => asType(instance.args[0]));
  if (fact !== null) return frame.write(result, fact);
  const pointee = (index: number) => dereference(tcx, memory, args[index]);
  const count = (index: number) => Number(bitsOf(frame.read(args[index])));
  switch (name) {
    case 'type_name': {
      const text = stringAllocation(tcx, nameOfType(tcx, asType(instance.args[0])));
      memory.write(result, POINTER_SIZE, { bits: 0n, provenance: text });
      return memory.write(result, POINTER_SIZE, integer(BigInt(text.bytes.length)), POINTER_SIZE);
    }
    case 'size_of_val':
    case 'align_of_val': {
      const { layout, metadata } = pointee(0);
      return frame.write(result, BigInt(extentOf(tcx, layout, metadata)[name === 'size_of_val' ? 'size' : 'align']));
    }
    case 'discriminant_value':
      return frame.write(result, readDiscriminant(tcx, memory, pointee(0)));
    case 'assert_inhabited':
    case 'assert_zero_valid':
    case 'assert_mem_uninitialized_valid': {
      const message = invalidValueMessage(tcx, name, layoutOf(tcx, asType(instance.args[0])));
      return message === null ? undefined : fail(`evaluation panicked: ${message}`);
    }
    case 'transmute':
    case 'transmute_unchecked':
      return transmute(frame, result, args[0]);
    case 'forget':
      return;
    case 'black_box':
      return frame.copy(result, args[0]);
    case 'offset':
    case 'arith_offset':
      return memory.write(result, POINTER_SIZE, offset(frame, args[0], args[1], name === 'offset'));
    case 'ptr_offset_from':
    case 'ptr_offset_from_unsigned':
      return frame.write(result, distance(pointee(0), pointee(1), name === 'ptr_offset_from'));
    case 'ptr_is_null': {
      const { bits, provenance } = frame.read(args[0]);
      return frame.write(result, provenance === null && bits === 0n ? 1n : 0n);
    }
    case 'ptr_metadata':
      return memory.copy(result, partOf(args[0], POINTER_SIZE, result.layout), result.layout.size);
    case 'aggregate_raw_ptr':
      memory.copy(result, args[0], POINTER_SIZE);
      return frame.copy(partOf(result, POINTER_SIZE, args[1].layout), args[1]);
    case 'read_via_copy':
      return frame.copy(result, pointee(0));
    case 'write_via_move':
      return frame.copy(pointee(0), args[1]);
    case 'copy':
    case 'copy_nonoverlapping':
      return copyElements(frame, pointee(1), pointee(0), count(2), name === 'copy');
    case 'write_bytes':
      return memory.fill(addressIn(frame.read(args[0])), pointee(0).layout.size * count(2), count(1));
    case 'caller_location':
      return memory.write(result, POINTER_SIZE, {
        bits: 0n,
        provenance: callerLocation(tcx, frame.caller ?? frame.span),
      });
    case 'is_const_eval':
      return frame.write(result, 1n);
    case 'unreachable':
      return fail('entering unreachable code');
    default:
      return numeric(frame, name, args, result);
  }
}

function offset(frame: Frame, pointer: Located, count: Located, staysInBounds: boolean): Scalar {
  const { bits, provenance } = frame.read(pointer);
  const stride = BigInt(pointeeLayout(frame.tcx, pointer.layout).size);
  const moved = bits + stride * integerValue(count.layout.ty, bitsOf(frame.read(count)));
  if (staysInBounds && moved !== bits) {
    const end = provenance?.kind === 'memory' ? provenance.bytes.length : provenance?.kind === 'static' ? Infinity : -1;
    if (moved < 0n || moved > end) fail('in-bounds pointer arithmetic failed: the result is outside the allocation');
  }
  return { bits: BigInt.asUintN(32, moved), provenance };
}

function distance(to: Located, from: Located, mayBeNegative: boolean): bigint {
  const bytes = to.offset - from.offset;
  if (!isSameTarget(to, from) || (to.provenance === null && bytes !== 0)) {
    fail('`ptr_offset_from` called on pointers into different allocations');
  }
  if (bytes < 0 && !mayBeNegative)
    fail('`ptr_offset_from_unsigned` called when the first pointer is before the second');
  if (bytes % to.layout.size !== 0) fail('the distance between two pointers is no multiple of the size of their type');
  return BigInt(bytes / to.layout.size);
}

function isSameTarget({ provenance: a }: Located, { provenance: b }: Located): boolean {
  return a === b || (a?.kind === 'static' && b?.kind === 'static' && a.def === b.def);
}

function copyElements({ memory }: Frame, target: Located, source: Located, count: number, mayOverlap: boolean): void {
  const size = source.layout.size * count;
  if (!mayOverlap && isSameTarget(target, source) && Math.abs(target.offset - source.offset) < size) {
    fail('`copy_nonoverlapping` called on overlapping ranges');
  }
  memory.copy(target, source, size);
}

const FLOAT_FUNCTIONS: Readonly<Partial<Record<string, (value: number) => number>>> = {
  float_sqrt: Math.sqrt,
  float_floor: Math.floor,
  float_ceil: Math.ceil,
  float_trunc: Math.trunc,
  float_round_ties_even: (value) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value)),
};

function numeric(frame: Frame, name: string, args: readonly Located[], result: Located): void {
  const ty = args[0]?.layout.ty;
  if (ty?.kind !== 'int' && ty?.kind !== 'float') return fail(`intrinsic \`${name}\` is not supported at compile-time`);
  const [a, b] = args.map((arg) => bitsOf(frame.read(arg)));
  const [first, second] = name.split('_');
  if (first === 'wrapping') return frame.write(result, binary(second as BinaryOp, ty, a, b));
  if (first === 'unchecked' && (second === 'div' || second === 'rem')) {
    return overflows(second, ty, a, b)
      ? fail('overflow in signed division')
      : frame.write(result, binary(second, ty, a, b));
  }
  if (first === 'add' || first === 'sub' || first === 'mul') {
    frame.write(fieldOf(frame.tcx, result, 0, 0), binary(first, ty, a, b));
    return frame.write(fieldOf(frame.tcx, result, 0, 1), overflows(first, ty, a, b) ? 1n : 0n);
  }
  const apply = FLOAT_FUNCTIONS[name];
  frame.write(result, apply ? floatBits(ty.bits, apply(floatValue(ty.bits, a))) : bitwise(name, ty.bits, a, b));
}

function bitwise(name: string, width: number, a: bigint, b: bigint): bigint {
  const digits = a.toString(2).padStart(width, '0');
  const sign = 1n << BigInt(width - 1);
  const rotated = (left: number) => BigInt(`0b${digits.slice(left)}${digits.slice(0, left)}`);
  switch (name) {
    case 'rotate_left':
      return rotated(Number(b) % width);
    case 'rotate_right':
      return rotated(width - (Number(b) % width));
    case 'ctpop':
      return BigInt(digits.replaceAll('0', '').length);
    case 'ctlz':
      return BigInt(a === 0n ? width : digits.indexOf('1'));
    case 'cttz':
      return BigInt(width - 1 - digits.lastIndexOf('1'));
    case 'bswap':
      return BigInt(`0b${digits.match(/.{8}/g)?.reverse().join('')}`);
    case 'float_abs':
      return a & ~sign;
    case 'float_copysign':
      return (a & ~sign) | (b & sign);
    default:
      return fail(`intrinsic \`${name}\` is not supported at compile-time`);
  }
}
