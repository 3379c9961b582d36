/** Files as people save them, and disks that fail. */
import { LAUNCHER, Scratch } from '@whittle/testing';

const PROGRAM = 'fn main() {\n    let größe = "é\nb";\n    println!("{:?}", größe);\n}\n';
const MANIFEST = '[package]\nname = "app"\nedition = "2021"\n';

const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['a byte-order mark', (text) => `\ufeff${text}`],
  ['UTF-16', utf16],
  ['big-endian UTF-16', (text) => utf16(text).swap16()],
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['no final newline', (text) => text.trimEnd()],
])('%s changes nothing in source, a manifest or an artifact', (_, save) => {
  const scratch = new Scratch({ 'mön pkg/Cargo.toml': save(MANIFEST), 'mön pkg/src/main.rs': save(PROGRAM) });
  expect(scratch.succeed(['run', 'mön pkg']).stdout).toBe('"é\\nb"\n');
  const ast = scratch.succeed(['stage', 'parse', 'mön pkg/src/main.rs']).stdout;
  const pretty = `${JSON.stringify(JSON.parse(ast), null, 1)}\n`;
  expect(scratch.succeed('stage lower -', save(pretty)).stdout).toBe(scratch.succeed('stage lower -', ast).stdout);
});

test('a shebang line is skipped', () => {
  expect(new Scratch({ script: `#!/usr/bin/env whittle run\n${PROGRAM}` }).succeed('run script').stdout).toBe(
    '"é\\nb"\n',
  );
});

test.each([
  ['a legacy code page', Buffer.from(PROGRAM, 'latin1'), /at line 2, its encoding is not UTF-8/],
  ['curly quotes', 'fn main() { println!(\u201chi\u201d); }', /quot[^]*"hi"/i],
  ['a no-break space', 'fn\u00a0main() {}', /no-break space/i],
  ['a Markdown fence', '```rust\nfn main() {}\n```\n', /Markdown/],
])('%s is named as the cause', (_, source, message) => {
  expect(new Scratch({ 'main.rs': source }).whittle('check main.rs')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test('a failed write leaves the earlier output whole, and nothing beside it', () => {
  const scratch = new Scratch({ 'main.rs': PROGRAM, 'main.wasm': 'earlier' });
  // A limit on the size of files makes the write fail part of the way, as a full disk does.
  const ran = scratch.exec('sh', [
    '-c',
    `trap '' XFSZ; ulimit -f 1; "${process.execPath}" "${LAUNCHER}" build main.rs`,
  ]);
  expect(ran).toMatchObject({ status: 1, stderr: expect.stringContaining("couldn't write `main.wasm`") });
  expect([scratch.list(), scratch.read('main.wasm').toString()]).toEqual([['main.rs', 'main.wasm'], 'earlier']);
});

test('so does a kill in the middle of a write', () => {
  const scratch = new Scratch({
    'main.rs': PROGRAM,
    'main.wasm': 'earlier',
    'kill.cjs': `const fs = require('node:fs'), write = fs.writeFileSync;
      fs.writeFileSync = (file, data) => { write(file, data.subarray(0, 100)); process.kill(process.pid, 'SIGKILL'); };`,
  });
  expect(scratch.exec(process.execPath, ['--require', './kill.cjs', LAUNCHER, 'build', 'main.rs']).status).toBe(null);
  expect(scratch.read('main.wasm').toString()).toBe('earlier');
});

test('a folder that cannot be made is named', () => {
  const ran = new Scratch({ 'main.rs': PROGRAM, out: 'a file' }).whittle('build main.rs --out-dir out/wasm');
  expect(ran).toMatchObject({ status: 1, stderr: expect.stringContaining("couldn't create `out/wasm`") });
});
