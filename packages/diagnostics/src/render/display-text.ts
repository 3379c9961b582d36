/** Makes source text safe and measurable for a terminal. */
import { eastAsianWidth } from 'get-east-asian-width';

const TAB = '    ';

/** Controls, and the marks that reorder text around them. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\0-\x09\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Expands tabs, and replaces each control character but the newline with a visible stand-in. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => {
    const code = char.charCodeAt(0);
    if (char === '\t') return TAB;
    if (code < 0x20) return String.fromCharCode(0x2400 + code);
    return code === 0x7f ? '\u2421' : '\ufffd';
  });
}

/** JSON text and a newline. `JSON.stringify` alone leaves some controls raw. */
export function printableJson(value: unknown, indent?: number): string {
  const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, indent).replace(UNPRINTABLE, escape)}\n`;
}

/** The number of terminal cells that `text` takes once made printable. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const char of printable(text)) {
    if (char < '\x7f') width++;
    else if (!/[\p{Mn}\p{Me}\u200b-\u200f\ufeff]/u.test(char)) width += eastAsianWidth(char.codePointAt(0) ?? 0);
  }
  return width;
}
