/** Reads attributes in the conventional form: `name`, `name = "value"`, `name(a, b = "c")`. */
import { Diagnostics, type Span } from '@whittle/diagnostics/internal';
import type { Attribute, Expr, Literal, Path } from './ast/index.js';
import { readTrees } from './entry.js';
import { pathText, readAttributeContent, type AttributeContent } from './grammar/attributes.js';
import { startsSignedLiteral } from './grammar/first-sets.js';
import type { Reader } from './engine/reader.js';
import { readSignedLiteral, usedLiteral } from './grammar/terminals.js';
import type { ParseSession } from './session.js';

interface NamedMeta {
  /** The path as text. */
  readonly name: string;
  readonly path: Path;
  readonly span: Span;
}

export type MetaItem =
  | (NamedMeta & { readonly kind: 'word' })
  | (NamedMeta & { readonly kind: 'nameValue'; readonly value: Literal; readonly valueSpan: Span })
  | (NamedMeta & { readonly kind: 'list'; readonly items: readonly NestedMeta[] });

export type NestedMeta = MetaItem | { readonly kind: 'literal'; readonly value: Literal; readonly span: Span };

/** An attribute as a meta item, or null if it has another form. Why it has is reported only with `report`. */
export function parseMeta(session: ParseSession, attribute: Attribute, report = false): MetaItem | null {
  const { args, name, path, span } = attribute;
  if (args.kind === 'empty') return { kind: 'word', name, path, span };
  const listener = report ? session : { ...session, diagnostics: new Diagnostics(session.diagnostics.sourceMap) };
  return readTrees(listener, [], span, (input) => toMeta(input, attribute, span));
}

/** Reads one element of a list like that of `cfg(...)`. */
export function readNestedMeta(input: Reader): NestedMeta {
  const start = input.at;
  if (!startsSignedLiteral(start)) return toMeta(input, readAttributeContent(input), input.spanFrom(start));
  const value = readSignedLiteral(input);
  return { kind: 'literal', value: literalOf(input, value), span: value.span };
}

function toMeta(input: Reader, { path, args }: AttributeContent, span: Span): MetaItem {
  const name = pathText(path);
  switch (args.kind) {
    case 'empty':
      return { kind: 'word', name, path, span };
    case 'docComment':
      return { kind: 'nameValue', name, path, value: { kind: 'str', value: args.text }, valueSpan: span, span };
    case 'equals':
      return { kind: 'nameValue', name, path, value: literalOf(input, args.value), valueSpan: args.value.span, span };
    case 'delimited': {
      const { delimiter, trees, span: groupSpan } = args.group;
      if (delimiter !== '(') input.fail(groupSpan, 'wrong meta list delimiters', null, 'use parentheses');
      input.descend();
      const items = input.ascend(input.over(trees, groupSpan).commaSeparated(readNestedMeta));
      return { kind: 'list', name, path, items, span };
    }
  }
}

function literalOf(input: Reader, value: Expr): Literal {
  if (value.kind !== 'literal') return input.fail(value.span, 'expected an unsuffixed literal in this attribute');
  const literal = usedLiteral(input, value);
  if ('suffix' in literal && literal.suffix) input.error(value.span, 'suffixed literals are not allowed in attributes');
  return literal;
}
