import { check } from './yields.js';

const ITERATORS = `
  trait Iter { type Item; }
  impl<T> Iter for Vec<T> { type Item = T; }
  struct Map<I, F>(I, F);
  impl<B, I: Iter, F: FnOnce(I::Item) -> B> Iter for Map<I, F> { type Item = B; }`;

test('a projection normalizes through impls and their where-clauses', () => {
  check(ITERATORS, {
    'exists<X> Vec<u8>: Iter<Item = X>': 'yes, X = u8',
    'exists<X> Map<Map<Vec<u8>, fn(u8) -> bool>, fn(bool) -> char>: Iter<Item = X>': 'yes, X = char',
    'exists<X> Vec<X>: Iter<Item = u8>': 'yes, X = u8',
    'Vec<u8>: Iter<Item = char>': 'no',
    'exists<X> Map<Vec<u8>, fn(bool)>: Iter<Item = X>': 'no',
  });
});

test('a projection that nothing defines is a type of its own', () => {
  check(ITERATORS, {
    'forall<T> if (T: Iter) exists<X> T: Iter<Item = X>': 'yes, X = <T as Iter>::Item',
    'forall<T> if (T: Iter) T: Iter<Item = u8>': 'no',
    'forall<T> if (T: Iter<Item = u8>) exists<X> T: Iter<Item = X>': 'yes, X = u8',
    'exists<X> dyn Iter<Item = u8>: Iter<Item = X>': 'yes, X = u8',
  });
});

test('an associated type has the bounds that it is declared with', () => {
  check(`${ITERATORS} trait Rows { type Row: Iter<Item: Copy>; }`, {
    'forall<T> if (T: Rows) <T as Rows>::Row: Iter': 'yes',
    'forall<T> if (T: Rows) <<T as Rows>::Row as Iter>::Item: Copy': 'yes',
    'forall<T> if (T: Rows) <T as Rows>::Row: Copy': 'no',
  });
});

test('a projection under a binder keeps its bound regions', () => {
  check(
    `trait Lend { type Loan<'a>; } impl Lend for u8 { type Loan<'a> = &'a char; }
     trait Same<T: ?Sized> {} impl<T: ?Sized> Same<T> for T {}`,
    { "exists<X> (for<'a> fn(<u8 as Lend>::Loan<'a>)): Same<X>": "yes, X = for<'a> fn(&'a char)" },
  );
});

const STORES = `
  trait Store { type Cell; }
  impl<T> Store for T { default type Cell = u8; }
  impl Store for bool { type Cell = char; }
  impl Store for char {}`;

test('type checking sees only final types', () => {
  check(STORES, {
    'exists<X> bool: Store<Cell = X>': 'yes, X = char',
    'exists<X> char: Store<Cell = X>': 'yes, X = u8',
    'exists<X> u32: Store<Cell = X>': 'yes, X = <u32 as Store>::Cell',
  });
});

test('trans sees default types, but not for a parameter', () => {
  const goals = {
    'exists<X> u32: Store<Cell = X>': 'yes, X = u8',
    'forall<T> exists<X> T: Store<Cell = X>': 'yes, X = <T as Store>::Cell',
  };
  check(STORES, goals, { projection: 'any' });
});

test('for coherence a default type may be anything', () => {
  const goals = { 'u32: Store<Cell = char>': 'ambiguous', 'bool: Store<Cell = u8>': 'no' };
  check(STORES, goals, { projection: 'topmost', intercrate: true });
});

test('a type that is defined as itself is a cycle', () => {
  check(`trait Knot { type End; } impl Knot for u8 { type End = <u8 as Knot>::End; }`, {
    'exists<X> u8: Knot<End = X>': 'cycle',
  });
});

test('a projection under a binder is normalized once its type is inferred', () => {
  check(
    `trait Lend<'a> { type Loan; } impl<'a> Lend<'a> for u8 { type Loan = &'a char; }
     trait One<T: ?Sized> {} impl One<u8> for () {}`,
    { "exists<X> (): One<X>, fn(&char): for<'a> FnOnce(<X as Lend<'a>>::Loan)": 'yes, X = u8' },
  );
});
