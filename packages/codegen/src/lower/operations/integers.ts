/** Arithmetic on integers of up to 64 bits. A 128-bit one, which has two leaves, is passed on to `wide.ts`. */
import { isComparison, type BinaryOp, type ComparisonOp } from '@whittle/mir/internal';
import type { Layout } from '@whittle/trans/internal';
import type { Builder } from '../../lir/builder.js';
import { i32, i64, type Value } from '../../lir/code.js';
import {
  EXTEND_16,
  EXTEND_8,
  EXTEND_SIGNED,
  EXTEND_UNSIGNED,
  I32,
  I64,
  WRAP,
  type IntegerOperators,
} from '../../lir/operators.js';
import { callSupport } from '../calls.js';
import type { FunctionContext } from '../context.js';
import { comparePairs, wideBinary } from './wide.js';

/** An integer type; `bool`, `char` and thin pointers count as unsigned ones. */
export interface Integer {
  readonly size: number;
  readonly signed: boolean;
}

type Leaves = readonly Value[];

export function integerOf({ ty, size }: Layout): Integer {
  return { size, signed: ty.kind === 'int' && ty.signed };
}

export function operatorsFor({ size }: Integer): IntegerOperators {
  return size >= 8 ? I64 : I32;
}

export function constantOf({ size }: Integer, value: number): Value {
  return size >= 8 ? i64(BigInt(value)) : i32(value);
}

/** Wraps around. The amount of a shift is an `i32`, and is masked. */
export function integerBinary(
  context: FunctionContext,
  op: BinaryOp,
  type: Integer,
  left: Leaves,
  right: Leaves,
): Leaves {
  const { builder } = context;
  if (isComparison(op)) return [compareIntegers(builder, op, type, left, right)];
  if (type.size === 16) return wideBinary(context, op, type.signed, left, right);
  const operators = operatorsFor(type);
  const a = left[0];
  const b = right[0];
  switch (op) {
    case 'add':
    case 'sub':
    case 'mul':
      return [truncate(builder, type, builder.compute(operators[op], a, b))];
    case 'div':
    case 'rem': {
      if (!type.signed) return [builder.compute(operators[`${op}U`], a, b)];
      const result = builder.compute(operators[`${op}S`], extend(builder, type, a), extend(builder, type, b));
      return [truncate(builder, type, result)];
    }
    case 'bitAnd':
      return [builder.compute(operators.and, a, b)];
    case 'bitOr':
      return [builder.compute(operators.or, a, b)];
    case 'bitXor':
      return [builder.compute(operators.xor, a, b)];
    case 'shl':
      return [truncate(builder, type, builder.compute(operators.shl, a, shiftAmount(builder, type, b)))];
    case 'shr': {
      const amount = shiftAmount(builder, type, b);
      if (!type.signed) return [builder.compute(operators.shrU, a, amount)];
      return [truncate(builder, type, builder.compute(operators.shrS, extend(builder, type, a), amount))];
    }
  }
}

export function compareIntegers(builder: Builder, op: ComparisonOp, type: Integer, left: Leaves, right: Leaves): Value {
  if (left.length === 2) return comparePairs(builder, op, I64, type.signed, [left[1], left[0]], [right[1], right[0]]);
  const operators = operatorsFor(type);
  if (op === 'eq' || op === 'ne') return builder.compute(operators[op], left[0], right[0]);
  const operator = operators[`${op}${type.signed ? 'S' : 'U'}`];
  return builder.compute(operator, extend(builder, type, left[0]), extend(builder, type, right[0]));
}

/** The wrapped result, and whether it differs from the true one. */
export function overflowing(
  context: FunctionContext,
  op: 'add' | 'sub' | 'mul',
  type: Integer,
  left: Leaves,
  right: Leaves,
): { result: Leaves; overflow: Value } {
  const { builder } = context;
  if (type.size < 4) {
    const exact = builder.compute(I32[op], extend(builder, type, left[0]), extend(builder, type, right[0]));
    const result = truncate(builder, type, exact);
    return { result: [result], overflow: builder.compute(I32.ne, exact, extend(builder, type, result)) };
  }
  if (op === 'mul' && type.size === 4) {
    const widen = type.signed ? EXTEND_SIGNED : EXTEND_UNSIGNED;
    const exact = builder.compute(I64.mul, builder.compute(widen, left[0]), builder.compute(widen, right[0]));
    const result = builder.compute(WRAP, exact);
    return { result: [result], overflow: builder.compute(I64.ne, exact, builder.compute(widen, result)) };
  }
  const result = integerBinary(context, op, type, left, right);
  if (op === 'mul') {
    const name = `${type.signed ? 'i' : 'u'}${8 * type.size}_mul_overflows`;
    return { result, overflow: callSupport(context, name, [...left, ...right])[0] };
  }
  if (!type.signed) {
    return {
      result,
      overflow: compareIntegers(builder, 'lt', type, op === 'add' ? result : left, op === 'add' ? left : right),
    };
  }
  const zero = right.map(() => constantOf(type, 0));
  const shouldShrink = compareIntegers(builder, op === 'add' ? 'lt' : 'gt', type, right, zero);
  return {
    result,
    overflow: builder.compute(I32.xor, compareIntegers(builder, 'lt', type, result, left), shouldShrink),
  };
}

export function castInteger(builder: Builder, from: Integer, to: Integer, value: Leaves): Leaves {
  if (from.size === to.size) return value;
  const low = from.size < to.size ? extend(builder, from, value[0]) : value[0];
  if (to.size <= 4) {
    const word = from.size >= 8 ? builder.compute(WRAP, low) : low;
    return [from.size < to.size && !from.signed ? word : truncate(builder, to, word)];
  }
  const long = from.size >= 8 ? low : builder.compute(from.signed ? EXTEND_SIGNED : EXTEND_UNSIGNED, low);
  return to.size === 8 ? [long] : [long, from.signed ? builder.compute(I64.shrS, long, i64(63n)) : i64(0n)];
}

/** The value of a narrow signed integer as an `i32`. */
export function extend(builder: Builder, { size, signed }: Integer, value: Value): Value {
  return signed && size < 4 ? builder.compute(size === 1 ? EXTEND_8 : EXTEND_16, value) : value;
}

export function truncate(builder: Builder, { size }: Integer, value: Value): Value {
  return size < 4 ? builder.compute(I32.and, value, i32(size === 1 ? 0xff : 0xffff)) : value;
}

/** WebAssembly itself masks the amount to 32 or 64 bits. */
export function shiftAmount(builder: Builder, { size }: Integer, amount: Value): Value {
  if (size < 4) return builder.compute(I32.and, amount, i32(8 * size - 1));
  return size === 4 ? amount : builder.compute(EXTEND_UNSIGNED, amount);
}
