/** Holds the documentation and the examples against the product. */
import { LIMITS, groupDigits } from '@whittle/diagnostics/internal';
import { codeBlocks, filesUnder, ROOT, Scratch, testPrograms, testRustBlocks } from '@whittle/testing';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const packages = readdirSync(join(ROOT, 'packages'));
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'tools/README.md',
  ...filesUnder(join(ROOT, 'docs'), '.md').map((name) => `docs/${name}`),
  ...packages.map((name) => `packages/${name}/README.md`).filter((file) => existsSync(join(ROOT, file))),
];

for (const page of pages) testRustBlocks(page, read(page));

describe('the examples', () => testPrograms(join(ROOT, 'examples'), { recursive: false }));

test('every relative link leads somewhere', () => {
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

test('every path into the sources of a package leads somewhere', () => {
  const named = pages.flatMap((page) => [...read(page).matchAll(/`(?:packages\/)?((\w+)\/src\/[\w./-]*)`/g)]);
  const broken = named.filter(([, file, name]) => packages.includes(name) && !existsSync(join(ROOT, 'packages', file)));
  expect(broken.map(([, file]) => file)).toEqual([]);
});

const pagesWithCommands = pages.filter((page) => codeBlocks(read(page), 'console').length > 0);

test.each(pagesWithCommands)('each `$ whittle` line in %s prints what follows it', (page) => {
  const scratch = new Scratch({ 'main.rs': codeBlocks(read(page), 'rust')[0] ?? '' });
  cpSync(join(ROOT, 'examples'), scratch.path('examples'), { recursive: true });
  for (const sample of codeBlocks(read(page), 'console')) {
    const [command, ...output] = sample.split('\n');
    const args = [...command.replace(/^\$ (npx )?whittle /, '').matchAll(/'([^']*)'|(\S+)/g)].map(
      (match) => match[1] ?? match[2],
    );
    expect(scratch.succeed(args).stdout).toBe(output.join('\n'));
  }
});

test('docs/limits.md lists every limit with its value', () => {
  const rows = read('docs/limits.md').replace(/ +/g, ' ');
  for (const [name, { value }] of Object.entries(LIMITS))
    expect(rows).toContain(`| \`${name}\` | ${groupDigits(value)} |`);
});

test('the workflow has a job for each package', () => {
  const [, listed] = /package:\s+\[([^\]]*)\]/.exec(read('.github/workflows/ci.yml')) ?? [];
  expect(listed.match(/\w+/g)?.sort()).toEqual([...packages, 'tools'].sort());
});

test.each(packages)('%s depends on exactly the packages that it imports', (name) => {
  const { dependencies = {}, devDependencies = {} } = JSON.parse(read(`packages/${name}/package.json`));
  const folder = `packages/${name}/${name === 'std' ? 'tools' : 'src'}`;
  const sources = filesUnder(join(ROOT, folder), '.ts').map((file) => read(`${folder}/${file}`));
  const imported = new Set(sources.flatMap((text) => text.match(/(?<=from ')@whittle\/\w+/g) ?? []));
  const declared = Object.keys({ ...dependencies, ...devDependencies }).filter(
    (key) => key.startsWith('@whittle/') && key !== '@whittle/std',
  );
  expect(declared.sort()).toEqual([...imported].sort());
});
