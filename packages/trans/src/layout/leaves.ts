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
  for (let variant = 0; variant < variants.length; variant++) {
    const { fields } = variants[variant];
    for (let index = 0; index < fields.length; index++) if (!addField(merged, fields[index])) return null;
  }
  return merged.slice();
}

export function leavesOfArray(element: Layout, count: number): readonly Leaf[] | null {
  if (count === 0 || element.size === 0) return NO_LEAVES;
  // Arrays are mostly indexed, and so end up in memory anyway.
  if (count > 2) return null;
  const fields = Array.from({ length: count }, (_, index) => ({ offset: index * element.size, layout: element }));
  return leavesOfVariants([{ fields, isUninhabited: false }], null);
}

/** Keeps `merged` in the order of the offsets. */
function addField(merged: Leaf[], { offset: base, layout: { leaves } }: FieldLayout): boolean {
  if (leaves === null) return false;
  for (let index = 0; index < leaves.length; index++) {
    const leaf = leaves[index];
    const offset = base + leaf.offset;
    let at = 0;
    while (at < merged.length && merged[at].offset + merged[at].size <= offset) at++;
    if (at === merged.length || offset + leaf.size <= merged[at].offset) {
      if (merged.length === MOST_LEAVES) return false;
      for (let later = merged.length; later > at; later--) merged[later] = merged[later - 1];
      merged[at] = base === 0 ? leaf : { offset, size: leaf.size, isFloat: leaf.isFloat };
    } else if (merged[at].offset !== offset || merged[at].size !== leaf.size) {
      return false;
    } else if (!leaf.isFloat && merged[at].isFloat) {
      merged[at] = { offset, size: leaf.size, isFloat: false };
    }
  }
  return true;
}
