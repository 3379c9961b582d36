/** The intrinsics that count, rotate and reorder the bits of an integer of any width. */
import type { Builder } from '../../lir/builder.js';
import { i32, i64, ZERO, type Value } from '../../lir/code.js';
import { I32, I64, WRAP } from '../../lir/operators.js';
import type { FunctionContext } from '../context.js';
import { constantOf, integerBinary, operatorsFor, shiftAmount, type Integer } from './integers.js';

type Leaves = readonly Value[];

export function countBits(builder: Builder, op: 'popcnt' | 'clz' | 'ctz', { size }: Integer, value: Leaves): Value {
  if (size <= 4) {
    if (op === 'clz') return builder.compute(I32.sub, builder.compute(I32.clz, value[0]), i32(32 - 8 * size));
    const stopBit = op === 'ctz' && size < 4 ? i32(1 << (8 * size)) : ZERO;
    return builder.compute(I32[op], builder.compute(I32.or, value[0], stopBit));
  }
  const counts = value.map((half) => builder.compute(WRAP, builder.compute(I64[op], half)));
  if (size === 8) return counts[0];
  const sum = builder.compute(I32.add, counts[0], counts[1]);
  const first = counts[op === 'clz' ? 1 : 0];
  return op === 'popcnt' ? sum : builder.select(builder.compute(I32.eq, first, i32(64)), sum, first);
}

export function rotate(
  context: FunctionContext,
  isLeft: boolean,
  { size }: Integer,
  value: Leaves,
  amount: Value,
): Leaves {
  const { builder } = context;
  const type = { size, signed: false };
  if (size === 4 || size === 8) {
    return [
      builder.compute(operatorsFor(type)[isLeft ? 'rotl' : 'rotr'], value[0], shiftAmount(builder, type, amount)),
    ];
  }
  const forward = integerBinary(context, isLeft ? 'shl' : 'shr', type, value, [amount]);
  const backward = integerBinary(context, isLeft ? 'shr' : 'shl', type, value, [
    builder.compute(I32.sub, ZERO, amount),
  ]);
  return integerBinary(context, 'bitOr', type, forward, backward);
}

/** Swaps neighbouring bytes, then neighbouring pairs, and so on. */
export function swapBytes(builder: Builder, type: Integer, value: Leaves): Leaves {
  const operators = operatorsFor(type);
  const swapWord = (word: Value) => {
    for (let step = 0; 1 << step < Math.min(type.size, 8); step++) {
      const mask = type.size >= 8 ? i64(GROUP_MASKS[step]) : i32(Number(GROUP_MASKS[step] & 0xffffffffn));
      const bits = constantOf(type, 8 << step);
      const raised = builder.compute(operators.shl, builder.compute(operators.and, word, mask), bits);
      const lowered = builder.compute(operators.and, builder.compute(operators.shrU, word, bits), mask);
      word = builder.compute(operators.or, raised, lowered);
    }
    return word;
  };
  return value.map(swapWord).reverse();
}

const GROUP_MASKS = [0x00ff00ff00ff00ffn, 0x0000ffff0000ffffn, 0x00000000ffffffffn];
