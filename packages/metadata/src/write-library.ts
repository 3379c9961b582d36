/** Writes a checked crate as a library. */
import { storedTables as coherenceTables } from '@whittle/coherence/internal';
import { stableHash } from '@whittle/diagnostics/internal';
import type { Crate } from '@whittle/hir/internal';
import { storedTables as mirTables } from '@whittle/mir/internal';
import { storedTables as solverTables } from '@whittle/solver/internal';
import { storedTables as tyTables, type StoredTable, type TyCtxt } from '@whittle/ty/internal';
import { storedTables as typeckTables } from '@whittle/typeck/internal';
import type { LibraryHeader } from './container/header.js';
import { ContainerWriter } from './container/writer.js';
import type { LibrarySet } from './library-set.js';
import { ValueEncoder } from './values/encode.js';

const nameTables: readonly StoredTable[] = [
  { name: 'moduleChildren', entries: (tcx) => tcx.crate.names.modules.map(({ def, children }) => [def, children]) },
  { name: 'macros', entries: (tcx) => tcx.crate.names.macros.map((macro) => [macro.def, macro]) },
];

/** The crate must have no errors. */
export function writeLibrary(tcx: TyCtxt, libraries: LibrarySet): Uint8Array {
  const { crate } = tcx;
  const container = new ContainerWriter();
  const encoder = new ValueEncoder(container, tcx.diagnostics.sourceMap.hygiene);
  for (const table of [nameTables, tyTables, solverTables, coherenceTables, typeckTables, mirTables].flat()) {
    const entries = new Map<string, number>();
    for (const [key, value] of table.entries(tcx)) entries.set(key, encoder.add(value));
    container.addTable(table.name, entries);
  }
  const used = libraries.crates().map((id) => libraries.container(id));
  return container.finish({
    options: crate.options,
    fingerprint: fingerprintOf(
      crate,
      used.map(({ header }) => header),
    ),
    isStandard: crate.features.includes('rustc_standard_library'),
    dependencies: used.map(({ header, checksum }) => ({
      crate: header.options.id,
      fingerprint: header.fingerprint,
      checksum,
    })),
    main: crate.entry,
    recursionLimit: crate.recursionLimit,
    files: crate.files.map(({ id, name, text }) => ({ id, name, text: container.add(text) })),
    includedBytes: crate.includedBytes.map(({ name, bytes }) => ({
      name,
      bytes: container.add(Uint8Array.from(bytes)),
    })),
    environment: crate.environment,
  });
}

/** It leaves out the compiler and its standard library, so a later release that rebuilds the crate gets the same. */
export function fingerprintOf(crate: Crate, dependencies: readonly LibraryHeader[]): string {
  const { id, crateType, edition, test, cfg, externs, panic, overflowChecks } = crate.options;
  const text = JSON.stringify([
    [id, crateType, edition, test, panic, overflowChecks],
    cfg.map(({ name, value }) => [name, value]),
    externs.map(({ name, crate }) => [name, crate]),
    crate.files.map(({ name, text }) => [name, text]),
    crate.includedBytes.map(({ name, bytes }) => [name, bytes]),
    crate.environment.map(({ name, value }) => [name, value]),
    dependencies.filter(({ isStandard }) => !isStandard).map(({ fingerprint }) => fingerprint),
  ]);
  return ['a', 'b']
    .map((salt) =>
      stableHash(salt + text)
        .toString(16)
        .padStart(8, '0'),
    )
    .join('');
}
