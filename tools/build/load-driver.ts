/** Loads the driver from its sources as one bundle, which runs several times faster than modules through a loader. */
import type * as Driver from '@whittle/driver/internal';
import { buildSync } from 'esbuild';
import path from 'node:path';
import { runInThisContext } from 'node:vm';

/** Under jest the result also lives outside the sandbox, whose globals are slow. */
export function loadDriver(root: string): typeof Driver {
  const entryPoints = [path.join(root, 'packages/driver/src/internal.ts')];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    globalName: 'bundle',
    write: false,
    external: ['binaryen'],
  });
  return runInThisContext(`(() => { ${outputFiles[0].text}; return bundle; })()`, { filename: 'driver.js' });
}
