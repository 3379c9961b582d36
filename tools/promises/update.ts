/**
 * `npm run snapshots`: rewrites the snapshots of the public surfaces, and adds the schema and the golden files of any
 * format version that has none. It never changes those of an existing version.
 */
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { encode, parse } from '@whittle/parser';
import { packageFolder, ROOT } from '../build/paths.js';
import { FORMATS, jsonSchemaOf, schemaFileOf } from './schemas.js';
import { describeSurfaces } from './surface.js';

const GOLDEN = path.join(ROOT, 'tools/test/golden');

for (const [name, text] of describeSurfaces(ROOT))
  writeFileSync(path.join(packageFolder(name), 'public-api.txt'), text);

mkdirSync(path.join(ROOT, 'docs/schemas'), { recursive: true });
for (const format of FORMATS) {
  const file = path.join(ROOT, schemaFileOf(format));
  if (!existsSync(file)) writeFileSync(file, jsonSchemaOf(format));
}

// The files of one set belong together, so a new version of any format gets a whole new set.
const set = path.join(GOLDEN, `v${FORMATS.map(({ version }) => version).join('-')}`);
if (!existsSync(set)) writeGoldenSet(set);

function writeGoldenSet(folder: string): void {
  const cwd = mkdtempSync(path.join(tmpdir(), 'whittle-golden-'));
  const whittle = (line: string) =>
    execFileSync(process.execPath, [path.join(packageFolder('cli'), 'bin/whittle.js'), ...line.split(' ')], { cwd });
  cpSync(path.join(GOLDEN, 'source'), cwd, { recursive: true });
  whittle('build shapes.rs --crate-type lib');
  whittle('stage parse main.rs --extern shapes=libshapes.wlib -o main.ast.json');
  whittle('stage lower main.ast.json -o main.hir.json');
  whittle('stage coherence main.hir.json -o main.graph.json');
  whittle('stage metadata main.hir.json main.graph.json -o main.wlib');
  whittle('stage trans main.wlib -o main.mono.json');
  mkdirSync(folder);
  for (const name of [
    'libshapes.wlib',
    'main.ast.json',
    'main.hir.json',
    'main.graph.json',
    'main.wlib',
    'main.mono.json',
  ]) {
    copyFileSync(path.join(cwd, name), path.join(folder, name));
  }
  writeFileSync(path.join(folder, 'file.ast.json'), encode(parse(readFileSync(path.join(cwd, 'shapes.rs'), 'utf8'))));
  rmSync(cwd, { recursive: true });
}
