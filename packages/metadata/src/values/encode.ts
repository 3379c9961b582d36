/** Turns the facts of a crate into pool entries. */
import { bug, type Hygiene, type Span } from '@whittle/diagnostics/internal';
import { flatten, isInternedValue, type InternedValue } from '@whittle/ty/internal';
import type { ContainerWriter } from '../container/writer.js';
import { PAYLOAD_LIMIT, Tag, TAG_BITS } from './tags.js';

type Token = number | string | boolean | null | undefined | Uint8Array;

/** Values this short are often repeated, as an empty list of predicates is, and are then stored once. */
const LONGEST_SHARED = 48;

export class ValueEncoder {
  private readonly interned = new Map<InternedValue, number>();
  private readonly shared = new Map<string, number>();

  constructor(
    private readonly container: ContainerWriter,
    private readonly hygiene: Hygiene,
  ) {}

  /** Returns the value's pool entry. */
  add(value: unknown): number {
    const tokens: Token[] = [];
    this.write(value, tokens);
    const isShared = tokens.length <= LONGEST_SHARED && !tokens.includes(Tag.literal) && !tokens.includes(undefined);
    return isShared ? this.addOnce(tokens) : this.container.add(tokens);
  }

  private addOnce(value: unknown): number {
    const key = JSON.stringify(value);
    let entry = this.shared.get(key);
    if (entry === undefined) this.shared.set(key, (entry = this.container.add(value)));
    return entry;
  }

  private write(value: unknown, tokens: Token[]): void {
    if (value === null || value === undefined || typeof value === 'boolean') tokens.push(value);
    else if (typeof value === 'string') tokens.push(tagged(Tag.string, this.container.addString(value)));
    else if (typeof value === 'bigint') tokens.push(Tag.bigint, value.toString());
    else if (typeof value === 'number') {
      if (Number.isInteger(value) && value >= 0 && value < PAYLOAD_LIMIT) tokens.push(tagged(Tag.natural, value));
      else tokens.push(Tag.literal, value);
    } else if (isInternedValue(value)) tokens.push(tagged(Tag.interned, this.addInterned(value)));
    else if (Array.isArray(value)) {
      tokens.push(tagged(Tag.array, value.length));
      for (const element of value) this.write(element, tokens);
    } else if (ArrayBuffer.isView(value)) tokens.push(Tag.literal, value as Uint8Array);
    else this.writeObject(value as Record<string, unknown>, tokens);
  }

  private writeObject(object: Record<string, unknown>, tokens: Token[]): void {
    if (typeof object !== 'object' || Symbol.iterator in object) bug(`a library cannot store ${String(object)}`);
    if ('ctxt' in object) {
      // Expansions stay behind in their crate, so a span is stored as the place that a panic would name.
      const { file, lo, hi } = this.hygiene.sourceCallSite(object as unknown as Span);
      tokens.push(tagged(Tag.span, lo), this.addOnce(file), hi - lo);
      return;
    }
    // Sorted, so that the bytes do not depend on whether the HIR was built here or read from a file.
    const names = Object.keys(object).sort();
    tokens.push(tagged(Tag.object, this.container.addString(names.join())));
    for (const name of names) this.write(object[name], tokens);
  }

  private addInterned(value: InternedValue): number {
    let entry = this.interned.get(value);
    if (entry === undefined) this.interned.set(value, (entry = this.add(flatten(value))));
    return entry;
  }
}

function tagged(tag: number, payload: number): number {
  return payload < PAYLOAD_LIMIT ? (payload << TAG_BITS) | tag : bug('a library has too many entries');
}
