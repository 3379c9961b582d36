import { codeBlocks, driver, ROOT, run, setUp } from '@whittle/testing';
import { readFileSync } from 'node:fs';

function explain(source: string, query: string) {
  const { host, options } = setUp(source);
  return driver().explain(host, options, query);
}

function onlyCase(source: string, query: string) {
  const { explanation, diagnostics } = explain(source, query);
  expect(explanation?.cases ?? diagnostics).toHaveLength(1);
  return explanation.cases[0];
}

/** As `4 chosen`: the line of each candidate, and its verdict. */
function verdicts(source: string, query: string): string[] {
  return onlyCase(source, query).candidates.map(({ place, verdict }) => `${place.line} ${verdict}`);
}

/** Each definition prints its own line. */
const LINES = `#![feature(specialization, fn_specialization)] #![allow(lifetime_dependent_specialization)]
trait Line { fn line(&self) -> u32 { line!() } }
impl<T> Line for T {}
impl<T: Copy> Line for T { default fn line(&self) -> u32 { line!() } }
impl Line for u8 { fn line(&self) -> u32 { line!() } }
impl Line for char {}
impl Line for &'static str { fn line(&self) -> u32 { line!() } }
fn member<T>(_: &T) -> u32 { line!() }
fn member<T: Ord>(_: &T) -> u32 { line!() }
fn show<T>(value: T) {
    let method = Line::line(&value);
    let function = member(&value);
    println!("{method} {function}");
}
fn main() { show(vec![0.5]); show(0.5); show(1u8); show('x'); show("text"); }`;

test('a place in generic code names, for each instance, the definition that the program runs', () => {
  const methods = explain(LINES, 'main.rs:11:24').explanation.cases;
  const functions = explain(LINES, 'main.rs:12:20').explanation.cases;
  const explained = methods.map(
    ({ walk }, i) => `${walk.at(-1).definition.place.line} ${functions[i].candidates[0].place.line}\n`,
  );
  expect(methods.map(({ instance }) => instance)).toEqual([
    'show::<Vec<f64>>',
    'show::<f64>',
    'show::<u8>',
    'show::<char>',
    'show::<&str>',
  ]);
  expect(explained.join('')).toBe(run(LINES).stdout);
});

test('each candidate says why it lost', () => {
  expect(verdicts(LINES, '&str: Line')).toEqual([
    '4 chosen',
    '7 lifetimeDependent',
    '3 specialized',
    '5 headerMismatch',
    '6 headerMismatch',
  ]);
  expect(verdicts(LINES, 'member(&f32)')).toEqual(['8 chosen', '9 boundFailed']);
  expect(verdicts(LINES, 'member(&1u8)')).toEqual(['9 chosen', '8 specialized']);
  const ranked =
    '#![feature(impl_priority)]\ntrait Tag {}\n#[fallback] impl<T> Tag for T {}\nimpl Tag for u8 {}\nfn main() {}';
  expect(verdicts(ranked, 'u8: Tag')).toEqual(['4 chosen', '3 lowerPriority']);
});

test('a failed bound leads down to its cause', () => {
  const { outcome, candidates } = onlyCase('fn main() {}', 'Vec<Option<f32>>: Eq');
  expect(outcome).toBe('unimplemented');
  expect(candidates[0].reason).toBe('`Option<f32>: Eq` does not hold, since it needs `f32: Eq`');
});

test('an associated type is shown as type checking and as trans see it', () => {
  const source = `#![feature(specialization)] trait Store { type Cell; }
    impl<T> Store for T { default type Cell = u8; } impl Store for bool { type Cell = char; } fn main() {}`;
  expect(onlyCase(source, '<u32 as Store>::Cell').associatedType).toEqual({ typeChecking: null, trans: 'u8' });
  expect(onlyCase(source, '<bool as Store>::Cell').associatedType).toEqual({ typeChecking: 'char', trans: 'char' });
});

test('impls that no one wrote have outcomes of their own', () => {
  expect(onlyCase('fn main() {}', '(u8, char): Clone').outcome).toBe('builtin');
  expect(onlyCase('fn main() {}', '<dyn std::fmt::Debug as std::fmt::Debug>::fmt').outcome).toBe('dynamic');
  expect(onlyCase('fn unused<T: Clone>(t: T) { t.clone(); } fn main() {}', 'main.rs:1:31').outcome).toBe('generic');
});

test('a program with errors is still explained', () => {
  const source =
    '#![feature(fn_specialization)]\nfn f<T: Copy>(_: T) {}\nfn f<T: Default>(_: T) {}\nfn main() { f(0u8); }';
  expect(verdicts(source, 'main.rs:4:13')).toEqual(['2 tied', '3 tied']);
  expect(explain(source, 'f(u8)').diagnostics.map(({ code }) => code?.code)).toContain('W0001');
});

test.each([
  ['Vec<Nope>: Clone', 'cannot find type `Nope`'],
  ['<u8 as Clone>::nope', 'has no item `nope`'],
  ['1 +', 'expected expression'],
  ['', 'names nothing'],
  ['main.rs:1:1', 'nothing at main.rs:1:1'],
  ['main.rs:9:1', 'outside the file'],
  ['other.rs:1:1', 'no file of this crate'],
])('the bad query `%s` is a diagnostic', (query, message) => {
  const { explanation, diagnostics } = explain('fn main() {}', query);
  expect(explanation).toBeNull();
  expect(diagnostics.map((report) => report.message)).toEqual([expect.stringContaining(message)]);
});

test('the sample in the documentation is what explain prints', () => {
  const page = readFileSync(`${ROOT}/docs/explain.md`, 'utf8');
  const [command, ...output] = codeBlocks(page, 'console')[0].split('\n');
  const { explanation } = explain(codeBlocks(page, 'rust')[0], command.split("'")[1]);
  expect(driver().renderExplanation(explanation)).toBe(output.join('\n'));
});

describe('odd queries', () => {
  const source = `#![feature(specialization, fn_specialization)]
mod inner { struct Hidden; pub struct Loan<'a, T>(&'a T); }
trait Show { fn show(&self) {} }
impl<T> Show for T {}
impl Show for u8 { fn show(&self) {} }
fn take<T>(_: T) {} fn take(_: u8) {}
macro_rules! show { ($value:expr) => { Show::show(&$value) } }
fn main() { show!(1u8); show!('x'); }`;
  const winners = (query: string) =>
    explain(source, query).explanation.cases.map(({ candidates }) => candidates[0].place.line);

  test('a private type, and one with lifetimes, can be asked about', () => {
    expect(['inner::Hidden: Show', "inner::Loan<'static, u8>: Show"].flatMap(winners)).toEqual([4, 4]);
  });

  test('the call of a macro stands for what it writes, and its definition for each expansion', () => {
    expect(winners('main.rs:8:13')).toEqual([5]);
    expect(winners('main.rs:7:47')).toEqual([5, 4]);
  });

  test.each(['', '}', 'T: Show', 'take()', 'take(u8, u8)', '[u8; 1 / 0]: Show', 'main.rs:99:1'])(
    '`%s` gets an error',
    (query) => {
      const { explanation, diagnostics } = explain(source, query);
      expect([explanation, diagnostics.some(({ level }) => level === 'error')]).toEqual([null, true]);
    },
  );
});
