/** The two hash tables behind the interner. Their keys are small integers, so no string is built to look a type up. */
import type { GenericArg, List } from '../data/types.js';

const INITIAL_CAPACITY = 4096;

/** Maps four 32-bit integers to a value, by open addressing. The first of them is never 0. */
export class QuadTable<T> {
  private keys = new Int32Array(INITIAL_CAPACITY * 5);
  private mask = INITIAL_CAPACITY - 1;
  private readonly values: T[] = [];

  get(tag: number, a: number, b: number, c: number): T | undefined {
    const at = this.locate(tag, a, b, c);
    return this.keys[at] === 0 ? undefined : this.values[this.keys[at + 4]];
  }

  /** The key must be absent. */
  add(tag: number, a: number, b: number, c: number, value: T): void {
    if (this.values.length * 2 > this.mask) this.grow();
    this.put(tag, a, b, c, this.values.push(value) - 1);
  }

  private locate(tag: number, a: number, b: number, c: number): number {
    const { keys, mask } = this;
    for (let slot = mix(mix(mix(tag, a), b), c) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * 5;
      const found = keys[at];
      if (found === 0 || (found === tag && keys[at + 1] === a && keys[at + 2] === b && keys[at + 3] === c)) return at;
    }
  }

  private put(tag: number, a: number, b: number, c: number, index: number): void {
    const { keys } = this;
    const at = this.locate(tag, a, b, c);
    keys[at] = tag;
    keys[at + 1] = a;
    keys[at + 2] = b;
    keys[at + 3] = c;
    keys[at + 4] = index;
  }

  private grow(): void {
    const old = this.keys;
    this.keys = new Int32Array(old.length * 4);
    this.mask = this.mask * 4 + 3;
    for (let at = 0; at < old.length; at += 5) {
      if (old[at] !== 0) this.put(old[at], old[at + 1], old[at + 2], old[at + 3], old[at + 4]);
    }
  }
}

/** A set of lists, looked up by their elements. */
export class ListTable {
  /** Pairs of a hash and a place in `lists` plus one. */
  private slots = new Int32Array(INITIAL_CAPACITY * 2);
  private mask = INITIAL_CAPACITY - 1;
  private readonly lists: List<GenericArg>[] = [];

  get(elements: readonly GenericArg[], hash: number): List<GenericArg> | undefined {
    const { slots, mask } = this;
    for (let slot = hash & mask; slots[slot * 2 + 1] !== 0; slot = (slot + 1) & mask) {
      if (slots[slot * 2] !== hash) continue;
      const list = this.lists[slots[slot * 2 + 1] - 1];
      if (sameElements(list, elements)) return list;
    }
    return undefined;
  }

  add(list: List<GenericArg>, hash: number): void {
    if (this.lists.length * 2 > this.mask) this.grow();
    this.put(hash, this.lists.push(list));
  }

  private put(hash: number, place: number): void {
    let slot = hash & this.mask;
    while (this.slots[slot * 2 + 1] !== 0) slot = (slot + 1) & this.mask;
    this.slots[slot * 2] = hash;
    this.slots[slot * 2 + 1] = place;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(old.length * 4);
    this.mask = this.mask * 4 + 3;
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.put(old[at], old[at + 1]);
  }
}

export function hashElements(elements: readonly GenericArg[]): number {
  let hash = elements.length;
  for (let i = 0; i < elements.length; i++) hash = mix(hash, elements[i].id);
  return hash;
}

function sameElements(a: readonly GenericArg[], b: readonly GenericArg[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(Math.imul(hash, 0x01000193) + word, 0x9e3779b1);
  return product ^ (product >>> 15);
}
