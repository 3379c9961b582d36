/** The header of a library: what it is, what it was made from, and where its tables are. */
import type { FileId } from '@whittle/diagnostics/internal';
import { branded, crateId, CrateOptions, defId, defineFormat, flag, list, maybe } from '@whittle/wire/internal';
import { natural, record, text, type Infer } from '@whittle/wire/internal';

/** An index into the pool. */
const entry = natural;

export const Dependency = record({ crate: crateId, fingerprint: text, checksum: natural });
export interface Dependency extends Infer<typeof Dependency> {}

export const LibraryHeader = record({
  options: CrateOptions,
  /** A hash of the sources and options, and of the fingerprints of the dependencies outside the standard library. */
  fingerprint: text,
  isStandard: flag,
  dependencies: list(Dependency),
  main: maybe(defId),
  recursionLimit: maybe(natural),
  /** With the next two, all that is needed to build the library again. The first file is the crate's root. */
  files: list(record({ id: branded<FileId>(natural), name: text, text: entry })),
  includedBytes: list(record({ name: text, bytes: entry })),
  environment: list(record({ name: text, value: maybe(text) })),
  /** The kinds of facts. A record refers to one by its place here. */
  tables: list(text),
  slots: natural,
  poolSize: natural,
  poolBytes: natural,
});
export interface LibraryHeader extends Infer<typeof LibraryHeader> {}

export const libraryFormat = defineFormat({ name: 'whittle-library', schema: LibraryHeader });
