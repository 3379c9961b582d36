/** Branches on integers and on the variants of enums, and reads discriminants. */
import type { BlockId } from '@whittle/mir/internal';
import { integerLeaves, onlyVariant, unsignedMax, type Layout, type Tag } from '@whittle/trans/internal';
import { i64, knownI32, type Label, type Value } from '../../lir/code.js';
import { I64, WRAP } from '../../lir/operators.js';
import type { FunctionContext } from '../context.js';
import { numberLeaves } from '../values/constants.js';
import { leavesOf, readLeaf, zeroes, type Datum } from '../values/datum.js';
import { castInteger, compareIntegers, integerBinary } from './integers.js';

/** The values are unsigned bits. A switch on a constant leaves the other targets unlowered. */
export function switchOnInteger(
  context: FunctionContext,
  leaves: readonly Value[],
  values: readonly bigint[],
  targets: readonly BlockId[],
  otherwise: BlockId,
): void {
  const { builder } = context;
  if (values.length === 0) return context.goTo(otherwise);
  if (builder.typeOf(leaves[0]) !== 'i32') return switchOnWide(context, leaves, values, targets, otherwise);
  const cases = values.map(caseOfWord);
  const known = knownI32(leaves[0]);
  if (known !== null) return context.goTo(cases.includes(known) ? targets[cases.indexOf(known)] : otherwise);
  const labels = new Array<Label>(targets.length + 1);
  for (let index = 0; index < targets.length; index++) labels[index] = context.label(targets[index]);
  labels[targets.length] = context.label(otherwise);
  builder.switchOn(leaves[0], cases, labels);
}

function caseOfWord(value: bigint): number {
  return Number(value) | 0;
}

export function switchOnVariant(
  context: FunctionContext,
  value: Datum,
  variants: readonly number[],
  targets: readonly BlockId[],
  otherwise: BlockId,
): void {
  const { tag } = value.layout;
  const targetOf = (variant: number) => (variants.includes(variant) ? targets[variants.indexOf(variant)] : otherwise);
  if (tag === null) return context.goTo(targetOf(onlyVariant(value.layout)));
  // The untagged variant has no value of its own, so it takes the default, and all other variants need a case.
  const fallback = tag.untagged === null ? otherwise : targetOf(tag.untagged);
  const isListed = fallback === otherwise;
  const caseValues: bigint[] = [];
  const caseTargets: BlockId[] = [];
  for (let index = 0; index < (isListed ? variants : tag.values).length; index++) {
    const bits = tag.values[isListed ? variants[index] : index];
    const target = isListed ? targets[index] : targetOf(index);
    if (bits === null || target === fallback) continue;
    caseValues.push(bits);
    caseTargets.push(target);
  }
  switchOnInteger(context, readTag(context, value, tag), caseValues, caseTargets, fallback);
}

/** The declared discriminant, in the integer type `target`; 0 for what is no enum. */
export function discriminantOf(context: FunctionContext, value: Datum, target: Layout): readonly Value[] {
  const { tcx, builder } = context;
  const { ty, tag } = value.layout;
  if (ty.kind !== 'adt' || tcx.adtDef(ty.def).kind !== 'enum' || value.layout.isUninhabited) return zeroes(target);
  const { values } = tcx.discriminants(ty.def);
  if (tag === null) return numberLeaves(leavesOf(target), values[onlyVariant(value.layout)]);
  const leaves = readTag(context, value, tag);
  const wanted = { size: target.size, signed: false };
  if (tag.untagged === null)
    return castInteger(builder, { size: tag.size, signed: values.some((each) => each < 0n) }, wanted, leaves);
  // Only an enum whose discriminants are its indices has a niche, and the niche values follow the indices.
  const type = { size: tag.size, signed: false };
  const constant = (bits: bigint) => numberLeaves(integerLeaves(0, tag.size), bits & unsignedMax(tag.size));
  const first = tag.values.findIndex((bits) => bits !== null);
  const last = tag.values.findLastIndex((bits) => bits !== null);
  const untagged = numberLeaves(leavesOf(target), BigInt(tag.untagged));
  if (first < 0) return untagged;
  const relative = integerBinary(context, 'sub', type, leaves, constant(tag.values[first] ?? 0n));
  const isTagged = compareIntegers(builder, 'le', type, relative, constant(BigInt(last - first)));
  const index = integerBinary(
    context,
    'add',
    wanted,
    castInteger(builder, type, wanted, relative),
    numberLeaves(leavesOf(target), BigInt(first)),
  );
  return index.map((word, at) => builder.select(isTagged, word, untagged[at]));
}

function readTag({ builder }: FunctionContext, value: Datum, { offset, size }: Tag): Value[] {
  return integerLeaves(offset, size).map((leaf) => readLeaf(builder, value, leaf));
}

interface Arm {
  readonly value: bigint;
  readonly target: Label;
}

function switchOnWide(
  context: FunctionContext,
  leaves: readonly Value[],
  values: readonly bigint[],
  targets: readonly BlockId[],
  otherwise: BlockId,
): void {
  const { builder } = context;
  const words = leaves.flatMap((leaf) =>
    [leaf, builder.compute(I64.shrU, leaf, i64(32n))].map((half) => builder.compute(WRAP, half)),
  );
  const arms = values.map((value, index) => ({ value, target: context.label(targets[index]) }));
  switchOnWords(context, words, arms, context.label(otherwise));
}

/** LIR switches on 32 bits, so a wider value is switched on a word at a time, the highest first. */
function switchOnWords(
  context: FunctionContext,
  words: readonly Value[],
  arms: readonly Arm[],
  otherwise: Label,
): void {
  const { builder } = context;
  const word = words[words.length - 1];
  const caseOf = ({ value }: Arm) => Number(BigInt.asIntN(32, value >> BigInt(32 * (words.length - 1))));
  if (words.length === 1)
    return builder.switchOn(word, arms.map(caseOf), [...arms.map(({ target }) => target), otherwise]);
  const groups = new Map<number, Arm[]>();
  for (const arm of arms) {
    const group = groups.get(caseOf(arm));
    if (group) group.push(arm);
    else groups.set(caseOf(arm), [arm]);
  }
  const labels = [...groups].map(() => builder.newBlock());
  builder.switchOn(word, [...groups.keys()], [...labels, otherwise]);
  [...groups.values()].forEach((group, index) => {
    builder.continueIn(labels[index]);
    switchOnWords(context, words.slice(0, -1), group, otherwise);
  });
}
