import { LAUNCHER, ROOT, Scratch } from '@whittle/testing';
import { cpSync } from 'node:fs';
import { join } from 'node:path';

const manifest = (name, rest = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
const compiled = ({ stderr }) => [...stderr.matchAll(/Compiling (\S+)/g)].map(([, name]) => name);

const DIAMOND = {
  'Cargo.toml': '[workspace]\nmembers = ["app", "libs/*"]\n[workspace.dependencies]\nbase = { path = "libs/base" }',
  'libs/base/Cargo.toml': manifest('base', '[features]\ndefault = []\nloud = []'),
  'libs/base/src/lib.rs':
    'pub struct Word(pub &\'static str); pub fn word() -> Word { Word(if cfg!(feature = "loud") { "HI" } else { "hi" }) }',
  'libs/left/Cargo.toml': manifest('left-side', '[dependencies]\nbase.workspace = true'),
  'libs/left/src/lib.rs': 'pub fn make() -> base::Word { base::word() }',
  'libs/right/Cargo.toml': manifest(
    'right',
    '[dependencies]\nbase = { path = "../base" }\n[features]\nshout = ["base/loud"]',
  ),
  'libs/right/src/lib.rs': 'pub fn show(word: base::Word) { println!("{}", word.0) }',
  'app/Cargo.toml': manifest(
    'app',
    '[dependencies]\nleft-side = { path = "../libs/left" }\nout = { path = "../libs/right", package = "right" }\n[features]\nbig = ["out/shout"]',
  ),
  'app/src/main.rs': 'fn main() { out::show(left_side::make()) }',
};

test('a diamond builds each library once, and again only when an input changes', () => {
  const scratch = new Scratch(DIAMOND);
  const first = scratch.succeed('run app');
  expect([first.stdout, compiled(first)]).toEqual(['hi\n', ['base', 'left-side', 'right', 'app']]);
  expect(first.stderr).toMatch(/ {4}Finished `dev` profile .* in [\d.]+s\n {5}Running `app`\n$/);
  expect(compiled(scratch.succeed('run .'))).toEqual(['app']);

  scratch.write({ 'libs/right/src/lib.rs': 'pub fn show(word: base::Word) { println!("{}?", word.0) }' });
  const edited = scratch.succeed('run app');
  expect([edited.stdout, compiled(edited)]).toEqual(['hi?\n', ['right', 'app']]);
  expect(scratch.succeed('run app --features big').stdout).toBe('HI?\n');
});

test('a feature may be named with its package, and one that no package has is refused', () => {
  const scratch = new Scratch(DIAMOND);
  expect(scratch.succeed('run . --features right/shout').stdout).toBe('HI\n');
  expect(scratch.whittle('check . --features huge').stderr).toContain('have no feature `huge`');
});

test('builds at once, and a damaged cache, still give the right program', () => {
  const scratch = new Scratch(DIAMOND);
  const command = `"${process.execPath}" "${LAUNCHER}" run -q app`;
  expect(
    scratch
      .exec('sh', ['-c', `${command} & ${command} --features big & wait`])
      .stdout.split('\n')
      .sort(),
  ).toEqual(['', 'HI', 'hi']);
  scratch.write({
    'target/whittle/debug/libbase.wlib': scratch.read('target/whittle/debug/libbase.wlib').subarray(0, 900),
  });
  expect(scratch.succeed('run app').stdout).toBe('hi\n');
  expect(scratch.list('target/whittle/debug')).toEqual(['libbase.wlib', 'libleft_side.wlib', 'libright.wlib']);
});

test('a package has a library, programs and tests', () => {
  const scratch = new Scratch({
    'Cargo.toml': manifest('calc', '[[bin]]\nname = "an-other"\npath = "other.rs"'),
    'src/lib.rs': 'pub fn double(n: u8) -> u8 { n * 2 } #[test] fn unit() { assert_eq!(double(1), 2) }',
    'src/main.rs': 'fn main() { println!("{} {}", calc::double(2), env!("CARGO_PKG_VERSION")) }',
    'other.rs': 'fn main() {}',
    'tests/outside.rs': '#[test] fn integration() { assert_eq!(calc::double(3), 6) }',
  });
  expect(scratch.whittle('run .').stderr).toContain('choose one with `--bin`: an-other, calc');
  scratch.succeed('build .');
  expect(scratch.list('target/whittle/debug')).toEqual(['an-other.wasm', 'calc.wasm', 'libcalc.wlib']);
  expect(scratch.succeed('run target/whittle/debug/calc.wasm').stdout).toBe('4 0.1.0\n');
  const tested = scratch.succeed('test .');
  expect(tested.stdout).toMatch(/test unit \.\.\. ok[^]*test integration \.\.\. ok/);
  expect(tested.stderr).toContain('Running tests/outside.rs');
});

test('`--lib` chooses the library of a package that also has a program', () => {
  const scratch = new Scratch({
    'Cargo.toml': manifest('both'),
    'src/lib.rs': 'pub trait Inner {} impl Inner for u8 {}',
    'src/main.rs': 'fn main() { broken }',
  });
  expect(scratch.succeed('graph . --lib').stdout).toContain('impl Inner for u8');
  expect(scratch.succeed('test . --lib').stderr).not.toContain('main.rs');
  expect(scratch.whittle('run . --lib').status).toBe(2);
});

test("a library's warning is shown by every `check`, and once by `test`", () => {
  const scratch = new Scratch({
    'Cargo.toml': manifest('both'),
    'src/lib.rs': 'fn idle() {}',
    'src/main.rs': 'fn main() {}',
  });
  const warnings = (args) => scratch.succeed(args).stderr.match(/never used/g)?.length;
  expect(['test .', 'check .', 'check .'].map(warnings)).toEqual([1, 1, 1]);
});

test('profiles and lints come from the manifest, and flags override them', () => {
  const scratch = new Scratch({
    'Cargo.toml': manifest(
      'app',
      `authors = ["A", "B"]
      [profile.dev]
      opt-level = 3
      [profile.release]
      overflow-checks = true
      panic = "abort"
      [lints.rust]
      unused_variables = "deny"
      unused = { level = "allow", priority = -1 }`,
    ),
    'src/main.rs': `fn main() {
      #[cfg(idle)] let idle = 1;
      println!("{} {} {}", env!("CARGO_PKG_AUTHORS"), env!("CARGO_BIN_NAME"), cfg!(debug_assertions));
      std::hint::black_box(std::hint::black_box(255u8) + 1);
    }`,
  });
  expect(scratch.whittle('run .')).toMatchObject({ status: 101, stdout: 'A:B app true\n' });
  expect(scratch.whittle('run . --release')).toMatchObject({ status: 134, stdout: 'A:B app false\n' });
  scratch.succeed('run . --release -C overflow-checks=no');
  expect(scratch.whittle('check . --cfg idle').stderr).toContain('error: unused variable');
  scratch.succeed('check . --cfg idle -A unused-variables');
});

test('two libraries of one name stay apart', () => {
  const scratch = new Scratch({
    'Cargo.toml': manifest(
      'app',
      '[dependencies]\nold = { path = "v1", package = "num" }\nnew = { path = "v2", package = "num" }',
    ),
    'src/main.rs': 'fn main() { println!("{}{}", old::N, new::N) }',
    'v1/Cargo.toml': manifest('num'),
    'v1/src/lib.rs': 'pub const N: u8 = 1;',
    'v2/Cargo.toml': manifest('num'),
    'v2/src/lib.rs': 'pub const N: u8 = 2;',
  });
  expect(scratch.succeed('run .').stdout).toBe('12\n');
});

test('in the example of three crates, the last specializes the first', () => {
  const scratch = new Scratch();
  cpSync(join(ROOT, 'examples/three-crates'), scratch.folder, {
    recursive: true,
    filter: (file) => !file.endsWith('target'),
  });
  expect(scratch.succeed('run .').stdout).toBe('<opaque>\n[1, 2]\n["a"]\n[#ff8000, #000000]\n');
});

test.each([
  ['a registry dependency', '[dependencies]\nserde = "1"', /`dependencies.serde` is a registry or git dependency/],
  ['a cycle', '[dependencies]\ndep = { path = "dep" }', /cycle: `app` -> `dep` -> `app`/],
  ['a missing folder', '[dependencies]\ngone = { path = "gone" }', /`gone`, which has no Cargo.toml/],
  ['an unknown feature', '[features]\ndefault = ["fast"]', /has no feature `fast`/],
  ['a value of the wrong type', '[features]\nfast = true', /`features.fast` must be a list of strings/],
  ['an unknown lint level', '[lints.rust]\nunused = "off"', /`lints.rust.unused` must be `allow`, `warn`/],
  ['curly quotes', 'description = \u201cmine\u201d', /Cargo.toml:5:15: [^]*curly quotes/],
])('%s gets one clear error', (_, rest, message) => {
  const { status, stderr } = new Scratch({
    'Cargo.toml': manifest('app', rest),
    'src/lib.rs': '',
    'dep/Cargo.toml': manifest('dep', '[dependencies]\napp = { path = ".." }'),
    'dep/src/lib.rs': '',
  }).whittle('build .');
  expect({ status, errors: stderr.match(/^error/gm)?.length }).toEqual({ status: 1, errors: 1 });
  expect(stderr).toMatch(message);
});
