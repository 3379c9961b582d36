/** How facts about other crates are read, and how a crate offers its own. */
import { bug } from '@whittle/diagnostics/internal';
import { crateOf, type CrateId, type DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';

/** The loaded libraries. A value is a tree of plain data and interned values, decoded when it is asked for. */
export interface LibraryStore {
  /** Undefined where the crate stored nothing under the key. */
  read(crate: CrateId, table: string, key: string): unknown;
  /** Every library that the program uses, directly or not, each after those that it depends on. */
  crates(): readonly CrateId[];
}

/** One kind of fact that the local crate stores for its dependents. */
export interface StoredTable {
  readonly name: string;
  entries(tcx: TyCtxt): Iterable<readonly [key: string, value: unknown]>;
}

/** Reads what the crate of `def` must have stored about it. */
export function readStored<T>(tcx: TyCtxt, table: string, def: DefId): T {
  const value = tcx.libraries.read(crateOf(def), table, def);
  return value === undefined ? bug(`the table \`${table}\` has no entry for \`${def}\``) : (value as T);
}

/** Joins the lists that the libraries stored under one key. */
export function readFromAllLibraries<T>(tcx: TyCtxt, table: string, key: string): T[] {
  return tcx.libraries.crates().flatMap((crate) => (tcx.libraries.read(crate, table, key) as T[] | undefined) ?? []);
}
