import { Hygiene, makeSpan } from '@whittle/diagnostics/internal';
import { Interner } from '@whittle/ty/internal';
import { Container } from '../src/container/reader.js';
import { ContainerWriter } from '../src/container/writer.js';
import { ValueDecoder } from '../src/values/decode.js';
import { ValueEncoder } from '../src/values/encode.js';

const OPTIONS = {
  id: 'demo',
  name: 'demo',
  crateType: 'lib',
  edition: '2021',
  test: false,
  cfg: [],
  externs: [],
  libraryPaths: [],
  panic: 'unwind',
  overflowChecks: true,
  lints: { settings: [], cap: null },
};

/** Stores the tables, and opens them again with a new interner. */
function store(tables, hygiene = new Hygiene()) {
  const writer = new ContainerWriter();
  const encoder = new ValueEncoder(writer, hygiene);
  for (const [name, table] of Object.entries(tables)) {
    writer.addTable(name, new Map(Object.entries(table).map(([key, value]) => [key, encoder.add(value)])));
  }
  const files = [{ id: 1, name: 'lib.rs', text: writer.add('') }];
  const header = {
    options: OPTIONS,
    fingerprint: '0',
    isStandard: false,
    dependencies: [],
    main: null,
    recursionLimit: null,
    files,
    includedBytes: [],
    environment: [],
  };
  const container = new Container(writer.finish(header), 'libdemo.wlib');
  const interner = new Interner();
  return { container, interner, decoder: new ValueDecoder(container, () => interner) };
}

test('plain data of every kind round-trips', () => {
  const value = {
    text: 'é🦀',
    numbers: [0, -1, 2 ** 40, 0.5],
    wide: -(2n ** 100n),
    flags: [true, null],
    empty: {},
    span: makeSpan(7, 1, 9),
  };
  const { decoder } = store({ facts: { key: value, bytes: Uint8Array.of(1, 2) } });
  expect(decoder.read('facts', 'key')).toEqual(value);
  expect([...decoder.read('facts', 'bytes')]).toEqual([1, 2]);
});

test("types come back interned in the reader's context", () => {
  const array = (interner) =>
    interner.mkArray(interner.mkTuple([interner.types.u8, interner.types.str]), interner.mkUsize(3));
  const { decoder, interner } = store({ types: { key: [array(new Interner())] } });
  expect(decoder.read('types', 'key')[0]).toBe(array(interner));
});

test('a span from a macro is stored as its outermost call', () => {
  const hygiene = new Hygiene();
  const callSite = makeSpan(1, 20, 30);
  const ctxt = hygiene.applyMark(0, hygiene.addExpansion({ callSite }));
  expect(store({ spans: { key: makeSpan(2, 0, 5, ctxt) } }, hygiene).decoder.read('spans', 'key')).toEqual(callSite);
});

test('one lookup among many keys decodes only a few entries', () => {
  const many = Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`key${i}`, i]));
  const { container, decoder } = store({ first: many, second: { key7: 'other' } });
  const entry = jest.spyOn(container, 'entry');
  expect(['first', 'second', 'third'].map((table) => decoder.read(table, 'key7'))).toEqual([7, 'other', undefined]);
  expect(decoder.read('first', 'absent')).toBeUndefined();
  expect(entry.mock.calls.length).toBeLessThan(10);
  expect(container.keys('second')).toEqual(['key7']);
});
