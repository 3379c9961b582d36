/** Structs, unions and enums. */
import { endOf } from '@whittle/diagnostics/internal';
import { apply, kright, seq } from 'typescript-parsec';
import type { FieldDef, Variant, VariantData } from '../../ast/index.js';
import { outerAttributes, readOuterAttributes } from '../attributes.js';
import { after, commaList, dispatch, node, production, reading, token, word } from '../../engine/combinators.js';
import { expr } from '../expressions/operators.js';
import { genericParams, readWhereClause, whereClause, withWhereClause, type WhereClause } from '../generics.js';
import { describe, type Grammar, type Reader } from '../../engine/reader.js';
import { failOnDanglingDoc, name, readName, readSemicolon } from '../terminals.js';
import { readType, type } from '../types.js';
import type { ItemBuilder } from './item.js';
import { readVisibility } from './visibility.js';

export const structItem: Grammar<ItemBuilder> = production(() =>
  apply(
    kright(token('struct'), seq(name, genericParams, reading(readStructBody))),
    ([name, generics, [where, data]]) =>
      (common) => ({ kind: 'struct', ...common, name, generics: withWhereClause(generics, where), data }),
  ),
);

export const unionItem: Grammar<ItemBuilder> = production(() =>
  apply(
    kright(word('union'), seq(name, genericParams, whereClause, namedFields)),
    ([name, generics, where, data]) =>
      (common) => ({ kind: 'union', ...common, name, generics: withWhereClause(generics, where), data }),
  ),
);

export const enumItem: Grammar<ItemBuilder> = production(() =>
  apply(
    kright(token('enum'), seq(name, genericParams, whereClause, commaList('{', variant))),
    ([name, generics, where, variants]) =>
      (common) => ({ kind: 'enum', ...common, name, generics: withWhereClause(generics, where), variants }),
  ),
);

const UNIT: VariantData = { shape: 'unit', fields: [] };

const namedFields = reading((input): VariantData => ({ shape: 'named', fields: input.within('{', readNamedFields) }));

const tupleFields: Grammar<VariantData> = production(() => {
  const field = node(
    seq(
      reading((input) => readVisibility(input, true)),
      type,
    ),
    ([visibility, type], span) => ({ visibility, name: null, type, span }),
  );
  const attributed = apply(seq(outerAttributes, field), ([attrs, rest]) => ({ attrs, ...rest }));
  return apply(commaList('(', attributed), (fields) => ({ shape: 'tuple', fields }));
});

const variant: Grammar<Variant> = production(() => {
  const data = dispatch(
    { '{': namedFields, '(': tupleFields },
    reading(() => UNIT),
  );
  const parts = node(
    seq(reading(readVisibility), name, data, after('=', expr)),
    ([visibility, name, data, discriminant], span) => ({ visibility, name, data, discriminant, span }),
  );
  return apply(seq(reading(readMemberAttributes), parts), ([attrs, rest]) => ({ attrs, ...rest }));
});

function readStructBody(input: Reader): readonly [WhereClause | null, VariantData] {
  const data = input.is('(') ? input.take(tupleFields) : UNIT;
  const where = readWhereClause(input);
  if (data === UNIT && input.is('{')) return [where, input.take(namedFields)];
  if (data === UNIT && !input.is(';')) input.unexpected(...(where ? [] : ['`where`', '`(`']), '`{`', '`;`');
  readSemicolon(input);
  return [where, data];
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
  return fields;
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
