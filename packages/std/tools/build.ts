/** Compiles `core`, `alloc` and `std` into `dist`, with the driver's own sources. */
import type * as Driver from '@whittle/driver/internal';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { loadDriver } from '../../../tools/build/load-driver.js';

const folder = path.resolve(import.meta.dirname, '..');

const driver = loadDriver(path.join(folder, '../..'));

// Optimizing the compiler costs V8 a third of its time, and far less without inlining.
setFlagsFromString('--no-turbo-inlining');

const built = new Map<string, Driver.LibraryFile>();
const host: Driver.Host = {
  readFile: (file) => (existsSync(path.join(folder, file)) ? readFileSync(path.join(folder, file)) : null),
  readLibrary: (name) => built.get(name) ?? null,
};

for (const name of driver.STANDARD_CRATES) {
  const options = {
    root: `${name}/src/lib.rs`,
    crateName: name,
    crateType: 'lib',
    debugAssertions: false,
    capLints: 'allow',
  } as const;
  const { output, diagnostics } = driver.compile(host, options);
  for (const { rendered } of diagnostics) process.stderr.write(rendered ?? '');
  if (!output) process.exit(1);
  built.set(name, output);
}

mkdirSync(path.join(folder, 'dist'), { recursive: true });
for (const { fileName, bytes } of built.values()) {
  const file = path.join(folder, 'dist', fileName);
  writeFileSync(`${file}.tmp`, bytes);
  renameSync(`${file}.tmp`, file);
}
