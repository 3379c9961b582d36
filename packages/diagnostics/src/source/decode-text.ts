/** Turns the bytes of a file into text, however an editor or a shell saved it. */

/** The text, or why there is none. `line` counts from 1. */
export type DecodedText =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'undecodable'; readonly line: number; readonly cause: string };

/** Reads UTF-8, or UTF-16 with its byte-order mark. It never guesses a legacy code page. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = markedEncoding(bytes);
  if (encoding === 'utf-8' && looksLikeUtf16(bytes)) {
    return { kind: 'undecodable', line: 1, cause: 'its encoding seems to be UTF-16 without a byte-order mark' };
  }
  try {
    return { kind: 'text', text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const cause =
      encoding === 'utf-8'
        ? 'its encoding is not UTF-8; it may be a legacy code page such as Windows-1252'
        : 'its encoding is marked as UTF-16, but the text is not valid UTF-16';
    return { kind: 'undecodable', line: firstBadLine(bytes, encoding), cause };
  }
}

function markedEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return 'utf-8';
}

/** ASCII in UTF-16 has a zero in every other byte. */
function looksLikeUtf16(bytes: Uint8Array): boolean {
  if (bytes.length < 4) return false;
  return [0, 1].some((at) => bytes[at] === 0 && bytes[at + 2] === 0 && bytes[1 - at] !== 0 && bytes[3 - at] !== 0);
}

function firstBadLine(bytes: Uint8Array, encoding: string): number {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let line = 1;
  let start = 0;
  try {
    while (start < bytes.length) {
      const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
      line += decoder.decode(bytes.subarray(start, end), { stream: true }).split('\n').length - 1;
      start = end;
    }
  } catch {
    // The chunk that failed ends with its line's newline, so `line` is still that line.
  }
  return line;
}
