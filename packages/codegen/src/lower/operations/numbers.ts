/** The operators and casts of MIR on numbers of any type, and comparisons of pointers. */
import { isComparison, type BinaryOp, type UnaryOp } from '@whittle/mir/internal';
import type { Layout } from '@whittle/trans/internal';
import { i32, type Value } from '../../lir/code.js';
import { DEMOTE, F32, F64, floatToInteger, I32, integerToFloat, PROMOTE, type FloatType } from '../../lir/operators.js';
import { callSupport } from '../calls.js';
import type { FunctionContext } from '../context.js';
import { readLeaves, type Datum } from '../values/datum.js';
import {
  castInteger,
  constantOf,
  extend,
  integerBinary,
  integerOf,
  operatorsFor,
  truncate,
  type Integer,
} from './integers.js';
import { comparePairs } from './wide.js';

type Leaves = readonly Value[];

const U32: Integer = { size: 4, signed: false };

export function binaryOperation(context: FunctionContext, op: BinaryOp, left: Datum, right: Datum): Leaves {
  const { builder } = context;
  const { ty } = left.layout;
  const a = readLeaves(builder, left);
  const b = readLeaves(builder, right);
  if (ty.kind === 'float') return [floatBinary(context, op, ty.name, a[0], b[0])];
  if (ty.kind !== 'int' && a.length === 2 && isComparison(op)) return [comparePairs(builder, op, I32, false, a, b)];
  const isShift = op === 'shl' || op === 'shr';
  return integerBinary(
    context,
    op,
    integerOf(left.layout),
    a,
    isShift ? castInteger(builder, integerOf(right.layout), U32, b) : b,
  );
}

export function unaryOperation(context: FunctionContext, op: UnaryOp, operand: Datum): Leaves {
  const { builder } = context;
  const { ty } = operand.layout;
  const value = readLeaves(builder, operand);
  if (ty.kind === 'float') return [builder.compute(floatOperators(ty.name).neg, value[0])];
  if (ty.kind === 'bool') return [builder.compute(I32.eqz, value[0])];
  const type = integerOf(operand.layout);
  if (op === 'neg')
    return integerBinary(
      context,
      'sub',
      type,
      value.map(() => constantOf(type, 0)),
      value,
    );
  const ones = truncate(builder, type, constantOf(type, -1));
  return value.map((word) => builder.compute(operatorsFor(type).xor, word, ones));
}

export function numericCast(context: FunctionContext, source: Datum, target: Layout): Leaves {
  const { builder } = context;
  const from = source.layout.ty;
  const to = target.ty;
  const value = readLeaves(builder, source);
  if (from.kind === 'float') {
    if (to.kind !== 'float') return floatToIntegerCast(context, from.name, integerOf(target), value[0]);
    return from === to ? value : [builder.compute(to.name === 'f32' ? DEMOTE : PROMOTE, value[0])];
  }
  const type = integerOf(source.layout);
  if (to.kind !== 'float') return castInteger(builder, type, integerOf(target), value);
  if (type.size === 16) return callSupport(context, `${type.signed ? 'i' : 'u'}128_to_${to.name}`, [...value]);
  const convert = integerToFloat(type.size === 8 ? 'i64' : 'i32', type.signed, to.name);
  return [builder.compute(convert, extend(builder, type, value[0]))];
}

export function floatOperators(type: FloatType) {
  return type === 'f32' ? F32 : F64;
}

function floatBinary(context: FunctionContext, op: BinaryOp, type: FloatType, a: Value, b: Value): Value {
  const { builder } = context;
  if (op !== 'rem') return builder.compute(floatOperators(type)[op as keyof typeof F32], a, b);
  const operands = [a, b].map((operand) => (type === 'f32' ? builder.compute(PROMOTE, operand) : operand));
  const [remainder] = callSupport(context, 'f64_rem', operands);
  return type === 'f32' ? builder.compute(DEMOTE, remainder) : remainder;
}

function floatToIntegerCast(context: FunctionContext, from: FloatType, to: Integer, value: Value): Leaves {
  const { builder } = context;
  if (to.size === 16) {
    return callSupport(context, `f64_to_${to.signed ? 'i' : 'u'}128`, [
      from === 'f32' ? builder.compute(PROMOTE, value) : value,
    ]);
  }
  const whole = builder.compute(floatToInteger(from, to.size === 8 ? 'i64' : 'i32', to.signed), value);
  if (to.size >= 4) return [whole];
  const max = 2 ** (8 * to.size - (to.signed ? 1 : 0)) - 1;
  const capped = builder.select(builder.compute(to.signed ? I32.gtS : I32.gtU, whole, i32(max)), i32(max), whole);
  if (!to.signed) return [capped];
  return [truncate(builder, to, builder.select(builder.compute(I32.ltS, capped, i32(~max)), i32(~max), capped))];
}
