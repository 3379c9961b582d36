/** Modules, imports and `extern` items. */
import { startOf } from '@whittle/diagnostics/internal';
import { apply, kleft, kright, seq } from 'typescript-parsec';
import type { Path, UseTree } from '../../ast/index.js';
import { joinAttributes } from '../attributes.js';
import {
  after,
  dispatch,
  expected,
  isPresent,
  production,
  reading,
  required,
  token,
} from '../../engine/combinators.js';
import { readPath } from '../paths.js';
import type { Grammar, Reader } from '../../engine/reader.js';
import { identAt, name, nameOrUnderscore, readAbi, readName, semicolon } from '../terminals.js';
import type { ItemBuilder, ItemList } from './item.js';
import { itemBlock } from './traits.js';

export const moduleItem: Grammar<ItemBuilder> = production(() => {
  const body = dispatch<ItemList | null>(
    { ';': apply(token(';'), () => null), '{': itemBlock('module') },
    expected('`;`', '`{`'),
  );
  return apply(
    seq(isPresent(token('unsafe')), kright(token('mod'), name), body),
    ([isUnsafe, name, body]) =>
      (common) => ({
        kind: 'module',
        ...common,
        attrs: joinAttributes(common.attrs, body?.attrs ?? []),
        isUnsafe,
        name,
        items: body?.items ?? null,
      }),
  );
});

export const useItem: Grammar<ItemBuilder> = production(() =>
  apply(kright(token('use'), kleft(reading(readUseTree), semicolon)), (tree) => (common) => ({
    kind: 'use',
    ...common,
    tree,
  })),
);

export const externCrateItem: Grammar<ItemBuilder> = production(() => {
  const crateName = reading((input) => {
    const ident = input.is('self') ? identAt(input.bump()) : readName(input);
    if (input.is('-'))
      input.fail(
        ident.span,
        'crate name using dashes are not valid in `extern crate` statements',
        null,
        'write `_` for each dash',
      );
    return ident;
  });
  const parts = kright(seq(required('extern'), required('crate')), seq(crateName, after('as', nameOrUnderscore)));
  return apply(kleft(parts, semicolon), ([name, rename]) => (common) => ({
    kind: 'externCrate',
    ...common,
    name,
    rename,
  }));
});

export const externBlockItem: Grammar<ItemBuilder> = production(() => {
  const abi = reading((input) => readAbi(input) ?? input.unexpected('`extern`'));
  return apply(
    seq(isPresent(token('unsafe')), abi, itemBlock('extern')),
    ([isUnsafe, abi, { attrs, items }]) =>
      (common) => ({
        kind: 'externBlock',
        ...common,
        attrs: joinAttributes(common.attrs, attrs),
        isUnsafe,
        abi,
        items,
      }),
  );
});

function readUseTree(input: Reader): UseTree {
  const start = input.at;
  const { kind } = start.kind === '::' ? start.next : start;
  let prefix: Path;
  if (kind === '{' || kind === '*') prefix = { isGlobal: input.eat('::'), segments: [], span: startOf(start.span) };
  else {
    prefix = readPath(input, 'module');
    if (!input.eat('::')) {
      return {
        kind: 'simple',
        prefix,
        rename: input.eat('as') ? input.take(nameOrUnderscore) : null,
        span: input.spanFrom(start),
      };
    }
  }
  if (input.eat('*')) return { kind: 'glob', prefix, span: input.spanFrom(start) };
  input.descend();
  const trees = input.ascend(input.within('{', (inside) => inside.commaSeparated(readUseTree)));
  return { kind: 'nested', prefix, trees, span: input.spanFrom(start) };
}
