/** Structs, unions and enums. */
import { endOf } from '@whittle/diagnostics/internal';
import { apply, kright, seq } from 'typescript-parsec';
import type { FieldDef, Variant, VariantData } from '../../ast/index.js';
import { readOuterAttributes } from '../attributes.js';
import { commaList, production, reading, token, word } from '../../engine/combinators.js';
import { readExpr } from '../expressions/operators.js';
import { genericParams, readGenerics, readWhereClause, whereClause, withWhereClause } from '../generics.js';
import { describe, type Grammar, type Reader } from '../../engine/reader.js';
import { failOnDanglingDoc, name, readName, readSemicolon } from '../terminals.js';
import { readType } from '../types.js';
import type { ItemBuilder } from './item.js';
import { readVisibility } from './visibility.js';
import { compact, NONE } from '../../lists.js';

export const structItem: Grammar<ItemBuilder> = reading((input) => {
  input.expect('struct');
  const name = readName(input);
  const params = readGenerics(input);
  let data = input.is('(') ? readFields(input) : UNIT;
  const where = readWhereClause(input);
  if (data === UNIT && input.is('{')) data = readFields(input);
  else if (data === UNIT && !input.is(';')) input.unexpected(...(where ? [] : ['`where`', '`(`']), '`{`', '`;`');
  else readSemicolon(input);
  const generics = withWhereClause(params, where);
  return ({ attrs, visibility, span }) => ({ kind: 'struct', attrs, visibility, span, name, generics, data });
});

export const unionItem: Grammar<ItemBuilder> = production(() =>
  apply(
    kright(word('union'), seq(name, genericParams, whereClause, namedFields)),
    ([name, generics, where, data]) =>
      (common) => ({ kind: 'union', ...common, name, generics: withWhereClause(generics, where), data }),
  ),
);

export const enumItem: Grammar<ItemBuilder> = production(() =>
  apply(
    kright(token('enum'), seq(name, genericParams, whereClause, commaList('{', reading(readVariant)))),
    ([name, generics, where, variants]) =>
      (common) => ({ kind: 'enum', ...common, name, generics: withWhereClause(generics, where), variants }),
  ),
);

const UNIT: VariantData = { shape: 'unit', fields: NONE };

const namedFields = reading((input): VariantData => ({ shape: 'named', fields: input.within('{', readNamedFields) }));

function readFields(input: Reader): VariantData {
  if (input.is('{')) return input.take(namedFields);
  if (!input.is('(')) return UNIT;
  return { shape: 'tuple', fields: input.within('(', (inside) => inside.commaSeparated(readTupleField)) };
}

function readTupleField(input: Reader): FieldDef {
  const attrs = readOuterAttributes(input);
  const start = input.at;
  const visibility = readVisibility(input, true);
  return { attrs, visibility, name: null, type: readType(input), span: input.spanFrom(start) };
}

function readVariant(input: Reader): Variant {
  const attrs = readMemberAttributes(input);
  const start = input.at;
  const visibility = readVisibility(input);
  const name = readName(input);
  const data = readFields(input);
  const discriminant = input.eat('=') ? readExpr(input) : null;
  return { attrs, visibility, name, data, discriminant, span: input.spanFrom(start) };
}

function readMemberAttributes(input: Reader): FieldDef['attrs'] {
  const attrs = readOuterAttributes(input);
  const last = attrs.at(-1);
  if (last?.args.kind === 'docComment' && input.is('end')) failOnDanglingDoc(input, last);
  return attrs;
}

function readNamedFields(input: Reader): readonly FieldDef[] {
  const fields: FieldDef[] = [];
  while (!input.is('end')) {
    const attrs = readMemberAttributes(input);
    const start = input.at;
    const visibility = readVisibility(input);
    const name = readName(input);
    input.expect(':');
    fields.push({ attrs, visibility, name, type: readType(input), span: input.spanFrom(start) });
    if (!input.eat(',') && !input.is('end')) reportMissingComma(input);
  }
  return compact(fields);
}

function reportMissingComma(input: Reader): void {
  const { at } = input;
  if (at.kind === 'outerDoc') failOnDanglingDoc(input, at);
  if (at.kind === '=') input.fail(at.span, 'default values on fields are experimental', 'E0658', 'implement `Default`');
  if (input.eat(';')) {
    input.error(at.span, 'struct fields are separated by `,`').suggest('replace `;` with `,`', at.span, ',');
    return;
  }
  const place = endOf(at.previousSpan);
  const message = `expected \`,\`, or \`}\`, found ${describe(at)}`;
  if (at.kind !== 'name' && at.kind !== 'pub' && at.kind !== '#') input.fail(place, message);
  input.error(place, message).suggest('add a comma', place, ',');
}
