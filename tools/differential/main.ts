/**
 * Runs generated programs through Whittle and rustc, and shrinks the first one on which they disagree.
 *
 *     npm run differential -- [--count 200] [--seed 1]
 */
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { loadDriver } from '../build/load-driver.js';
import { ROOT } from '../build/paths.js';
import { readStandardLibraries } from '../build/standard-libraries.js';
import { coverage, sampleTypes } from './model.js';
import { printGates, printImpl, printType, printUniverse, programs, type ProgramSpec } from './programs.js';

/** The errors of a program as `code:line`, or else its output. */
type Behaviour = string;

/** Starting rustc costs more than all else, so each file holds this many programs, as modules. */
const BATCH = 50;

const { values } = parseArgs({
  options: { count: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
});
const driver = loadDriver(ROOT);
const libraries = readStandardLibraries(ROOT);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'whittle-differential-'));
try {
  process.exitCode = compareAll(Number(values.count), Number(values.seed));
} finally {
  fs.rmSync(folder, { recursive: true });
}

function compareAll(count: number, seed: number): number {
  if (spawnSync('rustc', ['--version']).status !== 0) {
    console.error('this tool needs rustc on the PATH');
    return 2;
  }
  const arbitrary = programs(['specialization']);
  const all = fc.sample(arbitrary, { seed, numRuns: count });
  for (let start = 0; start < count; start += BATCH) {
    const batch = all.slice(start, start + BATCH);
    if (agree(batch)) continue;
    const examples = batch.map((program): [ProgramSpec] => [program]);
    const { counterexample } = fc.check(
      fc.property(arbitrary, (program) => agree([program])),
      { examples, numRuns: BATCH },
    );
    const source = print(counterexample ?? batch, true);
    console.log(`${source}\n\nWhittle: ${withWhittle(source)}\nrustc:   ${withRustc(source)}`);
    return 1;
  }
  console.log(`Whittle and rustc agree on ${count} programs`);
  return 0;
}

/** First on which programs are refused and where, then on what the others print. */
function agree(batch: readonly ProgramSpec[]): boolean {
  const definitions = print(batch, false);
  const errors = withRustc(definitions, '--emit=metadata');
  if (errors !== withWhittle(definitions)) return false;
  const lines = definitions.split('\n');
  const moduleAt = (line: number) => lines.slice(0, line).filter((text) => text.startsWith('mod ')).length - 1;
  const refused = new Set(errors.split(' ').map((error) => moduleAt(Number(error.split(':')[1]))));
  const calls = print(
    batch.filter((_, i) => !refused.has(i)),
    true,
  );
  return withRustc(calls) === withWhittle(calls);
}

function print(batch: readonly ProgramSpec[], withCalls: boolean): string {
  const modules = batch.flatMap((program, i) => {
    // rustc refuses to override a method that the parent leaves out, so only impls without parameters leave one out.
    const impls = program.impls.map((impl) => ({
      ...impl,
      definesAll: impl.definesAll || /\b[TU]\b/.test(printType(impl.self)),
    }));
    const types = withCalls ? sampleTypes(coverage(program), 3).map(printType) : [];
    const calls = types.map((type) => `show(<${type}>::id(), <${type}>::inherited());`);
    const items = impls.map((impl, id) => printImpl(impl, id, ['specialization']));
    return [
      `mod m${i} { use super::show;`,
      ...printUniverse(program),
      ...items,
      `pub fn run() { ${calls.join(' ')} } }`,
    ];
  });
  const main = `fn main() { ${batch.map((_, i) => `m${i}::run();`).join(' ')} }`;
  const show = 'fn show(id: u8, inherited: u8) { print!("{id}/{inherited},") }';
  return [printGates(['specialization']), '#![allow(warnings)]', show, ...modules, main].join('\n');
}

function withWhittle(source: string): Behaviour {
  const host = driver.memoryHost({ files: { 'main.rs': source }, libraries });
  const { diagnostics, output } = driver.compile(host, { root: 'main.rs' });
  return output ? driver.run(output.bytes).stdout : errorsIn(diagnostics);
}

function withRustc(source: string, emit = '--emit=link'): Behaviour {
  const binary = path.join(folder, 'main');
  const flags = ['-', '--edition=2021', '--error-format=json', emit, '-o', binary];
  const { stderr } = spawnSync('rustc', flags, {
    input: source,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, RUSTC_BOOTSTRAP: '1' },
  });
  const errors = errorsIn(
    stderr.split('\n').flatMap((line) => (line.startsWith('{') ? [JSON.parse(line) as JsonDiagnostic] : [])),
  );
  return errors || (emit === '--emit=link' ? spawnSync(binary, { encoding: 'utf8' }).stdout : '');
}

interface JsonDiagnostic {
  readonly level: string;
  readonly code: { readonly code: string } | null;
  readonly spans: readonly { readonly is_primary: boolean; readonly line_start: number }[];
}

function errorsIn(diagnostics: readonly JsonDiagnostic[]): string {
  const errors = diagnostics.flatMap(({ level, code, spans }) =>
    level === 'error' ? spans.filter((span) => span.is_primary).map((span) => `${code?.code}:${span.line_start}`) : [],
  );
  return [...new Set(errors)].sort().join(' ');
}
