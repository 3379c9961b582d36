/** Turns the INPUT of a command into a host and options for the driver. */
import type { CompileOptions, Host } from '@whittle/driver/internal';
import * as path from 'node:path';
import type { CrateFlags } from '../arguments/flags.js';
import { Failure, UsageError } from '../errors.js';
import { STREAM, type Invocation } from '../invocation.js';
import { kindOf, withSlashes } from '../system/files.js';
import { nodeHost } from '../system/node-host.js';
import { externsOf, libraryFoldersOf } from './libraries.js';

export interface CrateInput {
  readonly host: Host;
  readonly options: CompileOptions;
  /** What the names of its files are relative to. */
  readonly base: string;
  /** Turns a file's name as the compiler knows it into one that leads to it from the working folder. */
  readonly showPath: (fileName: string) => string;
}

export function isCargoInput(input: string): boolean {
  return kindOf(input) === 'folder' || path.basename(input) === 'Cargo.toml';
}

export function fileInput(invocation: Invocation, input: string, flags: CrateFlags): CrateInput {
  if (flags.package ?? flags.bin ?? flags.lib ?? flags.features ?? flags.allFeatures ?? !flags.defaultFeatures) {
    throw new UsageError('`--package`, `--bin`, `--lib` and features need a folder with a Cargo.toml as the input');
  }
  if (input !== STREAM && !kindOf(input)) throw new Failure(`couldn't read \`${input}\`: there is no such file`);
  if (/\.(wasm|wlib)$/.test(input)) {
    const use = input.endsWith('.wasm') ? '`whittle run` runs it' : 'a crate can use it with `--extern`';
    throw new Failure(`\`${input}\` is compiled already, and this command needs source`, use);
  }
  // An absolute path would end up in panic messages and artifacts, so the compiler is told only the rest of it.
  const base = path.isAbsolute(input) ? path.dirname(input) : '.';
  const root = input === STREAM ? 'stdin.rs' : withSlashes(path.isAbsolute(input) ? path.basename(input) : input);
  const files = new Map(input === STREAM ? [[root, invocation.read(STREAM)]] : []);
  const libraryFolders = libraryFoldersOf(flags);
  const { externs, libraryPaths } = externsOf(flags, libraryFolders);
  const { edition, crateName, crateType, cfg, lints, capLints } = flags;
  return {
    host: nodeHost(invocation, { base, libraryFolders, files }),
    options: {
      optimize: flags.O ?? flags.release,
      ...flags.codegen,
      cfg,
      lints,
      capLints,
      root,
      edition,
      crateName,
      crateType: crateType === undefined || crateType === 'bin' ? crateType : 'lib',
      externs,
      libraryPaths,
      onTiming: invocation.terminal.onTiming,
    },
    base,
    showPath: pathsUnder(base),
  };
}

/** Files of libraries keep their names, since they do not lie under `base`. */
export function pathsUnder(base: string): (fileName: string) => string {
  const shown = new Map<string, string>();
  return (fileName) => {
    const joined = path.join(base, fileName);
    if (!shown.has(fileName)) shown.set(fileName, base !== '.' && kindOf(joined) ? joined : fileName);
    return shown.get(fileName) ?? fileName;
  };
}
