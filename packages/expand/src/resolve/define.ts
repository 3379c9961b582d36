/** Binds names in modules, and passes each new binding on to the globs that import from there. */
import type { Namespace } from '../crate-store.js';
import { reportRedefinition } from './conflicts.js';
import { lazySource, lazySourceOf, settledBinding, shouldBeLazy } from './lazy-globs.js';
import { NAMESPACES, sameMeaning } from './model.js';
import type { Binding, Import, Module, NameSlot, Resolver } from './model.js';
import { isAtLeast, isVisibleFrom, slotFor } from './modules.js';

/** Binds an item or a named import. A second one for a name is an error, and the first stays. */
export function define(resolver: Resolver, module: Module, namespace: Namespace, name: string, binding: Binding): void {
  if (name === '_') {
    if (namespace === 'type') defineUnnamed(resolver, module, binding);
    return;
  }
  const slot = slotFor(module, namespace, name);
  if (slot.explicit) {
    if (binding.meaning.kind !== 'error' && slot.explicit.meaning.kind !== 'error')
      reportRedefinition(resolver, module, namespace, name, slot.explicit, binding);
    return;
  }
  slot.explicit = binding;
  passOn(resolver, module, namespace, name, null, binding);
}

/** The binding that `via` makes of `source`. It is never more visible than its source. */
export function importBinding(resolver: Resolver, source: Binding, via: Import): Binding {
  // Re-exporting a private `extern crate` is only linted.
  const mayWiden = via.kind === 'single' && source.import?.kind === 'externCrate';
  return {
    meaning: source.meaning,
    visibility: mayWiden || isAtLeast(resolver, source.visibility, via.visibility) ? via.visibility : source.visibility,
    span: via.span,
    expansion: via.scope.expansion,
    import: via,
    source,
    rival: null,
    gate: via.kind === 'glob' ? source.gate : null,
  };
}

/** Brings everything that `from` has so far through `glob`, and what it gets later as well. */
export function connectGlob(resolver: Resolver, glob: Import, from: Module): void {
  const { module } = glob.scope;
  from.globImporters.push(glob);
  if (shouldBeLazy(glob, from)) {
    copyLazyGlob(resolver, module);
    module.lazyGlob = { import: glob, from };
  } else copyNames(resolver, glob, from);
  for (const binding of [...from.unnamed]) passOnUnnamed(resolver, glob, binding);
}

/** Once all is imported, finds the names on which the lazy glob of `module` disagrees with its others. */
export function compareLazyGlob(resolver: Resolver, module: Module): void {
  const glob = module.lazyGlob?.import;
  if (!glob) return;
  for (const namespace of NAMESPACES) {
    module.slots[namespace]?.forEach((slot, name) => {
      const source = slot.glob && lazySource(module, namespace, name);
      if (source) defineThroughGlob(resolver, glob, namespace, name, source);
    });
  }
}

/** Runs `change` on a slot, and tells the module's importers if that settles the name or alters its meaning. */
export function updateSlot(
  resolver: Resolver,
  module: Module,
  namespace: Namespace,
  name: string,
  change: (slot: NameSlot) => void,
): void {
  const slot = slotFor(module, namespace, name);
  const before = settledBinding(slot);
  change(slot);
  passOn(resolver, module, namespace, name, before, settledBinding(slot));
}

function passOn(
  resolver: Resolver,
  module: Module,
  namespace: Namespace,
  name: string,
  before: Binding | null,
  after: Binding | null,
): void {
  if (!after || after === before) return;
  for (const glob of module.copiedBy) defineThroughGlob(resolver, glob, namespace, name, after);
}

function copyNames(resolver: Resolver, glob: Import, from: Module): void {
  if (lazySourceOf(from, glob.scope.module)) copyLazyGlob(resolver, from);
  from.copiedBy.push(glob);
  for (const namespace of NAMESPACES) {
    from.slots[namespace]?.forEach((slot, name) => {
      const binding = settledBinding(slot);
      if (binding) defineThroughGlob(resolver, glob, namespace, name, binding);
    });
  }
}

function copyLazyGlob(resolver: Resolver, module: Module): void {
  const { lazyGlob } = module;
  module.lazyGlob = null;
  if (lazyGlob) copyNames(resolver, lazyGlob.import, lazyGlob.from);
}

function defineThroughGlob(
  resolver: Resolver,
  glob: Import,
  namespace: Namespace,
  name: string,
  source: Binding,
): void {
  const { module } = glob.scope;
  if (!isVisibleFrom(source.visibility, module)) return;
  const slot = slotFor(module, namespace, name);
  // Modules that import one another's names offer each name many times over.
  if (slot.glob && addsNothing(resolver, slot.glob, source, glob)) return;
  const before = settledBinding(slot);
  slot.glob = mergeGlobs(resolver, slot.glob, importBinding(resolver, source, glob));
  passOn(resolver, module, namespace, name, before, settledBinding(slot));
}

function addsNothing(resolver: Resolver, old: Binding, source: Binding, glob: Import): boolean {
  return old.meaning === source.meaning && old.import !== glob && isAtLeast(resolver, old.visibility, glob.visibility);
}

function mergeGlobs(resolver: Resolver, old: Binding | null, binding: Binding): Binding {
  if (!old || old.meaning.kind === 'error') return old && binding.meaning.kind === 'error' ? old : binding;
  if (binding.meaning.kind === 'error') return old;
  if (sameMeaning(old.meaning, binding.meaning)) {
    const isWider = !isAtLeast(resolver, old.visibility, binding.visibility);
    const becameAmbiguous = !isAmbiguous(old) && isAmbiguous(binding) && old.import === binding.import;
    return isWider || becameAmbiguous ? { ...binding, rival: old.rival } : old;
  }
  // The same glob brings a new meaning when an item comes to shadow a glob in the module that it imports from.
  if (old.import === binding.import && binding.source?.import?.kind !== 'glob') return binding;
  return old.rival ? old : { ...old, rival: binding };
}

function isAmbiguous(binding: Binding | null): boolean {
  return binding !== null && (binding.rival !== null || isAmbiguous(binding.source));
}

function defineUnnamed(resolver: Resolver, module: Module, binding: Binding): void {
  module.unnamed.push(binding);
  for (const glob of module.globImporters) passOnUnnamed(resolver, glob, binding);
}

function passOnUnnamed(resolver: Resolver, glob: Import, source: Binding): void {
  const { module } = glob.scope;
  if (!isVisibleFrom(source.visibility, module)) return;
  const binding = importBinding(resolver, source, glob);
  const isKnown = (other: Binding) =>
    sameMeaning(other.meaning, binding.meaning) && isAtLeast(resolver, other.visibility, binding.visibility);
  if (!module.unnamed.some(isKnown)) defineUnnamed(resolver, module, binding);
}
