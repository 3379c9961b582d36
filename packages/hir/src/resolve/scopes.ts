/** The names that are declared inside items: variables, generic parameters, `Self`, lifetimes and labels. */
import type { Hygiene, Span, SyntaxContext } from '@whittle/diagnostics/internal';
import type { Module } from '@whittle/expand/internal';
import type { Ident } from '@whittle/parser/internal';
import type { LifetimeRes, LocalId, Res } from '../schema/types.js';

/** What a name is bound to, in each of the namespaces that scopes have. */
interface Targets {
  readonly type: Res;
  readonly value: Res;
  readonly lifetime: LifetimeRes;
  readonly label: { readonly id: LocalId; readonly source: 'loop' | 'while' | 'for' | 'block'; isUsed: boolean };
}

export type ScopeNamespace = keyof Targets;
export type LabelTarget = Targets['label'];

export interface ScopeEntry<Target> {
  readonly ident: Ident;
  readonly target: Target;
  /** Variables and labels match only a name from the same macro expansion. */
  readonly isHygienic: boolean;
  readonly module: Module;
  readonly frame: Frame | null;
  readonly order: number;
  /** A parameter cannot be used in the defaults of those up to and including itself. */
  isDeclaredLater: boolean;
}

/** A boundary that some names cannot be used across. */
export type Boundary =
  | { readonly kind: 'item' | 'constParamType' }
  | { readonly kind: 'constant'; readonly allowsGenerics: boolean }
  | { readonly kind: 'closure'; readonly upvars: Map<LocalId, Span> };

interface Frame {
  readonly boundary: Boundary;
  readonly parent: Frame | null;
}

export class Scopes {
  frame: Frame | null = null;
  private readonly tables: { [N in ScopeNamespace]: Map<string, ScopeEntry<Targets[N]>[]> } = {
    type: new Map(),
    value: new Map(),
    lifetime: new Map(),
    label: new Map(),
  };
  /** The list that each live entry is the end of, oldest first. */
  private readonly trail: unknown[][] = [];
  private readonly macroOrder = new Map<string, number>();
  /** The latest variable of each name, in scope or not. */
  private readonly latestVariables = new Map<string, Ident>();
  private order = 0;

  constructor(private readonly hygiene: Hygiene) {}

  /** Runs `lower`, and then forgets what it declared. */
  nested<T>(lower: () => T): T {
    const { length } = this.trail;
    const result = lower();
    while (this.trail.length > length) this.trail.pop()?.pop();
    return result;
  }

  inFrame<T>(boundary: Boundary, lower: () => T): T {
    const parent = this.frame;
    this.frame = { boundary, parent };
    const result = this.nested(lower);
    this.frame = parent;
    return result;
  }

  declare<N extends ScopeNamespace>(
    namespace: N,
    ident: Ident,
    target: Targets[N],
    module: Module,
    isHygienic = false,
  ): ScopeEntry<Targets[N]> {
    const table = this.tables[namespace];
    let entries = table.get(ident.name);
    if (!entries) table.set(ident.name, (entries = []));
    const entry = { ident, target, isHygienic, module, frame: this.frame, order: this.order++, isDeclaredLater: false };
    if (isHygienic) this.latestVariables.set(ident.name, ident);
    entries.push(entry);
    this.trail.push(entries);
    return entry;
  }

  /** Notes the place of a macro in a body: the names in its rules see the variables that are in scope here. */
  declareMacro(def: string): void {
    this.macroOrder.set(def, this.order++);
  }

  find<N extends ScopeNamespace>(namespace: N, ident: Ident): ScopeEntry<Targets[N]> | null {
    const entries = this.tables[namespace].get(ident.name);
    if (!entries) return null;
    for (let index = entries.length - 1; index >= 0; index--) {
      const entry = entries[index];
      if (!entry.isHygienic || this.contextAt(ident.span.ctxt, entry.order) === entry.ident.span.ctxt) return entry;
    }
    return null;
  }

  /** The innermost entry of a name, whichever macro it came from. */
  findIgnoringHygiene<N extends ScopeNamespace>(namespace: N, name: string): ScopeEntry<Targets[N]> | null {
    return this.tables[namespace].get(name)?.at(-1) ?? null;
  }

  /** A variable called `name` that was declared after the start of `since`, and is no longer in scope. */
  lastEnded(name: string, since: Span): Ident | null {
    const ident = this.findIgnoringHygiene('value', name) ? null : this.latestVariables.get(name);
    return ident && ident.span.file === since.file && ident.span.lo >= since.lo ? ident : null;
  }

  names(namespace: ScopeNamespace): string[] {
    const table: ReadonlyMap<string, readonly unknown[]> = this.tables[namespace];
    return [...table].filter(([, entries]) => entries.length > 0).map(([name]) => name);
  }

  /** The boundaries between here and the declaration of `entry`, innermost first. */
  framesUpTo(entry: ScopeEntry<unknown>): Boundary[] {
    const frames: Boundary[] = [];
    for (let frame = this.frame; frame && frame !== entry.frame; frame = frame.parent) frames.push(frame.boundary);
    return frames;
  }

  /**
   * A search that goes outward past the definition of a macro drops that macro's mark:
   *
   *     let x = 1;
   *     macro_rules! m { () => { x } }
   *     let x = 2; m!() // 1
   */
  private contextAt(ctxt: SyntaxContext, order: number): SyntaxContext {
    if (this.macroOrder.size === 0) return ctxt;
    for (let mark = this.hygiene.entry(ctxt); mark; mark = this.hygiene.entry(ctxt)) {
      const { definition } = this.hygiene.expansion(mark.expansion);
      if ((this.macroOrder.get(definition ?? '') ?? -1) < order) break;
      ctxt = mark.parent;
    }
    return ctxt;
  }
}
