/** Resolves the escapes in the body of a character or string literal. */

/** What the body is made of: characters, bytes, or the mix of the two in a C string. */
export type Alphabet = 'unicode' | 'bytes' | 'c';

export interface Quoting {
  readonly alphabet: Alphabet;
  readonly isRaw: boolean;
  readonly isSingleCharacter: boolean;
}

export interface EscapeListener {
  /** One character or byte of the value, written at `offset`. `isByte` marks a `\xNN` escape. */
  unit(value: number, isByte: boolean, offset: number): void;
  fault(start: number, end: number, message: string, help?: string): void;
}

const SIMPLE_ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, '\\': 92, 0: 0, "'": 39, '"': 34 };

export function unescape(body: string, quoting: Quoting, listener: EscapeListener): void {
  for (let at = 0; at < body.length;) {
    if (body[at] === '\\' && !quoting.isRaw) {
      at = readEscape(body, at, quoting, listener);
      continue;
    }
    const value = body.codePointAt(at) ?? 0;
    const end = at + (value > 0xffff ? 2 : 1);
    const fault = faultInPlainCharacter(value, quoting);
    if (fault) listener.fault(at, end, fault);
    else listener.unit(value, false, at);
    at = end;
  }
}

function faultInPlainCharacter(value: number, { alphabet, isRaw, isSingleCharacter }: Quoting): string | null {
  if (isSingleCharacter && (value === 9 || value === 10 || value === 13 || value === 39)) {
    const escape = { 9: '\\t', 10: '\\n', 13: '\\r', 39: "\\'" }[value];
    return `${alphabet === 'bytes' ? 'byte' : 'character'} constant must be escaped: \`${escape}\``;
  }
  if (value === 13)
    return isRaw ? 'bare CR not allowed in raw string' : 'bare CR not allowed in string, use `\\r` instead';
  if (value > 0x7f && alphabet === 'bytes') {
    return `non-ASCII character in ${isRaw ? 'raw ' : ''}byte ${isSingleCharacter ? '' : 'string '}literal`;
  }
  return value === 0 && alphabet === 'c' ? NUL_IN_C_STRING : null;
}

const NUL_IN_C_STRING = 'null characters in C string literals are not supported';

/** Reads the escape whose backslash is at `start`, and returns where it ends. */
function readEscape(body: string, start: number, quoting: Quoting, listener: EscapeListener): number {
  const letter = String.fromCodePoint(body.codePointAt(start + 1) ?? 32);
  if (letter === '\n' && !quoting.isSingleCharacter) {
    let end = start + 2;
    while (end < body.length && ' \t\n\r'.includes(body[end])) end++;
    return end;
  }
  const escape =
    letter === 'x'
      ? readHexEscape(body, start, quoting.alphabet)
      : letter === 'u'
        ? readUnicodeEscape(body, start, quoting.alphabet)
        : { end: start + 1 + letter.length, outcome: SIMPLE_ESCAPES[letter] ?? null };
  const { end, outcome } = escape;
  if (outcome === null) {
    const noun = quoting.alphabet === 'bytes' ? 'byte' : 'character';
    const help =
      letter === '{' || letter === '}'
        ? 'in a format string, a brace is escaped by doubling it'
        : 'write `\\\\` for a backslash, or use a raw string: `r"..."`';
    listener.fault(start + 1, end, `unknown ${noun} escape: \`${JSON.stringify(letter).slice(1, -1)}\``, help);
  } else if (typeof outcome === 'string') listener.fault(start, end, outcome);
  else if (outcome === 0 && quoting.alphabet === 'c') listener.fault(start, end, NUL_IN_C_STRING);
  else listener.unit(outcome, letter === 'x', start);
  return end;
}

/** The outcome is a value, or the reason why there is none. */
interface Escape {
  readonly end: number;
  readonly outcome: number | string;
}

function readHexEscape(body: string, start: number, alphabet: Alphabet): Escape {
  const digits = body.slice(start + 2, start + 4);
  const end = start + 2 + digits.length;
  const invalid = /[^0-9a-fA-F]/.exec(digits);
  if (invalid) return { end, outcome: `invalid character in numeric character escape: \`${invalid[0]}\`` };
  if (digits.length < 2) return { end, outcome: 'numeric character escape is too short' };
  const value = parseInt(digits, 16);
  return { end, outcome: value > 0x7f && alphabet === 'unicode' ? 'out of range hex escape' : value };
}

function readUnicodeEscape(body: string, start: number, alphabet: Alphabet): Escape {
  if (body[start + 2] !== '{') return { end: start + 2, outcome: 'incorrect unicode escape sequence' };
  let close = start + 3;
  while (close < body.length && /[0-9a-fA-F_]/.test(body[close])) close++;
  if (close === body.length) return { end: close, outcome: 'unterminated unicode escape' };
  const end = close + 1;
  if (body[close] !== '}') return { end, outcome: `invalid character in unicode escape: \`${body[close]}\`` };
  if (body[start + 3] === '_') return { end, outcome: 'invalid start of unicode escape: `_`' };
  const digits = body.slice(start + 3, close).replaceAll('_', '');
  if (digits === '') return { end, outcome: 'empty unicode escape' };
  if (digits.length > 6) return { end, outcome: 'overlong unicode escape' };
  if (alphabet === 'bytes') return { end, outcome: 'unicode escape in byte string' };
  const value = parseInt(digits, 16);
  const isScalar = value <= 0x10ffff && (value < 0xd800 || value > 0xdfff);
  return { end, outcome: isScalar ? value : 'invalid unicode character escape' };
}
