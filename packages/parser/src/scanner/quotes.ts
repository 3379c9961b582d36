/** Scans strings, characters and lifetimes. */
import { unescape } from '../tokens/escapes.js';
import { isPathKeyword } from '../tokens/keywords.js';
import { splitQuoted } from '../tokens/literals.js';
import { endOfName, isDigit, matchEnd, startsName } from './characters.js';
import type { SourceReader } from './source-reader.js';
import type { Lexeme } from './tape.js';

const MOST_HASHES = 255;

/** Scans a literal whose prefix (`b`, `r`, `br`, `c` or `cr`) ends at `prefixEnd`. */
export function scanPrefixedLiteral(source: SourceReader, prefixEnd: number): Lexeme | null {
  if (source.text[prefixEnd - 1] === 'r') return scanRawString(source, prefixEnd);
  return source.text[prefixEnd] === '"' ? scanString(source, prefixEnd) : scanCharacter(source, prefixEnd);
}

export function scanString(source: SourceReader, quote: number): Lexeme | null {
  const { text } = source;
  let isPlain = quote === source.at;
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) return takeLiteral(source, at + 1, isPlain);
    if (code === 92 || code === 13) isPlain = false;
    if (code === 92) at++;
  }
  const prefix = text.slice(source.at, quote);
  if (prefix === 'b') source.giveUp(text.length, 'unterminated double quote byte string', 'E0766');
  else if (prefix === 'c') source.giveUp(text.length, 'unterminated C string', null);
  else source.giveUp(text.length, 'unterminated double quote string', 'E0765');
  return null;
}

export function scanCharacterOrLifetime(source: SourceReader): Lexeme | null {
  const { text, at } = source;
  const startsWithDigit = isDigit(text.charCodeAt(at + 1));
  if (!startsWithDigit && !startsName(text, at + 1)) return scanCharacter(source, at);
  const hasRawLifetimes = source.session.edition >= '2021';
  const isRaw = hasRawLifetimes && text.startsWith('r#', at + 1) && startsName(text, at + 3);
  const start = at + (isRaw ? 3 : 1);
  const end = endOfName(text, start);
  if (text[end] === "'" && !isRaw) return takeLiteral(source, end + 1, false);
  const name = text.slice(start, end).normalize('NFC');
  if (startsWithDigit) source.error(at, end, 'lifetimes cannot start with a number');
  else if (isRaw && (name === '_' || isPathKeyword(name)))
    source.error(at, end, `\`${name}\` cannot be a raw lifetime`);
  else if (hasRawLifetimes && text[end] === '#') source.error(at, end, `prefix \`'${name}\` is unknown`);
  return source.take('lifetime', end, isRaw ? `'r#${name}` : `'${name}`);
}

function scanCharacter(source: SourceReader, quote: number): Lexeme | null {
  const { text } = source;
  if (text[quote + 2] === "'" && text[quote + 1] !== '\\') return takeLiteral(source, quote + 3, false);
  let at = quote + 1;
  for (; at < text.length && text[at] !== '/' && (text[at] !== '\n' || text[at + 1] === "'"); at++) {
    if (text[at] === "'") return takeLiteral(source, at + 1, false);
    if (text[at] === '\\') at++;
  }
  const end = Math.min(at, text.length);
  if (quote === source.at) source.giveUp(end, 'unterminated character literal', 'E0762');
  else source.giveUp(end, 'unterminated byte constant', 'E0763');
  return null;
}

function scanRawString(source: SourceReader, prefixEnd: number): Lexeme | null {
  const { text } = source;
  const quote = matchEnd(/#*/y, text, prefixEnd);
  const terminator = `"${text.slice(prefixEnd, quote)}`;
  const close = text.indexOf(terminator, quote + 1);
  if (text[quote] !== '"') {
    source.giveUp(quote, 'found invalid character; only `#` is allowed in raw string delimitation', null);
  } else if (close < 0) {
    source.giveUp(quote + 1, 'unterminated raw string', 'E0748').note(`it has to end with \`${terminator}\``);
  } else if (quote - prefixEnd > MOST_HASHES) {
    source.giveUp(quote, `too many \`#\` symbols: raw strings may be delimited by up to ${MOST_HASHES}`, null);
  } else return takeLiteral(source, close + terminator.length, false);
  return null;
}

/** Takes a literal that ends at `quotedEnd`, with its suffix. Unless it is known to be plain, its body is checked. */
function takeLiteral(source: SourceReader, quotedEnd: number, isPlain: boolean): Lexeme {
  const end = startsName(source.text, quotedEnd) ? endOfName(source.text, quotedEnd) : quotedEnd;
  const token = source.take('literal', end);
  if (end === quotedEnd + 1 && source.text[quotedEnd] === '_') {
    source.error(quotedEnd, end, 'underscore literal suffix is not allowed');
  }
  if (!isPlain) checkBody(source, token);
  return token;
}

function checkBody(source: SourceReader, { text }: Lexeme): void {
  const span = source.span(source.tokenStart, source.at);
  const parts = splitQuoted(text);
  const start = span.lo + parts.offset;
  let units = 0;
  let faults = 0;
  unescape(parts.body, parts, {
    unit: () => void units++,
    fault(lo, hi, message, help) {
      faults++;
      const report = source.error(start + lo, start + hi, message);
      if (help) report.help(help);
    },
  });
  if (!parts.isSingleCharacter || faults > 0 || units === 1) return;
  const noun = parts.alphabet === 'bytes' ? 'byte' : 'character';
  if (units === 0) source.error(span.lo, span.hi, `empty ${noun} literal`);
  else {
    source
      .error(span.lo, span.hi, `${noun} literal may only contain one ${noun === 'byte' ? noun : 'codepoint'}`)
      .suggest('a string has double quotes', span, `${text.slice(0, parts.offset - 1)}"${parts.body}"`);
  }
}
