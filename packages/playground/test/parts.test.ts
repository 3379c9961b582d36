import { fromFragment, toFragment } from '../src/page/share.js';
import type { OutputPiece } from '../src/protocol.js';
import { MOST_CHARACTERS, OutputThrottle } from '../src/workers/output-throttle.js';
import { MissingPart, packPart, unpackPart } from '../src/workers/sparse-library.js';

describe('a share link', () => {
  const program = { source: 'fn main() { println!("é 🦀 &#+/"); }\n', edition: '2024' } as const;

  test('carries the source and the edition', async () => {
    const fragment = await toFragment(program);
    expect(fragment).toMatch(/^#[\w=&-]+$/);
    expect(await fromFragment(fragment)).toEqual(program);
    expect(await fromFragment('#elsewhere')).toBeNull();
  });

  test('is refused when it is cut short, or unpacks to too much', async () => {
    await expect(fromFragment((await toFragment(program)).slice(0, -12))).rejects.toBeDefined();
    await expect(fromFragment(await toFragment({ ...program, source: ' '.repeat(2 << 20) }))).rejects.toThrow(
      'too large',
    );
  });
});

test('a part of a library has the bytes that were read, and gets or refuses the others', () => {
  const library = Uint8Array.from([1, 2, 3, 4, 5, 6, 7]);
  const part = packPart(library, Uint8Array.from([1, 1, 0, 0, 1, 0, 1]));
  const { bytes, beforeRead } = unpackPart('core', part, (offset) =>
    offset < 4 ? { start: 0, bytes: library.slice(0, 4) } : null,
  );
  expect([...bytes]).toEqual([1, 2, 0, 0, 5, 0, 7]);
  beforeRead?.(1, 5);
  expect([...bytes]).toEqual([1, 2, 3, 4, 5, 0, 7]);
  expect(() => beforeRead?.(4, 7)).toThrow(MissingPart);
});

test('endless output is batched, and cut off with a notice', () => {
  const batches: (readonly OutputPiece[])[] = [];
  const output = new OutputThrottle((pieces) => batches.push(pieces));
  for (let line = 0; line < MOST_CHARACTERS; line++) output.write('stdout', Uint8Array.of(121, 10));
  const pieces = batches.flat();
  expect(batches.length).toBeLessThan(3_000);
  expect(pieces.pop()?.stream).toBe('notice');
  expect(pieces.map(({ text }) => text).join('')).toBe('y\n'.repeat(MOST_CHARACTERS / 2));
});
