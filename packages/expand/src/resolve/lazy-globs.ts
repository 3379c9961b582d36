/**
 * A glob usually copies each name into its module. That is quadratic where each of many modules imports one large one:
 *
 *     pub struct A; mod a { use super::*; }
 *     pub struct B; mod b { use super::*; }
 *
 * So a module may have one lazy glob, which copies nothing and is followed at each lookup. It is private, so only what
 * is inside the module can import through it, and a chain of lazy globs always leads outward.
 */
import type { Namespace } from '../crate-store.js';
import { NAMESPACES, type Binding, type Import, type Module, type NameSlot } from './model.js';
import { isVisibleFrom, slotIn } from './modules.js';

/** Fewer names than this are as cheap to copy. */
const FEWEST_NAMES = 64;

/** Whether `glob`, which imports from `from`, can be the lazy one of its module, and is the best so far. */
export function shouldBeLazy(glob: Import, from: Module): boolean {
  const { module } = glob.scope;
  if (glob.visibility !== module.nearestMod || !module.parent) return false;
  if (module.copiedBy.some((other) => isVisibleFrom(glob.visibility, other.scope.module))) return false;
  const size = sizeOf(from, module);
  return size >= FEWEST_NAMES && (!module.lazyGlob || size > sizeOf(module.lazyGlob.from, module));
}

/** The module that the lazy glob of `module` imports from, if `viewer` can see its names. */
export function lazySourceOf({ lazyGlob }: Module, viewer: Module): Module | null {
  return lazyGlob && isVisibleFrom(lazyGlob.import.visibility, viewer) ? lazyGlob.from : null;
}

/** What the lazy glob of `module` makes of `name`. */
export function lazyBinding(module: Module, namespace: Namespace, name: string): Binding | null {
  const source = lazySource(module, namespace, name);
  if (!source || !module.lazyGlob) return null;
  const via = module.lazyGlob.import;
  const { meaning, gate } = source;
  const { visibility, span, scope } = via;
  return { meaning, visibility, span, expansion: scope.expansion, import: via, source, rival: null, gate };
}

/** The binding that the lazy glob of `module` imports as `name`. */
export function lazySource(module: Module, namespace: Namespace, name: string): Binding | null {
  if (!module.lazyGlob) return null;
  const { from } = module.lazyGlob;
  const slot = slotIn(from, namespace, name);
  const looksFurther = !slot?.pending?.size && lazySourceOf(from, module) !== null;
  const source = (slot && settledBinding(slot)) ?? (looksFurther ? lazyBinding(from, namespace, name) : null);
  return source && isVisibleFrom(source.visibility, module) ? source : null;
}

/** A binding from a glob counts only once no named import can shadow it. */
export function settledBinding(slot: NameSlot): Binding | null {
  return slot.explicit ?? (slot.pending?.size ? null : slot.glob);
}

/** A guess at the names that `module` will offer, since its own globs may not be resolved yet. */
function sizeOf(module: Module, viewer: Module): number {
  const further = lazySourceOf(module, viewer);
  const own = NAMESPACES.reduce((sum, namespace) => sum + (module.slots[namespace]?.size ?? 0), module.globs.length);
  return own + (further ? sizeOf(further, module) : 0);
}
