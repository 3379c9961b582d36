/** Bundles the command into `dist`, with its error pages and a V8 code cache. */
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const folder = path.resolve(import.meta.dirname, '..');
const dist = path.join(folder, 'dist');

/** Commander loads this for subcommands that are separate programs. Whittle has none, and it is slow to load. */
const withoutChildProcesses: Plugin = {
  name: 'without-child-processes',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'empty' }));
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

const common: BuildOptions = {
  absWorkingDir: folder,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 400,
  legalComments: 'none',
  external: ['binaryen'],
};

rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
await build({ ...common, entryPoints: ['src/system/runner.ts'], outfile: 'dist/runner.cjs' });
await build({ ...common, entryPoints: ['src/system/thread.ts'], outfile: 'dist/thread.cjs' });
const { outputFiles } = await build({
  ...common,
  entryPoints: ['src/main.ts'],
  write: false,
  plugins: [withoutChildProcesses],
});
writeFileSync(path.join(dist, 'whittle.js'), asLauncherExpects(outputFiles[0].text));
cpSync(path.join(folder, '../../docs/errors'), path.join(dist, 'errors'), { recursive: true });
execFileSync(process.execPath, [path.join(folder, 'bin/whittle.js'), 'run', path.join(folder, 'tools/warm-up.rs')], {
  env: { ...process.env, WHITTLE_WRITE_CODE_CACHE: '1' },
  stdio: ['ignore', 'ignore', 'inherit'],
});

/** A script from a code cache cannot use `import()`, so the launcher passes its own in. */
function asLauncherExpects(code: string): string {
  const ascii = code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const body = ascii.replaceAll('import("binaryen")', 'importModule("binaryen")');
  return `(function (require, importModule) { 'use strict'; const module = {};\n${body}\nreturn module.exports; })\n`;
}
