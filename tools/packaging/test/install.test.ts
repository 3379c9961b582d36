/** Installs Whittle and its stage packages outside the checkout, in each way that the docs give. */
import { codeBlocks, ROOT, Scratch, succeeded } from '@whittle/testing';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PUBLIC_PACKAGES } from '../../promises/surface.js';

jest.setTimeout(600_000);

const HELLO = {
  'hello.rs': 'fn main() { println!("hello"); }',
  'package.json': '{ "private": true, "type": "module" }',
};
const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund'];

const run = (scratch, command, ...args) => succeeded(scratch.exec(command, args)).stdout;

const tarballs = new Scratch();
const tarball = (name) =>
  tarballs.path(
    `whittle-${name}${name && '-'}${JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).version}.tgz`,
  );
const dependenciesOf = (name) => {
  const { dependencies = {} } = JSON.parse(readFileSync(join(ROOT, 'packages', name, 'package.json'), 'utf8'));
  const direct = Object.keys(dependencies).filter((key) => key.startsWith('@whittle/'));
  return [...new Set([name, ...direct.flatMap((key) => dependenciesOf(key.slice('@whittle/'.length)))])];
};
const LIBRARIES = [...dependenciesOf('driver'), 'std'];

beforeAll(() => {
  const workspaces = LIBRARIES.flatMap((name) => ['--workspace', `packages/${name}`]);
  run(
    tarballs,
    'npm',
    'pack',
    '--prefix',
    ROOT,
    ...workspaces,
    '--include-workspace-root',
    '--ignore-scripts',
    '--pack-destination',
    tarballs.folder,
  );
});

test('the root tarball provides `whittle`, with its standard library and its optimizer', () => {
  const scratch = new Scratch(HELLO);
  run(scratch, 'npm', ...INSTALL, tarball(''));
  expect(run(scratch, 'npx', '--no', 'whittle', 'run', 'hello.rs')).toBe('hello\n');
  run(scratch, 'npx', '--no', '--', 'whittle', 'build', '-O', 'hello.rs');
  expect(run(scratch, 'npx', '--no', 'whittle', 'run', 'hello.wasm')).toBe('hello\n');
});

test('so does a global install from a git URL', () => {
  const scratch = new Scratch(HELLO);
  run(
    scratch,
    'npm',
    ...INSTALL,
    '--global',
    '--install-links',
    '--prefix',
    scratch.path('prefix'),
    `git+file://${ROOT}`,
  );
  expect(run(scratch, scratch.path('prefix/bin/whittle'), 'run', 'hello.rs')).toBe('hello\n');
});

function expectReadmeToHold(scratch, name) {
  const readme = readFileSync(join(ROOT, 'packages', name, 'README.md'), 'utf8');
  scratch.write({ [`${name}.js`]: codeBlocks(readme, 'js')[0] });
  expect(run(scratch, process.execPath, `${name}.js`)).toBe(codeBlocks(readme, 'text')[0]);
}

test('the parser installs and works without any later stage', () => {
  const scratch = new Scratch(HELLO);
  run(scratch, 'npm', ...INSTALL, ...dependenciesOf('parser').map(tarball));
  expect(scratch.list('node_modules/@whittle')).toEqual(['diagnostics', 'parser', 'wire']);
  expectReadmeToHold(scratch, 'parser');
});

describe('the stage packages', () => {
  const scratch = new Scratch(HELLO);
  beforeAll(() => run(scratch, 'npm', ...INSTALL, ...LIBRARIES.map(tarball)));

  test.each(PUBLIC_PACKAGES)('%s runs the example of its README, loads by `require`, and passes publint', (name) => {
    expectReadmeToHold(scratch, name);
    const printed = run(
      scratch,
      process.execPath,
      '--input-type=commonjs',
      '-p',
      `typeof require('@whittle/${name}').decode`,
    );
    expect(printed).toBe('function\n');
    run(scratch, join(ROOT, 'node_modules/.bin/publint'), 'run', '--strict', tarball(name));
  });

  test('have types for both `import` and `require`', () => {
    const source = `${PUBLIC_PACKAGES.map((name) => `import * as ${name} from '@whittle/${name}';`).join('\n')}
      export const count: number = parser.parse('').ast.items.length + hir.decode('').nodes.length;
      export const names: string[] = [coherence.decode('').crate, trans.decode('').main, driver.decode('').options.name];
      // @ts-expect-error a library is bytes
      metadata.decode('');`;
    scratch.write({ 'a.mts': source, 'b.cts': source });
    const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node20'];
    expect(scratch.exec(join(ROOT, 'node_modules/.bin/tsc'), [...flags, 'a.mts', 'b.cts'])).toMatchObject({
      status: 0,
      stdout: '',
    });
  });
});
