/** Finds the libraries that `--extern` and `-L` name. */
import { STANDARD_CRATES, type LibraryFile } from '@whittle/driver/internal';
import * as path from 'node:path';
import type { LibraryFlags } from '../arguments/flags.js';
import { Failure, UsageError } from '../errors.js';
import { readOrFail, withSlashes } from '../system/files.js';
import { findLibrary } from '../system/node-host.js';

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
