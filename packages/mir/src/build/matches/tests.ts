/** Emits one test of a place, and says what its result means for each candidate. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import { findAssocItem, type Ty } from '@whittle/ty/internal';
import { branchOn, type BlockId } from '../../syntax/body.js';
import { copyOf, moveOf, samePlace, scalarOperand, zeroSizedOperand } from '../../syntax/values.js';
import type { ComparisonOp, Operand, Place } from '../../syntax/values.js';
import { floatToBits, toBits } from '../../thir/literals.js';
import type { Builder } from '../builder.js';
import type { Condition, Test, TestCondition } from './candidates.js';

/** The index of a variant, the value of an integer, or whether any other test has passed. */
export type Outcome = number | bigint | boolean;

export interface Sorted {
  /** The only result with which the candidate can match. */
  readonly outcome: Outcome;
  /** The condition that this result proves, if any. */
  readonly settled: TestCondition | null;
}

/** Null where a candidate with these conditions could match after several results of `performed`. */
export function outcomeOf(performed: TestCondition, conditions: readonly Condition[]): Sorted | null {
  const own = conditions.find(
    (other): other is TestCondition => other.kind === 'test' && samePlace(other.place, performed.place),
  );
  if (!own) return null;
  const [test, wanted] = [performed.test, own.test];
  if (test.kind === 'variant' && wanted.kind === 'variant') return { outcome: wanted.variant, settled: own };
  if (test.kind === 'value' && wanted.kind === 'value') return { outcome: wanted.value, settled: own };
  if (isSameTest(test, wanted)) return { outcome: true, settled: own };
  if (test.kind !== 'length' || wanted.kind !== 'length') return null;
  if (test.isMinimum && wanted.length >= test.length) return { outcome: true, settled: null };
  const isExcluded = wanted.isMinimum ? !test.isMinimum && wanted.length > test.length : true;
  return isExcluded ? { outcome: false, settled: null } : null;
}

function isSameTest(a: Test, b: Test): boolean {
  switch (a.kind) {
    case 'range':
      return b.kind === 'range' && a.low === b.low && a.high === b.high;
    case 'string':
      return b.kind === 'string' && a.text === b.text;
    case 'length':
      return b.kind === 'length' && a.length === b.length && a.isMinimum === b.isMinimum;
    default:
      return a === b;
  }
}

/** Ends the current block. A result that is not in `blocks` leads to `otherwise`. `span` is of the matched value. */
export function emitTest(
  builder: Builder,
  { place, ty, test }: TestCondition,
  blocks: ReadonlyMap<Outcome, BlockId>,
  otherwise: BlockId,
  span: Span,
): void {
  const targets = [...blocks.values()];
  const [onPass, onFail] = [blocks.get(true) ?? otherwise, blocks.get(false) ?? otherwise];
  const require = (op: ComparisonOp, left: Place, leftTy: Ty, bits: bigint) => {
    const rvalue = { kind: 'binary', op, left: copyOf(left), right: scalarOperand(leftTy, bits) } as const;
    branchUnless(builder, moveOf(builder.compute(builder.tcx.types.bool, rvalue, span)), onFail, span);
  };
  switch (test.kind) {
    case 'variant': {
      const variants = [...blocks.keys()].map(Number);
      return builder.terminate({ kind: 'switchVariant', place, variants, targets, otherwise, span }, otherwise);
    }
    case 'value': {
      const values = Array.from(blocks.keys(), (value) => toBits(BigInt(value), ty));
      const { usize } = builder.tcx.types;
      const operand =
        ty.kind === 'rawPtr'
          ? moveOf(builder.compute(usize, { kind: 'cast', cast: 'transmute', operand: copyOf(place), ty: usize }, span))
          : copyOf(place);
      return builder.terminate({ kind: 'switch', operand, values, targets, otherwise, span }, otherwise);
    }
    case 'range':
      if (test.low !== null) require('ge', place, ty, toBits(test.low, ty));
      if (test.high !== null) require('le', place, ty, toBits(test.high, ty));
      break;
    case 'float': {
      const width = ty.kind === 'float' ? ty.bits : bug('a float pattern has another type');
      require('ge', place, ty, floatToBits(test.low, width));
      require(test.isInclusive ? 'le' : 'lt', place, ty, floatToBits(test.high, width));
      break;
    }
    case 'length': {
      const { usize } = builder.tcx.types;
      require(test.isMinimum ? 'ge' : 'eq', builder.compute(usize, { kind: 'length', place }, span), usize, BigInt(
        test.length,
      ));
      break;
    }
    case 'string':
      branchUnless(builder, compareStrings(builder, place, test.text, span), onFail, span);
  }
  builder.goto(onPass, span);
}

function branchUnless(builder: Builder, condition: Operand, onFail: BlockId, span: Span): void {
  const next = builder.newBlock();
  builder.terminate(branchOn(condition, next, onFail, span), next);
}

function compareStrings(builder: Builder, place: Place, text: string, span: Span): Operand {
  const { tcx } = builder;
  const { str, bool } = tcx.types;
  const method = findAssocItem(tcx, tcx.requireLangItem('eq'), 'eq', 'value') ?? bug('`PartialEq` has no `eq`');
  const callee = zeroSizedOperand(tcx.mkFnDef(method.def, tcx.mkArgs([str, str])));
  const ty = tcx.mkRef(tcx.regions.erased, str, false);
  const matched = moveOf(builder.compute(ty, { kind: 'ref', borrow: 'shared', place }, span));
  const args: Operand[] = [matched, { kind: 'const', ty, value: { kind: 'str', text } }];
  const [destination, target] = [builder.newOperand(bool, span), builder.newBlock()];
  builder.terminate({ kind: 'call', callee, args, destination, target, unwind: builder.scopes.unwind(), span }, target);
  return moveOf(destination);
}
