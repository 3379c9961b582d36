/** Lowers casts and coercions. */
import type { CastKind } from '@whittle/mir/internal';
import { fieldsOf, planUnsizing, type Layout, type NewMetadata } from '@whittle/trans/internal';
import { i32, type Value } from '../../lir/code.js';
import type { FunctionContext } from '../context.js';
import { dataAddress } from '../values/constants.js';
import {
  copyDatum,
  inMemory,
  leavesOf,
  newTemporary,
  partOf,
  readLeaves,
  reinterpret,
  split,
  typeOfLeaf,
  type Datum,
} from '../values/datum.js';
import { fieldOf, vtableEntry } from '../values/parts.js';
import type { Destination } from '../values/places.js';
import { numericCast } from './numbers.js';

export function lowerCast(context: FunctionContext, target: Destination, kind: CastKind, source: Datum): void {
  switch (kind) {
    case 'numeric':
    case 'pointerToAddress':
    case 'addressToPointer':
      return target.setLeaves(numericCast(context, source, target.layout));
    case 'pointer':
    case 'unsafeFnPointer':
    case 'mutToConstPointer':
    case 'arrayToPointer':
      return target.setLeaves(readLeaves(context.builder, source).slice(0, leavesOf(target.layout).length));
    case 'reifyFnPointer':
    case 'closureFnPointer':
      return target.setLeaves([dataAddress({ kind: 'function', ty: source.layout.ty })]);
    case 'unsize':
      return unsize(context, target, source);
    case 'transmute':
      return target.set(transmuted(context, source, target.layout));
  }
}

/** Goes through memory unless both types split in the same way. Unequal sizes occur only in code that never runs. */
export function transmuted({ builder }: FunctionContext, source: Datum, layout: Layout): Datum {
  const from = source.layout.leaves;
  const to = layout.leaves;
  if (
    from &&
    to?.length === from.length &&
    from.every(({ offset, size }, at) => offset === to[at].offset && size === to[at].size)
  ) {
    return split(
      layout,
      readLeaves(builder, source).map((value, at) => reinterpret(builder, value, typeOfLeaf(to[at]))),
    );
  }
  if (source.address !== null) return partOf(source, 0, layout);
  const slot = builder.newSlot(Math.max(layout.size, source.layout.size), Math.max(layout.align, source.layout.align));
  copyDatum(builder, inMemory(source.layout, slot), source);
  return inMemory(layout, slot);
}

function unsize(context: FunctionContext, target: Destination, source: Datum): void {
  const { builder } = context;
  const { path, metadata } = planUnsizing(context.tcx, source.layout, target.layout);
  const widen = (pointer: Datum, layout: Layout) => {
    const leaves = readLeaves(builder, pointer);
    return split(layout, metadata.kind === 'same' ? leaves : [leaves[0], newMetadata(context, metadata, leaves[1])]);
  };
  // Nearly every smart pointer is nothing but the pointer.
  if (path.length === 0 || target.layout.size === 8) return target.set(widen(source, target.layout));
  const coerce = (value: Datum, layout: Layout, depth: number): Datum => {
    if (depth === path.length) return widen(value, layout);
    const result = newTemporary(builder, layout);
    fieldsOf(layout).forEach((field, index) => {
      const part = fieldOf(context, value, 0, index);
      copyDatum(
        builder,
        fieldOf(context, result, 0, index),
        index === path[depth] ? coerce(part, field.layout, depth + 1) : part,
      );
    });
    return result;
  };
  target.set(coerce(source, target.layout, 0));
}

function newMetadata(
  { builder }: FunctionContext,
  metadata: Exclude<NewMetadata, { kind: 'same' }>,
  old: Value,
): Value {
  if (metadata.kind === 'upcast') return vtableEntry(builder, old, metadata.slot);
  return metadata.kind === 'length' ? i32(metadata.length) : dataAddress(metadata);
}
