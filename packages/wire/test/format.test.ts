import { ArtifactError, defineFormat, list, natural, record, text } from '../src/internal.js';

/** Version 1 had `count`, version 2 called it `size`, and version 3 added `tags`. */
const format = defineFormat({
  name: 'whittle-graph',
  schema: record({ size: natural, tags: list(text) }),
  migrations: [({ count }) => ({ size: count }), (data) => ({ ...data, tags: [] })],
  findDanglingId: ({ tags }) => tags.find((tag) => tag === 'nowhere') ?? null,
});

const stored = (version, data, name = 'whittle-graph') =>
  JSON.stringify({ format: name, version, producer: 'test', data });

test('data round-trips in an envelope of the current version', () => {
  const encoded = format.encode({ size: 1, tags: ['a'] });
  expect(JSON.parse(encoded)).toMatchObject({ format: 'whittle-graph', version: 3 });
  expect(format.decode(new TextEncoder().encode(encoded))).toEqual({ size: 1, tags: ['a'] });
});

test('old data goes through each later migration', () => {
  expect(format.decode(stored(1, { count: 4 }))).toEqual({ size: 4, tags: [] });
  expect(format.decode(stored(2, { size: 5 }))).toEqual({ size: 5, tags: [] });
});

test.each([
  ['', 'malformed', 'it is empty'],
  ['fn main() {}', 'wrongFormat', 'it is not JSON'],
  ['{ "format": ', 'malformed', 'truncated'],
  ['{}', 'wrongFormat', 'not a Whittle artifact'],
  [stored(3, {}, 'whittle-hir'), 'wrongFormat', 'it holds HIR, not a specialization graph'],
  [stored(4, {}), 'newerVersion', 'reads up to version 3'],
  [stored(1, null), 'malformed', 'not valid data of version 1'],
  [stored(3, { size: 1, tags: [7] }), 'malformed', '`data.tags.0`'],
  [stored(3, { size: 1, tags: ['nowhere'] }), 'danglingId', 'nowhere'],
])('%j is refused as %s', (source, refusal, cause) => {
  const decode = () => format.decode(source, 'a.json');
  expect(decode).toThrow(ArtifactError);
  expect(decode).toThrow(
    expect.objectContaining({ refusal, fileName: 'a.json', message: expect.stringContaining(cause) }),
  );
});
