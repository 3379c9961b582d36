/**
 * Builds the package in the working folder as a library, for `import` and for `require`, with types. Each source file
 * stays a module of its own, so that the two entry points share their classes.
 */
import { build } from 'esbuild';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const FORMATS = { esm: 'module', cjs: 'commonjs' } as const;

const sources = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => path.resolve('src', name));

rmSync('dist', { recursive: true, force: true });
for (const [format, type] of Object.entries(FORMATS) as [keyof typeof FORMATS, string][]) {
  await build({
    entryPoints: sources,
    outbase: 'src',
    outdir: `dist/${format}`,
    format,
    platform: 'node',
    target: 'node20',
  });
  writeFileSync(`dist/${format}/package.json`, `${JSON.stringify({ type, sideEffects: false })}\n`);
}
emitDeclarations();

function emitDeclarations(): void {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const emitting = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    rootDir: path.resolve('..'),
  };
  const program = ts.createProgram(sources, { ...options, ...emitting });
  for (const source of sources) {
    const name = path.relative('src', source).replace(/\.ts$/, '.d.ts');
    const { diagnostics } = program.emit(program.getSourceFile(source), (_, text) => {
      for (const format of Object.keys(FORMATS)) {
        mkdirSync(path.dirname(`dist/${format}/${name}`), { recursive: true });
        writeFileSync(`dist/${format}/${name}`, text);
      }
    });
    if (diagnostics.length > 0)
      throw new Error(`${source}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
}
