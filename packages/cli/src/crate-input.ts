/** Turns the INPUT of a command into a host and options for the driver. */
import { STANDARD_CRATES, type CompileOptions, type Host, type LibraryFile } from '@whittle/driver/internal';
import * as path from 'node:path';
import { Failure, UsageError } from './errors.js';
import { profileOf, type CrateFlags, type LibraryFlags } from './flags.js';
import { STREAM, type Invocation } from './invocation.js';
import { kindOf, readOrFail, withSlashes } from './system/files.js';
import { findLibrary, nodeHost } from './system/node-host.js';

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
  if (flags.package ?? flags.bin ?? flags.features ?? flags.allFeatures) {
    throw new UsageError('`--package`, `--bin` and features need a folder with a Cargo.toml as the input');
  }
  if (input !== STREAM && !kindOf(input)) throw new Failure(`couldn't read \`${input}\`: there is no such file`);
  // An absolute path would end up in panic messages and artifacts, so the compiler is told only the rest of it.
  const base = path.isAbsolute(input) ? path.dirname(input) : '.';
  const root = input === STREAM ? 'stdin.rs' : withSlashes(path.isAbsolute(input) ? path.basename(input) : input);
  const files = new Map(input === STREAM ? [[root, invocation.read(STREAM)]] : []);
  const libraryFolders = libraryFoldersOf(flags);
  const { externs, libraryPaths } = externsOf(flags, libraryFolders);
  const { edition, crateName, crateType } = flags;
  return {
    host: nodeHost({ sysroot: invocation.sysroot, base, libraryFolders, files }),
    options: {
      ...profileOf(flags),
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

/** The `-L` folders without rustc's `KIND=`, then those of the `--extern` files, where their dependencies often are. */
export function libraryFoldersOf({ L = [], extern = [] }: LibraryFlags): string[] {
  const named = L.map((folder) => folder.replace(/^(all|crate|dependency|native)=/, ''));
  return [...named, ...extern.flatMap((text) => splitExtern(text).file ?? []).map((file) => path.dirname(file))];
}

export function externsOf({ extern = [] }: LibraryFlags, folders: readonly string[]) {
  const externs: Record<string, LibraryFile> = {};
  for (const { name, file } of extern.map(splitExtern)) {
    if (file === null && STANDARD_CRATES.includes(name)) continue;
    const library = file === null ? findLibrary(folders, name) : { fileName: file, bytes: readOrFail(file) };
    if (!library)
      throw new Failure(`can't find crate for \`${name}\``, `no folder given with \`-L\` has \`lib${name}.wlib\``);
    externs[name] = library;
  }
  const files = Object.values(externs).map(({ fileName }) => fileName);
  return { externs, libraryPaths: relativePaths([...files, ...folders]) };
}

/** Those of `paths` that can be recorded in an artifact: the relative ones, and those inside the working folder. */
export function relativePaths(paths: readonly string[]): string[] {
  const relative = paths.flatMap((given) => {
    const inside = path.relative('.', given) || '.';
    if (!path.isAbsolute(given)) return [given];
    return inside.startsWith('..') || path.isAbsolute(inside) ? [] : [inside];
  });
  return [...new Set(relative.map(withSlashes))];
}

function splitExtern(text: string): { readonly name: string; readonly file: string | null } {
  const match = /^([\w\u0080-\uffff]+)(?:=(.+))?$/s.exec(text);
  if (!match) throw new UsageError(`\`--extern ${text}\` is not of the form NAME or NAME=FILE`);
  return { name: match[1], file: match.at(2) ?? null };
}
