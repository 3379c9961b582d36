/** Gives expansion the files of a crate, and remembers them so that later stages need no others. */
import { createSourceFile, decodeText, LIMITS, type SourceFile, type Span } from '@whittle/diagnostics/internal';
import type { Diagnostics } from '@whittle/diagnostics/internal';
import type { SourceLoader } from '@whittle/expand/internal';
import { parseFile, type CrateAst, type File } from '@whittle/parser/internal';
import type { CrateOptions } from '@whittle/wire/internal';
import type { Host } from '../host.js';

type StoredFile = CrateAst['files'][number];

/** Where the inputs of a crate come from: a host, or an artifact that recorded them. */
export type Origin = Pick<Host, 'readFile' | 'environmentVariable'> & { readonly files?: readonly StoredFile[] };

/** An origin that has only what an artifact recorded. */
export function recordedOrigin({ files, includedBytes, environment }: Omit<CrateAst, 'options'>): Origin {
  return {
    files,
    readFile(path) {
      const included = includedBytes.find(({ name }) => name === path);
      return included ? Uint8Array.from(included.bytes) : null;
    },
    environmentVariable: (wanted) => environment.find(({ name }) => name === wanted)?.value ?? null,
  };
}

/** An origin that reads from `host`, but for a file whose text is already at hand. */
export function hostOrigin(host: Host, known: SourceFile | null): Origin {
  return {
    files: known ? [{ source: known, ast: null }] : [],
    readFile: (path) => host.readFile(path),
    environmentVariable: (name) => host.environmentVariable?.(name) ?? null,
  };
}

/** Null for a file that is missing or unreadable, which `Sources` reports when it comes to it. */
export function readBytesQuietly(host: Host, path: string): Uint8Array | null {
  try {
    const bytes = host.readFile(path);
    return bytes && bytes.length <= LIMITS.fileSize.value ? bytes : null;
  } catch {
    return null;
  }
}

export function readTextQuietly(host: Host, path: string): string | null {
  const bytes = readBytesQuietly(host, path);
  const decoded = bytes && decodeText(bytes);
  return decoded?.kind === 'text' ? decoded.text : null;
}

export class Sources implements SourceLoader {
  private readonly stored: ReadonlyMap<string, StoredFile>;
  private readonly used = new Map<string, StoredFile>();
  private readonly includedBytes = new Map<string, Uint8Array>();
  private readonly environment = new Map<string, string | null>();

  constructor(
    private readonly origin: Origin,
    private readonly options: CrateOptions,
    private readonly diagnostics: Diagnostics,
  ) {
    this.stored = new Map(origin.files?.map((file) => [file.source.name, file]));
  }

  exists(path: string): boolean {
    try {
      return this.stored.has(path) || this.origin.readFile(path) !== null;
    } catch {
      // It is there but unreadable, which reading it will report.
      return true;
    }
  }

  readModule(path: string, at: Span): File | null {
    const isFirstUse = !this.used.get(path)?.ast;
    const source = this.readSource(path, at);
    if (!source) return null;
    // Later stages tell nodes apart by identity, so a file that two modules share is parsed for each.
    const storedAst = isFirstUse ? this.stored.get(path)?.ast : null;
    const ast = storedAst ?? parseFile({ diagnostics: this.diagnostics, edition: this.options.edition }, source);
    this.used.set(path, { source, ast });
    return ast;
  }

  readSource(path: string, at: Span): SourceFile | null {
    const known = this.used.get(path);
    if (known) return known.source;
    const source = this.stored.get(path)?.source ?? this.decode(path, at);
    if (!source) return null;
    this.diagnostics.sourceMap.add(source);
    this.used.set(path, { source, ast: null });
    return source;
  }

  readBytes(path: string, at: Span): Uint8Array | null {
    const bytes = this.read(path, at);
    if (bytes) this.includedBytes.set(path, bytes);
    return bytes;
  }

  environmentVariable(name: string): string | null {
    const value = this.origin.environmentVariable?.(name) ?? null;
    this.environment.set(name, value);
    return value;
  }

  /** Everything that was read. */
  recorded(): CrateAst {
    return {
      options: this.options,
      files: [...this.used.values()],
      includedBytes: [...this.includedBytes].map(([name, bytes]) => ({ name, bytes: [...bytes] })),
      environment: [...this.environment].map(([name, value]) => ({ name, value })),
    };
  }

  private decode(path: string, at: Span): SourceFile | null {
    const bytes = this.read(path, at);
    const decoded = bytes && decodeText(bytes);
    if (decoded?.kind !== 'undecodable') return decoded && createSourceFile(this.options.id, path, decoded.text);
    this.diagnostics
      .error(null, at, `couldn't read \`${path}\`: at line ${decoded.line}, ${decoded.cause}`)
      .help('save the file as UTF-8');
    return null;
  }

  private read(path: string, at: Span): Uint8Array | null {
    let cause = 'there is no such file';
    try {
      const bytes = this.origin.readFile(path);
      if (bytes && bytes.length <= LIMITS.fileSize.value) return bytes;
      if (bytes) {
        this.diagnostics.limitExceeded('fileSize', at, `reading \`${path}\``);
        return null;
      }
    } catch (error) {
      cause = error instanceof Error ? error.message : String(error);
    }
    this.diagnostics.error(null, at, `couldn't read \`${path}\`: ${cause}`);
    return null;
  }
}
