/** Traits and impls. */
import { joinSpans, startOf } from '@whittle/diagnostics/internal';
import { apply, kleft, kright, seq } from 'typescript-parsec';
import type { Bound, Generics, Path, Type } from '../../ast/index.js';
import { joinAttributes } from '../attributes.js';
import { bounds } from '../bounds.js';
import { after, dispatch, isPresent, production, reading, required, token, word } from '../../engine/combinators.js';
import { startsType } from '../first-sets.js';
import {
  genericParams,
  noGenerics,
  readGenerics,
  readWhereClause,
  startsGenericParams,
  whereClause,
  withWhereClause,
  type WhereClause,
} from '../generics.js';
import type { Grammar, Reader } from '../../engine/reader.js';
import { name, semicolon } from '../terminals.js';
import { readType } from '../types.js';
import { readItemList, type Container, type ItemBuilder, type ItemList } from './item.js';

/** What follows the name and parameters of a trait. An alias has no body. */
interface TraitTail {
  readonly bounds: readonly Bound[];
  readonly where: WhereClause | null;
  readonly body: ItemList | null;
}

export const traitItem: Grammar<ItemBuilder> = production(() => {
  const qualifiers = kright(isPresent(token('const')), seq(isPresent(token('unsafe')), isPresent(word('auto'))));
  const header = seq(kleft(qualifiers, required('trait')), name, genericParams);
  const alias = apply(kright(token('='), kleft(seq(bounds, whereClause), semicolon)), ([bounds, where]) => ({
    bounds,
    where,
    body: null,
  }));
  const definition = apply(seq(after(':', bounds), whereClause, itemBlock('trait')), ([bounds, where, body]) => ({
    bounds: bounds ?? [],
    where,
    body,
  }));
  return apply(
    seq(header, dispatch<TraitTail>({ '=': alias }, definition)),
    ([[[isUnsafe, isAuto], name, params], { bounds, where, body }]) =>
      (common) => {
        const generics = withWhereClause(params, where);
        if (!body) return { kind: 'traitAlias', ...common, name, generics, bounds };
        const attrs = joinAttributes(common.attrs, body.attrs);
        return {
          kind: 'trait',
          ...common,
          attrs,
          isUnsafe,
          isAuto,
          name,
          generics,
          supertraits: bounds,
          items: body.items,
        };
      },
  );
});

export const implItem: Grammar<ItemBuilder> = reading(readImpl);

export function itemBlock(container: Container): Grammar<ItemList> {
  return reading((input) => input.within('{', (inside) => readItemList(inside, container)));
}

function readImpl(input: Reader): ItemBuilder {
  const start = input.at;
  const isUnsafe = input.eat('unsafe');
  input.expect('impl');
  const params: Generics = startsGenericParams(input.at) ? readGenerics(input) : noGenerics(input.at);
  const isConst = input.eat('const');
  const isNegative = input.is('!') && startsType(input.at.next) && input.at.next.kind !== 'for' && input.eat('!');
  if (input.is('for') && input.at.next.kind !== '<') input.fail(input.at.previousSpan, 'missing trait in a trait impl');
  const first = readType(input);
  const hasTrait = input.eat('for');
  if (!hasTrait && startsType(input.at)) input.fail(first.span, 'missing `for` in a trait impl');
  const trait = hasTrait ? asTraitPath(input, first) : null;
  const isAuto = hasTrait && input.eat('..');
  const selfType = hasTrait && !isAuto ? readType(input) : first;
  const generics = withWhereClause(params, readWhereClause(input));
  const header = input.spanFrom(start);
  const body = input.within('{', (inside) => readItemList(inside, 'impl'));
  return ({ attrs: outer, visibility, span }) => {
    const attrs = joinAttributes(outer, body.attrs);
    if (isAuto && trait) return { kind: 'autoImpl', attrs, visibility, span, isUnsafe, generics, trait };
    return {
      kind: 'impl',
      attrs,
      visibility,
      span,
      isDefault: false,
      isUnsafe,
      isConst,
      isNegative,
      generics,
      trait,
      selfType,
      items: body.items,
      headerSpan: joinSpans(startOf(span), header),
    };
  };
}

function asTraitPath(input: Reader, type: Type): Path {
  return type.kind === 'path' && !type.qself ? type.path : input.fail(type.span, 'expected a trait, found type');
}
