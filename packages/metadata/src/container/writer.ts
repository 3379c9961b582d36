/** Lays out the pool and the hash tables of a library. */
import { stableHash } from '@whittle/diagnostics/internal';
import { LIBRARY_MAGIC, PRODUCER } from '@whittle/wire/internal';
import { Packr } from 'msgpackr/pack';
import { libraryFormat, type LibraryHeader } from './header.js';
import { CHECKSUM_AT, checksumOf, HEADER_AT, HEADER_LENGTH_AT, MESSAGE_PACK, SLOT, WORD } from './layout.js';

type Description = Omit<LibraryHeader, 'tables' | 'poolSize' | 'poolBytes'>;

export class ContainerWriter {
  private readonly packer = new Packr(MESSAGE_PACK);
  /** Entry 0 is empty, so that it can stand for none. */
  private readonly pool: Uint8Array[] = [new Uint8Array(0)];
  private readonly strings = new Map<string, number>();
  private readonly tables = new Map<string, Uint32Array>();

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
    const slots = Math.ceil(entries.size * 1.5) + 1;
    const words = new Uint32Array(3 * slots);
    for (const [key, value] of entries) {
      const hash = stableHash(key);
      let slot = hash % slots;
      while (words[3 * slot + 1] !== 0) slot = (slot + 1) % slots;
      words.set([hash, this.addString(key), value], 3 * slot);
    }
    this.tables.set(name, words);
  }

  finish(description: Description): Uint8Array {
    const tables = [...this.tables].map(([name, words]) => ({ name, slots: words.length / 3 }));
    const poolBytes = this.pool.reduce((total, value) => total + value.length, 0);
    const data: LibraryHeader = { ...description, tables, poolSize: this.pool.length, poolBytes };
    const { name: format, version } = libraryFormat;
    const header: Uint8Array = this.packer.pack({ format, version, producer: PRODUCER, data });

    const tableBytes = tables.reduce((total, { slots }) => total + slots * SLOT, 0);
    const bytes = new Uint8Array(HEADER_AT + header.length + tableBytes + (this.pool.length + 1) * WORD + poolBytes);
    const view = new DataView(bytes.buffer);
    bytes.set(new TextEncoder().encode(LIBRARY_MAGIC));
    view.setUint32(HEADER_LENGTH_AT, header.length, true);
    bytes.set(header, HEADER_AT);
    let at = HEADER_AT + header.length;
    const putWord = (word: number) => {
      view.setUint32(at, word, true);
      at += WORD;
    };
    for (const words of this.tables.values()) words.forEach(putWord);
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
}
