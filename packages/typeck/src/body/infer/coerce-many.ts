/** Finds one type for several expressions: the arms of a `match`, the elements of an array, the `return`s of a body. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import type { TypeError } from '@whittle/solver/internal';
import { isTyVar, type PolyFnSig, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportExprMismatch, type Mismatch } from '../errors/mismatch.js';
import { applyAdjustments } from './adjust.js';
import { coerceExpr, isFailure, pointerAdjustment, pointerSignatureOf, tryCoercion } from './coerce.js';

/** Reports that one more expression does not fit those before it. */
export type MismatchReporter = (mismatch: Mismatch) => void;

export class CoerceMany {
  private readonly exprs: hir.Expr[] = [];
  private count = 0;

  /** `merged` starts as the expected type; null stands for a fresh variable. */
  constructor(
    private readonly fcx: FnCtxt,
    private merged: Ty | null,
  ) {}

  /** The common type so far. */
  mergedType(span: Span): Ty {
    return (this.merged ??= this.fcx.newVar(span));
  }

  push(expr: hir.Expr, unresolved: Ty, report: MismatchReporter | null = null): void {
    const { fcx } = this;
    const found = fcx.shallow(unresolved);
    if (this.merged === null && found.kind !== 'never' && !isTyVar(found)) {
      this.merged = found;
    } else {
      const expected = this.mergedType(expr.span);
      if (fcx.hasError(found) || fcx.hasError(expected)) return this.fail();
      const error = this.count === 0 ? coerceExpr(fcx, expr, found, expected) : this.widen(expr, found, expected);
      if (error) {
        const mismatch = { expected, found, error };
        if (report) report(mismatch);
        else reportExprMismatch(fcx, expr, mismatch);
        return this.fail();
      }
    }
    this.exprs.push(expr);
    this.count++;
  }

  /** Adds a `()` that no expression stands for, as in `return;` or an `if` without `else`. */
  pushUnit(span: Span, report: MismatchReporter): void {
    const { fcx } = this;
    const found = fcx.tcx.types.unit;
    const expected = (this.merged ??= found);
    if (expected !== found) {
      if (fcx.hasError(expected)) return this.fail();
      const error = fcx.infcx.eq(fcx.site(span), expected, found);
      if (error) {
        report({ expected, found, error });
        return this.fail();
      }
    }
    this.count++;
  }

  /** The common type, which is `!` where nothing was added. */
  complete(): Ty {
    return this.count > 0 && this.merged ? this.merged : this.fcx.tcx.types.never;
  }

  private fail(): void {
    this.merged = this.fcx.errorType();
    this.count++;
  }

  /** Coerces the new expression to the merged type, or else all the earlier ones to the new type. */
  private widen(expr: hir.Expr, found: Ty, expected: Ty): TypeError | null {
    const { fcx } = this;
    if (found === expected) return null;
    const previous = fcx.resolveWithObligations(expected);
    const next = fcx.resolveWithObligations(found);
    if (previous === next || this.mergeFunctions(expr, next, previous)) return null;
    const generality = differenceInGenerality(fcx, expr.span, previous, next);
    if (generality) return generality;
    const error = coerceExpr(fcx, expr, next, previous);
    if (!error || !this.exprs.every((earlier) => canAdjustAgain(fcx, earlier))) return error;
    const outcome = tryCoercion(fcx, expr.span, previous, next);
    if (isFailure(outcome)) return error;
    for (const earlier of this.exprs) applyAdjustments(fcx, earlier, outcome);
    this.merged = next;
    return null;
  }

  /** Different functions and closures meet in a function pointer. */
  private mergeFunctions(expr: hir.Expr, next: Ty, previous: Ty): boolean {
    const { fcx } = this;
    if (next.kind !== 'fnDef' && next.kind !== 'closure') return false;
    if ((previous.kind !== 'fnDef' && previous.kind !== 'closure') || fcx.infcx.canEq(fcx.env, previous, next))
      return false;
    const site = fcx.trialSite(expr.span);
    const signatures = [pointerSignatureOf(fcx, site, previous), pointerSignatureOf(fcx, site, next)];
    if (!signatures[0] || !signatures[1]) return false;
    const isUnsafe = signatures[0].value.isUnsafe || signatures[1].value.isUnsafe;
    const pointerTo = (sig: PolyFnSig, ty: Ty): Ty =>
      fcx.tcx.mkFnPtr(ty.kind === 'closure' ? { ...sig, value: { ...sig.value, isUnsafe } } : sig);
    const pointer = pointerTo(signatures[0], previous);
    if (fcx.infcx.lub(site, pointer, pointerTo(signatures[1], next))) return false;
    fcx.fulfillment.registerAll(site.out);
    const reify = (ty: Ty) => [pointerAdjustment(ty.kind === 'fnDef' ? 'reifyFnPointer' : 'closureFnPointer', pointer)];
    for (const earlier of this.exprs) applyAdjustments(fcx, earlier, reify(previous));
    applyAdjustments(fcx, expr, reify(next));
    this.merged = pointer;
    return true;
  }
}

/** Only adjustments that leave the type as it was can be replaced by others. */
function canAdjustAgain(fcx: FnCtxt, expr: hir.Expr): boolean {
  const adjustments = fcx.adjustments[expr.id];
  if (!adjustments || adjustments[0].step.kind === 'neverToAny') return true;
  const ty = fcx.shallow(fcx.nodeTypes[expr.id]);
  const last = adjustments[adjustments.length - 1].step;
  return adjustments.length === 2 && last.kind === 'borrow' && ty.kind === 'ref' && ty.mutable === last.mutable;
}

/** Function pointers meet only if they bind the same lifetimes, even where one is a subtype of the other. */
function differenceInGenerality(fcx: FnCtxt, span: Span, previous: Ty, next: Ty): TypeError | null {
  if (previous.kind !== 'fnPtr' || next.kind !== 'fnPtr' || previous.sig.value.isUnsafe !== next.sig.value.isUnsafe)
    return null;
  const [earlier, later] = [previous.sig.boundVars, next.sig.boundVars];
  if (earlier > 0 && later > 0 && earlier !== later) return { kind: 'regions', expected: null, found: null };
  return fcx.infcx.probe(() => fcx.infcx.lub(fcx.trialSite(span), previous, next));
}
