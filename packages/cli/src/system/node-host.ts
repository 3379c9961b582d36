/** The driver's host over real files. */
import { STANDARD_CRATES, type Host, type LibraryFile } from '@whittle/driver/internal';
import * as path from 'node:path';
import { Failure } from '../errors.js';
import { kindOf, readOptional, readSourceIfThere } from './files.js';
import { openPaged } from './paged-file.js';

export interface NodeHostOptions {
  /** What the paths of source files are relative to. */
  readonly base: string;
  /** Where `libNAME.wlib` is looked for, in order. */
  readonly libraryFolders: readonly string[];
  /** Libraries that are already in memory, by the id of their crate. */
  readonly libraries?: ReadonlyMap<string, LibraryFile>;
  /** What `env!` sees besides the process's own variables. */
  readonly environment?: Readonly<Record<string, string>>;
  /** Files that are already in memory, by their paths. */
  readonly files?: ReadonlyMap<string, Uint8Array>;
}

/** What all the hosts of one command share. */
export interface HostSettings {
  /** The folder of `libcore.wlib`, `liballoc.wlib` and `libstd.wlib`. */
  readonly sysroot: string;
  /** Called with the size of each source file. */
  readonly onSourceRead: (bytes: number) => void;
}

export function nodeHost(
  { sysroot, onSourceRead }: HostSettings,
  { base, libraryFolders, libraries, environment, files }: NodeHostOptions,
): Host {
  const sources = new Map<string, Uint8Array | null>(files);
  const found = new Map<string, LibraryFile | null>(libraries);
  const variables = { ...process.env, ...environment };
  const readSource = (file: string) => {
    const bytes = readSourceIfThere(path.resolve(base, file));
    if (bytes) onSourceRead(bytes.length);
    return bytes;
  };
  return {
    // Each file is read once, so that a pipe works and an edit in mid-build is seen whole or not at all.
    readFile: (file) => remembered(sources, file, () => readSource(file)),
    readLibrary: (name) =>
      remembered(found, name, () =>
        STANDARD_CRATES.includes(name) ? standardLibrary(sysroot, name) : findLibrary(libraryFolders, name),
      ),
    environmentVariable: (name) => (Object.hasOwn(variables, name) ? (variables[name] ?? null) : null),
  };
}

export function findLibrary(folders: readonly string[], name: string): LibraryFile | null {
  if (/[/\\]/.test(name)) return null;
  for (const folder of folders) {
    const fileName = path.join(folder, `lib${name}.wlib`);
    const bytes = readOptional(fileName);
    if (bytes) return { fileName, bytes };
  }
  return null;
}

function standardLibrary(sysroot: string, name: string): LibraryFile {
  const fileName = path.join(sysroot, `lib${name}.wlib`);
  if (kindOf(fileName) === 'file') return openPaged(fileName);
  throw new Failure(`the standard library is not in \`${sysroot}\``, 'in a checkout of Whittle, run `npm run build`');
}

function remembered<T>(known: Map<string, T | null>, key: string, read: () => T | null): T | null {
  if (!known.has(key)) known.set(key, read());
  return known.get(key) ?? null;
}
