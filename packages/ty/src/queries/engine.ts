/** Memoizes queries, and turns a query that needs its own answer into an error with a path. */
import { FatalError, NO_SPAN, type Span } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';
import type { Queries } from './index.js';
import { MemoTable } from './memo.js';

/** Computes one answer. Keys are compared with `===`, so they are ids, interned values or other unique objects. */
export interface Provider<Key, Value> {
  (tcx: TyCtxt, key: Key): Value;
  readonly onCycle?: CycleRule<Key, Value>;
}

export interface CycleRule<Key, Value> {
  /** Finishes "cycle detected when ...". */
  readonly describe?: (tcx: TyCtxt, key: Key) => string;
  /** Where a cycle that starts at this query is reported; by default the definition that is its key. */
  readonly span?: (tcx: TyCtxt, key: Key) => Span;
  /** The answer for the inner use. Without it a cycle stops the compilation. */
  readonly recover?: (tcx: TyCtxt, key: Key) => Value;
  /** A cycle is no error here: the inner use just gets the answer of `recover`. */
  readonly isSilent?: boolean;
}

/** Each query that is defined has a place of its own among the tables of every engine. */
let slotCount = 0;

/** A memoized function of one key: `const mirOf = defineQuery('mirOf', (tcx, def: DefId) => ...)`. */
export function defineQuery<Key, Value>(
  name: string,
  compute: (tcx: TyCtxt, key: Key) => Value,
  onCycle: CycleRule<Key, Value> = {},
): (tcx: TyCtxt, key: Key) => Value {
  const query: Query<Key, Value> = { name, compute, onCycle };
  const slot = slotCount++;
  return (tcx, key) => tcx.engine.run(query, tcx.engine.tableAt(slot), key);
}

/** State of a package that lives as long as the `TyCtxt`, such as a cache. It is made on first use. */
export function defineState<State>(create: (tcx: TyCtxt) => State): (tcx: TyCtxt) => State {
  const query = defineQuery<null, State>('state', create);
  const slot = slotCount++;
  return (tcx) => (tcx.engine.states[slot] ??= query(tcx, null)) as State;
}

/** Says what a provider of `Queries` does about cycles. */
export function withCycleRule<Key, Value>(
  compute: (tcx: TyCtxt, key: Key) => Value,
  onCycle: CycleRule<Key, Value>,
): Provider<Key, Value> {
  return Object.assign((tcx: TyCtxt, key: Key) => compute(tcx, key), { onCycle });
}

/** Names a definition without asking any query, so it is safe in the middle of a cycle. */
export function plainName(tcx: TyCtxt, def: DefId): string {
  const { name, kind } = tcx.def(def);
  return name || `${plainName(tcx, tcx.parent(def))}::{${kind}}`;
}

export interface Query<Key, Value> {
  readonly name: string;
  readonly compute: (tcx: TyCtxt, key: Key) => Value;
  readonly onCycle: CycleRule<Key, Value>;
}

type AnyQuery = Query<unknown, unknown>;

const IN_PROGRESS = Symbol('in progress');
const UNDEFINED_ANSWER = Symbol('undefined');

export class QueryEngine {
  readonly states = new Array<unknown>(slotCount).fill(null);
  private readonly tables = new Array<MemoTable | null>(slotCount).fill(null);
  private readonly provided = new Map<string, MemoTable>();
  private readonly activeQueries: AnyQuery[] = [];
  private readonly activeKeys: unknown[] = [];
  /** For each active query, the place that asked for it, where one was given. */
  private readonly activeUses: (Span | null)[] = [];
  private nextUse: Span | null = null;
  private readonly reportedKeys = new Set<unknown>();

  constructor(private readonly tcx: TyCtxt) {}

  tableAt(slot: number): MemoTable {
    return (this.tables[slot] ??= new MemoTable(this.tcx.numbers));
  }

  run<Key, Value>(query: Query<Key, Value>, table: MemoTable, key: Key): Value {
    const known = table.get(key);
    if (known === undefined) return this.compute(query, table, key);
    if (known === IN_PROGRESS) return this.breakCycle(query, key);
    return (known === UNDEFINED_ANSWER ? undefined : known) as Value;
  }

  /** The table of a query of `Queries`, which `overrule` can then find. */
  providedTable(query: AnyQuery): MemoTable {
    const table = new MemoTable(this.tcx.numbers);
    this.provided.set(query.name, table);
    return table;
  }

  /** Replaces an answer that has been reported as an error, so that later stages never meet it. */
  overrule<Name extends keyof Queries>(
    name: Name,
    key: Parameters<Queries[Name]>[0],
    answer: ReturnType<Queries[Name]>,
  ): void {
    this.provided.get(name)?.set(key, answer);
  }

  /** Runs `ask`, noting that the text at `span` is why; a cycle through it is then reported there. */
  at<Value>(span: Span, ask: () => Value): Value {
    this.nextUse = span;
    const value = ask();
    this.nextUse = null;
    return value;
  }

  private compute<Key, Value>(query: Query<Key, Value>, table: MemoTable, key: Key): Value {
    table.set(key, IN_PROGRESS);
    this.activeQueries.push(query as AnyQuery);
    this.activeKeys.push(key);
    this.activeUses.push(this.nextUse);
    this.nextUse = null;
    try {
      const value = query.compute(this.tcx, key);
      table.set(key, value === undefined ? UNDEFINED_ANSWER : value);
      return value;
    } catch (error) {
      table.set(key, undefined);
      throw error;
    } finally {
      this.activeQueries.pop();
      this.activeKeys.pop();
      this.activeUses.pop();
    }
  }

  private breakCycle<Key, Value>(query: Query<Key, Value>, key: Key): Value {
    const { recover, isSilent } = query.onCycle;
    if (!isSilent && !this.reportedKeys.has(key)) {
      this.reportCycle(this.activeKeys.findLastIndex((other, i) => other === key && this.activeQueries[i] === query));
    }
    if (!recover) throw new FatalError();
    return recover(this.tcx, key);
  }

  private reportCycle(start: number): void {
    const uses = [...this.activeUses.slice(start + 1), this.nextUse];
    const steps = this.activeQueries.slice(start).map((query, i) => {
      const key = this.activeKeys[start + i];
      this.reportedKeys.add(key);
      return { text: this.describe(query, key), span: uses[i] ?? this.spanOf(query, key) };
    });
    const [first, ...rest] = steps.filter((step, i) => i === 0 || step.text !== steps[i - 1].text);
    const span = steps.find((step) => step.span !== null)?.span ?? NO_SPAN;
    const error = this.tcx.diagnostics.error('E0391', span, `cycle detected when ${first.text}`);
    for (const step of rest) error.note(`...which requires ${step.text}...`, step.span);
    error.note(
      rest.length === 0
        ? `...which immediately requires ${first.text} again`
        : `...which again requires ${first.text}, completing the cycle`,
    );
  }

  private describe(query: AnyQuery, key: unknown): string {
    if (query.onCycle.describe) return query.onCycle.describe(this.tcx, key);
    const what = query.name.replace(/Of$/, '').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    const def = this.definitionIn(key);
    return def ? `computing the ${what} of \`${plainName(this.tcx, def)}\`` : `computing the ${what}`;
  }

  private spanOf(query: AnyQuery, key: unknown): Span | null {
    if (query.onCycle.span) return query.onCycle.span(this.tcx, key);
    const def = this.definitionIn(key);
    return def && this.tcx.def(def).span;
  }

  private definitionIn(key: unknown): DefId | null {
    const id = typeof key === 'object' && key !== null && 'def' in key ? key.def : key;
    return typeof id === 'string' && this.tcx.findDef(id as DefId) ? (id as DefId) : null;
  }
}
