/** Says what an unsizing coercion does to a value, for the interpreter, the collector and codegen alike. */
import { bug } from '@whittle/diagnostics/internal';
import { builtinDeref, type Ty, type TyCtxt, type VtableKey } from '@whittle/ty/internal';
import { tailOf } from '../layout/layout-of.js';
import { fieldsOf, LayoutError, type Layout } from '../layout/layout.js';
import { upcastSlot, vtableKey } from './vtable.js';

export interface Unsizing {
  /** The fields that lead to the pointer that changes. All other fields are copied. */
  readonly path: readonly number[];
  readonly metadata: NewMetadata;
}

export type NewMetadata =
  | { readonly kind: 'length'; readonly length: number }
  | VtableKey
  /** The new vtable is read from this slot of the old one. */
  | { readonly kind: 'upcast'; readonly slot: number }
  | { readonly kind: 'same' };

export function planUnsizing(tcx: TyCtxt, source: Layout, target: Layout): Unsizing {
  const path: number[] = [];
  while (source.ty.kind === 'adt' && source !== target) {
    const targets = fieldsOf(target);
    const index = fieldsOf(source).findIndex(({ layout }, at) => layout.size > 0 && layout !== targets[at].layout);
    if (index < 0) break;
    path.push(index);
    source = fieldsOf(source)[index].layout;
    target = targets[index].layout;
  }
  const from = source.ty.kind === 'adt' ? null : builtinDeref(tcx, source.ty, true);
  const to = builtinDeref(tcx, target.ty, true);
  return { path, metadata: from && to ? newMetadata(tcx, from, to) : { kind: 'same' } };
}

function newMetadata(tcx: TyCtxt, source: Ty, target: Ty): NewMetadata {
  if (source.kind === 'array' && target.kind === 'slice') {
    if (source.length.kind !== 'value') throw new LayoutError('tooGeneric', source);
    return { kind: 'length', length: Number(source.length.value) };
  }
  if (target.kind === 'dynamic') {
    if (source.kind !== 'dynamic') return vtableKey(tcx, source, target);
    const slot = upcastSlot(tcx, source, target);
    return slot === null ? { kind: 'same' } : { kind: 'upcast', slot };
  }
  const from = tailOf(tcx, source);
  const to = tailOf(tcx, target);
  return from && to ? newMetadata(tcx, from, to) : bug('a coercion unsizes nothing');
}
