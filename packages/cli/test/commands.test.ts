import { compile, LAUNCHER, Scratch } from '@whittle/testing';

const HELLO = 'fn main() { println!("hello"); }';
const MISMATCH = 'fn main() {\n    let n: u8 = "one";\n}\n';

test('a program gets its arguments and its input, and ends with its own status', () => {
  const scratch = new Scratch({
    'echo.rs': `fn main() {
      let line = std::io::stdin().lines().next().unwrap().unwrap();
      println!("{:?} {line}", std::env::args().skip(1).collect::<Vec<_>>());
      std::process::exit(7);
    }`,
  });
  expect(scratch.whittle('run echo.rs -- a --b', 'typed\n')).toMatchObject({
    status: 7,
    stdout: '["a", "--b"] typed\n',
  });
});

test('a panic names its place, and the status is 101', () => {
  const ran = new Scratch({ 'main.rs': 'fn main() {\n    None::<u8>.unwrap();\n}' }).whittle('run main.rs');
  expect(ran.status).toBe(101);
  expect(ran.stderr).toContain(
    "thread 'main' panicked at main.rs:2:16:\ncalled `Option::unwrap()` on a `None` value\n",
  );
});

test('deep recursion works, and endless recursion gets a message', () => {
  const recursing = (depth) => `fn down(n: u64) -> u64 { if n == 0 { 0 } else { 1 + down(n - 1) } }
    fn main() { println!("{}", down(${depth})); }`;
  const scratch = new Scratch({ 'deep.rs': recursing(50_000), 'endless.rs': recursing('u64::MAX') });
  expect(scratch.succeed('run deep.rs').stdout).toBe('50000\n');
  expect(scratch.whittle('run endless.rs')).toMatchObject({
    status: 134,
    stderr: expect.stringContaining('stack overflow'),
  });
});

test('a closed pipe ends the program quietly', () => {
  const scratch = new Scratch({ 'yes.rs': 'fn main() { loop { println!("y"); } }' });
  const ran = scratch.exec('sh', ['-c', `"${process.execPath}" "${LAUNCHER}" run yes.rs | head -n 1`]);
  expect(ran).toMatchObject({ stdout: 'y\n', stderr: '' });
});

test('`build` writes a module that `run` takes, and a library that another crate finds', () => {
  const scratch = new Scratch({
    'two.rs': 'pub fn two() -> u8 { 2 }',
    'main.rs': 'extern crate two; fn main() { println!("{}", two::two()); }',
  });
  scratch.succeed('build two.rs --crate-type lib --out-dir libs');
  scratch.succeed('build main.rs -L libs');
  expect(scratch.succeed('run main.wasm').stdout).toBe('2\n');
  expect(scratch.whittle('check main.rs').stderr).toContain("error[E0463]: can't find crate for `two`");
});

test('errors show their source, and leave no output behind', () => {
  const scratch = new Scratch({ 'main.rs': MISMATCH });
  const { status, stderr } = scratch.whittle('build main.rs');
  expect(status).toBe(1);
  expect(stderr).toContain('error[E0308]: mismatched types\n --> main.rs:2:17\n  |\n2 |     let n: u8 = "one";\n');
  expect(scratch.list()).toEqual(['main.rs']);
});

test('diagnostics come in colour, on one line, or as JSON', () => {
  const scratch = new Scratch({ 'main.rs': MISMATCH });
  expect(scratch.whittle('check main.rs --color always').stderr).toContain('\x1b[1;91merror[E0308]');
  expect(scratch.whittle('check main.rs --error-format short').stderr).toMatch(/^main\.rs:2:17: error\[E0308\]/);
  expect(JSON.parse(scratch.whittle('check main.rs --error-format json').stderr)).toMatchObject({
    level: 'error',
    code: { code: 'E0308' },
    spans: expect.arrayContaining([expect.objectContaining({ file_name: 'main.rs', line_start: 2, is_primary: true })]),
  });
});

test('lint flags count in order, under the cap', () => {
  const scratch = new Scratch({ 'main.rs': 'fn main() { let idle = 1; }' });
  expect(scratch.whittle('check main.rs -D warnings').status).toBe(1);
  expect(scratch.succeed('check main.rs -D unused -A unused-variables').stderr).toBe('');
  expect(scratch.succeed('check main.rs -D unused --cap-lints warn').stderr).toContain('warning: unused variable');
});

test('`--cfg`, `-O` and `-C` reach the crate', () => {
  const scratch = new Scratch({
    'main.rs':
      'fn main() { println!("{} {} {}", cfg!(mode = "fast"), cfg!(debug_assertions), cfg!(panic = "abort")); }',
  });
  expect(scratch.succeed('run main.rs').stdout).toBe('false true false\n');
  expect(scratch.succeed('run main.rs --cfg mode="fast" -O -C panic=abort').stdout).toBe('true false true\n');
});

test('`build -O` shrinks the optimized module, which still unwinds', () => {
  const source = 'fn main() { println!("{}", std::panic::catch_unwind(|| vec![1][std::env::args().len()]).is_err()); }';
  const scratch = new Scratch({ 'main.rs': source });
  scratch.succeed('build main.rs -O');
  expect(scratch.succeed('run main.wasm').stdout).toBe('true\n');
  expect(scratch.read('main.wasm').length).toBeLessThan(compile(source, { optimize: true }).output.bytes.length);
});

test.each([
  ['run missing.rs', 1, "couldn't read `missing.rs`: there is no such file"],
  ['run junk.wasm', 1, '`junk.wasm` is not a WebAssembly program'],
  ['check junk.wasm', 1, '`junk.wasm` is compiled already'],
  ['run main.rs --crate-type lib', 1, 'is a library, so it cannot be run'],
  ['check main.rs --extern x=junk.wasm', 1, 'cannot use `junk.wasm`'],
  ['build main.rs -o no/such/folder.wasm', 1, "couldn't write `no/such/folder.wasm`"],
  ['--explain E9999', 1, 'there is no explanation of `E9999`'],
  ['compile main.rs', 2, "unknown command 'compile'"],
  ['run main.rs --edition 2020', 2, 'Allowed choices are 2015, 2018, 2021, 2024'],
  ['run main.rs --no-default-features', 2, 'need a folder with a Cargo.toml'],
  ['run main.rs -C lto', 2, 'Whittle knows panic'],
])('`whittle %s` exits with %i and says why', (args, status, message) => {
  const ran = new Scratch({ 'main.rs': HELLO, 'junk.wasm': 'junk' }).whittle(args);
  expect(ran).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(ran.stderr).not.toMatch(/^\s+at /m);
});

test('it tells its version, its commands, its timings and what a code means', () => {
  const scratch = new Scratch({ 'main.rs': HELLO });
  expect(scratch.succeed('--version').stdout).toMatch(/^whittle \d+\.\d+\.\d+\n$/);
  expect(scratch.succeed('--help').stdout).toContain('explain [options] <input> <query>');
  expect(scratch.succeed('check main.rs --timings').stderr).toMatch(/mir +[\d.]+ ms/);
  expect(scratch.succeed('--explain w1').stdout).toMatch(/^# W0001/);
});

test('`test` reports as libtest does', () => {
  const scratch = new Scratch({
    'lib.rs': `#[test] fn adds() { println!("hidden"); assert_eq!(1 + 1, 2); }
      #[test] #[should_panic(expected = "zero")] fn divides() { let _ = 1 / std::hint::black_box(0); }
      #[test] #[ignore = "slow"] fn waits() {}
      mod inner { #[test] fn fails() -> Result<(), u8> { println!("shown"); Err(3) } }`,
  });
  const { status, stdout } = scratch.whittle('test lib.rs');
  expect(status).toBe(101);
  expect(stdout.replace(/[\d.]+s\n/, 'Ns\n')).toBe(`
running 4 tests
test adds ... ok
test divides - should panic ... ok
test inner::fails ... FAILED
test waits ... ignored, slow

failures:

---- inner::fails stdout ----
shown
Error: 3


failures:
    inner::fails

test result: FAILED. 2 passed; 1 failed; 1 ignored; 0 measured; 0 filtered out; finished in Ns

`);
  expect(scratch.succeed('test lib.rs adds -- --nocapture').stdout).toMatch(
    /hidden[^]*1 passed; 0 failed; 0 ignored; 0 measured; 3 filtered out/,
  );
});

test('`graph` and `explain` answer as text and as data', () => {
  const scratch = new Scratch({
    'main.rs': `#![feature(specialization)]
trait Size { fn size() -> u8; }
impl<T> Size for T { default fn size() -> u8 { 0 } }
impl Size for char { fn size() -> u8 { 4 } }
fn main() { char::size(); }`,
  });
  expect(scratch.succeed('graph main.rs').stdout).toContain('impl Size for char');
  expect(scratch.succeed('graph main.rs --format svg').stdout).toContain('<svg');
  expect(scratch.succeed(['explain', scratch.path('main.rs'), 'main.rs:5:20']).stdout).toContain('impl Size for char');
  expect(JSON.parse(scratch.succeed(['explain', 'main.rs', 'u8: Size', '--format', 'json']).stdout).cases).toHaveLength(
    1,
  );
});
