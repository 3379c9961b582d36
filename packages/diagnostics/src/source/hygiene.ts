import { ROOT_CONTEXT, type Edition, type Span, type SyntaxContext } from './span.js';

export type ExpansionId = number & { readonly __brand: 'ExpansionId' };

/** One use of a macro, or one piece of sugar that lowering replaced. */
export interface Expansion {
  readonly kind: 'bang' | 'derive' | 'attribute' | 'desugaring';
  /** `vec`, `Clone`, or the sugar: `for`, `while`, `?`. */
  readonly name: string;
  readonly callSite: Span;
  readonly defSite: Span;
  /** The edition of the crate that defines the macro. */
  readonly edition: Edition;
  /** The id of the crate that defines the macro. */
  readonly crate: string;
  /** The id of the macro's definition; null for sugar. */
  readonly definition: string | null;
}

/** A syntax context is its parent with one more expansion applied. */
export interface ContextEntry {
  readonly parent: SyntaxContext;
  readonly expansion: ExpansionId;
}

/** A `Hygiene` table as plain data. Context `n` is `contexts[n - 1]`, since the root has no entry. */
export interface HygieneData {
  readonly expansions: readonly Expansion[];
  readonly contexts: readonly ContextEntry[];
}

/** The expansions of the crate being compiled. Spans read from libraries are all in the root context. */
export class Hygiene {
  private expansions: Expansion[] = [];
  private contexts: ContextEntry[] = [];
  private marked: Map<SyntaxContext, SyntaxContext>[] = [];

  addExpansion(expansion: Expansion): ExpansionId {
    return (this.expansions.push(expansion) - 1) as ExpansionId;
  }

  expansion(id: ExpansionId): Expansion {
    return this.expansions[id];
  }

  /** The context of a token in `parent` once `expansion` has produced it. */
  applyMark(parent: SyntaxContext, expansion: ExpansionId): SyntaxContext {
    const known = (this.marked[expansion] ??= new Map());
    let ctxt = known.get(parent);
    if (ctxt === undefined) known.set(parent, (ctxt = this.contexts.push({ parent, expansion }) as SyntaxContext));
    return ctxt;
  }

  /** The last mark of a context, or null for the root. */
  entry(ctxt: SyntaxContext): ContextEntry | null {
    return ctxt === ROOT_CONTEXT ? null : (this.contexts[ctxt - 1] ?? null);
  }

  /** The expansion that directly produced `span`, or null for text as the user wrote it. */
  expansionOf(span: Span): Expansion | null {
    const entry = this.entry(span.ctxt);
    return entry && this.expansions[entry.expansion];
  }

  /** The outermost invocation that `span` came from: the place that a panic or `line!()` names. */
  sourceCallSite(span: Span): Span {
    for (let from = this.expansionOf(span); from; from = this.expansionOf(span)) span = from.callSite;
    return span;
  }

  toData(): HygieneData {
    return { expansions: [...this.expansions], contexts: [...this.contexts] };
  }

  restore(data: HygieneData): void {
    this.expansions = [...data.expansions];
    this.contexts = [...data.contexts];
    this.marked = [];
  }
}
