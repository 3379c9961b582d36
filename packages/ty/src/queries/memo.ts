/** Where the answers of queries are kept. */
import type { Definition, Node } from '@whittle/hir/internal';

/**
 * All that is known under one id. A check asks many queries about one definition in a row, and finding them side by side
 * is several times faster than looking in a large table for each.
 */
class DefRecord {
  definition: Definition | null = null;
  node: Node | null = null;
  /** By `MemoTable.slot`. */
  answers: unknown[] | null = null;
}

/** Enough for the queries that are asked of most definitions; a record grows past it where it must. */
const INITIAL_SLOTS = 24;

export class DefRecords {
  /** Unlike a `Map`, an object makes V8 intern its keys, and interned ids compare by address wherever they are used. */
  private readonly byId = Object.create(null) as Record<string, DefRecord | undefined>;
  slotCount = 0;

  of(id: string): DefRecord {
    return (this.byId[id] ??= new DefRecord());
  }
}

/** The answers of one query. Undefined means that there is none yet. */
export class MemoTable {
  private slot = -1;
  private readonly byOtherKey = new Map<unknown, unknown>();

  constructor(private readonly records: DefRecords) {}

  get(key: unknown): unknown {
    if (typeof key !== 'string') return this.byOtherKey.get(key);
    return this.slot < 0 ? undefined : this.records.of(key).answers?.[this.slot];
  }

  set(key: unknown, answer: unknown): void {
    if (typeof key !== 'string') return void this.byOtherKey.set(key, answer);
    if (this.slot < 0) this.slot = this.records.slotCount++;
    (this.records.of(key).answers ??= new Array(INITIAL_SLOTS))[this.slot] = answer;
  }
}
