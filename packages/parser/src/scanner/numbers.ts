/** Scans integer and floating-point literals. */
import { endOfName, isDigit, matchEnd, startsName } from './characters.js';
import type { SourceReader } from './source-reader.js';
import type { Lexeme } from './tape.js';

const DECIMAL_DIGITS = /[\d_]*/y;
const HEXADECIMAL_DIGITS = /[\da-fA-F_]*/y;
const EXPONENT = /[eE][+-]?[\d_]*/y;

const BASES: Readonly<Record<string, { readonly radix: number; readonly name: string }>> = {
  b: { radix: 2, name: 'binary' },
  o: { radix: 8, name: 'octal' },
  x: { radix: 16, name: 'hexadecimal' },
};

export function scanNumber(source: SourceReader): Lexeme {
  const { text, at } = source;
  const base = text[at] === '0' ? BASES[text[at + 1]] : undefined;
  const digitsEnd = matchEnd(base?.radix === 16 ? HEXADECIMAL_DIGITS : DECIMAL_DIGITS, text, base ? at + 2 : at);
  const end = endOfFraction(source, digitsEnd);
  if (base && end > digitsEnd) source.error(at, end, `${base.name} float literal is not supported`);
  else if (base) checkDigits(source, digitsEnd, base.radix);
  return source.take('literal', startsName(text, end) ? endOfName(text, end) : end);
}

/** The end of any fraction and exponent at `start`. The dots of `1..2` and `1.max(2)` start neither. */
function endOfFraction(source: SourceReader, start: number): number {
  const { text } = source;
  let at = start;
  if (text[at] === '.') {
    if (text[at + 1] === '.' || startsName(text, at + 1)) return at;
    if (!isDigit(text.charCodeAt(at + 1))) return at + 1;
    at = matchEnd(DECIMAL_DIGITS, text, at + 1);
  }
  if (text[at] !== 'e' && text[at] !== 'E') return at;
  const end = matchEnd(EXPONENT, text, at);
  if (!/\d/.test(text.slice(at, end))) source.error(source.at, end, 'expected at least one digit in exponent');
  return end;
}

function checkDigits(source: SourceReader, end: number, radix: number): void {
  const digits = source.text.slice(source.at + 2, end);
  if (/^_*$/.test(digits)) source.error(source.at, end, 'no valid digits found for number', 'E0768');
  const invalid = digits.search(radix === 2 ? /[2-9]/ : radix === 8 ? /[89]/ : /[^\w]/);
  const at = source.at + 2 + invalid;
  if (invalid >= 0) source.error(at, at + 1, `invalid digit for a base ${radix} literal`);
}
