/** Looks up the first name of a path: in `macro_rules!` scope, enclosing blocks, the module, and then the preludes. */
import type { Ident } from '@whittle/parser/internal';
import { crateOf, rootOf } from '@whittle/wire/internal';
import type { Namespace } from '../crate-store.js';
import { bindingIn } from './bindings.js';
import { reportAmbiguity } from './conflicts.js';
import { isFound, lookUpInModule, type Lookup, type Search } from './lookup.js';
import { createBinding, defMeaning, PRIMITIVE_TYPES, sameMeaning } from './model.js';
import type { Binding, ExpansionNode, MacroRulesLink, MacroRulesScope, Module, Resolver } from './model.js';
import type { PrimitiveTypeName } from './model.js';

const PRIMITIVES: ReadonlyMap<string, Binding> = new Map(
  PRIMITIVE_TYPES.map((name) => [name, createBinding({ kind: 'primitive', name }, null)]),
);

/** Passes over bindings of the wrong sort, as a derive passes over a function-like macro of its name. */
export type BindingFilter = (binding: Binding) => boolean;

export function lookUpLexically(
  resolver: Resolver,
  namespace: Namespace,
  name: string,
  search: Search,
  accepts: BindingFilter | null = null,
): Lookup {
  let result: Lookup = null;
  visitScopes(resolver, namespace, name, search, (lookup) => {
    if (isFound(lookup) && accepts && !accepts(lookup)) return false;
    result = lookup;
    return lookup !== 'unexpanded';
  });
  return result;
}

/** What the preludes offer for a name that no enclosing block or module has. */
export function lookUpInPreludes(
  resolver: Resolver,
  module: Module,
  namespace: Namespace,
  name: string,
): Binding | null {
  if (module.hasImplicitPrelude) {
    const crate = namespace === 'type' ? lookUpExternCrate(resolver, name) : null;
    const { prelude } = resolver;
    const binding = crate ?? (prelude && prelude !== 'pending' ? bindingIn(prelude, namespace, name) : null);
    if (binding && binding.visibility === null) return binding;
  }
  return namespace === 'type' ? (PRIMITIVES.get(name) ?? null) : null;
}

export function isPrimitiveName(name: string): name is PrimitiveTypeName {
  return PRIMITIVES.has(name);
}

export function lookUpExternCrate(resolver: Resolver, name: string): Binding | null {
  const entry = resolver.externPrelude.get(name);
  if (typeof entry !== 'function') return entry ?? null;
  const crate = entry();
  if (crate === null) return null;
  resolver.dependencies.add(crate);
  const binding = createBinding(defMeaning('mod', rootOf(crate)), null);
  resolver.externPrelude.set(name, binding);
  return binding;
}

/**
 * An import or a macro call is resolved before all names are known, so its first name may not be one that shadows
 * another by way of a glob or a macro's output:
 *
 *     mod m { pub mod std {} }
 *     use m::*;
 *     use std::mem; // which `std`?
 */
export function checkShadowing(
  resolver: Resolver,
  namespace: Namespace,
  ident: Ident,
  search: Search,
  accepts: BindingFilter | null = null,
): void {
  const found: { binding: Binding; home: Module | null; isTextual: boolean }[] = [];
  visitScopes(resolver, namespace, ident.name, search, (lookup, home, isTextual) => {
    if (isFound(lookup) && lookup.meaning.kind !== 'error' && (accepts?.(lookup) ?? true))
      found.push({ binding: lookup, home, isTextual });
    return false;
  });
  const [inner] = found;
  for (const outer of found) {
    if (sameMeaning(inner.binding.meaning, outer.binding.meaning)) continue;
    let cause: string | null = null;
    if (inner.isTextual && !outer.isTextual && outer.home && isInsideBlockOf(outer.home, inner.home))
      cause = 'a conflict between a `macro_rules` name and a name imported in an inner block';
    else if (inner.binding.import?.kind === 'glob' && !(ident.name === 'panic' && isStandard(inner.binding)))
      cause = 'a conflict between a name from a glob import and an outer scope';
    else if (mayAppearAfter(inner.binding, outer.binding, search.scope.expansion))
      cause = 'a conflict between a macro-expanded name and a less macro-expanded name from an outer scope';
    if (cause) return reportAmbiguity(resolver, ident, inner.binding, outer.binding, cause);
  }
}

/** Calls `visit` with what each scope has, innermost first, until it returns true. */
function visitScopes(
  resolver: Resolver,
  namespace: Namespace,
  name: string,
  search: Search,
  visit: (lookup: Exclude<Lookup, null>, home: Module | null, isTextual: boolean) => boolean,
): void {
  if (namespace === 'macro' && resolver.macros.textualNames.has(name)) {
    for (let link = search.scope.macroRules; link; link = previousLink(link))
      if (link.name === name && link.binding && visit(link.binding, link.module, true)) return;
  }
  let module = search.scope.module;
  for (; ; module = module.parent) {
    const lookup = lookUpInModule(module, namespace, name, search, true);
    if (lookup && visit(lookup, module, false)) return;
    if (module.kind === 'mod' || !module.parent) break;
  }
  if (namespace === 'macro') {
    for (const { module: root, names } of resolver.macroUses) {
      const binding = !names || names.has(name) ? bindingIn(root, 'macro', name) : null;
      if (binding?.visibility !== null) continue;
      if (visit(binding, null, false)) return;
      break;
    }
  }
  // Built-in derives and attributes stay in scope under `#![no_implicit_prelude]`.
  const binding = lookUpInPreludes(
    resolver,
    namespace === 'macro' ? { ...module, hasImplicitPrelude: true } : module,
    namespace,
    name,
  );
  if (binding) visit(binding, null, false);
  else if (resolver.prelude === 'pending' && !search.isFinal && !search.ignored?.isPrelude)
    visit('undecided', null, false);
  else if (namespace === 'type' && !search.isFinal && resolver.root.unexpandedMacros > 0)
    visit('unexpanded', null, false);
}

/** Drops the links of calls that are expanded, so that a search passes each only once. */
function previousLink(link: MacroRulesLink): MacroRulesScope {
  let { previous } = link;
  while (previous && !previous.binding && !previous.isPending) previous = previous.previous;
  if (!link.isPending) link.previous = previous;
  return previous;
}

/** `use core::prelude::v1::*` may shadow the `panic!` of `std` with that of `core`. */
function isStandard({ meaning }: Binding): boolean {
  return meaning.kind === 'def' && ['core', 'std'].includes(crateOf(meaning.def));
}

function isInsideBlockOf(inner: Module, outer: Module | null): boolean {
  for (let module = inner; module.kind === 'block' && module.parent; module = module.parent)
    if (module.parent === outer) return true;
  return false;
}

function mayAppearAfter(inner: Binding, outer: Binding, user: ExpansionNode | null): boolean {
  return !isWithin(outer.expansion, inner.expansion) && !isWithin(user, inner.expansion);
}

function isWithin(node: ExpansionNode | null, ancestor: ExpansionNode | null): boolean {
  if (ancestor === null) return true;
  while (node && node.depth > ancestor.depth) node = node.parent;
  return node === ancestor;
}
