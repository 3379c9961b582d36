/** Runs the `#[test]` functions of `tests/` through the compiler, as `whittle test` does. */
import { expect, test } from '@jest/globals';
import { filesUnder, run } from '@whittle/testing';
import { readFileSync } from 'node:fs';
import path from 'node:path';

const FOLDER = path.join(__dirname, '../tests');
const SUPPORT = 'support.rs';

const read = (name: string) => readFileSync(path.join(FOLDER, name), 'utf8');

test.each(filesUnder(FOLDER, '.rs').filter((name) => name !== SUPPORT))('%s', (name) => {
  const source = read(name);
  const { status, stdout } = run(source, { test: true, files: { [SUPPORT]: read(SUPPORT) } });
  expect(stdout).toContain(`test result: ok. ${source.match(/^#\[test\]$/gm)?.length} passed; 0 failed`);
  expect(status).toBe(0);
});
