/** The state of the one pass that resolves names and builds the HIR. */
import { withContext, type Diagnostics, type Edition, type Span } from '@whittle/diagnostics/internal';
import type { DefinitionTable, ExpandedSyntax, Module, Resolver, TraitsInScope } from '@whittle/expand/internal';
import { editionOf } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Scopes } from '../resolve/scopes.js';
import type { Node } from '../schema/items.js';
import type { GenericParam, Ident, LocalId, Type } from '../schema/types.js';

export interface Lowering {
  readonly resolver: Resolver;
  readonly diagnostics: Diagnostics;
  readonly definitions: DefinitionTable;
  readonly syntax: ExpandedSyntax;
  readonly scopes: Scopes;
  readonly traitsInScope: TraitsInScope;
  readonly langItems: ReadonlyMap<string, DefId>;
  /** In source order. A node's place is reserved before what is inside it is lowered. */
  readonly nodes: (Node | null)[];
  /** A derive repeats the types of fields, and with them any blocks in those, whose items get only one node. */
  readonly loweredInBlocks: Set<DefId>;
  /** The variables whose names are not in snake case. */
  readonly misnamedVariables: Ident[];
  /** The traits that an `impl Trait for ..` makes auto traits. */
  readonly autoTraits: Set<DefId>;
  module: Module;
  /** The parent of the next generic parameter, closure or anonymous constant. */
  owner: DefId;
  container: Container | null;
  body: BodyState;
  /** Counts error nodes, which can stand for an error that was reported elsewhere. */
  errorNodes: number;
}

/** The trait or impl whose item is being lowered. */
export interface Container {
  readonly kind: 'trait' | 'traitImpl' | 'inherentImpl';
  readonly def: DefId;
  /** Null for an inherent impl, and where the trait does not resolve. */
  readonly trait: DefId | null;
  readonly selfType: Type | null;
  readonly params: readonly GenericParam[];
}

/** What an unlabelled `break` would leave, or why there is nothing to leave. */
export type BreakScope =
  | { readonly kind: 'loop'; readonly id: LocalId; readonly source: 'loop' | 'while' | 'for' }
  | { readonly kind: 'closure'; readonly span: Span }
  | { readonly kind: 'none' | 'labelledBlock' | 'condition' };

export interface BodyState {
  nextId: number;
  breakScope: BreakScope;
  /** The count of errors that are not this body's. */
  otherErrors: number;
}

const NO_BREAK: BreakScope = { kind: 'none' };

export function newBodyState(otherErrors: number): BodyState {
  return { nextId: 0, breakScope: NO_BREAK, otherErrors };
}

export function nextId(cx: Lowering): LocalId {
  return cx.body.nextId++ as LocalId;
}

export function errorsSoFar(cx: Lowering): number {
  return cx.diagnostics.errorCount + cx.errorNodes;
}

export function addNode<T extends Node>(cx: Lowering, build: () => T): T {
  const index = cx.nodes.push(null) - 1;
  return (cx.nodes[index] = build());
}

export function withOwner<T>(cx: Lowering, owner: DefId, lower: () => T): T {
  const outer = cx.owner;
  cx.owner = owner;
  const result = lower();
  cx.owner = outer;
  return result;
}

export function editionOfSpan(cx: Lowering, span: Span): Edition {
  return editionOf(cx.resolver.session, span);
}

/** Returns a function that marks a span as part of what replaced the sugar `name` at `site`. */
export function desugaring(cx: Lowering, name: string, site: Span): (span: Span) => Span {
  const { hygiene } = cx.diagnostics.sourceMap;
  const expansion = hygiene.addExpansion({
    kind: 'desugaring',
    name,
    callSite: site,
    defSite: site,
    edition: editionOfSpan(cx, site),
    crate: cx.resolver.options.id,
    definition: null,
  });
  return (span) => withContext(span, hygiene.applyMark(span.ctxt, expansion));
}
