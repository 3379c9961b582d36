/** Constants, statics and type aliases. */
import { apply, kleft, kright, seq } from 'typescript-parsec';
import type { Type } from '../../ast/index.js';
import { bounds } from '../bounds.js';
import { after, isPresent, production, reading, token } from '../../engine/combinators.js';
import { expr } from '../expressions/operators.js';
import { genericParams, whereClause, withWhereClause } from '../generics.js';
import type { Grammar, Reader } from '../../engine/reader.js';
import { name, nameOrUnderscore, semicolon } from '../terminals.js';
import { readType, type } from '../types.js';
import { readSafety } from './functions.js';
import type { ItemBuilder } from './item.js';

export const constItem: Grammar<ItemBuilder> = production(() => {
  const keyword = reading((input) => {
    input.bump();
    if (input.is('mut')) input.error(input.bump().span, 'const globals cannot be mutable').help('use `static mut`');
  });
  const parts = seq(
    nameOrUnderscore,
    genericParams,
    reading((input) => readDeclaredType(input, 'const')),
    after('=', expr),
    whereClause,
  );
  return apply(kright(keyword, kleft(parts, semicolon)), ([name, generics, type, value, where]) => (common) => ({
    kind: 'const',
    ...common,
    isDefault: false,
    name,
    generics: withWhereClause(generics, where),
    type,
    value,
  }));
});

export const staticItem: Grammar<ItemBuilder> = production(() => {
  const parts = seq(
    kleft(reading(readSafety), token('static')),
    isPresent(token('mut')),
    name,
    reading((input) => readDeclaredType(input, 'static')),
    after('=', expr),
  );
  return apply(kleft(parts, semicolon), ([safety, isMutable, name, type, value]) => (common) => ({
    kind: 'static',
    ...common,
    safety,
    isMutable,
    name,
    type,
    value,
  }));
});

export const typeAliasItem: Grammar<ItemBuilder> = production(() => {
  const parts = seq(name, genericParams, after(':', bounds), whereClause, after('=', type), whereClause);
  return apply(
    kright(token('type'), kleft(parts, semicolon)),
    ([name, params, bounds, before, type, behind]) =>
      (common) => ({
        kind: 'typeAlias',
        ...common,
        isDefault: false,
        name,
        generics: withWhereClause(withWhereClause(params, before), behind),
        bounds: bounds ?? [],
        type,
      }),
  );
});

function readDeclaredType(input: Reader, keyword: string): Type {
  const span = input.at.previousSpan;
  const hasColon = input.eat(':');
  if (!input.is('=') && !input.is(';')) return hasColon ? readType(input) : input.unexpected('`:`', '`;`', '`=`');
  input.error(span, `missing type for \`${keyword}\` item`).help('write its type after a colon');
  return { kind: 'error', span };
}
