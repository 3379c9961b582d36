/** The built standard library, as `memoryHost` takes it. */
import { readFileSync } from 'node:fs';
import path from 'node:path';

export function readStandardLibraries(root: string): Record<string, Uint8Array> {
  const folder = process.env.WHITTLE_SYSROOT || path.join(root, 'packages/std/dist');
  const read = (name: string) => readFileSync(path.join(folder, `lib${name}.wlib`));
  return { core: read('core'), alloc: read('alloc'), std: read('std') };
}
