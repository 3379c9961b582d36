import { ROOT } from '@whittle/testing';
import { spawnSync } from 'node:child_process';

test('a short seeded run of the fuzzer finds no fault', () => {
  const args = ['--import', 'tsx', 'tools/fuzz/main.ts', '--seed', '1', '--cases', '100', 'examples'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
  expect(stdout + stderr).toMatch(/^seed 1: 100 cases, [1-9]\d* of them compiled, 0 kinds of fault\n$/);
}, 120_000);
