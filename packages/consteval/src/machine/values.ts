/** Finds the parts of a value in memory: fields, elements, variants and what pointers lead to. */
import {
  alignUp,
  fieldsOf,
  layoutOf,
  onlyVariant,
  pointeeLayout,
  POINTER_SIZE,
  type Layout,
} from '@whittle/trans/internal';
import type { TyCtxt, VtableKey } from '@whittle/ty/internal';
import { fail } from './failure.js';
import { bitsOf, integer, pointerTo, type Located, type Memory, type Scalar } from './memory.js';

export function partOf(
  { provenance, offset }: Located,
  at: number,
  layout: Layout,
  metadata: Scalar | null = null,
): Located {
  return { provenance, offset: offset + at, layout, metadata };
}

export function fieldOf(tcx: TyCtxt, value: Located, variant: number, index: number): Located {
  const { offset, layout } = fieldsOf(value.layout, variant)[index];
  if (layout.metadata === 'none') return partOf(value, offset, layout);
  const align =
    layout.metadata === 'vtable' ? tailAlign(tcx, value.layout, extentOf(tcx, layout, value.metadata).align) : 1;
  return partOf(value, alignUp(offset, align), layout, value.metadata);
}

export function lengthOf({ layout, metadata }: Pick<Located, 'layout' | 'metadata'>): number {
  return layout.metadata === 'length' && metadata ? Number(bitsOf(metadata)) : layout.count;
}

export function elementOf(value: Located, index: number): Located {
  const { element } = value.layout;
  if (element === null || index >= lengthOf(value)) return fail(`indexing out of bounds: the index is ${index}`);
  return partOf(value, index * element.size, element);
}

/** What a reference, a raw pointer or a `Box` points to. */
export function dereference(tcx: TyCtxt, memory: Memory, pointer: Located): Located {
  const layout = pointeeLayout(tcx, pointer.layout);
  const { bits, provenance } = memory.read(pointer, POINTER_SIZE);
  const metadata = layout.metadata === 'none' ? null : memory.read(pointer, POINTER_SIZE, POINTER_SIZE);
  return { provenance, offset: Number(bits), layout, metadata };
}

export function writePointer(memory: Memory, target: Located, pointee: Located): void {
  memory.write(target, POINTER_SIZE, pointerTo(pointee));
  if (pointee.metadata) memory.write(target, POINTER_SIZE, pointee.metadata, POINTER_SIZE);
}

export function readVariant(memory: Memory, value: Located): number {
  const { tag, isUninhabited } = value.layout;
  if (tag === null) return isUninhabited ? fail('read discriminant of an uninhabited enum') : onlyVariant(value.layout);
  const scalar = memory.read(value, tag.size, tag.offset);
  if (scalar.provenance !== null && tag.untagged !== null) return tag.untagged;
  const variant = tag.values.indexOf(bitsOf(scalar));
  return variant >= 0 ? variant : (tag.untagged ?? fail(`enum value has invalid tag: 0x${scalar.bits.toString(16)}`));
}

export function writeVariant(memory: Memory, value: Located, variant: number): void {
  const { tag } = value.layout;
  const bits = tag?.values[variant] ?? null;
  if (tag && bits !== null) memory.write(value, tag.size, integer(bits), tag.offset);
}

/** The declared discriminant; 0 for what is no enum. */
export function readDiscriminant(tcx: TyCtxt, memory: Memory, value: Located): bigint {
  const { ty } = value.layout;
  if (ty.kind !== 'adt' || tcx.adtDef(ty.def).kind !== 'enum') return 0n;
  return tcx.discriminants(ty.def).values[readVariant(memory, value)];
}

export function vtableIn(metadata: Scalar | null): VtableKey {
  const provenance = metadata?.provenance;
  return provenance?.kind === 'vtable' && metadata?.bits === 0n ? provenance : fail('expected a vtable pointer');
}

/** The size and alignment of a value that may be unsized. */
export function extentOf(tcx: TyCtxt, layout: Layout, metadata: Scalar | null): { size: number; align: number } {
  if (layout.metadata === 'none') return layout;
  if (layout.element) return { size: lengthOf({ layout, metadata }) * layout.element.size, align: layout.align };
  const last = layout.variants[0]?.fields.at(-1);
  if (!last) return layoutOf(tcx, vtableIn(metadata).ty);
  const tail = extentOf(tcx, last.layout, metadata);
  const own = tailAlign(tcx, layout, tail.align);
  const align = Math.max(layout.align, own);
  return { size: alignUp(alignUp(last.offset, own) + tail.size, align), align };
}

function tailAlign(tcx: TyCtxt, { ty }: Layout, align: number): number {
  return Math.min(align, (ty.kind === 'adt' && tcx.adtDef(ty.def).repr.pack) || align);
}
