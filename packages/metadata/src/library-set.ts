/** The libraries of one compilation: what name resolution and the queries read other crates through. */
import { bug, type FileId, type SourceFile } from '@whittle/diagnostics/internal';
import type { CrateStore, Definition, ModuleChild, StoredMacro } from '@whittle/expand/internal';
import type { Interner, LibraryStore } from '@whittle/ty/internal';
import { crateOf, type CrateId, type DefId } from '@whittle/wire/internal';
import type { Container } from './container/reader.js';
import { ValueDecoder } from './values/decode.js';

/** Supplies libraries that fit this release and one another. Both methods throw an `ArtifactError` for any other. */
export interface LibrarySource {
  /** The library that `extern crate name` means where no `--extern` names it. */
  byName(name: string): Container | null;
  byId(crate: CrateId): Container;
}

export class LibrarySet implements CrateStore, LibraryStore {
  private readonly decoders = new Map<CrateId, ValueDecoder>();
  private order: readonly CrateId[] = [];
  private interner: Interner | null = null;

  constructor(private readonly source: LibrarySource) {}

  /**
   * Ends name resolution. From here on the set is exactly `roots` and what they depend on, in an order that does not
   * depend on which was needed first.
   */
  settle(roots: readonly CrateId[]): void {
    this.order = [];
    for (const crate of [...roots].sort()) this.include(crate);
  }

  decodeTypesWith(interner: Interner): void {
    this.interner = interner;
  }

  crates(): readonly CrateId[] {
    return this.order;
  }

  container(crate: CrateId): Container {
    return this.decoders.get(crate)?.container ?? bug(`the crate \`${crate}\` is not loaded`);
  }

  read(crate: CrateId, table: string, key: string): unknown {
    return (this.decoders.get(crate) ?? this.include(crate)).read(table, key);
  }

  sourceFile(id: FileId): SourceFile | null {
    for (const { container } of this.decoders.values()) {
      const file = container.sourceFile(id);
      if (file) return file;
    }
    return null;
  }

  findCrate(name: string): CrateId | null {
    const crate = this.source.byName(name)?.header.options.id ?? null;
    if (crate) this.include(crate);
    return crate;
  }

  definition(def: DefId): Definition | null {
    return this.readOwn('definitions', def) ?? null;
  }

  moduleChildren(def: DefId): readonly ModuleChild[] {
    return this.readOwn('moduleChildren', def) ?? [];
  }

  macro(def: DefId): StoredMacro | null {
    return this.readOwn('macros', def) ?? null;
  }

  traitsWithItem(name: string): readonly DefId[] {
    return this.readAll<DefId[]>('traitItems', name).flat();
  }

  langItem(name: string): DefId | null {
    return this.readAll<DefId>('langItems', name).at(0) ?? null;
  }

  private readOwn<T>(table: string, def: DefId): T | undefined {
    return this.read(crateOf(def), table, def) as T | undefined;
  }

  private readAll<T>(table: string, key: string): T[] {
    return this.order
      .map((crate) => this.read(crate, table, key) as T | undefined)
      .filter((value) => value !== undefined);
  }

  /** Adds a crate after its dependencies. */
  private include(crate: CrateId): ValueDecoder {
    const decoder = this.decoders.get(crate) ?? new ValueDecoder(this.source.byId(crate), () => this.interner);
    if (this.order.includes(crate)) return decoder;
    this.decoders.set(crate, decoder);
    for (const dependency of decoder.container.header.dependencies) this.include(dependency.crate);
    this.order = [...this.order, crate];
    return decoder;
  }
}
