/**
 * `npm test`: lints, type-checks and tests every package, and ends with one line of counts.
 *
 *     npm test -- parser      one package
 *     npm test -- --full      also builds, and runs the tests that install packages or need a browser
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { packageNames, ROOT } from '../build/paths.js';

const TALLIES = path.join(ROOT, '.tally');

const { values, positionals: projects } = parseArgs({ allowPositionals: true, options: { full: { type: 'boolean' } } });
const known = [...packageNames(), 'tools'];
const unknown = projects.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`there is no package \`${unknown}\`; there are ${known.join(', ')}`);
  process.exit(2);
}

rmSync(TALLIES, { recursive: true, force: true });
// One pass over all the sources finds the same as one for each package, which would read its dependencies again.
const checks = projects.length > 0 ? ['lint', 'typecheck'] : ['lint:all', 'typecheck:all'];
const targets = [...checks, 'test', ...(values.full ? ['build', 'test:packaging', 'test:browser'] : [])];
const selection = projects.length > 0 ? ['--projects', projects.join()] : [];
const { status } = spawnSync(
  'npx',
  ['nx', 'run-many', '--targets', targets.join(), ...selection, '--output-style', 'static'],
  {
    cwd: ROOT,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  },
);

let [passed, failed] = [0, 0];
for (const name of existsSync(TALLIES) ? readdirSync(TALLIES) : []) {
  const tally = JSON.parse(readFileSync(path.join(TALLIES, name), 'utf8')) as { passed: number; failed: number };
  passed += tally.passed;
  failed += tally.failed;
}
// A lint, a type check or a build has no count of its own.
if (status !== 0) failed = Math.max(failed, 1);
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed === 0 ? 0 : 1;
