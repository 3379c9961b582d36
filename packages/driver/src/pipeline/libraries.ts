/** Finds the libraries of a compilation, and makes sure that they fit this release and one another. */
import { Container, type Dependency, type LibrarySource } from '@whittle/metadata/internal';
import { ArtifactError, PRODUCER, type CrateId, type CrateOptions } from '@whittle/wire/internal';
import { STANDARD_CRATES, type Host, type LibraryFile, type WatchedLibraryFile } from '../host.js';

/** Compiles a library again from the sources that it embeds. */
export type Rebuild = (old: Container) => Uint8Array;

export class Libraries implements LibrarySource {
  /** As they were read, by id. */
  private readonly opened = new Map<CrateId, Container>();
  private readonly usable = new Map<CrateId, Container>();
  private readonly checking = new Set<CrateId>();
  private readonly named = new Map<string, Container | null>();
  private externList: CrateOptions['externs'] | null = null;

  constructor(
    private readonly host: Host,
    private readonly externFiles: Readonly<Record<string, LibraryFile>>,
    private readonly rebuild: Rebuild,
  ) {}

  externs(): CrateOptions['externs'] {
    return (this.externList ??= Object.entries(this.externFiles)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, file]) => ({ name, crate: this.add(open(file)).header.options.id })));
  }

  /** Makes a library known that the host would not find. */
  add(container: Container): Container {
    const { id } = container.header.options;
    const other = this.opened.get(id);
    if (!other) this.opened.set(id, container);
    else if (other.header.fingerprint !== container.header.fingerprint) {
      throw new ArtifactError(
        'mismatch',
        container.fileName,
        `it and \`${other.fileName}\` are different crates named \`${id}\``,
      );
    }
    return other ?? container;
  }

  /** Whether a program of this name could meet a library of the same. */
  isTaken(name: string): boolean {
    if (STANDARD_CRATES.includes(name) || this.externs().some(({ crate }) => crate === name)) return true;
    return this.host.readLibrary(name) !== null;
  }

  byName(name: string): Container | null {
    const found = this.fromHost(name);
    return found && this.byId(found.header.options.id);
  }

  byId(crate: CrateId): Container {
    const known = this.usable.get(crate);
    if (known) return known;
    const container = this.find(crate);
    if (!container) throw new MissingLibraryError(crate, null);
    if (this.checking.has(crate)) throw new ArtifactError('mismatch', container.fileName, 'it depends on itself');
    this.checking.add(crate);
    try {
      const fitting = this.isCurrent(container)
        ? container
        : new Container(this.rebuild(container), container.fileName);
      this.usable.set(crate, fitting);
      return fitting;
    } finally {
      this.checking.delete(crate);
    }
  }

  /** Whether `crate` came from another release, and so was compiled again. */
  wasRebuilt(crate: CrateId): boolean {
    return this.byId(crate) !== this.opened.get(crate);
  }

  /** The tables of a library are good only for the release, and the very bytes of the dependencies, that made them. */
  private isCurrent(library: Container): boolean {
    const { dependencies, isStandard } = library.header;
    const unchanged = dependencies.map(
      (dependency) => this.require(library, dependency).checksum === dependency.checksum,
    );
    return isStandard || (library.producer === PRODUCER && !unchanged.includes(false));
  }

  private require(user: Container, { crate, fingerprint }: Dependency): Container {
    const found = this.find(crate);
    if (!found) throw new MissingLibraryError(crate, user.fileName);
    if (!found.header.isStandard && found.header.fingerprint !== fingerprint) {
      const cause = `it is stale: its dependency \`${crate}\` (\`${found.fileName}\`) has changed since it was built`;
      throw new ArtifactError('mismatch', user.fileName, cause);
    }
    return this.byId(crate);
  }

  private find(crate: CrateId): Container | null {
    this.externs();
    if (!this.opened.has(crate)) this.fromHost(crate);
    return this.opened.get(crate) ?? null;
  }

  private fromHost(name: string): Container | null {
    if (!this.named.has(name)) {
      const file = this.host.readLibrary(name);
      this.named.set(name, file && this.add(open(file, STANDARD_CRATES.includes(name))));
    }
    return this.named.get(name) ?? null;
  }
}

export class MissingLibraryError extends Error {
  constructor(crate: CrateId, neededBy: string | null) {
    super(`can't find crate for \`${crate}\`${neededBy ? `, which \`${neededBy}\` depends on` : ''}`);
  }
}

function open({ bytes, fileName, beforeRead }: WatchedLibraryFile, isTrusted = false): Container {
  return new Container(bytes, fileName, { isTrusted, beforeRead });
}
