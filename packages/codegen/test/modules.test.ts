import { compile, outputOf, run } from '@whittle/testing';

const HELLO = 'fn main() { println!("hello"); }';

const PANICS_WITH_GUARD = `
  struct Guard;
  impl Drop for Guard { fn drop(&mut self) { println!("dropped"); } }
  fn main() { let _guard = Guard; panic!("stop"); }`;

test('hello is small, imports only what it uses of WASI, and has names', () => {
  const { bytes } = outputOf(compile(HELLO));
  const module = new WebAssembly.Module(bytes);
  expect(bytes.length).toBeLessThan(30_000);
  expect(WebAssembly.Module.imports(module).map(({ module, name }) => `${module}.${name}`)).toEqual([
    'wasi_snapshot_preview1.fd_write',
    'wasi_snapshot_preview1.proc_exit',
  ]);
  expect(new TextDecoder().decode(WebAssembly.Module.customSections(module, 'name')[0])).toContain('main');
});

test('under `panic=abort` nothing is dropped, and the module has no exception tag', () => {
  expect(run(PANICS_WITH_GUARD)).toMatchObject({ status: 101, stdout: 'dropped\n' });
  expect(run(PANICS_WITH_GUARD, { panic: 'abort' })).toMatchObject({ status: 134, stdout: '' });
  expect(sectionIds(outputOf(compile(PANICS_WITH_GUARD)).bytes)).toContain(TAG_SECTION);
  expect(sectionIds(outputOf(compile(PANICS_WITH_GUARD, { panic: 'abort' })).bytes)).not.toContain(TAG_SECTION);
});

test('an overflow panics with its place, and wraps in an optimized build', () => {
  const source = 'fn main() {\n    println!("{}", std::hint::black_box(255u8) + 1);\n}';
  expect(run(source).stderr).toContain('main.rs:2:20:\nattempt to add with overflow');
  expect(run(source, { optimize: true }).stdout).toBe('0\n');
});

test('a frame that is larger than the stack is an overflow', () => {
  const { status, stderr } = run('fn main() { std::hint::black_box(&mut [0u8; 100_000_000]); }');
  expect(status).toBe(134);
  expect(stderr).toContain('has overflowed its stack');
});

test('a function that no engine would accept is refused', () => {
  const source = `fn wide(${'_: &str, '.repeat(501)}) {} fn main() { println!("{}", wide as usize); }`;
  expect(compile(source).diagnostics.map(({ message }) => message)).toEqual([
    'reached the `functionParameters` limit while compiling `wide`',
  ]);
});

test('a long array of known values is copied from the data segment', () => {
  const elements = Array.from({ length: 20 }, (_, index) => `(${index}, Some("item ${index}"))`);
  const source = `fn main() { let mut table = [${elements}]; table.swap(0, 19); println!("{:?}", table[0]); }`;
  expect(run(source).stdout).toBe('(19, Some("item 19"))\n');
});

const TAG_SECTION = 13;

function sectionIds(bytes: Uint8Array): number[] {
  const ids: number[] = [];
  for (let at = 8; at < bytes.length;) {
    ids.push(bytes[at++]);
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size |= (bytes[at] & 0x7f) << shift;
      more = bytes[at++] >= 0x80;
    }
    at += size;
  }
  return ids;
}
