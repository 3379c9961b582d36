/** Opens a library, and finds entries in it without decoding any other. */
import { stableHash, type FileId, type SourceFile } from '@whittle/diagnostics/internal';
import { ArtifactError, asEnvelope, isLibrary, parseEnvelope, type Envelope } from '@whittle/wire/internal';
import { Unpackr } from 'msgpackr/unpack';
import { libraryFormat, type LibraryHeader } from './header.js';
import {
  CHECKSUM_AT,
  checksumOf,
  HASH_BITS,
  hashMark,
  HEADER_AT,
  HEADER_LENGTH_AT,
  MESSAGE_PACK,
  WORD,
} from './layout.js';

export interface OpenOptions {
  /** Skips the checksum. Only for the libraries that ship with the compiler, which every run would pay for. */
  readonly isTrusted?: boolean;
  /** Told of each range of a trusted library before it is read. It may throw. */
  readonly beforeRead?: (start: number, end: number) => void;
}

/** Holds nothing of any one compilation, so that many can share it. */
export class Container {
  readonly header: LibraryHeader;
  readonly producer: string;
  readonly checksum: number;
  private readonly view: DataView;
  private readonly beforeRead: OpenOptions['beforeRead'];
  private readonly unpacker = new Unpackr(MESSAGE_PACK);
  private readonly tables: ReadonlyMap<string, number>;
  private readonly records = new Map<string, readonly number[]>();
  private readonly indexAt: number;
  private readonly offsetsAt: number;
  private readonly poolAt: number;
  private readonly strings = new Map<number, string>();
  private readonly files = new Map<FileId, SourceFile>();

  /** Throws an `ArtifactError` unless `bytes` are a whole library of a version that this release knows. */
  constructor(
    readonly bytes: Uint8Array,
    readonly fileName: string,
    { isTrusted = false, beforeRead }: OpenOptions = {},
  ) {
    this.beforeRead = beforeRead;
    beforeRead?.(0, HEADER_AT);
    if (!isLibrary(bytes)) refuseOtherFormat(bytes, fileName);
    if (bytes.length < HEADER_AT) this.malformed('it is truncated');
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const at = HEADER_AT + this.word(HEADER_LENGTH_AT);
    if (at > bytes.length) this.malformed('it is truncated');
    this.checksum = this.word(CHECKSUM_AT);
    const envelope = this.readEnvelope(at);
    // A newer version may sum its bytes in another way, so the version is looked at first.
    const isDamaged = envelope.version <= libraryFormat.version && !isTrusted && checksumOf(bytes) !== this.checksum;
    if (isDamaged) this.malformed('its checksum is wrong, so it is truncated or damaged');
    this.header = libraryFormat.open(envelope, fileName);
    this.producer = envelope.producer;
    this.tables = new Map(this.header.tables.map((name, table) => [name, table]));
    this.indexAt = at;
    this.offsetsAt = at + this.header.slots * WORD;
    this.poolAt = this.offsetsAt + (this.header.poolSize + 1) * WORD;
    if (this.poolAt + this.header.poolBytes !== bytes.length) this.malformed('it is truncated or damaged');
    if (this.header.files.length === 0) this.malformed('it has no source files');
  }

  /** The pool entry of the value under `key`, or 0. */
  find(tableName: string, key: string): number {
    const table = this.tables.get(tableName);
    const record = this.records.get(key) ?? this.findRecord(key);
    for (let at = 1; at < record.length; at += 2) if (record[at] === table) return record[at + 1];
    return 0;
  }

  /** Every key of a table, in no useful order. This is for listings; compiling never needs it. */
  keys(tableName: string): string[] {
    const slots = Array.from({ length: this.header.slots }, (_, slot) => this.word(this.indexAt + slot * WORD));
    const keys = slots.filter((slot) => slot !== 0).map((slot) => this.string(this.recordIn(slot)[0]));
    return keys.filter((key) => this.find(tableName, key) !== 0);
  }

  entry(index: number): unknown {
    if (!(index > 0 && index < this.header.poolSize)) {
      throw new ArtifactError('danglingId', this.fileName, `it has a dangling id: entry ${index}`);
    }
    const at = this.offsetsAt + index * WORD;
    return this.unpack(this.poolAt + this.word(at), this.poolAt + this.word(at + WORD));
  }

  string(index: number): string {
    let text = this.strings.get(index);
    if (text === undefined) this.strings.set(index, (text = canonical(String(this.entry(index)))));
    return text;
  }

  sourceFile(id: FileId): SourceFile | null {
    const known = this.files.get(id);
    if (known) return known;
    const stored = this.header.files.find((file) => file.id === id);
    if (!stored) return null;
    const file = { id, name: stored.name, text: String(this.entry(stored.text)) };
    this.files.set(id, file);
    return file;
  }

  private findRecord(key: string): readonly number[] {
    const { slots } = this.header;
    const hash = stableHash(key);
    let found: readonly number[] = [];
    for (let probe = 0; probe < slots && found.length === 0; probe++) {
      const slot = this.word(this.indexAt + ((hash + probe) % slots) * WORD);
      if (slot === 0) break;
      const record = slot % (1 << HASH_BITS) === hashMark(hash) ? this.recordIn(slot) : null;
      if (record && this.string(record[0]) === key) found = record;
    }
    this.records.set(key, found);
    return found;
  }

  private recordIn(slot: number): readonly number[] {
    return this.entry(slot >>> HASH_BITS) as number[];
  }

  private word(at: number): number {
    this.beforeRead?.(at, at + WORD);
    return this.view.getUint32(at, true);
  }

  private readEnvelope(end: number): Envelope {
    return asEnvelope(this.unpack(HEADER_AT, end), this.fileName);
  }

  private unpack(start: number, end: number): unknown {
    this.beforeRead?.(start, end);
    try {
      return this.unpacker.unpack(this.bytes, { start, end });
    } catch (error) {
      if (error instanceof RangeError && /call stack/.test(error.message)) throw error;
      return this.malformed('it is truncated or damaged');
    }
  }

  private malformed(cause: string): never {
    throw new ArtifactError('malformed', this.fileName, cause);
  }
}

/** Says which other artifact the bytes are, where they are one. */
function refuseOtherFormat(bytes: Uint8Array, fileName: string): never {
  libraryFormat.open(parseEnvelope(bytes, fileName, 'whittle-library'), fileName);
  throw new ArtifactError('wrongFormat', fileName, 'it is JSON, but a library is binary');
}

const LONGEST_TAG = 24;

/** Engines keep one copy of each property name, so a tag that has been one compares with a literal by address. */
function canonical(text: string): string {
  return text.length > LONGEST_TAG ? text : Object.keys({ __proto__: null, [text]: 0 })[0];
}
