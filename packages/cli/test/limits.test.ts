import { Scratch } from '@whittle/testing';

const inMain = (body) => `fn main() { ${body} }`;
const nested = (depth) => inMain(`println!("{}", ${'('.repeat(depth)}1${')'.repeat(depth)});`);

const upTo = (count, line) => Array.from({ length: count }, (_, i) => line(i));

/** Each function calls two instances of the next. */
const DOUBLING_CALLS = [
  'struct L<T>(T); struct R<T>(T); fn f24<T>() {} fn main() { f0::<()>() }',
  ...upTo(24, (i) => `fn f${i}<T>() { f${i + 1}::<L<T>>(); f${i + 1}::<R<T>>() }`),
].join('\n');

/** Two impls that are disjoint because 12 pigeons do not fit in 11 holes, which takes a search very long to see. */
function pigeonholes() {
  const inHoles = (pigeon) => upTo(11, (hole) => `P${pigeon}H${hole}`);
  const housed = upTo(12, (pigeon) => `T: ${inHoles(pigeon).join(' || ')}`);
  const apart = upTo(12, (a) => upTo(a, (b) => upTo(11, (hole) => `T: !P${a}H${hole} || !P${b}H${hole}`)));
  const traits = ['A', ...upTo(12, inHoles).flat()].map((name) => `trait ${name} {}`);
  const impls = [housed, apart.flat(2)].map((bounds) => `impl<T> A for T where ${bounds.join()} {}`);
  return ['#![feature(boolean_bounds)]', ...traits, ...impls, inMain('')].join('\n');
}

test.each([
  ['250 nested parentheses', nested(250), '1'],
  ['2,000 nested parentheses', nested(2000), '1'],
  ['a sum of 5,000 terms', inMain(`let n = 1; println!("{}", n${' + n'.repeat(4999)});`), '5000'],
  [
    '1,000 `else if` branches',
    inMain(`let n = 999; ${upTo(1000, (i) => `if n == ${i} { println!("${i}") }`).join(' else ')}`),
    '999',
  ],
])('%s work', (_, source, printed) => {
  expect(new Scratch({ 'main.rs': source }).succeed('run main.rs').stdout).toBe(`${printed}\n`);
});

test.each([
  ['a million nested parentheses', nested(1_000_000), /`nesting` limit/],
  [
    'a macro that doubles its input',
    `macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*) } } ${inMain('m!(x)')}`,
    /`macroTokens` limit/,
  ],
  ['a macro that calls itself', `macro_rules! m { () => { m!() } } ${inMain('m!()')}`, /`macroDepth` limit/],
  [
    'a proof without end',
    `trait A {} impl<T> A for T where Box<T>: A {} fn f<T: A>() {} ${inMain('f::<u8>()')}`,
    /`solverDepth` limit/,
  ],
  ['a very hard comparison of bounds', pigeonholes(), /`satisfiabilitySteps` limit/],
  ['a program with millions of instances', DOUBLING_CALLS, /`instances` limit/],
  [
    'a type that doubles',
    `fn f<T: Copy>(t: T) { f((t, t)) } ${inMain('f(())')}`,
    /`(typeSize|instantiationDepth)` limit/,
  ],
  ['an endless constant', `const N: u8 = loop {}; ${inMain('N;')}`, /constEvalSteps/],
  ['a module that includes itself', `#[path = "main.rs"] mod again; ${inMain('')}`, /circular modules/],
  ['a file that includes itself', `include!("main.rs");`, /limit/],
  ['a file without end', `const B: &[u8] = include_bytes!("/dev/zero"); ${inMain('')}`, /`fileSize` limit/],
])('%s is refused by name', (_, source, message) => {
  const { status, stderr } = new Scratch({ 'main.rs': source }).whittle('build main.rs');
  expect({ status, stderr: stderr.slice(0, 4000) }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
});
