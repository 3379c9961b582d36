/** Attributes and doc comments. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Attribute, AttributeArgs, Path } from '../ast/index.js';
import { readExpr } from './expressions/operators.js';
import { isDelimited } from '../engine/cursor.js';
import { compact, NONE } from '../lists.js';
import { readPath } from './paths.js';
import type { Reader } from '../engine/reader.js';

/** What stands between the brackets of an attribute. */
export type AttributeContent = Pick<Attribute, 'path' | 'args' | 'isUnsafe'>;

export function readOuterAttributes(input: Reader): readonly Attribute[] {
  if (!startsAttribute(input)) return NONE;
  const attrs: Attribute[] = [];
  while (startsAttribute(input)) {
    const attribute = readAttribute(input);
    if (attribute.style === 'outer') attrs.push(attribute);
    else if (attribute.args.kind === 'docComment') {
      input
        .error(attribute.span, 'expected outer doc comment', 'E0753')
        .help('`//!` documents what encloses it and has to come first there; `///` documents what follows');
    } else {
      input
        .error(attribute.span, 'an inner attribute is not permitted in this context')
        .help('`#![...]` applies to what encloses it and has to come first there; `#[...]` applies to what follows');
    }
  }
  return compact(attrs);
}

export function readInnerAttributes(input: Reader): readonly Attribute[] {
  if (!startsAttribute(input)) return NONE;
  const attrs: Attribute[] = [];
  while (input.is('innerDoc') || (input.is('#') && input.at.next.kind === '!')) attrs.push(readAttribute(input));
  return compact(attrs);
}

export function joinAttributes(first: readonly Attribute[], second: readonly Attribute[]): readonly Attribute[] {
  return second.length === 0 ? first : [...first, ...second];
}

export function readAttributeContent(input: Reader): AttributeContent {
  if (input.is('$meta')) return input.within('$meta', readAttributeContent);
  if (input.eat('unsafe')) return { ...input.within('(', readAttributeContent), isUnsafe: true };
  return { path: readPath(input, 'module'), args: readAttributeArgs(input), isUnsafe: false };
}

export function makeAttribute(style: Attribute['style'], content: AttributeContent, span: Span): Attribute {
  const { path, args, isUnsafe } = content;
  return { style, name: pathText(path), path, args, isUnsafe, span };
}

/** A path without its generic arguments, as text. */
export function pathText({ isGlobal, segments }: Path): string {
  if (segments.length === 1 && !isGlobal) return segments[0].ident.name;
  return (isGlobal ? '::' : '') + segments.map((segment) => segment.ident.name).join('::');
}

function startsAttribute({ at: { kind } }: Reader): boolean {
  return kind === '#' || kind === 'outerDoc' || kind === 'innerDoc';
}

function readAttribute(input: Reader): Attribute {
  const start = input.bump();
  if (start.kind === '#') {
    const style = input.eat('!') ? 'inner' : 'outer';
    return makeAttribute(style, input.within('[', readAttributeContent), input.spanFrom(start));
  }
  const { text, span } = start;
  const path = { isGlobal: false, segments: [{ ident: { name: 'doc', span }, args: null }], span };
  const style = start.kind === 'innerDoc' ? 'inner' : 'outer';
  return { style, name: 'doc', path, args: { kind: 'docComment', text }, isUnsafe: false, span };
}

function readAttributeArgs(input: Reader): AttributeArgs {
  const { group } = input.at;
  if (group && isDelimited(input.at)) {
    input.bump();
    return { kind: 'delimited', group };
  }
  return input.eat('=') ? { kind: 'equals', value: readExpr(input) } : { kind: 'empty' };
}
