/** Lays out an enum: with a tag before the fields, or with the tag in a niche of the largest variant. */
import type { Repr } from '@whittle/ty/internal';
import {
  alignUp,
  nicheOf,
  unsignedMax,
  type FieldLayout,
  type Layout,
  type Niche,
  type Shape,
  type Tag,
  type VariantLayout,
} from './layout.js';
import { leavesOfVariants } from './leaves.js';
import { placeFields, type PlacedFields } from './structs.js';

export interface EnumInput {
  readonly variants: readonly (readonly Layout[])[];
  readonly repr: Repr;
  readonly discriminants: readonly bigint[];
  /** The size of the integer in `repr`, if it names one. */
  readonly reprSize: number | null;
}

export function enumShape(input: EnumInput): Shape {
  const { variants, repr } = input;
  const isFixed = repr.isC || repr.int !== null;
  const present = variants.map((_, index) => index).filter((index) => repr.isC || !isAbsent(variants[index]));
  if (present.length === 0 || (present.length === 1 && !isFixed)) {
    return finish(
      variants.map((fields) => placeFields(fields, repr, 'free')),
      null,
      null,
    );
  }
  const tagged = taggedShape(input);
  const filled = isFixed ? null : nicheShape(input, present);
  if (filled === null || filled.size > tagged.size) return tagged;
  const hasMoreRoom = (filled.niche?.available ?? 0n) > (tagged.niche?.available ?? 0n);
  return filled.size < tagged.size || hasMoreRoom ? filled : tagged;
}

/** A variant that can never exist still needs room where its fields could be initialized one by one. */
function isAbsent(fields: readonly Layout[]): boolean {
  return fields.some((field) => field.isUninhabited) && fields.every(isEmpty);
}

function isEmpty({ size, align }: Layout): boolean {
  return size === 0 && align === 1;
}

function finish(variants: readonly PlacedFields[], tag: Tag | null, tagNiche: Niche | null): Shape {
  const align = variants.reduce((most, variant) => Math.max(most, variant.align), 1);
  const largest = variants.reduce((most, variant) => Math.max(most, variant.size), 0);
  return {
    size: alignUp(largest, align),
    align,
    metadata: 'none',
    isUninhabited: variants.every((variant) => variant.isUninhabited),
    variants,
    tag,
    element: null,
    count: 0,
    niche: tag ? tagNiche : (variants.find((variant) => variant.niche)?.niche ?? null),
    leaves: leavesOfVariants(variants, tag),
  };
}

function taggedShape({ variants, repr, discriminants, reprSize }: EnumInput): Shape {
  const possible = discriminants.filter(
    (_, index) => repr.isC || !variants[index].some((field) => field.isUninhabited),
  );
  const min = possible.reduce((least, value) => (value < least ? value : least), possible[0] ?? 0n);
  const max = possible.reduce((most, value) => (value > most ? value : most), min);
  const least = reprSize ?? Math.max(sizeToHold(min, max), repr.isC ? 4 : 1);
  const prefixAlign = repr.isC ? variants.flat().reduce((most, field) => Math.max(most, field.align), least) : least;
  const placed = variants.map((fields) => placeFields(fields, repr, { prefixSize: least, prefixAlign }));
  const size = repr.isC || repr.int !== null ? least : widenedTagSize(placed, least);
  const mask = unsignedMax(size);
  const values = discriminants.map((value, index) => (placed[index].isUninhabited ? null : value & mask));
  const widened = placed.map((variant) => (size === least ? variant : afterWiderTag(variant, size)));
  return finish(widened, { offset: 0, size, values, untagged: null }, nicheOf(0, size, min & mask, max & mask));
}

function sizeToHold(min: bigint, max: bigint): number {
  let size = 1;
  while (size < 16 && !fitsIn(size, min, max)) size *= 2;
  return size;
}

function fitsIn(size: number, min: bigint, max: bigint): boolean {
  return min >= 0n ? max <= unsignedMax(size) : max <= unsignedMax(size) >> 1n && ~min <= unsignedMax(size) >> 1n;
}

/** The tag grows into the padding that every variant leaves after it, up to the word that a switch takes. */
function widenedTagSize(variants: readonly VariantLayout[], least: number): number {
  let align = Infinity;
  for (const { fields } of variants) {
    let first: FieldLayout | null = null;
    for (const field of fields) if (!isEmpty(field.layout) && (!first || field.offset < first.offset)) first = field;
    if (first) align = Math.min(align, first.layout.align);
  }
  return align === Infinity ? least : Math.max(least, Math.min(align, 4));
}

function afterWiderTag(variant: PlacedFields, tagSize: number): PlacedFields {
  const fields = variant.fields.map(({ offset, layout }) => ({ offset: Math.max(offset, tagSize), layout }));
  return withFields(variant, fields, Math.max(variant.size, tagSize));
}

function withFields({ isUninhabited, align, niche }: PlacedFields, fields: FieldLayout[], size: number): PlacedFields {
  return { fields, isUninhabited, size, align, niche };
}

function nicheShape({ variants, repr }: EnumInput, present: readonly number[]): Shape | null {
  const placed = variants.map((fields) => placeFields(fields, repr, 'free'));
  const untagged = placed.reduce((best, { size }, index) => (size >= placed[best].size ? index : best), 0);
  const others = present.filter((index) => index !== untagged);
  const { niche } = placed[untagged];
  const count = BigInt(others[others.length - 1] - others[0] + 1);
  if (niche === null || niche.available < count) return null;
  const size = alignUp(
    placed[untagged].size,
    placed.reduce((most, { align }) => Math.max(most, align), 1),
  );
  const moved = placed.map((variant, index) => {
    if (index === untagged || variant.size <= niche.offset) return variant;
    const shift = alignUp(niche.offset + niche.size, variant.align);
    const fields = variant.fields.map(({ offset, layout }) => ({ offset: offset + shift, layout }));
    return withFields(variant, fields, variant.size + shift);
  });
  if (moved.some((variant) => variant.size > size)) return null;
  const { first, rest } = reserve(niche, count);
  const values = placed.map(({ isUninhabited }, index) =>
    index === untagged || isUninhabited ? null : (first + BigInt(index - others[0])) & unsignedMax(niche.size),
  );
  return finish(moved, { offset: niche.offset, size: niche.size, values, untagged }, rest);
}

/** Takes `count` invalid values, from the side that is nearer to zero, so that `None` tends to be 0. */
function reserve({ offset, size, start, end }: Niche, count: bigint): { first: bigint; rest: Niche | null } {
  const max = unsignedMax(size);
  const newEnd = (end + count) & max;
  const takesBelow = start <= end && (start <= max - end ? count <= start : newEnd >= 1n && newEnd <= start);
  if (!takesBelow) return { first: (end + 1n) & max, rest: nicheOf(offset, size, start, newEnd) };
  const first = (start - count) & max;
  return { first, rest: nicheOf(offset, size, first, end) };
}
