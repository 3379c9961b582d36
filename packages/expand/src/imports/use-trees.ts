/** Flattens a `use` item into imports. */
import { startOf, type Span } from '@whittle/diagnostics/internal';
import { editionOf } from '@whittle/parser/internal';
import type { Ident, NestedUseTree, SimpleUseTree, UseItem, UseTree } from '@whittle/parser/internal';
import type { Visibility } from '../definitions/definition.js';
import { PATH_ROOT, type Import, type Resolver, type Scope } from '../resolve/model.js';
import { isPathKeyword, segmentsOf } from '../resolve/paths.js';
import { addImport } from './fixpoint.js';

interface UseContext {
  readonly resolver: Resolver;
  readonly scope: Scope;
  readonly visibility: Visibility;
  readonly itemSpan: Span;
  readonly isPrelude: boolean;
}

export function collectUse(
  resolver: Resolver,
  scope: Scope,
  item: UseItem,
  visibility: Visibility,
  isPrelude: boolean,
): void {
  collectTree({ resolver, scope, visibility, itemSpan: item.span, isPrelude }, item.tree, [], false);
}

function collectTree(context: UseContext, tree: UseTree, outer: readonly Ident[], isNested: boolean): void {
  const path = [...outer, ...segmentsOf(tree.prefix)];
  const start = path[0] ?? (tree.kind === 'glob' ? { name: '*', span: tree.span } : null);
  // In edition 2015 an import starts at the crate root.
  if (start && !isPathKeyword(start.name) && editionOf(context.resolver.session, start.span) === '2015')
    path.unshift({ name: PATH_ROOT, span: startOf(start.span) });
  if (tree.kind === 'simple') collectSimple(context, tree, path, isNested);
  else if (tree.kind === 'nested') collectNested(context, tree, path);
  else {
    const star = { name: '*', span: tree.span };
    add(context, 'glob', path, star, star, tree.span);
  }
}

function collectSimple(context: UseContext, tree: SimpleUseTree, path: Ident[], isNested: boolean): void {
  const { diagnostics } = context.resolver;
  let source = path.pop();
  if (!source) return;
  const before = path.at(-1);
  const namesParent = source.name === 'self' && before !== undefined && before.name !== PATH_ROOT;
  if (namesParent) {
    if (!isNested || tree.prefix.segments.length > 1)
      diagnostics
        .error('E0429', source.span, '`self` imports are only allowed within a { } list')
        .help('import the module directly, or write `{self}`');
    source = { name: before.name, span: before.span };
    path.pop();
  }
  if (isPathKeyword(source.name) && !tree.rename) {
    diagnostics.error(null, tree.span, 'imports need to be explicitly named').help('add `as name`');
    return;
  }
  add(context, 'single', path, source, tree.rename ?? source, tree.span, namesParent);
}

function collectNested(context: UseContext, tree: NestedUseTree, path: Ident[]): void {
  for (const inner of tree.trees) collectTree(context, inner, path, true);

  // `use a::b::{};` imports nothing, but its path must resolve.
  const last = path.at(-1);
  if (tree.trees.length > 0 || !last || isPathKeyword(last.name)) return;
  const checkOnly = { ...context, visibility: context.scope.module.nearestMod };
  add(checkOnly, 'single', path.slice(0, -1), last, { name: '', span: last.span }, tree.span, true);
}

function add(
  { resolver, scope, visibility, itemSpan, isPrelude }: UseContext,
  kind: Import['kind'],
  modulePath: readonly Ident[],
  source: Ident,
  target: Ident,
  span: Span,
  isTypeOnly = false,
): void {
  const state = { from: null, found: {}, isUsed: isPrelude };
  addImport(resolver, {
    kind,
    scope,
    modulePath,
    source,
    target,
    isTypeOnly,
    visibility,
    span,
    itemSpan,
    isPrelude,
    ...state,
  });
}
