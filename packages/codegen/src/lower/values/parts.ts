/** Finds the parts of a value: fields, elements and what pointers lead to; and the size of an unsized value. */
import { bug } from '@whittle/diagnostics/internal';
import {
  fieldsOf,
  pointeeLayout,
  POINTER_SIZE,
  VTABLE_ALIGN_SLOT,
  VTABLE_SIZE_SLOT,
  type Layout,
} from '@whittle/trans/internal';
import type { Builder } from '../../lir/builder.js';
import { i32, ZERO, type Value } from '../../lir/code.js';
import { I32 } from '../../lir/operators.js';
import type { FunctionContext } from '../context.js';
import { addressOf, inMemory, partOf, readLeaves, type Datum } from './datum.js';

export function fieldOf(context: FunctionContext, whole: Datum, variant: number, index: number): Datum {
  const { offset, layout } = fieldsOf(whole.layout, variant)[index];
  if (layout.metadata === 'none') return partOf(whole, offset, layout);
  if (layout.metadata === 'length' || offset === 0) return partOf(whole, offset, layout, whole.metadata);
  const { builder } = context;
  const align = tailAlign(context, whole.layout, alignOfValue(context, layout, whole.metadata));
  const address = builder.compute(I32.add, addressOf(builder, whole), roundUp(builder, i32(offset), align));
  return inMemory(layout, address, 0, whole.metadata);
}

export function elementLayout({ element }: Layout): Layout {
  return element ?? bug('what is indexed is no sequence');
}

export function elementAt(builder: Builder, sequence: Datum, index: Value): Datum {
  const element = elementLayout(sequence.layout);
  const address = advance(builder, sequence.address ?? bug('an indexed value is not in memory'), index, element.size);
  return inMemory(element, address, sequence.offset);
}

export function advance(builder: Builder, address: Value, count: Value, stride: number): Value {
  return builder.compute(I32.add, address, scale(builder, count, stride));
}

export function scale(builder: Builder, count: Value, stride: number): Value {
  if (stride === 0 || (stride & (stride - 1)) !== 0) return builder.compute(I32.mul, count, i32(stride));
  return builder.compute(I32.shl, count, i32(Math.log2(stride)));
}

export function lengthOf({ layout, metadata }: Datum): Value {
  return metadata ?? i32(layout.count);
}

/** What a reference, a raw pointer or a `Box` points to. */
export function dereference({ tcx, builder }: FunctionContext, pointer: Datum): Datum {
  const layout = pointeeLayout(tcx, pointer.layout);
  const leaves = readLeaves(builder, pointer);
  return inMemory(layout, leaves[0], 0, layout.metadata === 'none' ? null : leaves[1]);
}

export function vtableEntry(builder: Builder, vtable: Value | null, slot: number): Value {
  return builder.load('i32', POINTER_SIZE, vtable ?? bug('a trait object has no vtable'), slot * POINTER_SIZE);
}

export function sizeOfValue(context: FunctionContext, layout: Layout, metadata: Value | null): Value {
  const { builder } = context;
  if (metadata === null) return i32(layout.size);
  if (layout.element) return scale(builder, metadata, layout.element.size);
  const last = layout.variants.at(0)?.fields.at(-1);
  if (!last) return vtableEntry(builder, metadata, VTABLE_SIZE_SLOT);
  const start = roundUp(
    builder,
    i32(last.offset),
    tailAlign(context, layout, alignOfValue(context, last.layout, metadata)),
  );
  const end = builder.compute(I32.add, sizeOfValue(context, last.layout, metadata), start);
  return roundUp(builder, end, alignOfValue(context, layout, metadata));
}

export function alignOfValue(context: FunctionContext, layout: Layout, metadata: Value | null): Value {
  const { builder } = context;
  if (layout.metadata !== 'vtable') return i32(layout.align);
  const last = layout.variants.at(0)?.fields.at(-1);
  if (!last) return vtableEntry(builder, metadata, VTABLE_ALIGN_SLOT);
  const tail = tailAlign(context, layout, alignOfValue(context, last.layout, metadata));
  return builder.select(builder.compute(I32.gtU, tail, i32(layout.align)), tail, i32(layout.align));
}

function tailAlign({ tcx, builder }: FunctionContext, { ty }: Layout, align: Value): Value {
  const pack = ty.kind === 'adt' ? tcx.adtDef(ty.def).repr.pack : null;
  return pack === null ? align : builder.select(builder.compute(I32.ltU, align, i32(pack)), align, i32(pack));
}

function roundUp(builder: Builder, value: Value, align: Value): Value {
  const padded = builder.compute(I32.add, value, builder.compute(I32.add, align, i32(-1)));
  return builder.compute(I32.and, padded, builder.compute(I32.sub, ZERO, align));
}
