/** Follows a path through modules, enums and traits, for imports, macro calls and lowering alike. */
import { dollarCrateOf, editionOf, type Ident, type Path } from '@whittle/parser/internal';
import type { Namespace } from '../crate-store.js';
import { describeMeaning } from './describe.js';
import { checkShadowing, lookUpExternCrate, lookUpLexically } from './lexical.js';
import { checkPrivacy, isFound, lookUpInModule, recordUse, type Lookup, type Search } from './lookup.js';
import { defMeaning, ERROR_MEANING, PATH_ROOT } from './model.js';
import type { Binding, Meaning, Module, PathBase, Resolver } from './model.js';
import { crateRoot, enclosingMod, moduleOf } from './modules.js';

export interface PathSearch extends Search {
  /** Whether to mark imports as used, and to report private and ambiguous names. */
  readonly records: boolean;
  /** Stands in for the lexical search of the first name, where local scopes take part in it. */
  readonly first?: Binding | null;
}

export interface PathFailure {
  readonly kind: 'failed';
  /** The segment at fault, and where it was looked for. */
  readonly index: number;
  readonly base: PathBase;
  readonly label: string;
  /** False where the segment is a misplaced keyword, or names something that has no members. */
  readonly isMissing: boolean;
}

/** `meanings` has an entry for each segment that is resolved; any others are for type checking to resolve. */
export type PathResult =
  | { readonly kind: 'module'; readonly base: PathBase; readonly meanings: readonly Meaning[] }
  | { readonly kind: 'item'; readonly meanings: readonly Meaning[] }
  | { readonly kind: 'undecided' }
  | PathFailure;

export function segmentsOf(path: Path): Ident[] {
  if (path.segments.length === 1 && !path.isGlobal) return [path.segments[0].ident];
  const segments = path.segments.map((segment) => segment.ident);
  return path.isGlobal ? [{ name: PATH_ROOT, span: { ...path.span, hi: path.span.lo } }, ...segments] : segments;
}

export function isPathKeyword(name: string): boolean {
  const first = name[0];
  if (first === 's') return name === 'self' || name === 'super';
  return first === 'c' ? name === 'crate' : first === '$' || first === PATH_ROOT[0];
}

/** With no `namespace`, the whole path must name a module. */
export function resolvePath(
  resolver: Resolver,
  path: readonly Ident[],
  namespace: Namespace | null,
  search: PathSearch,
): PathResult {
  let base: PathBase = 'lexical';
  const meanings: Meaning[] = [];
  for (let index = 0; index < path.length; index++) {
    const ident = path[index];
    const isLast = index === path.length - 1;
    const wanted = isLast ? (namespace ?? 'type') : 'type';
    if (isPathKeyword(ident.name) && (wanted === 'type' || index > 0 || ident.name === 'super')) {
      const next = followKeyword(resolver, path, index, base, search.scope.module);
      if (next === null) return { kind: 'failed', index, base, label: misplacedKeyword(path, index), isMissing: false };
      base = next;
      meanings.push(typeof base === 'string' ? ERROR_MEANING : defMeaning('mod', base.def));
      continue;
    }
    const lookup =
      index === 0 && search.first !== undefined ? search.first : lookUp(resolver, base, wanted, ident, search);
    if (typeof lookup === 'string') return { kind: 'undecided' };
    if (lookup === null) {
      const hasItems = typeof base !== 'string' && base.kind !== 'mod' && namespace !== null;
      if (hasItems) return { kind: 'item', meanings };
      return { kind: 'failed', index, base, label: missingName(resolver, path, index), isMissing: true };
    }
    if (search.records) recordUse(resolver, ident, lookup);
    if (search.records && base !== 'lexical') checkPrivacy(resolver, ident, lookup, search.scope.module);
    meanings.push(lookup.meaning);
    if (lookup.meaning.kind === 'error') return { kind: 'item', meanings: path.map(() => ERROR_MEANING) };
    if (isLast && namespace !== null) return { kind: 'item', meanings };
    const module = moduleOf(resolver, lookup.meaning);
    if (module) base = module;
    else if (namespace !== null) return { kind: 'item', meanings };
    else {
      const label = `\`${ident.name}\` is a ${describeMeaning(resolver, lookup.meaning)}, not a module`;
      return { kind: 'failed', index, base, label, isMissing: false };
    }
  }
  return { kind: 'module', base, meanings };
}

/** Looks one name up in `base`. */
export function lookUp(
  resolver: Resolver,
  base: PathBase,
  namespace: Namespace,
  ident: Ident,
  search: PathSearch,
): Lookup {
  if (typeof base !== 'string') return lookUpInModule(base, namespace, ident.name, search);
  if (base === 'lexical') {
    const lookup = lookUpLexically(resolver, namespace, ident.name, search);
    if (search.records && isFound(lookup)) checkShadowing(resolver, namespace, ident, search);
    return lookup;
  }
  const inRoot = base === 'rootAndExternPrelude' ? lookUpInModule(resolver.root, namespace, ident.name, search) : null;
  if (isFound(inRoot) || namespace !== 'type') return inRoot;
  const mayAppear = !search.isFinal && resolver.root.unexpandedMacros > 0;
  return lookUpExternCrate(resolver, ident.name) ?? inRoot ?? (mayAppear ? 'unexpanded' : null);
}

function followKeyword(
  resolver: Resolver,
  path: readonly Ident[],
  index: number,
  base: PathBase,
  from: Module,
): PathBase | null {
  const { name, span } = path[index];
  if (name === 'super') {
    if (!path.slice(0, index).every((before) => before.name === 'self' || before.name === 'super')) return null;
    const { parent } = enclosingMod(typeof base === 'string' ? from : base);
    return parent && enclosingMod(parent);
  }
  if (index > 0) return null;
  if (name === 'self') return enclosingMod(from);
  if (name !== PATH_ROOT) return crateRoot(resolver, dollarCrateOf(name) ?? resolver.options.id);
  if (editionOf(resolver.session, span) >= '2018') return 'externPrelude';
  return resolver.options.edition >= '2018' ? 'rootAndExternPrelude' : resolver.root;
}

function misplacedKeyword(path: readonly Ident[], index: number): string {
  const { name } = path[index];
  if (name === 'super' && path.slice(0, index).every((before) => before.name === 'self' || before.name === 'super'))
    return 'there are too many leading `super` keywords';
  const keyword = name.startsWith('$') ? '$crate' : name;
  return index === 1 && path[0].name === PATH_ROOT
    ? `global paths cannot start with \`${keyword}\``
    : `\`${keyword}\` in paths can only be used in start position`;
}

function missingName(resolver: Resolver, path: readonly Ident[], index: number): string {
  const { name, span } = path[index];
  const before = path[index - 1]?.name;
  if (name === 'Self') return '`Self` is only available in impls, traits, and type definitions';
  if (before === PATH_ROOT && editionOf(resolver.session, span) >= '2018')
    return `could not find \`${name}\` in the list of imported crates`;
  if (before === PATH_ROOT || before === 'crate' || before?.startsWith('$'))
    return `could not find \`${name}\` in the crate root`;
  if (before) return `could not find \`${name}\` in \`${before}\``;
  return /^\p{Lu}/u.test(name)
    ? `use of undeclared type \`${name}\``
    : `use of unresolved module or unlinked crate \`${name}\``;
}
