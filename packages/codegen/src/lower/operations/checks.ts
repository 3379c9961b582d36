/** The checks that end in a panic: overflow, division by zero and indexing. */
import { OVERFLOW_MESSAGES, stringAllocation, ZERO_DIVISOR_MESSAGES } from '@whittle/consteval/internal';
import type { BoundsCheckTerminator, CheckedTerminator, Operand } from '@whittle/mir/internal';
import { i32, knownI32, type Value } from '../../lir/code.js';
import { I32 } from '../../lir/operators.js';
import { callInstance } from '../calls.js';
import type { FunctionContext } from '../context.js';
import { dataAddress, numberLeaves } from '../values/constants.js';
import { leavesOf, readLeaves, split, type Datum } from '../values/datum.js';
import { Destination, lowerOperand, operandLeaves } from '../values/places.js';
import { compareIntegers, integerOf, overflowing } from './integers.js';
import { binaryOperation } from './numbers.js';

export function lowerChecked(context: FunctionContext, terminator: CheckedTerminator): void {
  const { builder, facts, routines } = context;
  const left = operandValue(context, terminator.left);
  const right = operandValue(context, terminator.right);
  const op = terminator.op === 'neg' ? 'sub' : terminator.op;
  const message = OVERFLOW_MESSAGES[terminator.op];
  const type = integerOf(left.layout);
  let result: readonly Value[] | null = null;
  if (op === 'div' || op === 'rem') {
    guard(context, compareWith(context, 'eq', right, 0n), () => panic(context, ZERO_DIVISOR_MESSAGES[op]));
    if (type.signed) {
      const isSmallest = compareWith(context, 'eq', left, 1n << BigInt(8 * type.size - 1));
      const overflow = builder.compute(I32.and, isSmallest, compareWith(context, 'eq', right, -1n));
      guard(context, overflow, () => panic(context, message));
    }
  } else if (routines.program.options.overflowChecks && facts.inheritsOverflowChecks) {
    const checked = op === 'shl' || op === 'shr' ? null : overflowing(context, op, type, left.values, right.values);
    guard(context, checked?.overflow ?? compareWith(context, 'ge', right, BigInt(8 * type.size)), () =>
      panic(context, message),
    );
    result = checked?.result ?? null;
  }
  result ??= binaryOperation(context, op, left, right);
  new Destination(context, terminator.destination).setLeaves(result);
}

export function lowerBoundsCheck(context: FunctionContext, terminator: BoundsCheckTerminator): void {
  const index = operandLeaves(context, terminator.index)[0];
  const length = operandLeaves(context, terminator.length)[0];
  guard(context, context.builder.compute(I32.geU, index, length), () => {
    callInstance(context, context.routines.langItem('panic_bounds_check'), [index, length]);
  });
}

export function panic(context: FunctionContext, message: string): void {
  const text = stringAllocation(context.tcx, message);
  callInstance(context, context.routines.langItem('panic'), [dataAddress(text), i32(text.bytes.length)]);
}

function operandValue(context: FunctionContext, operand: Operand): Datum {
  const datum = lowerOperand(context, operand);
  return split(datum.layout, readLeaves(context.builder, datum));
}

/** Compares as unsigned bits. */
function compareWith(
  { builder }: FunctionContext,
  op: 'eq' | 'ge',
  { layout, values }: Datum,
  constant: bigint,
): Value {
  return compareIntegers(
    builder,
    op,
    { size: layout.size, signed: false },
    values,
    numberLeaves(leavesOf(layout), constant),
  );
}

/** Goes on where `failed` is 0. Otherwise it runs what `diverge` emits. */
function guard({ builder }: FunctionContext, failed: Value, diverge: () => void): void {
  if (knownI32(failed) === 0) return;
  const failure = builder.newBlock();
  const next = builder.newBlock();
  builder.branch(failed, failure, next);
  builder.continueIn(failure);
  diverge();
  builder.continueIn(next);
}
