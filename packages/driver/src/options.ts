/** The options of a compilation, and the settings of the crate that follow from them. */
import type { Edition, LintLevel } from '@whittle/diagnostics/internal';
import type { CrateId, CrateOptions } from '@whittle/wire/internal';
import type { LibraryFile } from './host.js';

export interface ContextOptions {
  /** Libraries that the crate can name without `extern crate`, by the names that it uses for them. */
  readonly externs?: Readonly<Record<string, LibraryFile>>;
  /** Called as each pass ends. */
  readonly onTiming?: (pass: string, milliseconds: number) => void;
}

export interface CompileOptions extends ContextOptions {
  /** The path of the crate's root file, as the host knows it. Diagnostics and panics name files relative to the same place. */
  readonly root: string;
  /** 2021 by default. */
  readonly edition?: Edition;
  /** By default what `#![crate_name]` says, or else the root file's name. */
  readonly crateName?: string;
  /** Tells apart two libraries of one name in a program. The library's id is then `name@suffix`. */
  readonly crateSuffix?: string;
  /** By default what `#![crate_type]` says, or else `bin`. */
  readonly crateType?: 'bin' | 'lib';
  /** Builds a program that runs the `#[test]` functions. */
  readonly test?: boolean;
  readonly cfg?: readonly { readonly name: string; readonly value?: string | null }[];
  /** Optimizes harder, and by default turns off overflow checks and debug assertions. */
  readonly optimize?: boolean;
  readonly overflowChecks?: boolean;
  readonly debugAssertions?: boolean;
  readonly panic?: 'unwind' | 'abort';
  /** Later settings override earlier ones. */
  readonly lints?: readonly { readonly lint: string; readonly level: LintLevel }[];
  readonly capLints?: LintLevel;
  /** Recorded in artifacts, to tell the host of a later stage where the libraries were. */
  readonly libraryPaths?: readonly string[];
}

/** What the root file and the libraries settle. */
export type CrateIdentity = Pick<CrateOptions, 'id' | 'name' | 'crateType' | 'externs'>;

const TARGET: Readonly<Record<string, readonly string[]>> = {
  target_abi: [''],
  target_arch: ['wasm32'],
  target_endian: ['little'],
  target_env: ['p1'],
  target_family: ['wasm'],
  target_has_atomic: ['8', '16', '32', '64', 'ptr'],
  target_os: ['wasi'],
  target_pointer_width: ['32'],
  target_vendor: ['unknown'],
};

export function crateOptionsOf(options: CompileOptions, { id, name, crateType, externs }: CrateIdentity): CrateOptions {
  const { edition = '2021', test = false, panic = 'unwind', debugAssertions = !options.optimize } = options;
  const flags = [...(debugAssertions ? ['debug_assertions'] : []), ...(test ? ['test'] : [])];
  const cfg = [
    ...Object.entries(TARGET).flatMap(([key, values]) => values.map((value) => ({ name: key, value }))),
    { name: 'panic', value: panic },
    ...flags.map((flag) => ({ name: flag, value: null })),
    ...(options.cfg ?? []).map((entry) => ({ name: entry.name, value: entry.value ?? null })),
  ];
  const lints = {
    settings: (options.lints ?? []).map(({ lint, level }) => ({ lint, level })),
    cap: options.capLints ?? null,
  };
  const libraryPaths = options.libraryPaths ?? [];
  const overflowChecks = options.overflowChecks ?? debugAssertions;
  return { id, name, crateType, edition, test, cfg, externs, libraryPaths, panic, overflowChecks, lints };
}

export function crateIdOf(name: string, suffix: string | undefined): CrateId {
  return (suffix ? `${name}@${suffix}` : name) as CrateId;
}

/** A file's name as a crate's: `my-app.rs` gives `my_app`. */
export function crateNameOfPath(path: string): string {
  const stem = path.slice(path.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
  return stem.replace(/[^\w\u0080-\uffff]/g, '_') || 'main';
}
