/** Splits small values into the scalars that codegen keeps in locals and passes as separate arguments. */
import type { FieldLayout, Layout, Leaf, Tag, VariantLayout } from './layout.js';

const MOST_LEAVES = 6;

export const NO_LEAVES: readonly Leaf[] = [];

export function integerLeaves(offset: number, size: number): Leaf[] {
  return size <= 8 ? [{ offset, size, isFloat: false }] : [0, 8].flatMap((half) => integerLeaves(offset + half, 8));
}

/**
 * The leaves of all variants, laid over one another; null where two overlap in part. A leaf that is an integer in
 * one variant and a float in another is an integer.
 */
export function leavesOfVariants(variants: readonly VariantLayout[], tag: Tag | null): readonly Leaf[] | null {
  const merged = tag ? integerLeaves(tag.offset, tag.size) : [];
  for (const { fields } of variants) for (const field of fields) if (!addField(merged, field)) return null;
  return merged.length > 1 ? merged.sort((a, b) => a.offset - b.offset) : merged;
}

export function leavesOfArray(element: Layout, count: number): readonly Leaf[] | null {
  if (count === 0 || element.size === 0) return NO_LEAVES;
  // Arrays are mostly indexed, and so end up in memory anyway.
  if (count > 2) return null;
  const fields = Array.from({ length: count }, (_, index) => ({ offset: index * element.size, layout: element }));
  return leavesOfVariants([{ fields, isUninhabited: false }], null);
}

function addField(merged: Leaf[], { offset: base, layout }: FieldLayout): boolean {
  if (layout.leaves === null) return false;
  for (const leaf of layout.leaves) {
    const offset = base + leaf.offset;
    const index = merged.findIndex((other) => other.offset < offset + leaf.size && offset < other.offset + other.size);
    if (index < 0) {
      if (merged.push(base === 0 ? leaf : { offset, size: leaf.size, isFloat: leaf.isFloat }) > MOST_LEAVES)
        return false;
    } else if (merged[index].offset !== offset || merged[index].size !== leaf.size) {
      return false;
    } else if (!leaf.isFloat && merged[index].isFloat) {
      merged[index] = { offset, size: leaf.size, isFloat: false };
    }
  }
  return true;
}
