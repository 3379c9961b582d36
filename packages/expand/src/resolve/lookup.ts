/** Looks a name up in one module, while imports and macros may still be adding to it. */
import type { Ident } from '@whittle/parser/internal';
import { TEST_MAIN } from '../builtin/test-harness.js';
import type { Namespace } from '../crate-store.js';
import { checkGate } from '../definitions/stability.js';
import { bindingIn } from './bindings.js';
import { reportAmbiguity } from './conflicts.js';
import { describeMeaning } from './describe.js';
import { lazyBinding } from './lazy-globs.js';
import type { Binding, Import, Module, Resolver, Scope } from './model.js';
import { isVisibleFrom, slotIn } from './modules.js';

export interface Search {
  readonly scope: Scope;
  /** Once all is expanded and imported, nothing is undecided, and private names are found so as to be reported. */
  readonly isFinal: boolean;
  /** The import being resolved, which must not find itself. */
  readonly ignored: Import | null;
  /** Whether every import so far is resolved. Globs then have no more macros to bring. */
  readonly areImportsResolved?: boolean;
}

/**
 * A binding; null where there is none; `undecided` where an import may still supply one; and `unexpanded` where only a
 * macro could, in which case a lexical search goes on outward and checks later that nothing appeared.
 */
export type Lookup = Binding | null | 'undecided' | 'unexpanded';

export function isFound(lookup: Lookup): lookup is Binding {
  return typeof lookup === 'object' && lookup !== null;
}

export function lookUpInModule(
  module: Module,
  namespace: Namespace,
  name: string,
  search: Search,
  isLexical = false,
  visited: Set<Module> | null = null,
): Lookup {
  const slot = slotIn(module, namespace, name);
  const explicit =
    slot?.explicit && (!search.ignored || slot.explicit.import !== search.ignored) ? slot.explicit : null;
  const offered = explicit ? null : (slot?.glob ?? lazyBinding(module, namespace, name));
  const glob = offered?.import === search.ignored ? null : offered;
  if (search.isFinal) return explicit ?? glob;

  const ifVisible = (binding: Binding) => (isVisibleFrom(binding.visibility, search.scope.module) ? binding : null);
  if (explicit) return ifVisible(explicit);
  for (const pending of slot?.pending ?? [])
    if (pending !== search.ignored && mayDefine(pending, namespace, search)) return 'undecided';
  if (glob) return module.unexpandedMacros === 0 || namespace === 'macro' || isLexical ? ifVisible(glob) : 'undecided';
  const areSettled = module.globs.length === 0 || (namespace === 'macro' && search.areImportsResolved);
  if (!areSettled && globsMayDefine(module, namespace, name, search, visited ?? new Set())) return 'undecided';
  return module.unexpandedMacros > 0 ? 'unexpanded' : null;
}

/** Notes that the imports behind `binding` are needed, and reports a name that is unstable or ambiguous. */
export function recordUse(resolver: Resolver, ident: Ident, binding: Binding): void {
  const { meaning } = binding;
  if (meaning.kind === 'error' && meaning.unsupported && binding.import?.kind !== 'single')
    resolver.diagnostics.unsupported(ident.span, meaning.unsupported);
  if (binding.gate) checkGate(resolver.diagnostics, resolver.features, binding.gate, ident);
  for (let link: Binding | null = binding; link; link = link.source) {
    if (link.import) link.import.isUsed = true;
    if (!link.rival) continue;
    if (link.rival.import) link.rival.import.isUsed = true;
    reportAmbiguity(resolver, ident, link, link.rival, 'multiple glob imports of a name in the same module');
  }
}

export function checkPrivacy(resolver: Resolver, ident: Ident, binding: Binding, from: Module): void {
  if (isVisibleFrom(binding.visibility, from) || binding.meaning.kind !== 'def') return;
  // The harness calls tests wherever they are.
  if (resolver.diagnostics.sourceMap.hygiene.expansionOf(ident.span)?.name === TEST_MAIN) return;
  const { meaning } = binding;
  const isCtor = meaning.defKind === 'ctor';
  const kind = describeMeaning(resolver, meaning) + (isCtor ? ' constructor' : '') + (binding.import ? ' import' : '');
  const error = resolver.diagnostics
    .error('E0603', ident.span, `${kind} \`${ident.name}\` is private`)
    .primary(`private ${kind}`)
    .note(`the ${kind} \`${ident.name}\` is defined here`, binding.span ?? resolver.definitions.get(meaning.def).span);
  if (isCtor && resolver.definitions.get(meaning.def).shape === 'tuple')
    error.note('a constructor is private if any of its fields is, or if its type is non-exhaustive');
}

function mayDefine(pending: Import, namespace: Namespace, search: Search, chain: Import[] = []): boolean {
  if (!isVisibleFrom(pending.visibility, search.scope.module) || pending.from === 'failed') return false;
  if (pending.from === null || typeof pending.from === 'string') return true;
  // Imports that only name each other define nothing.
  if (chain.includes(pending)) return false;
  if (bindingIn(pending.from, namespace, pending.source.name)) return true;
  const slot = slotIn(pending.from, namespace, pending.source.name);
  const inner: Search = { ...search, scope: pending.scope };
  for (const next of slot?.pending ?? [])
    if (next !== search.ignored && mayDefine(next, namespace, inner, [...chain, pending])) return true;
  return pending.from.unexpandedMacros > 0 || pending.from.globs.some((glob) => glob.from === null);
}

function globsMayDefine(
  module: Module,
  namespace: Namespace,
  name: string,
  search: Search,
  visited: Set<Module>,
): boolean {
  visited.add(module);
  return module.globs.some((glob) => {
    if (glob === search.ignored || !isVisibleFrom(glob.visibility, search.scope.module)) return false;
    if (glob.from === null) return true;
    if (typeof glob.from === 'string' || visited.has(glob.from)) return false;
    const inner: Search = { ...search, scope: glob.scope };
    const lookup = lookUpInModule(glob.from, namespace, name, inner, false, visited);
    // Macros elsewhere are not waited for: two modules that import each other would wait for ever.
    return lookup === 'undecided' || (lookup === 'unexpanded' && namespace !== 'macro');
  });
}
