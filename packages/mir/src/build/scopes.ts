/**
 * Keeps track of what must be dropped, and in which order, when control leaves a scope: at its end, by a jump, or by
 * unwinding. Jumps to one target share their drops, as do all panics, so the code grows with the number of locals and
 * not with the number of ways out.
 */
import { makeSpan, type Span } from '@whittle/diagnostics/internal';
import { needsDrop } from '@whittle/solver/internal';
import type { BlockId } from '../syntax/body.js';
import { localPlace, type Local } from '../syntax/values.js';
import type { Builder } from './builder.js';

/** An open scope, named by its depth. */
export type Scope = number;

/** A block that is reached by leaving every scope inside `scope`. */
export interface Exit {
  readonly scope: Scope;
  readonly block: BlockId;
}

interface Entry {
  readonly local: Local;
  readonly scope: Scope;
  readonly needsDrop: boolean;
  readonly hasStorage: boolean;
  /** The end of the scope. */
  readonly span: Span;
  /** The code that unwinds from this entry down, once it is asked for. */
  cleanup: BlockId | null;
  /** The same for each jump. */
  exits: Map<Exit, BlockId> | null;
}

export class Scopes {
  /** Ordered by scope, and within one by the time of scheduling. They are dropped from the end. */
  private readonly entries: Entry[] = [];
  private readonly spans: Span[] = [];
  private resume: BlockId | null = null;

  constructor(private readonly builder: Builder) {}

  get innermost(): Scope {
    return this.spans.length;
  }

  enter(span: Span): Scope {
    return this.spans.push(span);
  }

  /** Leaves the innermost scope at its end. */
  leave(): void {
    const { entries, innermost } = this;
    while (entries.length > 0 && entries[entries.length - 1].scope === innermost) {
      this.emit(entries.length - 1);
      entries.pop();
    }
    this.spans.pop();
  }

  /** Leaves the innermost scope, which held only operands that are now consumed. */
  forget(): void {
    const { entries, innermost } = this;
    while (entries.length > 0 && entries[entries.length - 1].scope === innermost) entries.pop();
    this.spans.pop();
  }

  /** Has `local` dropped when `scope` ends, before all that is already scheduled there. */
  schedule(local: Local, scope: Scope, hasStorage: boolean): void {
    const { entries, builder } = this;
    const isDropped = needsDrop(builder.tcx, builder.env, builder.locals[local]);
    if (!isDropped && !hasStorage) return;
    let position = entries.length;
    for (; position > 0 && entries[position - 1].scope > scope; position--) {
      entries[position - 1].exits = null;
      if (isDropped) entries[position - 1].cleanup = null;
    }
    const span = lastCharacterOf(this.spans[scope - 1]);
    const entry = { local, scope, needsDrop: isDropped, hasStorage, span, cleanup: null, exits: null };
    if (position === entries.length) entries.push(entry);
    else entries.splice(position, 0, entry);
  }

  /** A target for jumps out of the scopes that are entered from now on. */
  newExit(): Exit {
    return { scope: this.innermost, block: this.builder.newBlock() };
  }

  /** A block that drops all that lies between here and `exit`, and then goes there. */
  blockFor(exit: Exit): BlockId {
    const { entries, builder } = this;
    let first = entries.length;
    let next = exit.block;
    for (; first > 0 && entries[first - 1].scope > exit.scope; first--) {
      const known = entries[first - 1].exits?.get(exit);
      if (known !== undefined) {
        next = known;
        break;
      }
    }
    const { current } = builder;
    for (let index = first; index < entries.length; index++) {
      const block = (builder.current = builder.newBlock());
      this.emit(index);
      builder.goto(next, entries[index].span);
      (entries[index].exits ??= new Map()).set(exit, (next = block));
    }
    builder.current = current;
    return next;
  }

  /** The cleanup block for a panic at this point, or at one where only the first `count` entries remain. */
  unwind(count = this.entries.length): BlockId {
    const { entries, builder } = this;
    let first = count;
    while (first > 0 && entries[first - 1].cleanup === null) first--;
    let next = (first > 0 ? entries[first - 1].cleanup : null) ?? this.resumeBlock();
    for (let index = first; index < count; index++) {
      const { local, span, needsDrop: isDropped } = entries[index];
      if (isDropped) {
        const block = builder.newBlock(true);
        builder.blocks[block].terminator = { kind: 'drop', place: localPlace(local), target: next, unwind: null, span };
        next = block;
      }
      entries[index].cleanup = next;
    }
    return next;
  }

  private emit(index: number): void {
    const { builder } = this;
    const { local, span, hasStorage, needsDrop: isDropped } = this.entries[index];
    if (isDropped) {
      const target = builder.newBlock();
      builder.terminate({ kind: 'drop', place: localPlace(local), target, unwind: this.unwind(index), span }, target);
    }
    if (hasStorage) builder.push({ kind: 'storageDead', local, span });
  }

  private resumeBlock(): BlockId {
    if (this.resume === null) {
      const { builder } = this;
      this.resume = builder.newBlock(true);
      builder.blocks[this.resume].terminator = { kind: 'resume', span: lastCharacterOf(builder.source.value.span) };
    }
    return this.resume;
  }
}

/** Runs `lower` in a scope at whose end its temporaries are dropped. */
export function withTemporaries<T>(builder: Builder, span: Span, lower: () => T): T {
  if (builder.isPromoted) return lower();
  const outer = builder.temporaryScope;
  builder.temporaryScope = builder.scopes.enter(span);
  const result = lower();
  builder.scopes.leave();
  builder.temporaryScope = outer;
  return result;
}

export function lastCharacterOf({ file, lo, hi, ctxt }: Span): Span {
  return makeSpan(file, Math.max(lo, hi - 1), hi, ctxt);
}
