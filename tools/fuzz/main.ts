/**
 * Mutates the project's own Rust programs and their artifacts, and feeds them to the compiler, its decoders and its
 * stages. No input may raise an exception or hang, and every program that is accepted must give a valid module.
 *
 *     npm run fuzz -- [--minutes N | --cases N] [--seed N] [--out FOLDER] [FOLDER_OF_PROGRAMS...]
 *
 * The first input of each kind of fault is shrunk and saved. The exit status is 1 if there was any.
 */
import { buildSync } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { ROOT } from '../build/paths.js';
import { readStandardLibraries } from '../build/standard-libraries.js';
import type { Fault, Plan, Progress } from './worker.js';

const HANG_MILLISECONDS = 30_000;
const RESOURCE_LIMITS = { stackSizeMb: 256, maxOldGenerationSizeMb: 2048 };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    minutes: { type: 'string' },
    cases: { type: 'string' },
    seed: { type: 'string' },
    out: { type: 'string' },
  },
});
const seed = Number(flags.seed ?? Date.now() % 1_000_000);
const endCase = Number(flags.cases ?? Infinity);
const deadline = Date.now() + 60_000 * Number(flags.minutes ?? (flags.cases ? Infinity : 1));
const sources = readPrograms(positionals.length > 0 ? positionals : defaultFolders());
const libraries = readStandardLibraries(ROOT);
const [{ text: workerCode }] = buildSync({
  entryPoints: [path.join(ROOT, 'tools/fuzz/worker.ts')],
  tsconfig: path.join(ROOT, 'tsconfig.base.json'),
  bundle: true,
  platform: 'node',
  external: ['binaryen'],
  write: false,
}).outputFiles;

const known: string[] = [];
let compiled = 0;
let nextCase = 0;
while (nextCase < endCase && Date.now() < deadline) await runWorker();
console.log(`seed ${seed}: ${nextCase} cases, ${compiled} of them compiled, ${known.length} kinds of fault`);
process.exitCode = known.length > 0 ? 1 : 0;

/** Runs cases from `nextCase` until they or the time are used up, or one of them hangs or ends the thread. */
function runWorker(): Promise<void> {
  const plan: Plan = { seed, firstCase: nextCase, endCase, sources, libraries, known };
  const worker = new Worker(workerCode, { eval: true, workerData: plan, resourceLimits: RESOURCE_LIMITS });
  let input: string | Uint8Array | null = null;
  const watchdog = setTimeout(() => {
    report({ signature: `hang ${nextCase}`, stack: `no answer in ${HANG_MILLISECONDS / 1000} s`, input: input ?? '' });
    void worker.terminate();
  }, HANG_MILLISECONDS);
  worker.on('message', (progress: Progress) => {
    watchdog.refresh();
    if (progress.kind === 'compiled') compiled++;
    else if (progress.kind === 'fault') report(progress.fault);
    else if (Date.now() > deadline && progress.caseNumber >= nextCase) void worker.terminate();
    else [input, nextCase] = [progress.input, progress.caseNumber + 1];
  });
  return new Promise((resolve, reject) => {
    worker.on('error', (error) =>
      input === null ? reject(error) : report({ signature: `crash ${nextCase}`, stack: String(error), input }),
    );
    worker.on('exit', () => resolve(clearTimeout(watchdog)));
  });
}

function report({ signature, stack, input }: Fault): void {
  const folder = flags.out ?? path.join(ROOT, 'target/fuzz');
  const file = path.join(folder, `${seed}-${known.push(signature)}.${typeof input === 'string' ? 'rs' : 'bin'}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, input);
  console.log(`${file}\n${stack.split('\n').slice(0, 5).join('\n')}\n`);
}

function defaultFolders(): string[] {
  const tested = readdirSync(path.join(ROOT, 'packages')).map((name) => path.join(ROOT, 'packages', name, 'test/ui'));
  return [path.join(ROOT, 'examples'), ...tested.filter(existsSync)];
}

function readPrograms(folders: readonly string[]): string[] {
  const filesIn = (folder: string) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => path.join(folder, name));
  return folders
    .flatMap(filesIn)
    .filter((file) => file.endsWith('.rs'))
    .sort()
    .map((file) => readFileSync(file, 'utf8'));
}
