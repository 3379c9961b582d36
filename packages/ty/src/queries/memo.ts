/** Where the answers of queries are kept. */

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

const PAGE_BITS = 7;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** The answers of one query. Undefined means that there is none yet. */
export class MemoTable {
  /** By the number of an id. Pages are made on demand, since many queries are asked of few definitions. */
  private readonly pages: (unknown[] | null)[] = [];
  private byOtherKey: Map<unknown, unknown> | null = null;

  constructor(private readonly numbers: IdNumbers) {}

  get(key: unknown): unknown {
    if (typeof key !== 'string') return this.byOtherKey?.get(key);
    const number = this.numbers.of(key);
    const page = number >> PAGE_BITS;
    return page < this.pages.length ? this.pages[page]?.[number & PAGE_MASK] : undefined;
  }

  set(key: unknown, answer: unknown): void {
    if (typeof key !== 'string') return void (this.byOtherKey ??= new Map()).set(key, answer);
    const { pages } = this;
    const number = this.numbers.of(key);
    while (pages.length <= number >> PAGE_BITS) pages.push(null);
    (pages[number >> PAGE_BITS] ??= new Array(PAGE_MASK + 1).fill(undefined))[number & PAGE_MASK] = answer;
  }
}
