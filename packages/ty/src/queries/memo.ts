/** Where the answers of queries are kept. */
import { InternedNode } from '../intern/node.js';

/**
 * Numbers ids densely, the local definitions first and in source order. Passes go through the crate in that order, so
 * they read each table of answers from front to back.
 */
export class IdNumbers {
  count = 0;
  /** Unlike a `Map`, an object makes V8 intern its keys, and interned ids compare by address wherever they are used. */
  private readonly byId = Object.create(null) as Record<string, number | undefined>;
  // Most questions are about the same definition as the one before.
  private lastId = '\0';
  private lastNumber = -1;

  of(id: string): number {
    if (id === this.lastId) return this.lastNumber;
    this.lastId = id;
    return (this.lastNumber = this.byId[id] ??= this.count++);
  }
}

const PAGE_BITS = 6;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
const EMPTY_PAGE: readonly undefined[] = Array.from({ length: PAGE_MASK + 1 });

/** Values by a dense number. Pages are made on demand, since many queries are asked of few keys. */
export class PagedArray<Value = unknown> {
  private readonly pages: ((Value | undefined)[] | null)[] = [];

  get(index: number): Value | undefined {
    const page = index >> PAGE_BITS;
    return page < this.pages.length ? this.pages[page]?.[index & PAGE_MASK] : undefined;
  }

  set(index: number, value: Value | undefined): void {
    const { pages } = this;
    while (pages.length <= index >> PAGE_BITS) pages.push(null);
    const page: (Value | undefined)[] = (pages[index >> PAGE_BITS] ??= EMPTY_PAGE.slice());
    page[index & PAGE_MASK] = value;
  }
}

/** The answers of one query. Undefined means that there is none yet. */
export class MemoTable {
  private readonly byId = new PagedArray();
  private readonly byType = new PagedArray();
  private byOtherKey: Map<unknown, unknown> | null = null;

  constructor(private readonly numbers: IdNumbers) {}

  get(key: unknown): unknown {
    if (typeof key === 'string') return this.byId.get(this.numbers.of(key));
    return key instanceof InternedNode ? this.byType.get(key.id) : this.byOtherKey?.get(key);
  }

  set(key: unknown, answer: unknown): void {
    if (typeof key === 'string') this.byId.set(this.numbers.of(key), answer);
    else if (key instanceof InternedNode) this.byType.set(key.id, answer);
    else (this.byOtherKey ??= new Map()).set(key, answer);
  }
}
