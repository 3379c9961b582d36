/** The stage from HIR and its graph to a library, and libraries as consumers see them. */
import type { SpecializationGraph } from '@whittle/coherence/internal';
import type { Edition, Report } from '@whittle/diagnostics/internal';
import type { Crate } from '@whittle/hir/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { partOf, type Context, type CrateId, type Outcome } from '@whittle/wire/internal';
import { Container } from '../container/reader.js';

/** A `.wlib`, with what its header says. Its items stay in `bytes` until something asks for them. */
export interface Library {
  readonly id: CrateId;
  readonly name: string;
  readonly crateType: 'bin' | 'lib';
  readonly edition: Edition;
  /** The same for the same sources, options and dependencies. */
  readonly fingerprint: string;
  /** All the crates that it uses, each after its own dependencies. */
  readonly dependencies: readonly CrateId[];
  /** The names of the source files that it embeds, the root first. */
  readonly files: readonly string[];
  /** For messages. */
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

export interface LibraryResult {
  /** Null where there was an error. */
  readonly library: Library | null;
  readonly diagnostics: readonly Report[];
}

/** Some checks belong to packages after this one, so the driver runs them. */
export interface MetadataContext {
  checkAndWrite(hir: Crate, graph: SpecializationGraph): Outcome<Uint8Array>;
  /** The queries over a library, kept between calls. */
  queriesOfLibrary(library: Library): TyCtxt;
}

/** Checks types and borrows, builds MIR, and writes all that other crates and later stages need. */
export function buildLibrary(hir: Crate, graph: SpecializationGraph, context: Context): LibraryResult {
  const { value, diagnostics } = partOf<MetadataContext>(context).checkAndWrite(hir, graph);
  return { library: value && decode(value, `lib${hir.options.id}.wlib`), diagnostics };
}

/** The bytes of the `.wlib`. */
export function encode(library: Library): Uint8Array {
  return library.bytes;
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `bytes` are a whole library. */
export function decode(bytes: Uint8Array, fileName = '<input>'): Library {
  const container = new Container(bytes, fileName);
  const { options, fingerprint, dependencies, files } = container.header;
  const { id, name, crateType, edition } = options;
  const library = {
    id,
    name,
    crateType,
    edition,
    fingerprint,
    dependencies: dependencies.map(({ crate }) => crate),
    files: files.map((file) => file.name),
    fileName,
    bytes,
  };
  containers.set(library, container);
  return library;
}

/** Opening sums every byte, so it is done once. A copy of a `Library`, as from another thread, is opened again. */
export function containerOf(library: Library): Container {
  const container = containers.get(library) ?? new Container(library.bytes, library.fileName);
  containers.set(library, container);
  return container;
}

const containers = new WeakMap<Library, Container>();
