/** The state of lowering one outermost body to the typed tree, and the nodes that every part of it makes. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import type { GenericArgs, ParamEnv, Ty, TyCtxt } from '@whittle/ty/internal';
import type { TypeckResults } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Variable } from '../syntax/built.js';
import type { BorrowKind, CastKind, ConstValue } from '../syntax/values.js';
import type { CallSyntax, Expr, TypedBody } from './tree.js';

export interface Lowering {
  readonly tcx: TyCtxt;
  readonly env: ParamEnv;
  readonly results: TypeckResults;
  /** By the id of the binding pattern. */
  readonly variables: (Variable | undefined)[];
  /** The expressions whose temporaries are extended. */
  extended: Set<number> | null;
  /** The closures and inline constants met so far. */
  readonly nested: TypedBody[];
  hasErrors: boolean;
}

/** What the nodes that stand for one expression of the source have in common. */
export interface Site {
  readonly span: Span;
  readonly isExtended: boolean;
}

export function siteOf(cx: Lowering, expr: hir.Expr): Site {
  return { span: expr.span, isExtended: cx.extended !== null && cx.extended.has(expr.id) };
}

/** The definition that a path names as a value, or null for a variable. */
export function definitionOf(cx: Lowering, id: number, path: hir.QPath): DefId | null {
  const resolved = cx.results.typeDependentDefs[id];
  if (resolved) return resolved;
  return path.kind === 'resolved' && path.path.res.kind === 'def' ? path.path.res.def : null;
}

export function argsOf(cx: Lowering, id: number): GenericArgs {
  return cx.results.nodeArgs[id] ?? cx.tcx.emptyArgs;
}

export function variableOf(cx: Lowering, id: number): Variable {
  return cx.variables[id] ?? bug('a variable is used before its pattern');
}

export function makeConst({ span, isExtended }: Site, ty: Ty, value: ConstValue): Expr {
  return { kind: 'const', ty, span, isExtended, value, userType: null, block: null };
}

export function makeDeref({ span, isExtended }: Site, ty: Ty, operand: Expr): Expr {
  return { kind: 'deref', ty, span, isExtended, operand };
}

export function makeBorrow({ span, isExtended }: Site, ty: Ty, borrow: BorrowKind, operand: Expr): Expr {
  return { kind: 'borrow', ty, span, isExtended, operand, borrow };
}

export function makeCast({ span, isExtended }: Site, ty: Ty, cast: CastKind, operand: Expr): Expr {
  return { kind: 'cast', ty, span, isExtended, operand, cast };
}

export function makeCall(
  site: Site,
  ty: Ty,
  syntax: CallSyntax,
  callee: Expr,
  args: Expr[],
  callSpan = site.span,
): Expr {
  return { kind: 'call', ty, span: site.span, isExtended: site.isExtended, callee, args, callSpan, syntax };
}

export function makeTuple({ span, isExtended }: Site, ty: Ty, fields: Expr[]): Expr {
  return { kind: 'aggregate', ty, span, isExtended, aggregate: { kind: 'tuple' }, fields, indices: null, base: null };
}

export function makeFunction(cx: Lowering, span: Span, def: DefId, args: GenericArgs): Expr {
  return makeConst({ span, isExtended: false }, cx.tcx.mkFnDef(def, args), { kind: 'zeroSized' });
}
