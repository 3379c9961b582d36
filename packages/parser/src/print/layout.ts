/** What all parts of the printer share: names, literals, attributes and indentation. */
import type * as ast from '../ast/index.js';
import { dollarCrateOf } from '../tokens/dollar-crate.js';
import { isPathKeyword, KEYWORDS } from '../tokens/keywords.js';
import { literalValue } from '../tokens/literals.js';
import { printExpr } from './expressions.js';
import { printTree } from './tokens.js';
import { printPath } from './types.js';

/** A name that any edition reserves is printed raw, which every edition accepts. */
export function printName({ name }: ast.Ident): string {
  if (dollarCrateOf(name) !== null) return '$crate';
  return KEYWORDS.has(name) && name !== '_' && !isPathKeyword(name) ? `r#${name}` : name;
}

export function printLiteral(literal: ast.Literal): string {
  switch (literal.kind) {
    case 'bool':
      return String(literal.value);
    case 'int':
    case 'float':
      return literal.value + (literal.suffix ?? '');
    case 'char':
      return `'${escapeCharacter(String.fromCodePoint(literal.value), "'")}'`;
    case 'byte':
      return `b'${escapeByte(literal.value, "'")}'`;
    case 'str':
      return `"${literal.value.replace(/[\\"\p{Cc}]/gu, (character) => escapeCharacter(character, '"'))}"`;
    case 'byteStr':
    case 'cStr':
      return `${literal.kind[0]}"${literal.bytes.map((byte) => escapeByte(byte, '"')).join('')}"`;
    case 'malformed':
      return literal.text;
    case 'error':
      return ERROR;
  }
}

/** Stands for a node that did not parse. */
export const ERROR = '/* error */';

/** The outer attributes among `attrs`, each followed by `separator`. */
export function printOuterAttributes(attrs: readonly ast.Attribute[], separator: ' ' | '\n' = ' '): string {
  return attrs
    .map((attribute) => (attribute.style === 'outer' ? printAttribute(attribute, separator === '\n') + separator : ''))
    .join('');
}

/** The inner attributes among `attrs`, one for each line. */
export function printInnerAttributes(attrs: readonly ast.Attribute[]): readonly string[] {
  return attrs.filter(({ style }) => style === 'inner').map((attribute) => printAttribute(attribute, true));
}

/** Puts `lines` between braces, one level further in. */
export function braced(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${lines.join('\n').replace(/(?<=^|\n)(?=[^\n])/g, '    ')}\n}`;
}

export function commaSeparated<T>(nodes: readonly T[], print: (node: T) => string): string {
  return nodes.map((node) => print(node)).join(', ');
}

/** A tuple of one element needs its comma. */
export function tupleOf<T>(nodes: readonly T[], print: (node: T) => string): string {
  return `(${commaSeparated(nodes, print)}${nodes.length === 1 ? ',' : ''})`;
}

/** `prefix` and the printed node, or nothing if there is no node. */
export function optional<T>(prefix: string, node: T | null, print: (node: T) => string): string {
  return node === null ? '' : prefix + print(node);
}

/** The words that are switched on, each followed by a space. */
export function keywords(words: Readonly<Record<string, boolean>>): string {
  return Object.keys(words)
    .map((word) => (words[word] ? `${word} ` : ''))
    .join('');
}

export function printMacroCall({ path, args }: ast.MacroCall): string {
  return `${printPath(path, 'type')}!${args.delimiter === '{' ? ' ' : ''}${printMacroTokens(args)}`;
}

/** Line breaks in literals are escaped, so that indenting the result does not change them. */
export function printMacroTokens(group: ast.Group): string {
  return printTree(mapLiterals(group));
}

function mapLiterals(tree: ast.TokenTree): ast.TokenTree {
  if (tree.kind === 'group') return { ...tree, trees: tree.trees.map(mapLiterals) };
  return tree.kind === 'literal' && tree.text.includes('\n')
    ? { ...tree, text: printLiteral(literalValue(tree.text)) }
    : tree;
}

function printAttribute({ style, path, args, isUnsafe }: ast.Attribute, endsLine: boolean): string {
  const opener = style === 'inner' ? '#![' : '#[';
  if (args.kind === 'docComment') {
    if (endsLine && !/^\/|\n/.test(args.text)) return `//${style === 'inner' ? '!' : '/'}${args.text}`;
    return `${opener}doc = ${printLiteral({ kind: 'str', value: args.text })}]`;
  }
  const rest =
    args.kind === 'delimited'
      ? printMacroTokens(args.group)
      : args.kind === 'equals'
        ? ` = ${printExpr(args.value)}`
        : '';
  const content = printPath(path, 'type') + rest;
  return `${opener}${isUnsafe ? `unsafe(${content})` : content}]`;
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\0': '\\0',
  '\\': '\\\\',
};

function escapeCharacter(character: string, quote: string): string {
  if (character === quote) return `\\${quote}`;
  return (
    SHORT_ESCAPES[character] ?? (/\p{Cc}/u.test(character) ? `\\u{${character.charCodeAt(0).toString(16)}}` : character)
  );
}

function escapeByte(byte: number, quote: string): string {
  const character = String.fromCharCode(byte);
  const isPlain = (byte >= 0x20 && byte < 0x7f) || character in SHORT_ESCAPES;
  return isPlain ? escapeCharacter(character, quote) : `\\x${byte.toString(16).padStart(2, '0')}`;
}
