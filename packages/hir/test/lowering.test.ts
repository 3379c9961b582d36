import { walkExpr, walkNode, type Expr, type Visitor } from '../src/internal.js';
import { check, crateOf, lower } from './check.js';

function expressionsOf(source: string): Expr[] {
  const found: Expr[] = [];
  const visitor: Visitor = { expr: (expr) => (found.push(expr), walkExpr(visitor, expr)) };
  for (const node of crateOf(source).nodes) walkNode(visitor, node);
  return found;
}

describe('sugar', () => {
  test('while', () => {
    check('fn f(c: bool) { while c { f(c); } }', 'fn f(c: bool) { loop { if c { f(c); } else { break } } }');
  });

  test('for over a range', () => {
    check(
      'fn f() { for i in 0..3 { i; } }',
      `fn f() { match IntoIterator::into_iter(Range { start: 0, end: 3 }) {
         mut iter => loop { match Iterator::next(&mut iter) { None {} => break, Some { 0: i } => { i; }, } }, } }`,
    );
  });

  test('the question mark', () => {
    check(
      'fn f(x: u8) { x?; }',
      `fn f(x: u8) { match Try::branch(x) {
         Break { 0: residual } => return Try::from_residual(residual), Continue { 0: val } => val, }; }`,
    );
  });

  test('destructuring assignment', () => {
    check('fn f(mut a: u8) { [a, .., _] = a; }', 'fn f(mut a: u8) { { let [lhs, .., _] = a; a = lhs; }; }');
  });

  test('impl Trait in an argument is a parameter', () => {
    check('trait A {} fn f(x: impl A) {}', 'trait A {} fn f<impl A>(x: impl A) where impl A: A {}');
  });
});

describe('lifetimes', () => {
  test('the result borrows from the only input', () => {
    check('fn f(x: &u8) -> &u8 { x }', "fn f<'_1>(x: &'_1 u8) -> &'_1 u8 { x }");
  });

  test('the result borrows from self', () => {
    check(
      'trait A { fn f(&self, x: &u8) -> &u8; }',
      "trait A { fn f<'_1, '_2>(self: &'_1 Self, x: &'_2 u8) -> &'_1 u8; }",
    );
  });

  test('a function pointer has a binder of its own', () => {
    check('type F = fn(&u8) -> &u8;', "type F = for<'_1> fn(&'_1 u8) -> &'_1 u8;");
  });

  test('a dyn type takes its bound from what holds it', () => {
    check(
      "trait A {} struct B<T>(T); struct R<'r, T: 'r>(&'r T); type X<'a> = (&'a dyn A, &'a B<dyn A>, R<'a, dyn A>);",
      `trait A {} struct B<T>(T); struct R<'r, T>(&'r T) where T: 'r;
       type X<'a> = (&'a (dyn A + 'a), &'a B<dyn A + 'static>, R<'a, dyn A + 'a>);`,
    );
  });

  test('only lifetimes that the inputs determine and no bound mentions are late-bound', () => {
    const [, f] = crateOf(
      "fn f<'late, 'out, 'bound, T: 'bound>(x: &'late T, y: &'bound T) -> &'out u8 { loop {} }",
    ).nodes;
    expect(f.generics.params.filter((param) => param.isLateBound).map((param) => param.name)).toEqual(["'late"]);
  });

  test.each([
    ['2021', ["'a"]],
    ['2024', ["'a", "'b"]],
  ] as const)('an opaque type of edition %s captures %j', (edition, expected) => {
    const crate = crateOf("trait A {} fn f<'a, 'b>(x: &'a u8, y: &'b u8) -> impl A + 'a {}", { edition });
    const { capturedLifetimes } = crate.nodes.find((node) => node.kind === 'opaque');
    expect(capturedLifetimes.map((def) => crate.definitions.find(({ id }) => id === def).name)).toEqual(expected);
  });
});

describe('bodies', () => {
  test('a closure lists the outer variables that it and its closures mention', () => {
    const [outer, inner] = expressionsOf('fn f(a: u8, b: u8) { |c| { b; || (c, a) }; }').filter(
      ({ kind }) => kind === 'closure',
    );
    expect([outer.upvars.length, inner.upvars.length]).toEqual([2, 2]);
    expect(outer.upvars[1].binding).toBe(inner.upvars[1].binding);
  });

  test('a method call lists the traits in scope that have its name', () => {
    const source = `
      mod m { pub trait A { fn go(self); } pub trait B { fn go(self); } pub trait C { fn stop(self); } }
      use m::{A as _, C};
      fn f(x: u8) { x.go() }`;
    expect(expressionsOf(source).find(({ kind }) => kind === 'methodCall').traits).toEqual(['demo::m::A']);
  });

  test('an error taints only its own body', () => {
    const { nodes } = lower('fn outer() { fn inner() { missing } }').crate;
    expect(nodes.filter(({ kind }) => kind === 'fn').map(({ body }) => body.hasErrors)).toEqual([false, true]);
  });
});
