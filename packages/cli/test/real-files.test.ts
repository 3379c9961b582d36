/** Files as people save them. */
import { Scratch } from '@whittle/testing';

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

describe.each([
  ['Cargo.toml', 'check .', 'name = "é"', (line) => `[package]\n${line}\n`],
  ['m.ast.json', 'stage lower m.ast.json', '"format": "é"', (line) => `{\n${line}\n}\n`],
])('in %s', (file, command, line, around) => {
  test.each([
    ['a legacy code page', Buffer.from(around(line), 'latin1'), /line 2.*not UTF-8|not UTF-8.*line 2/],
    ['curly quotes', around(line.replace('"é"', '\u201cé\u201d')), /curly quotes; write straight ones/],
    ['a no-break space', around(line.replace(' ', '\u00a0')), /no-break space.*write an ordinary space/],
    ['a Markdown fence', `\`\`\`\n${around(line)}\`\`\`\n`, /Markdown code fence; remove it/],
  ])('%s is named as the cause', (_, contents, message) => {
    expect(new Scratch({ [file]: contents }).whittle(command)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});

test('control characters in source never reach the terminal raw', () => {
  const controls = '\x07\x1b\x7f\x9b\u202e';
  const scratch = new Scratch({
    'bad.rs': `fn main() { let _: u8 = "${controls}"; }`,
    'good.rs': `/** ${controls} */ fn main() { include_str!("bad.rs"); }`,
  });
  const shown = ['human', 'short', 'json'].map(
    (format) => scratch.whittle(`check bad.rs --error-format ${format}`).stderr,
  );
  shown.push(scratch.succeed('stage show -', scratch.succeed('stage parse good.rs').bytes).stdout);
  expect(shown).not.toContain('');
  expect([...controls].filter((control) => shown.join().includes(control))).toEqual([]);
});
