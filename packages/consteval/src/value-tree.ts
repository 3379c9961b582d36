/** Reads a constant as a tree, which is how patterns see it. */
import { fieldsOf } from '@whittle/trans/internal';
import type { TyCtxt, ValueTree } from '@whittle/ty/internal';
import { fail } from './machine/failure.js';
import { bitsOf, type Located, type Memory } from './machine/memory.js';
import { dereference, elementOf, fieldOf, lengthOf, readVariant } from './machine/values.js';

/** References can form a cycle through statics. */
const DEEPEST_TREE = 512;

/** Fails for a value that has no tree. */
export function readValueTree(tcx: TyCtxt, memory: Memory, value: Located, depth = 0): ValueTree {
  const { layout } = value;
  const { ty } = layout;
  const read = (part: Located) => readValueTree(tcx, memory, part, depth + 1);
  const isUnion = ty.kind === 'adt' && tcx.adtDef(ty.def).kind === 'union';
  if (isUnion || ty.kind === 'fnPtr' || ty.kind === 'dynamic' || depth > DEEPEST_TREE) fail('the value is opaque');
  if (ty.kind === 'ref') return read(dereference(tcx, memory, value));
  if (layout.element) {
    const fields = Array.from({ length: lengthOf(value) }, (_, index) => read(elementOf(value, index)));
    return { kind: 'branch', variant: 0, fields };
  }
  if (layout.variants.length > 0) {
    const variant = readVariant(memory, value);
    const fields = fieldsOf(layout, variant).map((_, index) => read(fieldOf(tcx, value, variant, index)));
    return { kind: 'branch', variant, fields };
  }
  if (layout.size === 0) return { kind: 'branch', variant: 0, fields: [] };
  return { kind: 'leaf', bits: bitsOf(memory.read(value, layout.size)) };
}
