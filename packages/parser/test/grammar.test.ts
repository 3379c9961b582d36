import { parse, printExpr, type Expr } from '../src/index.js';
import { errorsIn, parseExpr, reprint } from './check.js';

/** Shows how an expression was grouped. */
function grouped(expr: Expr): string {
  if (expr.kind === 'binary') return `(${grouped(expr.left)} ${expr.operator} ${grouped(expr.right)})`;
  if (expr.kind === 'assign') return `(${grouped(expr.left)} = ${grouped(expr.right)})`;
  if (expr.kind === 'unary') return `(${expr.operator}${grouped(expr.operand)})`;
  if (expr.kind === 'cast') return `(${grouped(expr.operand)} as _)`;
  if (expr.kind === 'field') return `(${grouped(expr.base)}.${expr.name.name})`;
  return printExpr(expr);
}

function statementKinds(body: string): string[] {
  const [item] = parse(`fn f() { ${body} }`).ast.items;
  return item.kind === 'fn' && item.body ? item.body.statements.map(({ kind }) => kind) : [];
}

test.each([
  'extern crate self as me;',
  'pub(in a::b) use ::a::{self as c, b::*, d as _};',
  'mod a { #![no_implicit_prelude] mod b; }',
  "pub const unsafe extern \"C\" fn f<'a, T: ?Sized + 'a, const N: usize>(&'a mut self, (a, _): &T) -> ! where T: Copy {}",
  'static mut X: [u8; 2] = [0; 2];',
  "struct A<T = u8>(pub T, pub (u8, u8)) where for<'a> &'a T: Fn(u8) -> u8;",
  'union U { a: u8, }',
  'enum E { A = 1, B(u8), C { #[a] x: u8, }, }',
  "unsafe auto trait T: A + B { type X<'a>: Copy where Self: 'a; const C: u8; fn f(self: Box<Self>); }",
  'trait A = B + C;',
  'default impl<T> Tr for T { default type X = <T as Tr>::Y; }',
  'impl<T> !Send for *const T {}',
  'impl <T as A>::B {}',
  'impl Marker for .. {}',
  'impl<T: !A + (B || C), U: (A && B) || C> Tr for (T, U) {}',
  'unsafe extern "C" { safe fn f(a: u8, _: ...); safe static X: u8; }',
  'type F = for<\'a> unsafe extern "C" fn(a: &\'a (dyn A + Send), [u8]) -> Vec<Vec<u8>>;',
  "fn f() -> impl Iterator<Item: Copy, X<'a> = A<-1, true>> + use<'a, T> {}",
  'fn r#match(r#fn: u8) {}',
  '#[unsafe(no_mangle)] #[path = "a"] m!(a, b);',
  'fn f() { let Some(ref mut a @ (1..=2 | -5..)) = x else { return; }; }',
  "fn f() { 'a: while let [A { b: &c, ref d, .. }, ..] = x { break 'a; } }",
  'fn f() { match x { A::<u8>::B(_) if let C = d => 1, _ => {} } }',
  'fn f() { if a { 1 } else if b { 2 } else { const { 3 } }; }',
  'fn f() { move |a: u8, b| -> u8 { a }; &raw const x; (a,); S { a, 0: b, ..c }; x.y::<T>()?[..=1]; }',
])('reads and prints %s', (source) => {
  expect(reprint(source)).toBe(source);
});

test.each([
  ['a + b * c - d', '((a + (b * c)) - d)'],
  ['a = b = c || d && e', '(a = (b = (c || (d && e))))'],
  ['a | b ^ c & d << e == f', '((a | (b ^ (c & (d << e)))) == f)'],
  ['-a.b as u8 * c', '(((-(a.b)) as _) * c)'],
  ['a.0.1', '((a.0).1)'],
  ['a.0. 1', '((a.0).1)'],
])('groups %s', (source, expected) => {
  expect(grouped(parseExpr(source))).toBe(expected);
});

test('a block ends a statement, but a method call goes on from it', () => {
  expect(statementKinds('{ a } - 1')).toEqual(['expr', 'expr']);
  expect(statementKinds('match a {}.f() - 1')).toEqual(['expr']);
});

test('a macro call is a statement unless it gives a value', () => {
  expect(statementKinds('a!(); b! {} c!() + 1; d!()')).toEqual(['macro', 'macro', 'expr', 'expr']);
});

test('contextual keywords are still names', () => {
  expect(statementKinds('let union = default(auto, raw, safe); union.f(); default as u8;')).toEqual([
    'let',
    'expr',
    'expr',
  ]);
});

test('editions decide what is a keyword', () => {
  expect(errorsIn('fn async(dyn: dyn A) { try!(await); }', '2015')).toEqual([]);
  expect(errorsIn('fn async() {}', '2018')).toEqual(['1: expected identifier, found keyword `async`']);
  expect(errorsIn('fn gen() {}', '2024')).toEqual(['1: expected identifier, found reserved keyword `gen`']);
});

test('editions decide on anonymous parameters and let chains', () => {
  expect(reprint('trait T { fn f(u8); }', '2015')).toBe('trait T { fn f(_: u8); }');
  expect(errorsIn('trait T { fn f(u8); }')).toEqual(['1: expected `:`, found `)`']);
  const chain = 'fn f() { if let A = b && c {} }';
  expect(errorsIn(chain, '2024')).toEqual([]);
  expect(errorsIn(chain)).toEqual(['1: let chains are only allowed in Rust 2024 or later']);
});

test('independent mistakes are all reported, and the rest is kept', () => {
  const source = 'fn a() {\n let x = ;\n let y = 1\n f(,);\n}\nstruct 1;\nfn b() {}';
  expect(errorsIn(source)).toEqual([
    '2: expected expression, found `;`',
    '3: expected `;`, found `f`',
    '4: expected expression, found `,`',
    '6: expected identifier, found `1`',
  ]);
  const { ast } = parse(source);
  expect(ast).toMatchObject({ isRecovered: true, items: [{ body: { isRecovered: true } }, { name: { name: 'b' } }] });
});

test.each([
  ['a < b < c', 'comparison operators cannot be chained'],
  ['if a == S { x: 1 } {}', 'struct literals are not allowed here'],
  ['(let a = b)', 'expected expression, found `let` statement'],
  ['if let A = b || c {}', 'expected expression, found `let` statement'],
  ['i++', 'Rust has no postfix increment operator'],
  ['1..=', 'inclusive range with no end'],
  ['let a: &A + B', 'expected a path on the left-hand side of `+`'],
])('explains %s', (statement, message) => {
  expect(errorsIn(`fn f() { ${statement}; }`, '2024')).toEqual([`1: ${message}`]);
});

test.each([
  ['fn f() { int x = 5; }', '`let name: Type = value;`'],
  ['fn f() { g(); var x = 5; }', 'with `let`'],
  ['fn f() { mut x = 5; }', 'with `let`'],
  ['fn f() { if a {} elif b {} }', '`else if`'],
  ['fn f() { if a and b {} }', '`&&`'],
  ['fn f() { let x = a ? 1 : 2; }', 'no conditional operator'],
  ['fn f() { let a, b = c; }', '`let (a, b) = ...`'],
  ['fn f() { match a { 1 -> 2, } }', '`pattern => value`'],
  ['fn f() { p->a; }', 'use `.`'],
  ['fn f() { x--; }', '`-= 1`'],
  ['fn f() { for (i = 0; i < 9; i += 1) {} }', '`for i in 0..n'],
  ['fn f() { for i in range(9): g(i) }', 'in braces'],
  ['fn f(u8 a) {}', '`name: Type`'],
  ['fn f() u8 {}', '`->`'],
  ['use std.io;', 'with `::`'],
])('gives a hint for %s', (source, hint) => {
  expect(parse(source).diagnostics.map(({ children }) => children.at(0)?.message)).toEqual([
    expect.stringContaining(hint),
  ]);
});

test('long input parses, and nesting past the limit is one error', () => {
  expect(errorsIn(`const X: T = [${'1,'.repeat(100_000)}];`)).toEqual([]);
  expect(errorsIn(`const X: T = 1${' + 1'.repeat(5_000)};`)).toEqual([]);
  expect(errorsIn(`fn f() { if a {}${' else if a {}'.repeat(5_000)} }`)).toEqual([]);
  expect(errorsIn(`const X: T = ${'('.repeat(250)}1${')'.repeat(250)};`)).toEqual([]);
  expect(errorsIn('('.repeat(1_000_000))).toEqual([expect.stringContaining('`nesting` limit')]);
  expect(errorsIn(`const X: T = ${'!'.repeat(100_000)}1;`)).toEqual([expect.stringContaining('nest')]);
  expect(errorsIn(`const X: T = a${'.b'.repeat(30_000)};`)).toEqual([expect.stringContaining('`chainLength` limit')]);
});
