import { Scratch } from '@whittle/testing';

const inMain = (body) => `fn main() { ${body} }`;
const nested = (depth) => inMain(`println!("{}", ${'('.repeat(depth)}1${')'.repeat(depth)});`);

test.each([
  ['250 nested parentheses', nested(250), '1'],
  ['2,000 nested parentheses', nested(2000), '1'],
  ['a sum of 5,000 terms', inMain(`let n = 1; println!("{}", n${' + n'.repeat(4999)});`), '5000'],
  [
    '1,000 `else if` branches',
    inMain(
      `let n = 999; ${Array.from({ length: 1000 }, (_, i) => `if n == ${i} { println!("${i}") }`).join(' else ')}`,
    ),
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
