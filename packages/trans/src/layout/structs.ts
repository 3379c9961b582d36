/** Places the fields of a struct, a tuple, a union or one variant of an enum. */
import type { Repr } from '@whittle/ty/internal';
import { alignUp, type FieldLayout, type Layout, type Niche, type Shape, type VariantLayout } from './layout.js';
import { leavesOfVariants } from './leaves.js';

export const DEFAULT_REPR: Repr = { isC: false, isTransparent: false, int: null, align: null, pack: null };

export interface PlacedFields extends VariantLayout {
  readonly size: number;
  readonly align: number;
  readonly niche: Niche | null;
}

/** What constrains the order: nothing, a last field that may be unsized, or a tag that comes first. */
export type Placement = 'free' | 'keepsTail' | { readonly prefixSize: number; readonly prefixAlign: number };

export function structShape(fields: readonly Layout[], repr: Repr, placement: Placement): Shape {
  const placed = placeFields(fields, repr, placement);
  const metadata = fields.length > 0 ? fields[fields.length - 1].metadata : 'none';
  const { size, align, isUninhabited, niche } = placed;
  const variants = [placed];
  const leaves = metadata === 'none' ? leavesOfVariants(variants, null) : null;
  return { size, align, metadata, isUninhabited, variants, tag: null, element: null, count: 0, niche, leaves };
}

export function unionShape(layouts: readonly Layout[], repr: Repr): Shape {
  const align = layouts.reduce((most, field) => Math.max(most, packed(field.align, repr)), repr.align ?? 1);
  const size = alignUp(
    layouts.reduce((most, field) => Math.max(most, field.size), 0),
    align,
  );
  const variants = [{ fields: layouts.map((layout) => ({ offset: 0, layout })), isUninhabited: false }];
  const leaves = leavesOfVariants(variants, null);
  const common = { metadata: 'none', isUninhabited: false, tag: null, element: null, count: 0, niche: null } as const;
  return { size, align, variants, leaves, ...common };
}

/** A niche at either end of a variant leaves the most room for the other variants, so both ends are tried. */
export function placeFields(fields: readonly Layout[], repr: Repr, placement: Placement): PlacedFields {
  const placed = placeWithBias(fields, repr, placement, 'start');
  const { niche } = placed;
  if (niche === null || placement === 'keepsTail' || fields.length < 2) return placed;
  const roomAfter = placed.size - niche.offset - niche.size;
  if (niche.offset === 0 || roomAfter === 0) return placed;
  const other = placeWithBias(fields, repr, placement, 'end');
  return other.niche && other.niche.offset > Math.max(niche.offset, roomAfter) ? other : placed;
}

type Bias = 'start' | 'end';

function placeWithBias(layouts: readonly Layout[], repr: Repr, placement: Placement, bias: Bias): PlacedFields {
  let align = repr.align ?? 1;
  let end = 0;
  if (typeof placement !== 'string') {
    align = Math.max(align, placement.prefixAlign);
    end = alignUp(placement.prefixSize, placement.prefixAlign);
  }
  const fields = new Array<FieldLayout>(layouts.length);
  let niche: Niche | null = null;
  let isUninhabited = false;
  const order = memoryOrder(layouts, repr, placement, bias);
  for (let position = 0; position < layouts.length; position++) {
    const index = order ? order[position] : position;
    const layout = layouts[index];
    const offset = alignUp(end, packed(layout.align, repr));
    fields[index] = { offset, layout };
    align = Math.max(align, packed(layout.align, repr));
    end = offset + layout.size;
    isUninhabited ||= layout.isUninhabited;
    const own = layout.niche;
    if (own && (!niche || own.available > niche.available || (bias === 'end' && own.available === niche.available))) {
      const { size, start, end: last, available } = own;
      niche = offset === 0 ? own : { offset: offset + own.offset, size, start, end: last, available };
    }
  }
  return { fields, isUninhabited, size: alignUp(end, align), align, niche };
}

/**
 * Sorting by alignment leaves the least padding. After a tag the small fields come first, to fill the gap. Null
 * stands for the order of declaration.
 */
function memoryOrder(layouts: readonly Layout[], repr: Repr, placement: Placement, bias: Bias): number[] | null {
  const count = layouts.length - (placement === 'keepsTail' ? 1 : 0);
  if (repr.isC || repr.int !== null || count < 2) return null;
  const movable = layouts.slice(0, count);
  const nicheSize = (layout: Layout) => Number(layout.niche?.available ?? 0);
  const largestAlign = movable.reduce((most, { align }) => Math.max(most, align), 1);
  const largestNiche = movable.reduce((most, layout) => Math.max(most, nicheSize(layout)), 0);
  const groups = movable.map((layout) => {
    if (repr.pack !== null) return packed(layout.align, repr);
    // `[u8; 4]` goes with the fields that are aligned to 4.
    const size = Math.max(layout.size, layout.align);
    const natural = size & -size;
    if (largestNiche === 0) return natural;
    if (bias === 'start') return Math.min(largestAlign, natural);
    return nicheSize(layout) === largestNiche ? layout.align : natural;
  });
  const sign = bias === 'start' ? -1 : 1;
  const distanceToEdge = ({ niche, size }: Layout) =>
    !niche ? 0 : bias === 'start' ? niche.offset : niche.offset + niche.size - size;
  const compare = (a: number, b: number) => {
    const byNiche = nicheSize(layouts[a]) - nicheSize(layouts[b]);
    if (typeof placement !== 'string') return groups[a] - groups[b] || byNiche;
    return groups[b] - groups[a] || sign * byNiche || distanceToEdge(layouts[a]) - distanceToEdge(layouts[b]);
  };
  const order = movable.map((_, index) => index).sort(compare);
  if (count < layouts.length) order.push(count);
  return order;
}

function packed(align: number, { pack }: Repr): number {
  return pack === null ? align : Math.min(align, pack);
}
