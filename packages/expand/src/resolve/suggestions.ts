/** Finds what a name that does not resolve may have been meant as: a near spelling, or an item that needs a `use`. */
import { nearestSpelling, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import type { Ident } from '@whittle/parser/internal';
import type { Namespace } from '../crate-store.js';
import { hasAttribute } from '../definitions/definition.js';
import { bindingIn, bindingsIn, forEachOwnBinding } from './bindings.js';
import { describeMeaning } from './describe.js';
import { lookUpExternCrate } from './lexical.js';
import { PRIMITIVE_TYPES } from './model.js';
import type { Binding, Meaning, Module, PathBase, Resolver } from './model.js';
import { isVisibleFrom, moduleOf } from './modules.js';

export type MeaningFilter = (meaning: Meaning) => boolean;

/** Each search reads many modules, so only the first errors of a crate get suggestions. */
const MAX_ERRORS_WITH_SUGGESTIONS = 100;

export function wantsSuggestions(resolver: Resolver): boolean {
  return resolver.diagnostics.errorCount <= MAX_ERRORS_WITH_SUGGESTIONS;
}

/** The names that a lookup in `base` could find, from inside `from`. */
export function namesIn(
  resolver: Resolver,
  base: PathBase,
  from: Module,
  namespace: Namespace,
  fits: MeaningFilter,
): string[] {
  const names: string[] = [];
  const addAll = (module: Module) => {
    for (const [name, binding] of bindingsIn(module, namespace))
      if (isVisibleFrom(binding.visibility, from) && binding.meaning.kind !== 'error' && fits(binding.meaning))
        names.push(name);
  };
  if (typeof base !== 'string') addAll(base);
  else if (namespace === 'type' && fits({ kind: 'def', defKind: 'mod', def: resolver.root.def }))
    names.push(...resolver.externPrelude.keys());
  if (base !== 'lexical') return names;
  for (let module: Module | null = from; module; module = module.kind === 'mod' ? null : module.parent) addAll(module);
  if (resolver.prelude && resolver.prelude !== 'pending') addAll(resolver.prelude);
  if (namespace === 'macro') for (const { module } of resolver.macroUses) addAll(module);
  if (namespace === 'type') names.push(...PRIMITIVE_TYPES.filter((name) => fits({ kind: 'primitive', name })));
  return names;
}

export function suggestSpelling(error: DiagnosticBuilder, ident: Ident, candidates: Iterable<string>): boolean {
  const near = nearestSpelling(ident.name, candidates);
  if (near) error.suggest(`a similar name exists: \`${near}\``, ident.span, near);
  return near !== null;
}

/** Proposes a `use` for each item called `name` that `from` could import. */
export function suggestImports(
  resolver: Resolver,
  error: DiagnosticBuilder,
  name: string,
  namespace: Namespace,
  from: Module,
  fits: MeaningFilter,
): boolean {
  const found = findImportable(resolver, name, namespace, from, fits).slice(0, 4);
  for (const { path, binding } of found)
    error.help(`consider importing this ${describeMeaning(resolver, binding.meaning)}: \`use ${path};\``);
  return found.length > 0;
}

/** Searches breadth first, so that each item is offered under its shortest path. */
function findImportable(resolver: Resolver, name: string, namespace: Namespace, from: Module, fits: MeaningFilter) {
  const queue: [Module, string][] = [[resolver.root, resolver.options.edition >= '2018' ? 'crate::' : '']];
  const hasStd = resolver.externPrelude.has('std');
  for (const crate of resolver.externPrelude.keys()) {
    const binding = hasStd && crate === 'core' ? null : lookUpExternCrate(resolver, crate);
    const module = binding && moduleOf(resolver, binding.meaning);
    if (module) queue.push([module, `${crate}::`]);
  }
  const seen = new Set(queue.map(([module]) => module.def));
  const found = new Map<string, { path: string; binding: Binding }>();
  const isOffered = ({ visibility, import: via, meaning, gate }: Binding) =>
    !gate && isVisibleFrom(visibility, from) && (!via || visibility === null) && meaning.kind === 'def';
  for (const [module, prefix] of queue) {
    const binding = bindingIn(module, namespace, name);
    if (
      binding?.meaning.kind === 'def' &&
      isOffered(binding) &&
      fits(binding.meaning) &&
      !found.has(binding.meaning.def)
    )
      found.set(binding.meaning.def, { path: prefix + name, binding });
    forEachOwnBinding(module, 'type', (child, childName) => {
      const { meaning } = child;
      if (meaning.kind !== 'def' || !isOffered(child) || seen.has(meaning.def) || childName === 'prelude') return;
      const isSearched =
        meaning.defKind === 'mod' || (meaning.defKind === 'enum' && resolver.definitions.isLocal(meaning.def));
      const inner =
        isSearched && !hasAttribute(resolver.definitions.get(meaning.def), 'doc_hidden') && moduleOf(resolver, meaning);
      seen.add(meaning.def);
      if (inner) queue.push([inner, `${prefix}${childName}::`]);
    });
  }
  return [...found.values()];
}
