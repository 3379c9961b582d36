/** Disks that fail, processes that are killed, and what a program can reach. */
import { LAUNCHER, ROOT, Scratch } from '@whittle/testing';
import { chmodSync, cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';

const HELLO = 'fn main() { println!("hello"); }';
const WITH_OUTPUT = { 'main.rs': HELLO, 'main.wasm': 'earlier' };
const WHITTLE = `"${process.execPath}" "${LAUNCHER}"`;

const failure = (message) => ({ status: 1, stderr: expect.stringContaining(message) });

/** A copy of the command, with no `node_modules` above it, that any user can read. */
function installedAlone() {
  const installation = new Scratch();
  for (const part of ['cli/bin', 'cli/dist', 'std/dist'])
    cpSync(join(ROOT, 'packages', part), installation.path(part), { recursive: true });
  installation.exec('chmod', ['-R', 'a+rX', '.']);
  return installation.path('cli/bin/whittle.js');
}

test('an unwritable folder is named, and leaves the earlier output whole', () => {
  // Permissions do not bind root, so the command then runs as nobody.
  const scratch = new Scratch({ ...WITH_OUTPUT, 'user.cjs': 'if (process.getuid() === 0) process.setuid(65534);' });
  scratch.exec('chmod', ['-R', 'a+rX,a-w', '.']);
  const ran = scratch.exec(process.execPath, ['--require', './user.cjs', installedAlone(), 'build', 'main.rs']);
  chmodSync(scratch.folder, 0o700);
  expect(ran).toMatchObject(failure("couldn't write `main.wasm`: permission denied"));
  expect(scratch.read('main.wasm').toString()).toBe('earlier');
});

test('so does a write that fails part of the way, and nothing is left beside it', () => {
  const scratch = new Scratch(WITH_OUTPUT);
  // A limit on the size of files stands in for a disk that fills up.
  const ran = scratch.exec('sh', ['-c', `trap '' XFSZ; ulimit -f 1; ${WHITTLE} build main.rs`]);
  expect(ran).toMatchObject(failure("couldn't write `main.wasm`"));
  expect([scratch.list(), scratch.read('main.wasm').toString()]).toEqual([['main.rs', 'main.wasm'], 'earlier']);
});

test('so does a kill in the middle of a write, and the next build works', () => {
  const scratch = new Scratch({
    ...WITH_OUTPUT,
    'kill.cjs': `const fs = require('node:fs'), write = fs.writeFileSync;
      fs.writeFileSync = (file, data) => { write(file, data.subarray(0, 100)); process.kill(process.pid, 'SIGKILL'); };`,
  });
  expect(scratch.exec(process.execPath, ['--require', './kill.cjs', LAUNCHER, 'build', 'main.rs']).status).toBe(null);
  expect(scratch.read('main.wasm').toString()).toBe('earlier');
  scratch.succeed('build main.rs');
  expect(scratch.succeed('run main.wasm').stdout).toBe('hello\n');
});

(existsSync('/dev/full') ? test : test.skip)('a full disk is named as the cause', () => {
  const ran = new Scratch(WITH_OUTPUT).exec('sh', ['-c', `${WHITTLE} stage parse main.rs > /dev/full`]);
  expect(ran).toMatchObject(failure("couldn't write to standard output: the disk is full"));
});

test('a folder that cannot be made is named', () => {
  const ran = new Scratch({ 'main.rs': HELLO, out: 'a file' }).whittle('build main.rs --out-dir out/wasm');
  expect(ran).toMatchObject(failure("couldn't create `out/wasm`"));
});

test('no output replaces a source file', () => {
  const scratch = new Scratch(WITH_OUTPUT);
  expect(scratch.whittle('build main.rs -o main.rs').status).toBe(2);
  expect(scratch.read('main.rs').toString()).toBe(HELLO);
});

test('an installation without binaryen says so when `-O` needs it', () => {
  const ran = new Scratch(WITH_OUTPUT).exec(process.execPath, [installedAlone(), 'build', '-O', 'main.rs']);
  expect(ran).toMatchObject(failure('`-O` needs the package `binaryen`'));
});

test('a program reaches its environment and the clock', () => {
  const scratch = new Scratch({
    'main.rs': `fn main() {
      let years = std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() / (365 * 86_400);
      println!("{} {}", std::env::var("GREETING").unwrap(), years > 50);
    }`,
  });
  expect(scratch.exec('sh', ['-c', `GREETING=hi ${WHITTLE} run main.rs`]).stdout).toBe('hi true\n');
});

test('a module that imports anything else is refused', () => {
  const name = (text) => [text.length, ...Buffer.from(text)];
  const imports = [1, ...name('wasi_snapshot_preview1'), ...name('path_open'), 0, 0];
  const types = [1, 0x60, 0, 0];
  const wasm = Buffer.from([
    ...Buffer.from('\0asm\x01\0\0\0'),
    1,
    types.length,
    ...types,
    2,
    imports.length,
    ...imports,
  ]);
  expect(new Scratch({ 'files.wasm': wasm }).whittle('run files.wasm')).toMatchObject(failure('path_open'));
});
