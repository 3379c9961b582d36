/** The classes of characters that tokens are made of. */

const UNICODE_START = /\p{XID_Start}/uy;
const UNICODE_CONTINUE = /\p{XID_Continue}+/uy;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWhitespace(code: number): boolean {
  if (code < 0x80) return code === 32 || (code >= 9 && code <= 13);
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

export function startsName(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return code >= 0x80 ? matchEnd(UNICODE_START, text, at) > at : isAsciiLetter(code);
}

/** The end of the run of name characters that starts at `at`. */
export function endOfName(text: string, at: number): number {
  const end = endOfAsciiName(text, at);
  return end < text.length && text.charCodeAt(end) >= 0x80 ? matchEnd(UNICODE_CONTINUE, text, end) : end;
}

export function endOfAsciiName(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const letter = code | 32;
    if ((letter < 97 || letter > 122) && (code < 48 || code > 57) && code !== 95) break;
  }
  return at;
}

/** Where a match of the sticky `pattern` at `at` ends; `at` itself if there is none. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** A letter or the underscore. */
function isAsciiLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}
