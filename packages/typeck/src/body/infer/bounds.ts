/** Registers what must hold for the items and types that a body uses. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { isTriviallySized, requireWellFormed, type Cause } from '@whittle/solver/internal';
import { allPredicatesOf, defineQuery, substitute } from '@whittle/ty/internal';
import type { GenericArg, GenericArgs, Predicate, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';

/** The cause of a where-clause of a used item. It keeps what is needed to blame one argument for a failure. */
export interface UseCause extends Cause {
  readonly use: hir.Expr | null;
  readonly item: DefId;
  /** As the item declares it. */
  readonly declared: Predicate;
}

/** The where-clauses of an item and its parents that inference has to prove; those on lifetimes are left to `borrowck`. */
export const typeBoundsOf = defineQuery('typeBoundsOf', (tcx, def: DefId) =>
  allPredicatesOf(tcx, def).filter(({ predicate: { kind } }) => kind !== 'regionOutlives' && kind !== 'typeOutlives'),
);

export function requireBoundsOf(fcx: FnCtxt, item: DefId, args: GenericArgs, span: Span, use: hir.Expr | null): void {
  const { tcx, fulfillment, env, owner } = fcx;
  for (const { predicate: declared, span: boundSpan } of typeBoundsOf(tcx, item)) {
    if (isPlainlySizedBound(fcx, declared, args)) continue;
    const cause: UseCause = { span, owner, code: { kind: 'whereClause', item, boundSpan }, use, item, declared };
    const predicate = fcx.normalize(span, substitute(tcx, declared, args), fulfillment.at(cause, env));
    fulfillment.register(fcx.obligation(cause, predicate));
  }
}

/** Whether `declared` is the usual `T: Sized`, and holds for `args` at a glance. */
export function isPlainlySizedBound(
  fcx: FnCtxt,
  declared: Predicate,
  args: readonly (GenericArg | undefined)[],
): boolean {
  if (declared.kind !== 'trait' || !fcx.tcx.isLangItem(declared.traitRef.def, 'sized')) return false;
  const subject = declared.traitRef.args[0];
  const ty = subject.kind === 'param' ? args[subject.index] : undefined;
  return ty?.sort === 'type' && isPlainlySized(fcx, ty);
}

export function requireWellFormedArg(fcx: FnCtxt, span: Span, arg: GenericArg): void {
  if (arg.sort === 'region' || (arg.size === 1 && arg.kind !== 'unevaluated')) return;
  requireWellFormed(fcx.infcx, fcx.site(span), arg);
}

/** Requires `ty: Sized` once the body has been walked, when nearly every type needs no proof. `rule` says why. */
export function requireSized(fcx: FnCtxt, span: Span, ty: Ty, rule: string): void {
  if (!isPlainlySized(fcx, ty)) fcx.deferredSized.push({ ty, span, rule });
}

export function registerSizedRequirements(fcx: FnCtxt): void {
  for (const { ty, span, rule } of fcx.deferredSized.splice(0)) {
    if (!isPlainlySized(fcx, ty)) fcx.requireTrait(fcx.cause(span, { kind: 'rule', note: rule }), 'sized', [ty]);
  }
}

export function isPlainlySized(fcx: FnCtxt, unresolved: Ty): boolean {
  const ty = fcx.shallow(unresolved);
  if (ty.kind !== 'tuple' || ty.elements.length === 0) return isTriviallySized(fcx.tcx, ty);
  return isPlainlySized(fcx, ty.elements[ty.elements.length - 1]);
}
