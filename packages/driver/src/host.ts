/** What the driver needs from its surroundings. It does no I/O of its own. */

export interface LibraryFile {
  /** For messages. */
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

/** A standard library whose reads are watched, for a host that holds only a part of its bytes. */
export interface WatchedLibraryFile extends LibraryFile {
  readonly beforeRead?: (start: number, end: number) => void;
}

export interface Host {
  /** A file of the crate, or null where there is none. It throws an `Error` that says why for one that is unreadable. */
  readFile(path: string): Uint8Array | null;
  /** The library of the crate `name`: one of `core`, `alloc` and `std`, or a dependency. */
  readLibrary(name: string): LibraryFile | null;
  /** What `env!` sees. */
  environmentVariable?(name: string): string | null;
}

export interface MemoryHostContents {
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** By the name of their crate. */
  readonly libraries: Readonly<Record<string, Uint8Array>>;
}

export const STANDARD_CRATES: readonly string[] = ['core', 'alloc', 'std'];

/** A host whose files and libraries are all in memory. */
export function memoryHost({ files = {}, libraries }: MemoryHostContents): Host {
  return {
    readFile(path) {
      const file = Object.hasOwn(files, path) ? files[path] : null;
      return typeof file === 'string' ? new TextEncoder().encode(file) : file;
    },
    readLibrary: (name) =>
      Object.hasOwn(libraries, name) ? { fileName: `lib${name}.wlib`, bytes: libraries[name] } : null,
  };
}
