/** `run`, `build`, `check` and `test`. */
import * as driver from '@whittle/driver';
import * as path from 'node:path';
import type { CrateFlags } from '../arguments/flags.js';
import { CargoBuild } from '../cargo/build.js';
import { EXIT, Failure, UsageError } from '../errors.js';
import { fileInput, isCargoInput, type CrateInput } from '../input/crate.js';
import type { Invocation } from '../invocation.js';
import { makeFolder } from '../system/files.js';
import { systemErrorCode } from '../system/system-errors.js';

export interface BuildFlags extends CrateFlags {
  readonly o?: string;
  readonly outDir?: string;
}

const LARGEST_QUICK_TO_OPTIMIZE = 1024 * 1024;

export async function run(invocation: Invocation, input: string, args: string[], flags: CrateFlags): Promise<number> {
  const runner = invocation.startRunner();
  if (input.endsWith('.wasm')) {
    const wasm = invocation.read(input);
    return runner.run({ wasm, args: [input, ...args], runsLong: wasm.length < LARGEST_QUICK_TO_OPTIMIZE });
  }
  const cargo = isCargoInput(input) ? new CargoBuild(invocation, input, flags) : null;
  const crate = cargo ? cargo.input(cargo.program()) : fileInput(invocation, input, flags);
  const { kind, fileName, bytes } = compile(invocation, crate);
  if (kind !== 'wasm')
    throw new Failure(`\`${input}\` is a library, so it cannot be run`, 'use `whittle build` or `whittle test`');
  const name = cargo?.program().name ?? path.basename(fileName, '.wasm');
  cargo?.finish();
  if (cargo) invocation.terminal.progress('Running', `\`${[name, ...args].join(' ')}\``);
  return runner.run({ wasm: bytes, args: [name, ...args], runsLong: crate.options.optimize ?? false });
}

export async function build(invocation: Invocation, input: string, flags: BuildFlags): Promise<number> {
  const save = ({ fileName, bytes }: driver.Output, folder = flags.outDir) => {
    if (folder !== undefined && flags.o === undefined) makeFolder(folder);
    invocation.write(flags.o ?? path.join(folder ?? '.', fileName), bytes);
  };
  if (!isCargoInput(input)) {
    save(await compileToKeep(invocation, fileInput(invocation, input, flags)));
    return EXIT.ok;
  }
  const cargo = new CargoBuild(invocation, input, flags);
  const targets = cargo.products();
  if (targets.length > 1 && flags.o !== undefined)
    throw new UsageError('`-o` needs one program; choose it with `--bin`');
  for (const target of targets) {
    if (target.kind === 'lib') {
      // It is in the cache's folder already.
      const library = cargo.library(target);
      if ((flags.o ?? flags.outDir) !== undefined) save(library);
    } else {
      // As in cargo, a program keeps the hyphens that its crate's name loses.
      const program = await compileToKeep(invocation, cargo.input(target));
      save({ ...program, fileName: `${target.name}.wasm` }, flags.outDir ?? cargo.outputFolder);
    }
  }
  cargo.finish();
  return EXIT.ok;
}

export function check(invocation: Invocation, input: string, flags: CrateFlags): number {
  const checkOne = ({ host, options, showPath }: CrateInput) => {
    const { ok, diagnostics } = driver.check(host, options);
    invocation.terminal.settle(ok || null, diagnostics, showPath);
  };
  const cargo = isCargoInput(input) ? new CargoBuild(invocation, input, flags, 'check') : null;
  if (!cargo) checkOne(fileInput(invocation, input, flags));
  else for (const target of cargo.products()) checkOne(cargo.input(target, 'Checking'));
  cargo?.finish();
  return EXIT.ok;
}

/** As cargo does, it builds every harness first and stops at the first that fails. */
export async function test(invocation: Invocation, input: string, args: string[], flags: CrateFlags): Promise<number> {
  const runner = invocation.startRunner();
  const harnessOf = (crate: CrateInput) => compile(invocation, { ...crate, options: { ...crate.options, test: true } });
  const runHarness = ({ fileName, bytes }: driver.Output) =>
    runner.run({ wasm: bytes, args: [fileName, ...args], runsLong: false });
  if (!isCargoInput(input)) return runHarness(harnessOf(fileInput(invocation, input, flags)));

  const cargo = new CargoBuild(invocation, input, flags, 'test');
  const harnesses = cargo.tested().map((target) => ({ target, harness: harnessOf(cargo.input(target)) }));
  cargo.finish();
  for (const { target, harness } of harnesses) {
    invocation.terminal.progress('Running', `${target.kind === 'test' ? '' : 'unittests '}${target.path}`);
    const status = await runHarness(harness);
    if (status !== EXIT.ok) return status;
  }
  return EXIT.ok;
}

/** The one crate that INPUT stands for, with its dependencies built. */
export function mainCrate(invocation: Invocation, input: string, flags: CrateFlags): CrateInput {
  if (!isCargoInput(input)) return fileInput(invocation, input, flags);
  const cargo = new CargoBuild(invocation, input, flags);
  return cargo.input(cargo.mainTarget(), 'Checking');
}

export async function optimized(invocation: Invocation, wasm: Uint8Array): Promise<Uint8Array> {
  const start = performance.now();
  const bytes = await driver.optimize(wasm).catch((error: unknown) => {
    if (systemErrorCode(error) !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new Failure(
      '`-O` needs the package `binaryen`, which is not installed',
      'install Whittle again, or leave out `-O`',
    );
  });
  invocation.terminal.onTiming?.('optimize', performance.now() - start);
  return bytes;
}

function compile(invocation: Invocation, { host, options, showPath }: CrateInput): driver.Output {
  const { output, diagnostics } = driver.compile(host, options);
  return invocation.terminal.settle(output, diagnostics, showPath);
}

/** Binaryen makes a module smaller but no faster, so it is worth its time only for one that is kept. */
async function compileToKeep(invocation: Invocation, crate: CrateInput): Promise<driver.Output> {
  const output = compile(invocation, crate);
  return crate.options.optimize && output.kind === 'wasm'
    ? { ...output, bytes: await optimized(invocation, output.bytes) }
    : output;
}
