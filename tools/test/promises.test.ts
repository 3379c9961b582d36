/** What releases promise: the public surfaces, the schemas, and that stored artifacts still open. */
import { decode, printFile } from '@whittle/parser';
import { ROOT, Scratch } from '@whittle/testing';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FORMATS, jsonSchemaOf, schemaFileOf } from '../promises/schemas.js';
import { describeSurfaces, PUBLIC_PACKAGES } from '../promises/surface.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');

describe('the public surface is what its snapshot says (`npm run snapshots` records an addition)', () => {
  let surfaces;
  beforeAll(() => (surfaces = describeSurfaces(ROOT)));
  test.each(PUBLIC_PACKAGES)('%s', (name) => expect(surfaces.get(name)).toBe(read(`packages/${name}/public-api.txt`)));
});

test.each(FORMATS)('the schema of $name changes only with a new version', (format) => {
  expect(jsonSchemaOf(format)).toBe(read(schemaFileOf(format)));
});

const golden = join(__dirname, 'golden');
const sets = readdirSync(golden).filter((name) => name.startsWith('v'));

test('the current versions have golden files', () => {
  expect(sets).toContain(`v${FORMATS.map(({ version }) => version).join('-')}`);
});

describe.each(sets)('the golden files %s', (set) => {
  const STAGES = [
    'stage lower main.ast.json -o main.hir.json',
    'stage coherence main.hir.json -o main.graph.json',
    'stage metadata main.hir.json main.graph.json -o main.wlib',
    'stage trans main.wlib -o main.mono.json',
    'stage codegen main.wlib main.mono.json -o main.wasm',
  ];

  test.each(STAGES)('still give the program, starting from `%s`', (first) => {
    const scratch = new Scratch();
    cpSync(join(golden, set), scratch.folder, { recursive: true });
    for (const stage of STAGES.slice(STAGES.indexOf(first))) scratch.succeed(stage);
    expect(scratch.succeed('run main.wasm').stdout).toBe('shape 4 0\n');
  });

  test("one file's AST still opens", () => {
    expect(printFile(decode(readFileSync(join(golden, set, 'file.ast.json'))).ast)).toContain('default fn sides');
  });
});
