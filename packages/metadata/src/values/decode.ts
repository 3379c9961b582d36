/** Turns pool entries back into facts, for one compilation. */
import { bug, makeSpan, type FileId } from '@whittle/diagnostics/internal';
import { rebuild, type Flattened, type InternedValue, type Interner } from '@whittle/ty/internal';
import type { Container } from '../container/reader.js';
import { Tag, TAG_BITS, TAG_MASK } from './tags.js';

export class ValueDecoder {
  private readonly values = new Map<number, unknown>();
  private readonly interned = new Map<number, InternedValue>();
  private readonly shapes = new Map<number, readonly string[]>();
  private readonly files = new Map<number, FileId>();
  private tokens: readonly unknown[] = [];
  private next = 0;

  /** Names are resolved before there is an interner, and what they read holds no types. */
  constructor(
    readonly container: Container,
    private readonly interner: () => Interner | null,
  ) {}

  /** Undefined where the table has no such key. */
  read(table: string, key: string): unknown {
    const entry = this.container.find(table, key);
    if (entry === 0) return undefined;
    let value = this.values.get(entry);
    if (value === undefined) this.values.set(entry, (value = this.decode(entry)));
    return value;
  }

  private decode(entry: number): unknown {
    const { tokens, next } = this;
    this.tokens = this.container.entry(entry) as unknown[];
    this.next = 0;
    const value = this.value();
    this.tokens = tokens;
    this.next = next;
    return value;
  }

  private value(): unknown {
    const token = this.tokens[this.next++];
    if (typeof token !== 'number') return token;
    const payload = token >> TAG_BITS;
    switch (token & TAG_MASK) {
      case Tag.natural:
        return payload;
      case Tag.string:
        return this.container.string(payload);
      case Tag.object: {
        const names = this.shapes.get(payload) ?? this.readShape(payload);
        const object: Record<string, unknown> = {};
        for (let i = 0; i < names.length; i++) object[names[i]] = this.value();
        return object;
      }
      case Tag.array: {
        const elements = [];
        for (let i = 0; i < payload; i++) elements.push(this.value());
        return elements;
      }
      case Tag.interned:
        return this.interned.get(payload) ?? this.readInterned(payload);
      case Tag.span: {
        const file = this.tokens[this.next++] as number;
        const length = this.tokens[this.next++] as number;
        return makeSpan(this.files.get(file) ?? this.readFile(file), payload, payload + length);
      }
      case Tag.literal:
        return this.tokens[this.next++];
      default:
        return BigInt(this.tokens[this.next++] as string);
    }
  }

  private readShape(entry: number): readonly string[] {
    const names = this.container.string(entry).split(',').filter(Boolean);
    this.shapes.set(entry, names);
    return names;
  }

  private readFile(entry: number): FileId {
    const file = this.container.entry(entry) as FileId;
    this.files.set(entry, file);
    return file;
  }

  private readInterned(entry: number): InternedValue {
    const value = rebuild(
      this.interner() ?? bug('a type was read before type checking'),
      this.decode(entry) as Flattened,
    );
    this.interned.set(entry, value);
    return value;
  }
}
