import { storedStages } from '@whittle/testing/stages';
import { buildLibrary, decode, encode, listItems } from '../src/index.js';

test('a library round-trips, and records parents and defaultness', () => {
  const { context, crate, graph } = storedStages(
    `#![feature(specialization)]
    pub trait Kind { fn kind() -> u8; }
    impl<T> Kind for T { default fn kind() -> u8 { 0 } }
    impl<T: Copy> Kind for Vec<T> { fn kind() -> u8 { 1 } }`,
    { crateType: 'lib' },
  );
  const library = decode(encode(buildLibrary(crate(), graph(), context).library));
  expect(library).toMatchObject({ name: 'main', dependencies: ['core', 'alloc', 'std'], files: ['main.rs'] });
  expect(listItems(library, context).slice(3)).toMatchObject([
    { name: 'impl<T> Kind for T', parents: [] },
    { name: 'kind', isDefault: true, type: 'fn() -> u8' },
    { name: 'impl<T> Kind for Vec<T> where T: Copy', parents: [{ name: 'impl<T> Kind for T' }] },
    { name: 'kind', isDefault: false },
  ]);
});

test('a type error gives a diagnostic and no library', () => {
  const { context, crate, graph } = storedStages('fn main() { let _: u8 = (); }');
  expect(buildLibrary(crate(), graph(), context)).toMatchObject({
    library: null,
    diagnostics: [{ code: { code: 'E0308' } }],
  });
});
