/** Creates modules, loads those of other crates on demand, and answers questions of visibility. */
import { rootOf, type CrateId, type DefId } from '@whittle/wire/internal';
import type { Namespace } from '../crate-store.js';
import type { Visibility } from '../definitions/definition.js';
import { createBinding, defMeaning } from './model.js';
import type { Binding, Meaning, Module, NameSlot, PrimitiveTypeName, Resolver } from './model.js';

export function createModule(kind: Module['kind'], def: DefId, parent: Module | null, noPrelude = false): Module {
  return {
    kind,
    def,
    nearestMod: kind === 'mod' || !parent ? def : parent.nearestMod,
    parent,
    hasImplicitPrelude: !noPrelude && (parent?.hasImplicitPrelude ?? true),
    slots: { type: undefined, value: undefined, macro: undefined },
    unnamed: [],
    globs: [],
    lazyGlob: null,
    globImporters: [],
    copiedBy: [],
    unexpandedMacros: 0,
    isIncomplete: false,
  };
}

/** The module, enum or trait that `meaning` names, if it names one. */
export function moduleOf(resolver: Resolver, meaning: Meaning): Module | null {
  if (meaning.kind !== 'def') return null;
  const { defKind, def } = meaning;
  if (defKind !== 'mod' && defKind !== 'enum' && defKind !== 'trait') return null;
  return resolver.modules.get(def) ?? loadForeignModule(resolver, defKind, def);
}

/** The traits and aliases that importing the trait alias `def` brings into scope. */
export function aliasedTraits(resolver: Resolver, def: DefId): readonly Binding[] {
  return (resolver.modules.get(def) ?? loadForeignModule(resolver, 'trait', def)).unnamed;
}

export function crateRoot(resolver: Resolver, crate: CrateId): Module {
  return resolver.modules.get(rootOf(crate)) ?? loadForeignModule(resolver, 'mod', rootOf(crate));
}

/** The named module that `module` is, or is inside. */
export function enclosingMod(module: Module): Module {
  while (module.kind !== 'mod' && module.parent) module = module.parent;
  return module;
}

export function slotFor(module: Module, namespace: Namespace, name: string): NameSlot {
  const slots = (module.slots[namespace] ??= new Map<string, NameSlot>());
  let slot = slots.get(name);
  if (!slot) slots.set(name, (slot = { explicit: null, glob: null, pending: null }));
  return slot;
}

export function slotIn({ slots }: Module, namespace: Namespace, name: string): NameSlot | undefined {
  // A property that is named by a variable is slow to read, and every name in a program comes here.
  return (namespace === 'type' ? slots.type : namespace === 'value' ? slots.value : slots.macro)?.get(name);
}

export function isVisibleFrom(visibility: Visibility, module: Module): boolean {
  if (visibility === null) return true;
  for (let inside: Module | null = module; inside; inside = inside.parent)
    if (inside.nearestMod === visibility) return true;
  return false;
}

/** Whether `a` reaches everywhere that `b` does. */
export function isAtLeast(resolver: Resolver, a: Visibility, b: Visibility): boolean {
  if (a === null || a === b) return true;
  const module = b === null ? undefined : resolver.modules.get(b);
  return module !== undefined && isVisibleFrom(a, module);
}

function loadForeignModule(resolver: Resolver, kind: 'mod' | 'enum' | 'trait', def: DefId): Module {
  const module = createModule(kind, def, null);
  resolver.modules.set(def, module);
  for (const child of resolver.store.moduleChildren(def)) {
    const meaning: Meaning =
      child.def && child.defKind
        ? defMeaning(child.defKind, child.def)
        : { kind: 'primitive', name: child.primitive as PrimitiveTypeName };
    const { unsupported, visibility, gate } = child;
    const open = createBinding(unsupported ? { kind: 'error', unsupported } : meaning, visibility);
    const binding = gate ? { ...open, gate } : open;
    if (child.name === '_') module.unnamed.push(binding);
    else slotFor(module, child.namespace, child.name).explicit = binding;
  }
  return module;
}
