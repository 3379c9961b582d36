/** Runs the front end on files held in memory, with earlier crates as its libraries. */
import { createSourceFile, Diagnostics, FatalError, SourceMap, type Edition } from '@whittle/diagnostics/internal';
import { expandCrate, type CrateStore, type SourceLoader } from '@whittle/expand/internal';
import { parseFile } from '@whittle/parser/internal';
import type { CrateId, CrateOptions } from '@whittle/wire/internal';
import { lowerCrate, type Crate } from '../src/internal.js';

export interface Input {
  readonly name: string;
  readonly root: string;
  readonly read: (path: string) => string | undefined;
  readonly edition?: Edition;
  readonly crateType?: 'bin' | 'lib';
  readonly store?: CrateStore;
  readonly externs?: readonly string[];
}

export function runFrontEnd(input: Input): { crate: Crate | null; diagnostics: Diagnostics } {
  const { name, edition = '2021', crateType = 'lib', store = storeOf([]), externs = [] } = input;
  const options: CrateOptions = {
    id: name as CrateId,
    name,
    crateType,
    edition,
    test: false,
    cfg: [{ name: 'target_pointer_width', value: '32' }],
    externs: externs.map((crate) => ({ name: crate, crate: crate as CrateId })),
    libraryPaths: [],
    panic: 'unwind',
    overflowChecks: true,
    lints: { settings: [], cap: null },
  };
  const diagnostics = new Diagnostics(new SourceMap());
  const loader: SourceLoader = {
    exists: (path) => input.read(path) !== undefined,
    readSource: (path, at) => {
      const text = input.read(path);
      if (text === undefined) return (diagnostics.error(null, at, `couldn't read \`${path}\``), null);
      const file = createSourceFile(name, path, text);
      diagnostics.sourceMap.add(file);
      return file;
    },
    readModule: (path, at) => {
      const file = loader.readSource(path, at);
      return file && parseFile({ diagnostics, edition }, file);
    },
    readBytes: (path) => new TextEncoder().encode(input.read(path)),
    environmentVariable: () => null,
  };
  try {
    const root = loader.readModule(input.root, { file: 0, lo: 0, hi: 0, ctxt: 0 } as never);
    const crate =
      root && !root.isRecovered ? lowerCrate(expandCrate({ options, root, loader, store, diagnostics })) : null;
    return { crate, diagnostics };
  } catch (error) {
    if (error instanceof FatalError) return { crate: null, diagnostics };
    throw error;
  }
}

/** Serves `crates` as libraries. Spans lose their contexts on the way, as they do in a real library. */
export function storeOf(crates: readonly Crate[]): CrateStore {
  const stored = <T>(value: T): T => JSON.parse(JSON.stringify(value, (key, part) => (key === 'ctxt' ? 0 : part)));
  const definitions = new Map(crates.flatMap((crate) => crate.definitions.map((entry) => [entry.id, entry] as const)));
  const modules = new Map(
    crates.flatMap((crate) => crate.names.modules.map((entry) => [entry.def, entry.children] as const)),
  );
  const macros = new Map(crates.flatMap((crate) => crate.names.macros.map((entry) => [entry.def, entry] as const)));
  const traitItems = crates.flatMap((crate) => crate.names.traitItems);
  const langItems = crates.flatMap((crate) => crate.langItems);
  return {
    findCrate: (name) => crates.find((crate) => crate.options.name === name)?.options.id ?? null,
    definition: (def) => stored(definitions.get(def) ?? null),
    moduleChildren: (def) => modules.get(def) ?? [],
    macro: (def) => stored(macros.get(def) ?? null),
    traitsWithItem: (name) => traitItems.filter((entry) => entry.name === name).flatMap((entry) => entry.traits),
    langItem: (name) => langItems.find((entry) => entry.name === name)?.def ?? null,
  };
}
