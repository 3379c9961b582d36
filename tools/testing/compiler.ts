/** The whole compiler and its standard library, for tests that start from source text. */
import type * as Driver from '@whittle/driver/internal';
import path from 'node:path';
import { runInThisContext } from 'node:vm';
import { loadDriver } from '../build/load-driver.js';
import { readStandardLibraries } from '../build/standard-libraries.js';

export const ROOT = path.resolve(__dirname, '../..');

export interface SourceOptions extends Partial<Driver.CompileOptions> {
  /** Other files of the crate, beside `main.rs`. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** The sources of libraries by their crate names, each after those that it uses. */
  readonly libraries?: Readonly<Record<string, string>>;
}

/** `@whittle/driver/internal`, shared by the test files of a process. */
export function driver(): typeof Driver {
  return once('driver', () => loadDriver(ROOT));
}

export function standardLibraries(): Record<string, Uint8Array> {
  return once('std', () => readStandardLibraries(ROOT));
}

/** A host with `source` as `main.rs`, and the options to compile it with. */
export function setUp(source: string, { files, libraries = {}, ...options }: SourceOptions = {}) {
  const built = { ...standardLibraries() };
  const externs: Record<string, Driver.LibraryFile> = {};
  for (const [name, text] of Object.entries(libraries)) {
    const host = driver().memoryHost({ files: { [`${name}.rs`]: text }, libraries: built });
    const result = driver().compile(host, { root: `${name}.rs`, crateType: 'lib', externs });
    externs[name] = outputOf(result);
    built[name] = externs[name].bytes;
  }
  const host = driver().memoryHost({ files: { 'main.rs': source, ...files }, libraries: built });
  return { host, options: { root: 'main.rs', externs, ...options } };
}

export function check(source: string, sourceOptions?: SourceOptions): Driver.CheckResult {
  const { host, options } = setUp(source, sourceOptions);
  return driver().check(host, options);
}

export function compile(source: string, sourceOptions?: SourceOptions): Driver.CompileResult {
  const { host, options } = setUp(source, sourceOptions);
  return driver().compile(host, options);
}

/** Throws where the program does not compile. */
export function run(source: string, options: SourceOptions & Driver.RunOptions = {}): Driver.RunResult {
  return driver().run(outputOf(compile(source, options)).bytes, options);
}

export function outputOf({ output, diagnostics }: Driver.CompileResult): Driver.Output {
  if (output) return output;
  throw new Error(`it does not compile:\n${diagnostics.map((report) => report.rendered).join('')}`);
}

/** Keeps a value for all the test files of a process. */
function once<T>(name: string, make: () => T): T {
  const shared = runInThisContext('globalThis') as Record<symbol, T | undefined>;
  return (shared[Symbol.for(`whittle.testing.${name}`)] ??= make());
}
