/** Writes a checked crate as a library. */
import { storedTables as coherenceTables } from '@whittle/coherence/internal';
import type { LintScope } from '@whittle/diagnostics/internal';
import { sourceFingerprint } from '@whittle/hir/internal';
import { storedTables as mirTables } from '@whittle/mir/internal';
import { storedTables as solverTables } from '@whittle/solver/internal';
import { storedTables as tyTables, type StoredTable, type TyCtxt } from '@whittle/ty/internal';
import { storedTables as typeckTables } from '@whittle/typeck/internal';
import type { CrateId } from '@whittle/wire/internal';
import { ContainerWriter } from './container/writer.js';
import type { LibrarySet } from './library-set.js';
import { ValueEncoder } from './values/encode.js';

const hirTables: readonly StoredTable[] = [
  { name: 'moduleChildren', entries: (tcx) => tcx.crate.names.modules.map(({ def, children }) => [def, children]) },
  { name: 'macros', entries: (tcx) => tcx.crate.names.macros.map((macro) => [macro.def, macro]) },
  { name: 'lintScopes', entries: (tcx) => [[tcx.crate.options.id, tcx.crate.lintScopes]] },
];

/** Trans reports a lint too, so a program's library keeps its lint attributes. */
export function lintScopesOf(tcx: TyCtxt, crate: CrateId): readonly LintScope[] {
  return tcx.libraries.read(crate, 'lintScopes', crate) as readonly LintScope[];
}

/** The crate must have no errors. */
export function writeLibrary(tcx: TyCtxt, libraries: LibrarySet): Uint8Array {
  const { crate } = tcx;
  const container = new ContainerWriter();
  const encoder = new ValueEncoder(container, tcx.diagnostics.sourceMap.hygiene);
  for (const table of [hirTables, tyTables, solverTables, coherenceTables, typeckTables, mirTables].flat()) {
    const entries = new Map<string, number>();
    for (const [key, value] of table.entries(tcx)) entries.set(key, encoder.add(value));
    container.addTable(table.name, entries);
  }
  const used = libraries.crates().map((id) => libraries.container(id));
  return container.finish({
    options: crate.options,
    fingerprint: sourceFingerprint(crate),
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
