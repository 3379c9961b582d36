/** Lays out the pool and the index of a library. */
import { stableHash } from '@whittle/diagnostics/internal';
import { LIBRARY_MAGIC, PRODUCER } from '@whittle/wire/internal';
import { Packr } from 'msgpackr/pack';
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

type Description = Omit<LibraryHeader, 'tables' | 'slots' | 'poolSize' | 'poolBytes'>;

export class ContainerWriter {
  private readonly packer = new Packr(MESSAGE_PACK);
  /** Entry 0 is empty, so that it can stand for none. */
  private readonly pool: Uint8Array[] = [new Uint8Array(0)];
  private readonly strings = new Map<string, number>();
  private readonly tables: string[] = [];
  private readonly records = new Map<string, number[]>();

  /** Adds a value to the pool, and returns its entry. */
  add(value: unknown): number {
    return this.pool.push(this.packer.pack(value)) - 1;
  }

  addString(text: string): number {
    let entry = this.strings.get(text);
    if (entry === undefined) this.strings.set(text, (entry = this.add(text)));
    return entry;
  }

  addTable(name: string, entries: ReadonlyMap<string, number>): void {
    const table = this.tables.push(name) - 1;
    for (const [key, value] of entries) {
      const record = this.records.get(key) ?? [this.addString(key)];
      record.push(table, value);
      this.records.set(key, record);
    }
  }

  finish(description: Description): Uint8Array {
    const index = this.buildIndex();
    const poolBytes = this.pool.reduce((total, value) => total + value.length, 0);
    const data: LibraryHeader = {
      ...description,
      tables: this.tables,
      slots: index.length,
      poolSize: this.pool.length,
      poolBytes,
    };
    const { name: format, version } = libraryFormat;
    const header: Uint8Array = this.packer.pack({ format, version, producer: PRODUCER, data });

    const words = index.length + this.pool.length + 1;
    const bytes = new Uint8Array(HEADER_AT + header.length + words * WORD + poolBytes);
    const view = new DataView(bytes.buffer);
    bytes.set(new TextEncoder().encode(LIBRARY_MAGIC));
    view.setUint32(HEADER_LENGTH_AT, header.length, true);
    bytes.set(header, HEADER_AT);
    let at = HEADER_AT + header.length;
    const putWord = (word: number) => {
      view.setUint32(at, word, true);
      at += WORD;
    };
    index.forEach(putWord);
    const poolAt = bytes.length - poolBytes;
    let offset = 0;
    for (const value of this.pool) {
      putWord(offset);
      bytes.set(value, poolAt + offset);
      offset += value.length;
    }
    putWord(offset);
    view.setUint32(CHECKSUM_AT, checksumOf(bytes), true);
    return bytes;
  }

  private buildIndex(): Uint32Array {
    const index = new Uint32Array(Math.ceil(this.records.size * 1.5) + 1);
    for (const [key, record] of this.records) {
      const hash = stableHash(key);
      let slot = hash % index.length;
      while (index[slot] !== 0) slot = (slot + 1) % index.length;
      index[slot] = (this.add(record) << HASH_BITS) | hashMark(hash);
    }
    return index;
  }
}
