import { check } from './yields.js';

test('an impl applies where its header fits and its where-clauses hold', () => {
  check(
    `trait Show {} struct Blob;
     impl Show for u8 {} impl<T: Show> Show for Vec<T> {}`,
    {
      'Vec<Vec<u8>>: Show': 'yes',
      'Vec<Blob>: Show': 'no',
      'forall<T> Vec<T>: Show': 'no',
      'forall<T> if (T: Show) Vec<T>: Show': 'yes',
    },
  );
});

test('a lone impl guides inference, but never guesses the self type', () => {
  check(
    `trait One<T> {} impl One<char> for u8 {}
     trait Two<T> {} impl Two<char> for u8 {} impl Two<bool> for u8 {}`,
    {
      'exists<X> u8: One<X>': 'yes, X = char',
      'exists<X> u8: Two<X>': 'ambiguous',
      'exists<X> X: One<char>': 'ambiguous',
    },
  );
});

test('an impl whose bounds fail leaves the other to guide inference', () => {
  check(
    `trait Never {} trait Pick<T> {}
     impl<S: Never> Pick<char> for S {} impl<S> Pick<bool> for S {}`,
    { 'exists<X> u8: Pick<X>': 'yes, X = bool' },
  );
});

test('a where-clause on a parameter hides the impls, and a global one does not', () => {
  check(`trait Into<T> {} impl<T> Into<T> for T {}`, {
    'forall<T> if (T: Into<u8>) exists<X> T: Into<X>': 'yes, X = u8',
    'if (char: Into<u8>) exists<X> char: Into<X>': 'yes, X = char',
    'forall<T> if (T: Into<u8> + Into<bool>) exists<X> T: Into<X>': 'ambiguous',
  });
});

test('supertraits follow from a bound, with their binders merged', () => {
  check(`trait Top<'a, 'b> {} trait Sub<'a>: for<'b> Top<'a, 'b> {}`, {
    "forall<T> if (T: for<'a> Sub<'a>) T: for<'x, 'y> Top<'y, 'x>": 'yes',
    "forall<T> if (T: Sub<'static>) T: for<'x> Top<'x, 'x>": 'no',
  });
});

test('a cycle proves an auto trait and no other', () => {
  check(
    `struct List(*const List, u8); struct Local; impl !Send for Local {}
     struct Even(*const Odd); struct Odd(*const Even, Local);
     trait Loop {} impl Loop for u8 where char: Loop {} impl Loop for char where u8: Loop {}`,
    { 'List: Send': 'yes', 'Even: Send': 'no', 'Odd: Send': 'no', 'u8: Loop': 'cycle' },
  );
});

test('an impl of an auto trait replaces the rule for its whole type constructor', () => {
  check(`struct Cell<T>(T); impl Send for Cell<u8> {}`, { 'Cell<u8>: Send': 'yes', 'Cell<char>: Send': 'no' });
});

test('a goal that grows for ever overflows', () => {
  check(`trait Deep {} impl<T> Deep for T where Vec<T>: Deep {}`, { 'u8: Deep': 'overflow' });
});

test('the built-in traits follow the structure of a type', () => {
  check(`struct Tail<T: ?Sized>(u8, T); trait Top {} trait Sub: Top {} impl Top for u8 {}`, {
    'Tail<u8>: Sized': 'yes',
    'Tail<Tail<str>>: Sized': 'no',
    "(u8, &'static str): Copy": 'yes',
    "(u8, &'static mut u8): Copy": 'no',
    'exists<X> Tail<[u8; 2]>: Unsize<Tail<[X]>>': 'yes, X = u8',
    'u8: Unsize<dyn Top>': 'yes',
    'char: Unsize<dyn Top>': 'no',
    'dyn Sub: Unsize<dyn Top>': 'yes',
    'dyn Top: Unsize<dyn Sub>': 'no',
    'dyn Sub: Top': 'yes',
    'exists<X, Y> fn(u8) -> char: FnOnce(X) -> Y': 'yes, X = u8, Y = char',
    'unsafe fn(): FnOnce()': 'no',
  });
});

test('the most general impl guides inference', () => {
  check(`trait Pour<T> {} impl<T> Pour<T> for Vec<T> {} impl Pour<u8> for Vec<u8> {}`, {
    'exists<X> Vec<X>: Pour<char>': 'yes, X = char',
    'exists<X> Vec<u8>: Pour<X>': 'yes, X = u8',
  });
});

test('negation holds only where no crate could add the impl', () => {
  check(`trait Mark {} struct Plain; impl Mark for u8 {} impl<T: Mark> Mark for Vec<T> {}`, {
    'Plain: !Mark': 'yes',
    'Vec<Plain>: !Mark': 'yes',
    'u8: !Mark': 'no',
    'forall<T> Vec<T>: !Mark': 'no',
    'forall<T> (T, T): !Mark': 'yes',
    'forall<T> if (T: !Mark) T: !Mark || Copy': 'yes',
  });
});

test('a chain of supertraits may be of any length', () => {
  const chain = Array.from({ length: 100 }, (_, i) => `trait Level${i + 1}: Level${i} {}`);
  check(`trait Level0 {} ${chain.join(' ')}`, { 'forall<T> if (T: Level100) T: Level0': 'yes' });
});

test('a cycle is found where two goals share it', () => {
  check(
    `trait Left {} trait Right {} trait Both {}
     impl<T: Left> Right for T {} impl<T: Right> Left for T {} impl<T: Left + Right> Both for T {}`,
    { 'u8: Both': 'cycle', 'exists<X> Vec<X>: Both': 'cycle' },
  );
});
