/** Splits text into tokens: comments, names and punctuation here, literals in their own files. */
import { isPathKeyword } from '../tokens/keywords.js';
import { endOfAsciiName, endOfName, isDigit, isWhitespace, matchEnd, startsName } from './characters.js';
import { scanNumber } from './numbers.js';
import { scanCharacterOrLifetime, scanPrefixedLiteral, scanString } from './quotes.js';
import type { SourceReader } from './source-reader.js';
import { recoverFromStrayCharacter } from './stray-characters.js';
import type { Lexeme } from './tape.js';

/** The operators of several characters by their first, longest first. */
const PUNCTUATION: Readonly<Record<string, readonly string[]>> = {
  '<': ['<<=', '<<', '<=', '<-', '<'],
  '>': ['>>=', '>>', '>=', '>'],
  '.': ['...', '..=', '..', '.'],
  '=': ['==', '=>', '='],
  '-': ['->', '-=', '-'],
  '&': ['&&', '&=', '&'],
  '|': ['||', '|=', '|'],
  ':': ['::', ':'],
  '!': ['!=', '!'],
  '+': ['+=', '+'],
  '*': ['*=', '*'],
  '/': ['/=', '/'],
  '%': ['%=', '%'],
  '^': ['^=', '^'],
};

/** The next token, or null at the end of the text. Delimiters are `punct` tokens here. */
export function nextToken(source: SourceReader): Lexeme | null {
  const { text } = source;
  while (source.at < text.length) {
    let at = source.at;
    while (at < text.length && isWhitespace(text.charCodeAt(at))) at++;
    source.at = at;
    const token = at < text.length ? scanToken(source) : null;
    if (token) return token;
  }
  return null;
}

/** Skips a first line like `#!/usr/bin/env whittle`, but not an inner attribute. */
export function skipShebang(source: SourceReader): void {
  if (!source.text.startsWith('#!')) return;
  let at = 2;
  for (let before = -1; at !== before;) {
    before = at;
    at = matchEnd(/\s+|\/\/(?!\/[^/]|!)[^\n]*|\/\*(?!\*[^*/]|!)[^]*?\*\//y, source.text, at);
  }
  if (source.text[at] !== '[') source.at = endOfLine(source.text, 0);
}

/** Scans what starts here. It is null for a comment, and for a fault that leaves no token. */
function scanToken(source: SourceReader): Lexeme | null {
  const { text, at } = source;
  if (startsName(text, at)) return scanName(source);
  const character = text[at];
  switch (character) {
    case '(':
    case ')':
    case '[':
    case ']':
    case '{':
    case '}':
    case ',':
    case ';':
    case '?':
    case '$':
    case '@':
    case '~':
      return source.take('punct', at + 1, character);
    case '#':
      if (source.session.edition >= '2024' && (text[at + 1] === '#' || text[at + 1] === '"')) {
        source.error(at, at + 2, 'reserved multi-hash token or guarded string').help('put a space after the `#`');
      }
      return source.take('punct', at + 1, character);
    case '"':
      return scanString(source, at);
    case "'":
      return scanCharacterOrLifetime(source);
    case '<':
      if (!startsMergeConflict(text, at)) break;
      source
        .giveUp(at + CONFLICT_MARKER.length, 'encountered diff marker', null)
        .help('finish the merge: keep one side');
      return null;
    case '/':
      if (text[at + 1] === '/') return scanLineComment(source);
      if (text[at + 1] === '*') return scanBlockComment(source);
  }
  if (isDigit(text.charCodeAt(at))) return scanNumber(source);
  for (const operator of PUNCTUATION[character] ?? []) {
    if (text.startsWith(operator, at)) return source.take('punct', at + operator.length, operator);
  }
  return recoverFromStrayCharacter(source);
}

function scanName(source: SourceReader): Lexeme | null {
  const { text, at } = source;
  const asciiEnd = endOfAsciiName(text, at);
  const end = endOfName(text, asciiEnd);
  const next = end < text.length ? text.charCodeAt(end) : 0;
  if (next === 34 || next === 35 || next === 39) return scanPrefix(source, end);
  if (next >= 0x80 && matchEnd(/\p{Emoji}/uy, text, end) > end) return recoverFromStrayCharacter(source);
  return source.take('ident', end, end === asciiEnd ? text.slice(at, end) : normalName(text, at, end));
}

/** A name directly before `"`, `#` or `'`: a literal's prefix, the `r` of a raw name, or just a name. */
function scanPrefix(source: SourceReader, end: number): Lexeme | null {
  const { text, at } = source;
  const prefix = text.slice(at, end);
  if (prefix === 'r' && text[end] === '#' && startsName(text, end + 1)) {
    const nameEnd = endOfName(text, end + 1);
    const name = normalName(text, end + 1, nameEnd);
    if (name === '_' || isPathKeyword(name)) source.error(at, nameEnd, `\`${name}\` cannot be a raw identifier`);
    return source.take(name === '_' ? 'ident' : 'rawIdent', nameEnd, name);
  }
  const hasCStrings = source.session.edition >= '2021';
  const isLiteral =
    text[end] === "'"
      ? prefix === 'b'
      : prefix === 'r' ||
        prefix === 'br' ||
        (hasCStrings && prefix === 'cr') ||
        (text[end] === '"' && (prefix === 'b' || (hasCStrings && prefix === 'c')));
  if (isLiteral) return scanPrefixedLiteral(source, end);
  if (source.session.edition >= '2021') {
    source.error(at, end, `prefix \`${prefix}\` is unknown`).help('since Rust 2021, a space must follow it');
  }
  return source.take('ident', end, normalName(text, at, end));
}

function normalName(text: string, start: number, end: number): string {
  return text.slice(start, end).normalize('NFC');
}

function scanLineComment(source: SourceReader): Lexeme | null {
  const { text, at } = source;
  const end = endOfLine(text, at);
  if (text[at + 2] === '!' || (text[at + 2] === '/' && text[at + 3] !== '/')) return takeDocComment(source, end, end);
  source.at = end;
  return null;
}

function scanBlockComment(source: SourceReader): Lexeme | null {
  const { text, at } = source;
  const isDoc = text[at + 2] === '!' || (text[at + 2] === '*' && text[at + 3] !== '*' && text[at + 3] !== '/');
  let end = at + 2;
  for (let depth = 1; depth > 0;) {
    if (end >= text.length) {
      source.giveUp(at + 2, `unterminated block ${isDoc ? 'doc-comment' : 'comment'}`, 'E0758');
      return null;
    }
    const step = text.startsWith('/*', end) ? 1 : text.startsWith('*/', end) ? -1 : 0;
    depth += step;
    end += step === 0 ? 1 : 2;
  }
  if (isDoc) return takeDocComment(source, end - 2, end);
  source.at = end;
  return null;
}

function takeDocComment(source: SourceReader, contentEnd: number, end: number): Lexeme {
  const start = source.at + 3;
  const content = source.text.slice(start, contentEnd);
  const bareReturn = content.indexOf('\r');
  if (bareReturn >= 0) source.error(start + bareReturn, start + bareReturn + 1, 'bare CR not allowed in doc-comment');
  return source.take(source.text[start - 1] === '!' ? 'innerDoc' : 'outerDoc', end, content);
}

const CONFLICT_MARKER = '<<<<<<<';

function startsMergeConflict(text: string, at: number): boolean {
  return text.startsWith(CONFLICT_MARKER, at) && (at === 0 || text[at - 1] === '\n') && text.includes('\n>>>>>>>', at);
}

function endOfLine(text: string, at: number): number {
  const end = text.indexOf('\n', at);
  return end < 0 ? text.length : end;
}
