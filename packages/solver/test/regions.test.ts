import { check } from './yields.js';

const PROGRAM = `
  trait Forever {} impl Forever for &'static u8 {}
  trait Any {} impl<T: 'static> Any for T {}
  trait Same<T> {} impl<T> Same<T> for T {}
  trait Lend { type Loan; }`;

test('a proof asks for what its impls need of regions', () => {
  const goals = {
    "forall<'a> &'a u8: Forever": "needs 'a: 'static",
    "forall<'a> if ('a: 'static) &'a u8: Forever": 'yes',
    "forall<'a, 'b> if ('a: 'b) &'a u8: Same<&'b u8>": "needs 'b: 'a",
    'forall<T> Vec<T>: Any': "needs T: 'static",
    "forall<T> if (T: 'static) Vec<T>: Any": 'yes',
    "for<'a> &'a u8: Forever": 'no',
    "(for<'a> fn(&'a u8)): Any": 'yes',
  };
  check(PROGRAM, goals, { regions: 'collect' });
});

test('an alias outlives a region by a where-clause or by its arguments', () => {
  const goals = {
    "forall<'a, T> if (T: Lend + 'a) <T as Lend>::Loan: 'a": 'yes',
    "forall<'a, T> if (T: Lend, <T as Lend>::Loan: 'a) <T as Lend>::Loan: 'a": 'yes',
    "forall<'a, T> if (T: Lend) <T as Lend>::Loan: 'a": "needs <T as Lend>::Loan: 'a",
  };
  check(PROGRAM, goals, { regions: 'collect' });
});

test('free regions can be ignored, while binders still count', () => {
  check(`${PROGRAM} trait Reads<'a> {} impl Reads<'static> for u8 {} impl<'a, T: Forever> Reads<'a> for T {}`, {
    "forall<'a> &'a u8: Forever": 'yes',
    "u8: for<'a> Reads<'a>": 'no',
  });
});
