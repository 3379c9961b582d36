/** Turns the text of a literal token into its value. */
import type { Literal } from '../ast/index.js';
import { unescape, type Quoting } from './escapes.js';

/** A quoted literal, taken apart. */
export interface QuotedParts extends Quoting {
  readonly body: string;
  /** Where `body` starts in the token. */
  readonly offset: number;
  readonly suffix: string;
}

const ERROR: Literal = { kind: 'error' };

/**
 * The value of a literal token. The scanner has reported bad digits and escapes; a bad suffix or an overflow matters
 * only once a token is used as a literal, so those are left in a `malformed` one.
 */
export function literalValue(text: string): Literal {
  const first = text.charCodeAt(0);
  return first >= 48 && first <= 57 ? numberValue(text) : quotedValue(text);
}

export function splitQuoted(text: string): QuotedParts {
  const open = text.search(/["']/);
  const prefix = text.slice(0, open);
  const close = Math.max(text.lastIndexOf(text[open]), open + 1);
  return {
    alphabet: prefix[0] === 'b' ? 'bytes' : prefix[0] === 'c' ? 'c' : 'unicode',
    isRaw: prefix.includes('r'),
    isSingleCharacter: text[open] === "'",
    body: text.slice(open + 1, close),
    offset: open + 1,
    suffix: text.slice(close + 1).replace(/^#+/, ''),
  };
}

const INTEGER_SUFFIX = /^[iu](8|16|32|64|128|size)$/;
const FLOAT_SUFFIX = /^f(16|32|64|128)$/;
const BASES: Readonly<Record<string, string>> = { '0b': 'binary', '0o': 'octal', '0x': 'hexadecimal' };

function numberValue(text: string): Literal {
  if (/^(0|[1-9]\d{0,30})$/.test(text)) return { kind: 'int', value: text, suffix: null };
  const parts = /^(0x[\da-fA-F_]*|0[bo][\d_]*|\d[\d_]*)((?:\.[\d_]*)?(?:[eE][+-]?[\d_]*)?)(.*)$/su.exec(text);
  if (!parts) return ERROR;
  const digits = parts[1].replaceAll('_', '');
  const fraction = parts[2].replaceAll('_', '');
  const suffix = parts[3] || null;
  const base = BASES[digits.slice(0, 2)];
  if (suffix !== null && !FLOAT_SUFFIX.test(suffix) && (fraction !== '' || !INTEGER_SUFFIX.test(suffix))) {
    return malformed(text, describeBadSuffix(digits, suffix, fraction !== ''));
  }
  if (fraction !== '' || suffix?.[0] === 'f') {
    if (base && fraction === '') return malformed(text, `${base} float literal is not supported`);
    return base || /[eE][+-]?$/.test(fraction) ? ERROR : { kind: 'float', value: digits + fraction, suffix };
  }
  if (base && !/^(0b[01]+|0o[0-7]+|0x.+)$/.test(digits)) return ERROR;
  const value = digits.replace(/^(0[box])?0*/, '').length > 128 ? null : BigInt(digits);
  if (value !== null && value >> 128n === 0n) return { kind: 'int', value: value.toString(), suffix };
  return malformed(text, 'integer literal is too large');
}

function malformed(text: string, fault: string): Literal {
  return { kind: 'malformed', text, fault };
}

function describeBadSuffix(digits: string, suffix: string, isFloat: boolean): string {
  if (/^f\d+$/.test(suffix)) return `invalid width \`${suffix.slice(1)}\` for float literal`;
  if (isFloat) return `invalid suffix \`${suffix}\` for float literal`;
  if (/^[iu]\d+$/.test(suffix)) return `invalid width \`${suffix.slice(1)}\` for integer literal`;
  if (digits === '0' && /^[BOX][\da-fA-F_]/.test(suffix)) return 'invalid base prefix for number literal';
  return `invalid suffix \`${suffix}\` for number literal`;
}

function quotedValue(text: string): Literal {
  const parts = splitQuoted(text);
  const { alphabet, body, isSingleCharacter, suffix } = parts;
  if (suffix !== '') {
    const kind = alphabet === 'bytes' ? 'byte' : alphabet === 'c' ? 'C' : isSingleCharacter ? 'char' : '';
    const noun = `${kind} ${isSingleCharacter ? '' : 'string'}`.trim();
    return suffix === '_' ? ERROR : malformed(text, `suffixes on ${noun} literals are invalid`);
  }
  if (alphabet === 'unicode' && !isSingleCharacter && !body.includes('\\')) return { kind: 'str', value: body };
  const units: number[] = [];
  let isValid = true;
  unescape(body, parts, {
    unit(value, isByte) {
      if (alphabet !== 'c' || isByte || value < 0x80) units.push(value);
      else units.push(...new TextEncoder().encode(String.fromCodePoint(value)));
    },
    fault: () => void (isValid = false),
  });
  if (!isValid || (isSingleCharacter && units.length !== 1)) return ERROR;
  if (isSingleCharacter) return { kind: alphabet === 'bytes' ? 'byte' : 'char', value: units[0] };
  if (alphabet !== 'unicode') return { kind: alphabet === 'c' ? 'cStr' : 'byteStr', bytes: units };
  return { kind: 'str', value: units.map((unit) => String.fromCodePoint(unit)).join('') };
}
