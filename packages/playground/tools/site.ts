/** Builds the static site: the page, its two workers, and the standard library in the forms that they download. */
import { STANDARD_CRATES } from '@whittle/driver/internal';
import { build } from 'esbuild';
import { createHash } from 'node:crypto';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { packPart } from '../src/workers/sparse-library.js';
import { rehearse } from './rehearse.js';

const PACKAGE = fileURLToPath(new URL('..', import.meta.url));
const ROOT = path.resolve(PACKAGE, '../..');
const FIRST_EXAMPLE = 'dispatch.rs';

export const SITE = path.join(PACKAGE, 'dist');

export async function buildSite(): Promise<void> {
  const examples = readExamples();
  rmSync(SITE, { recursive: true, force: true });
  cpSync(path.join(PACKAGE, 'public'), SITE, { recursive: true });
  const everyday = readFileSync(path.join(PACKAGE, 'tools/everyday.rs'), 'utf8');
  const libraryFolder = await writeLibraries([everyday, ...examples.map(({ source }) => source)]);
  await build({
    absWorkingDir: PACKAGE,
    entryPoints: { page: 'src/page/main.ts', compiler: 'src/workers/compiler.ts', runner: 'src/workers/runner.ts' },
    outdir: SITE,
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2023',
    external: ['binaryen'],
    define: { EXAMPLES: JSON.stringify(examples), LIBRARY_FOLDER: JSON.stringify(libraryFolder) },
  });
}

function readExamples(): { readonly title: string; readonly source: string }[] {
  const folder = path.join(ROOT, 'examples');
  const names = readdirSync(folder).filter((name) => name.endsWith('.rs'));
  return names
    .sort((a, b) => Number(b === FIRST_EXAMPLE) - Number(a === FIRST_EXAMPLE) || a.localeCompare(b))
    .map((name) => ({
      title: name[0].toUpperCase() + name.slice(1, -'.rs'.length).replaceAll('-', ' '),
      source: readFileSync(path.join(folder, name), 'utf8'),
    }));
}

/** Writes each library as it is, compressed, and as the part of it that `sources` need. Returns their folder's name. */
async function writeLibraries(sources: readonly string[]): Promise<string> {
  const sysroot = process.env.WHITTLE_SYSROOT || path.join(ROOT, 'packages/std/dist');
  const libraries = new Map(
    STANDARD_CRATES.map((crate) => [crate, readFileSync(path.join(sysroot, `lib${crate}.wlib`))]),
  );
  const read = await rehearse(libraries, sources);
  const files = [...libraries].flatMap(([crate, bytes]) => [
    { name: `lib${crate}.wlib`, bytes },
    { name: `lib${crate}.wlib.bin`, bytes: gzipSync(bytes) },
    { name: `lib${crate}.part.bin`, bytes: gzipSync(packPart(bytes, read.get(crate) ?? new Uint8Array())) },
  ]);
  const hash = files.reduce((hash, { bytes }) => hash.update(bytes), createHash('sha256'));
  const folder = `std-${hash.digest('hex').slice(0, 12)}`;
  mkdirSync(path.join(SITE, folder));
  for (const { name, bytes } of files) writeFileSync(path.join(SITE, folder, name), bytes);
  return folder;
}
