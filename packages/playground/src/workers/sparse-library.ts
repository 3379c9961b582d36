/**
 * A part of a library: only the bytes that some compilations were seen to read. The standard library is several
 * megabytes even when compressed, and a program reads a few percent of it.
 *
 *     length of the library | number of runs | each run's gap after the one before, and its length | the runs' bytes
 *
 * Numbers are 32-bit and little-endian.
 */
import type { WatchedLibraryFile } from '@whittle/driver/internal';

/** Stops a compilation that needs more of `crate` than the part at hand. */
export class MissingPart extends Error {
  constructor(readonly crate: string) {
    super(`more of the library \`${crate}\` is needed`);
  }
}

/** `isRead` has one element for each byte of `library`, which is 1 where that byte is to be kept. */
export function packPart(library: Uint8Array, isRead: Uint8Array): Uint8Array {
  const runs: (readonly [number, number])[] = [];
  for (let start = isRead.indexOf(1); start >= 0;) {
    const gap = isRead.indexOf(0, start);
    const end = gap < 0 ? isRead.length : gap;
    runs.push([start, end]);
    start = isRead.indexOf(1, end);
  }
  const words = [
    library.length,
    runs.length,
    ...runs.flatMap(([start, end], index) => [start - (runs[index - 1]?.[1] ?? 0), end - start]),
  ];
  const packed = new Uint8Array(runs.reduce((total, [start, end]) => total + end - start, 4 * words.length));
  const view = new DataView(packed.buffer);
  words.forEach((word, index) => view.setUint32(4 * index, word, true));
  let at = 4 * words.length;
  for (const [start, end] of runs) {
    packed.set(library.subarray(start, end), at);
    at += end - start;
  }
  return packed;
}

/** Gets some bytes of the library that include the one at `offset`, or null if that is not worth trying. */
export type PageSource = (offset: number) => { readonly start: number; readonly bytes: Uint8Array } | null;

/** A library that fills its gaps from `readPage` as the compiler comes to them, or else throws `MissingPart`. */
export function unpackPart(crate: string, packed: Uint8Array, readPage: PageSource): WatchedLibraryFile {
  const view = new DataView(packed.buffer, packed.byteOffset);
  const word = (index: number) => view.getUint32(4 * index, true);
  const bytes = new Uint8Array(word(0));
  const isPresent = new Uint8Array(word(0));
  for (let run = 0, from = 8 + 8 * word(1), to = 0; run < word(1); run++) {
    const length = word(3 + 2 * run);
    to += word(2 + 2 * run);
    bytes.set(packed.subarray(from, from + length), to);
    isPresent.fill(1, to, to + length);
    from += length;
    to += length;
  }
  const beforeRead = (start: number, end: number) => {
    for (let at = start; at < end; at++) {
      if (isPresent[at]) continue;
      const page = readPage(at);
      if (!page) throw new MissingPart(crate);
      bytes.set(page.bytes, page.start);
      isPresent.fill(1, page.start, page.start + page.bytes.length);
    }
  };
  return { fileName: `lib${crate}.wlib`, bytes, beforeRead };
}
