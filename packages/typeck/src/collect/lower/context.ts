/** The context in which HIR types are lowered: the generics in scope, the binders entered, and what `_` means. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { bind, lateParamRegion, paramAsArg } from '@whittle/ty/internal';
import type { Binder, Const, GenericParamDef, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** What a body adds to lowering. Signatures have no hooks: there `_` is an error. */
export interface InferHooks {
  /** `param` is the generic parameter that the variable stands for, if any. */
  inferTy(span: Span, param: GenericParamDef | null): Ty;
  inferConst(span: Span, param: GenericParamDef | null): Const;
  inferRegion(span: Span): Region;
  /** Lets `Alias::Variant` find an enum behind a projection. */
  normalize(ty: Ty, span: Span): Ty;
}

export interface Lowering {
  readonly tcx: TyCtxt;
  /** The definition whose generic parameters are in scope. */
  readonly owner: DefId;
  readonly hooks: InferHooks | null;
  /** The lifetimes of each enclosing binder, innermost last. A null holds the place of one that has no name here. */
  readonly binders: (readonly (DefId | null)[])[];
}

export function createLowering(tcx: TyCtxt, owner: DefId, hooks: InferHooks | null = null): Lowering {
  return { tcx, owner, hooks, binders: [] };
}

/** Runs `lower` under a new binder of these lifetimes. */
export function inBinder<T>(cx: Lowering, params: readonly { readonly def: DefId }[], lower: () => T): Binder<T> {
  cx.binders.push(params.map((param) => param.def));
  const value = lower();
  cx.binders.pop();
  return bind(value, params.length);
}

/** Runs `lower` with more lifetimes in the innermost binder, as in `for<'a> &'a T: for<'b> Trait<'b>`. */
export function inExtendedBinder<T>(cx: Lowering, extra: readonly (DefId | null)[], lower: () => T): T {
  if (extra.length === 0) return lower();
  const top = cx.binders.length - 1;
  const outer = cx.binders[top];
  cx.binders[top] = [...outer, ...extra];
  const value = lower();
  cx.binders[top] = outer;
  return value;
}

export function innermostBinderSize(cx: Lowering): number {
  return cx.binders[cx.binders.length - 1].length;
}

export function lowerLifetime(cx: Lowering, { res, span }: Pick<hir.Lifetime, 'res' | 'span'>): Region {
  switch (res.kind) {
    case 'param':
      return findLifetimeParam(cx, res.def) ?? inferRegion(cx, span);
    case 'static':
      return cx.tcx.regions.static;
    case 'infer':
      return inferRegion(cx, span);
    case 'error':
      return cx.tcx.regions.error;
  }
}

export function inferRegion(cx: Lowering, span: Span): Region {
  return cx.hooks ? cx.hooks.inferRegion(span) : cx.tcx.regions.error;
}

/** A type or const parameter by its definition, or null where it cannot be used here. */
export function findParam(cx: Lowering, def: DefId): GenericParamDef | null {
  return cx.tcx.genericsOf(cx.owner).params.find((param) => param.def === def) ?? null;
}

function findLifetimeParam(cx: Lowering, def: DefId): Region | null {
  const { tcx, binders } = cx;
  for (let debruijn = 0; debruijn < binders.length; debruijn++) {
    const index = binders[binders.length - 1 - debruijn].indexOf(def);
    if (index >= 0) return tcx.mkBoundRegion(debruijn, index);
  }
  const early = findParam(cx, def);
  if (early) return paramAsArg(tcx, early) as Region;
  for (let scope: DefId | null = cx.owner; scope !== null; scope = tcx.genericsOf(scope).parent) {
    const index = tcx.genericsOf(scope).lateBound.findIndex((param) => param.def === def);
    if (index >= 0) return lateParamRegion(tcx, scope, index);
  }
  return null;
}
