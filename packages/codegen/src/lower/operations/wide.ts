/** 128-bit arithmetic on pairs of `i64`, the low half first. The long operations are in the library. */
import type { BinaryOp, ComparisonOp } from '@whittle/mir/internal';
import type { Builder } from '../../lir/builder.js';
import { i32, i64, type Value } from '../../lir/code.js';
import { EXTEND_UNSIGNED, I32, I64, type IntegerOperators } from '../../lir/operators.js';
import { callSupport } from '../calls.js';
import type { FunctionContext } from '../context.js';

type Pair = readonly Value[];

export function wideBinary(
  context: FunctionContext,
  op: Exclude<BinaryOp, ComparisonOp>,
  signed: boolean,
  a: Pair,
  b: Pair,
): Pair {
  const { builder } = context;
  switch (op) {
    case 'add':
    case 'sub': {
      const low = builder.compute(I64[op], a[0], b[0]);
      const carry = op === 'add' ? builder.compute(I64.ltU, low, a[0]) : builder.compute(I64.ltU, a[0], b[0]);
      return [
        low,
        builder.compute(I64[op], builder.compute(I64[op], a[1], b[1]), builder.compute(EXTEND_UNSIGNED, carry)),
      ];
    }
    case 'mul':
      return callSupport(context, 'u128_mul', [...a, ...b]);
    case 'div':
    case 'rem':
      return callSupport(context, `${signed ? 'i' : 'u'}128_${op}`, [...a, ...b]);
    case 'bitAnd':
    case 'bitOr':
    case 'bitXor':
      return a.map((half, index) =>
        builder.compute(op === 'bitAnd' ? I64.and : op === 'bitOr' ? I64.or : I64.xor, half, b[index]),
      );
    case 'shl':
    case 'shr':
      return shift(builder, op, signed, a, b[0]);
  }
}

/** Compares two-word values whose first word decides; only that word can be signed. */
export function comparePairs(
  builder: Builder,
  op: ComparisonOp,
  operators: IntegerOperators,
  signed: boolean,
  a: Pair,
  b: Pair,
): Value {
  if (op === 'eq' || op === 'ne') {
    const [first, second] = a.map((word, index) => builder.compute(operators[op], word, b[index]));
    return builder.compute(op === 'eq' ? I32.and : I32.or, first, second);
  }
  const bySecond = builder.compute(operators[`${op}U`], a[1], b[1]);
  const byFirst = builder.compute(operators[`${op}${signed ? 'S' : 'U'}`], a[0], b[0]);
  return builder.select(builder.compute(operators.eq, a[0], b[0]), bySecond, byFirst);
}

function shift(builder: Builder, op: 'shl' | 'shr', signed: boolean, [low, high]: Pair, amount: Value): Pair {
  const bits = builder.compute(EXTEND_UNSIGNED, amount);
  const isFar = builder.compute(I32.and, amount, i32(64));
  const [leading, trailing, forward, backward] =
    op === 'shl' ? [low, high, I64.shl, I64.shrU] : [high, low, I64.shrU, I64.shl];
  // Two steps, since a shift by 64 would be one by 0.
  const crossing = builder.compute(
    backward,
    builder.compute(backward, leading, i64(1n)),
    builder.compute(I64.xor, bits, i64(63n)),
  );
  const keepsSign = op === 'shr' && signed;
  const moved = builder.compute(keepsSign ? I64.shrS : forward, leading, bits);
  const joined = builder.compute(I64.or, builder.compute(forward, trailing, bits), crossing);
  const emptied = builder.select(isFar, keepsSign ? builder.compute(I64.shrS, high, i64(63n)) : i64(0n), moved);
  const filled = builder.select(isFar, moved, joined);
  return op === 'shl' ? [emptied, filled] : [filled, emptied];
}
