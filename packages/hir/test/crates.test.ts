import { decode, encode } from '../src/format.js';
import { crateOf, errorsOf } from './check.js';
import { storeOf } from './front-end.js';

const idsOf = (source: string, files = {}) => crateOf(source, { files }).definitions.map(({ id }) => id);

describe('definition ids', () => {
  test('are paths', () => {
    expect(idsOf('mod a { enum E { V(u8) } }')).toEqual([
      'demo',
      'demo::a',
      'demo::a::E',
      'demo::a::E::V',
      'demo::a::E::V::0',
      'demo::a::E::V::{ctor}',
    ]);
  });

  test('survive items and impls being added before them', () => {
    const impls = 'trait T { fn f(); } macro_rules! m { ($t:ty) => { impl T for $t { fn f() {} } } }';
    expect(idsOf(`${impls} struct S; m!(S); m!(u16); m!(u8);`)).toEqual(
      expect.arrayContaining(idsOf(`${impls} m!(u8);`)),
    );
  });
});

describe('module files', () => {
  test('are found beside their parent or in its folder', () => {
    const files = {
      'a.rs': 'mod b; #[path = "other.rs"] mod c;',
      'a/b/mod.rs': 'mod d;',
      'a/b/d.rs': '',
      'other.rs': '',
    };
    expect(idsOf('mod a;', files)).toEqual(['demo', 'demo::a', 'demo::a::b', 'demo::a::b::d', 'demo::a::c']);
  });

  test.each([
    ['missing', {}, 'E0583'],
    ['in two places', { 'a.rs': '', 'a/mod.rs': '' }, 'E0761'],
    ['including themselves', { 'a.rs': '#[path = "a.rs"] pub mod again;' }, 'circular modules: a.rs -> a.rs'],
  ])('are one error when %s', (_, files, error) => {
    expect(errorsOf('mod a; fn f() { a::again::g() }', { files })).toEqual([error]);
  });
});

describe('libraries', () => {
  const library = () =>
    crateOf(
      'pub mod used { pub fn f() {} fn hidden() {} } pub mod unused {} #[macro_export] macro_rules! call { () => { $crate::used::f() } }',
      { name: 'dep' },
    );

  test('are read only as far as paths go', () => {
    const store = storeOf([library()]);
    const moduleChildren = jest.fn(store.moduleChildren);
    crateOf('fn g() { dep::call!() }', { store: { ...store, moduleChildren }, externs: ['dep'] });
    expect(moduleChildren.mock.calls).toEqual([['dep'], ['dep::used']]);
  });

  test('keep their private items private', () => {
    expect(errorsOf('use dep::used::hidden;', { store: storeOf([library()]), externs: ['dep'] })).toEqual(['E0603']);
  });
});

describe('macros', () => {
  test('that never end reach a limit', () => {
    expect(errorsOf('macro_rules! m { () => { m!(); } } m!();')).toEqual([
      'recursion limit reached while expanding `m!`',
    ]);
  });

  test('and imports can wait for each other', () => {
    const source = `
      second!();
      use made::second;
      first!();
      use defs::first;
      mod defs {
        macro_rules! first { () => { mod made { macro_rules! second { () => { struct Done; } } pub(crate) use second; } } }
        pub(crate) use first;
      }`;
    expect(idsOf(source)).toContain('demo::Done');
  });
});

describe('the format', () => {
  const crate = () =>
    crateOf(`
      trait A<const N: usize> { type X; const C: u8 = 1; }
      enum E { V = 1 + 1 }
      macro_rules! twice { ($e:expr) => { ($e, $e) } }
      fn f<'a>(x: &'a [u8; 2]) -> impl A<2, X = fn(&u8)> { let [y, ..] = x; twice!(|| b"z"); 'l: loop { break 'l y } }`);

  test('round-trips', () => {
    expect(decode(encode(crate()))).toEqual(crate());
  });

  test('refuses an id that names nothing', () => {
    const whole = crate();
    const definitions = whole.definitions.filter(({ kind }) => kind !== 'closure');
    expect(() => decode(encode({ ...whole, definitions }))).toThrow('demo::f::{closure}');
    expect(() => decode(encode({ ...whole, nodes: whole.nodes.filter(({ kind }) => kind !== 'opaque') }))).toThrow(
      '{opaque}',
    );
    expect(() => decode(encode(whole).replace(/"idCount":\d\d/, '"idCount":1'))).toThrow('local id');
  });
});
