/** Resolves imports as far as what is defined so far allows. */
import type { Namespace } from '../crate-store.js';
import { connectGlob, define, importBinding, updateSlot } from '../resolve/define.js';
import { isFound, type Lookup } from '../resolve/lookup.js';
import { createBinding, NAMESPACES } from '../resolve/model.js';
import type { Import, PathBase, Resolver } from '../resolve/model.js';
import { slotFor } from '../resolve/modules.js';
import { isPathKeyword, lookUp, resolvePath, type PathSearch } from '../resolve/paths.js';

export function addImport(resolver: Resolver, added: Import): void {
  const { module } = added.scope;
  resolver.imports.push(added);
  resolver.unresolvedImports.push(added);
  if (added.isPrelude) resolver.prelude = 'pending';
  else if (added.kind === 'glob') module.globs.push(added);
  else if (added.target.name !== '_')
    for (const namespace of namespacesOf(added))
      (slotFor(module, namespace, added.target.name).pending ??= new Set()).add(added);
}

/** Returns whether anything was decided. */
export function resolveImports(resolver: Resolver): boolean {
  let progressed = false;
  while (resolveRound(resolver, false)) progressed = true;
  return progressed;
}

/** Breaks a wait that nothing will end, by accepting what each import can already see. Failures are left for later. */
export function forceImports(resolver: Resolver): boolean {
  return resolveRound(resolver, true);
}

export function namespacesOf(single: Import): readonly Namespace[] {
  return single.isTypeOnly ? ['type'] : NAMESPACES;
}

/** Looks up the last name of an import. A keyword stands for its module, as in `use super as parent`. */
export function lookUpSource(
  resolver: Resolver,
  single: Import,
  from: PathBase,
  namespace: Namespace,
  search: PathSearch,
): Lookup {
  if (!isPathKeyword(single.source.name)) return lookUp(resolver, from, namespace, single.source, search);
  if (namespace !== 'type') return null;
  const result = resolvePath(resolver, [...single.modulePath, single.source], null, search);
  if (result.kind !== 'module' || typeof result.base === 'string') return null;
  const { def } = result.base;
  return createBinding({ kind: 'def', defKind: 'mod', def }, resolver.definitions.get(def).visibility);
}

export function settleNamespace(resolver: Resolver, single: Import, namespace: Namespace, lookup: Lookup): void {
  const { module } = single.scope;
  const { name } = single.target;
  const source = isFound(lookup) ? lookup : null;
  single.found[namespace] = source;
  if (source && name !== '') define(resolver, module, namespace, name, importBinding(resolver, source, single));
  if (name !== '_') updateSlot(resolver, module, namespace, name, (slot) => slot.pending?.delete(single));
}

function resolveRound(resolver: Resolver, isForced: boolean): boolean {
  let progressed = false;
  const step = (pending: Import) => {
    const search: PathSearch = { scope: pending.scope, isFinal: isForced, ignored: pending, records: false };
    if (pending.from === null && resolveModulePath(resolver, pending, search)) progressed = true;
    const { from } = pending;
    if (from === null) return false;
    if (pending.kind === 'glob') return true;
    let isDone = true;
    for (const namespace of namespacesOf(pending)) {
      if (namespace in pending.found) continue;
      const lookup = from === 'failed' ? null : lookUpSource(resolver, pending, from, namespace, search);
      if (typeof lookup === 'string' || (isForced && lookup === null)) isDone = false;
      else {
        settleNamespace(resolver, pending, namespace, lookup);
        progressed = true;
      }
    }
    return isDone;
  };
  // Going back and forth resolves a chain of imports in two rounds, whichever way it is written.
  resolver.unresolvedImports = resolver.unresolvedImports.filter((pending) => !step(pending)).reverse();
  return progressed;
}

function resolveModulePath(resolver: Resolver, pending: Import, search: PathSearch): boolean {
  const result = resolvePath(resolver, pending.modulePath, null, search);
  if (result.kind === 'undecided' || (search.isFinal && result.kind !== 'module')) return false;
  const from = result.kind === 'module' ? result.base : 'failed';
  pending.from = from;
  if (pending.isPrelude) resolver.prelude = typeof from === 'string' ? null : from;
  else if (
    pending.kind === 'glob' &&
    typeof from !== 'string' &&
    from.kind !== 'trait' &&
    from !== pending.scope.module
  )
    connectGlob(resolver, pending, from);
  return true;
}
