/** The implicit conversions from the type of an expression to the type that is wanted. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { Fulfillment, isFamilyItem, type GoalSite, type TypeError } from '@whittle/solver/internal';
import { closureSig, eraseBoundRegions, Flags, isTyVar, substitute } from '@whittle/ty/internal';
import type { ClosureTy, FnDefTy, PolyFnSig, RawPtrTy, RefTy, Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import type { Adjustment, PointerCoercion } from '../results.js';
import { applyAdjustments, borrowAdjustment, isSyntacticPlace } from './adjust.js';
import { Autoderef, DEREF } from './autoderef.js';
import { coerceUnsized, mayCoerceUnsized } from './unsize.js';

/** One attempt at a coercion. Its obligations gather in `site`, to be registered only if it succeeds. */
export interface Attempt {
  readonly fcx: FnCtxt;
  readonly site: GoalSite;
  /** Whether a mutable reborrow may be two-phase, as it may for an argument. */
  readonly twoPhase: boolean;
}

/** The adjustments of a coercion, or why there is none. */
export type Outcome = readonly Adjustment[] | TypeError;

export function isFailure(outcome: Outcome): outcome is TypeError {
  return 'kind' in outcome;
}

/** Coerces `expr` and records the adjustments. Gives null on success; a failure changes nothing. */
export function coerceExpr(fcx: FnCtxt, expr: hir.Expr, found: Ty, wanted: Ty, twoPhase = false): TypeError | null {
  if (found === wanted && needsNoCoercion(found)) return null;
  const source = fcx.resolveWithObligations(found);
  const target = fcx.resolve(wanted);
  if (source.flags & Flags.error) return absorbError(fcx, expr.span, target);
  if (target.kind === 'infer' && source.kind !== 'never') return fcx.infcx.sub(fcx.site(expr.span), source, target);
  const isSame = source === target && source.kind !== 'never' && !mayCoerceUnsized(fcx, source, target);
  const outcome = isSame ? keepType(fcx, source, twoPhase) : tryCoercion(fcx, expr.span, source, target, twoPhase);
  if (isFailure(outcome)) return outcome;
  if (!isRedundantReborrow(fcx, expr, outcome)) applyAdjustments(fcx, expr, outcome);
  return null;
}

/** Performs a coercion, if there is one, without recording it on any expression. */
export function tryCoercion(fcx: FnCtxt, span: Span, source: Ty, target: Ty, twoPhase = false): Outcome {
  const attempt = { fcx, site: fcx.trialSite(span), twoPhase };
  const outcome = fcx.infcx.commitIf(
    () => coerce(attempt, source, target),
    (result) => !isFailure(result),
  );
  if (!isFailure(outcome)) fcx.fulfillment.registerAll(attempt.site.out);
  return outcome;
}

export function canCoerce(fcx: FnCtxt, span: Span, source: Ty, target: Ty): boolean {
  return fcx.infcx.probe(() => !isFailure(coerce({ fcx, site: fcx.trialSite(span), twoPhase: false }, source, target)));
}

/** For use in a probe: it binds variables, and drops the obligations. */
export function coercesOnTrial(fcx: FnCtxt, span: Span, source: Ty, target: Ty): boolean {
  const site = fcx.trialSite(span);
  if (isFailure(coerce({ fcx, site, twoPhase: false }, source, target))) return false;
  const fulfillment = new Fulfillment(fcx.infcx);
  fulfillment.registerAll(site.out);
  return fulfillment.selectWherePossible().length === 0;
}

/** The signature of the function pointer that a function item or a closure without captures can become. */
export function pointerSignatureOf(fcx: FnCtxt, site: GoalSite, ty: FnDefTy | ClosureTy): PolyFnSig | null {
  if (ty.kind === 'fnDef')
    return fcx.normalize(site.cause.span, substitute(fcx.tcx, fcx.tcx.fnSig(ty.def), ty.args), site);
  const closure = fcx.closures.get(ty.def);
  return closure?.expr.upvars.length === 0 ? closureSig(fcx.resolve(ty) as ClosureTy) : null;
}

export function pointerAdjustment(coercion: PointerCoercion, target: Ty): Adjustment {
  return { step: { kind: 'pointer', coercion }, target };
}

const NO_ADJUSTMENTS: readonly Adjustment[] = [];
const MUTABILITY: TypeError = { kind: 'mutability', expected: null, found: null };

function needsNoCoercion({ kind, size }: Ty): boolean {
  return (size === 1 && kind !== 'never' && kind !== 'infer') || kind === 'tuple' || kind === 'array';
}

/** A reference is reborrowed even where its type is right, so that a `&mut` is not moved. */
function keepType(fcx: FnCtxt, ty: Ty, twoPhase: boolean): readonly Adjustment[] {
  if (ty.kind !== 'ref') return NO_ADJUSTMENTS;
  return [{ step: DEREF, target: ty.pointee }, borrowAdjustment(fcx, ty.pointee, ty.mutable, twoPhase)];
}

function absorbError(fcx: FnCtxt, span: Span, target: Ty): null {
  const error = fcx.errorType();
  if (isTyVar(target)) fcx.infcx.eq(fcx.site(span), target, error);
  return null;
}

/** `&*value` for a shared reference that is already a temporary tells later stages nothing. */
function isRedundantReborrow(fcx: FnCtxt, expr: hir.Expr, adjustments: readonly Adjustment[]): boolean {
  if (adjustments.length !== 2 || adjustments[0].step.kind !== 'deref') return false;
  const source = fcx.shallow(fcx.nodeTypes[expr.id]);
  const isShared = source.kind === 'ref' && !source.mutable;
  return isShared && adjustments[1].step.kind === 'borrow' && !isSyntacticPlace(fcx, expr);
}

function coerce(attempt: Attempt, unresolvedSource: Ty, unresolvedTarget: Ty): Outcome {
  const { fcx } = attempt;
  const source = fcx.shallow(unresolvedSource);
  const target = fcx.shallow(unresolvedTarget);
  if (source.kind === 'never') return [{ step: { kind: 'neverToAny' }, target }];
  if (source.kind === 'infer' || target.kind === 'infer') return unify(attempt, source, target, NO_ADJUSTMENTS);
  const unsized = coerceUnsized(attempt, source, target);
  if (unsized) return unsized;
  if (target.kind === 'rawPtr') return coerceToRawPointer(attempt, source, target);
  if (target.kind === 'ref' && source.kind === 'ref') return reborrow(attempt, source, target);
  if (target.kind === 'fnPtr') return coerceToFnPointer(attempt, source, target);
  return unify(attempt, source, target, NO_ADJUSTMENTS);
}

function unify({ fcx, site }: Attempt, source: Ty, target: Ty, adjustments: readonly Adjustment[]): Outcome {
  return (source === target ? null : fcx.infcx.sub(site, source, target)) ?? adjustments;
}

/** `&'a mut T` to `&'b U`, where dereferencing `T` any number of times gives `U`. */
function reborrow(attempt: Attempt, source: RefTy, target: RefTy): Outcome {
  const { fcx, site } = attempt;
  if (target.mutable && !source.mutable) return MUTABILITY;
  const steps = new Autoderef(fcx, site.cause.span, source);
  let firstError: TypeError | null = null;
  while (steps.advance()) {
    const borrow = borrowAdjustment(fcx, steps.ty, target.mutable, attempt.twoPhase);
    const outcome = unify(attempt, borrow.target, target, NO_ADJUSTMENTS);
    if (!isFailure(outcome)) {
      site.out.push(...steps.obligations);
      return [...steps.adjustments, borrow];
    }
    firstError ??= outcome;
  }
  return firstError ?? MUTABILITY;
}

function coerceToRawPointer(attempt: Attempt, source: Ty, target: RawPtrTy): Outcome {
  if (source.kind !== 'ref' && source.kind !== 'rawPtr') return unify(attempt, source, target, NO_ADJUSTMENTS);
  if (target.mutable && !source.mutable) return MUTABILITY;
  const pointer = attempt.fcx.tcx.mkRawPtr(source.pointee, target.mutable);
  if (source.kind === 'ref') {
    const borrow = { step: { kind: 'rawBorrow', mutable: target.mutable }, target: pointer } as const;
    return unify(attempt, pointer, target, [{ step: DEREF, target: source.pointee }, borrow]);
  }
  const weakens = source.mutable !== target.mutable;
  return unify(attempt, pointer, target, weakens ? [pointerAdjustment('mutToConstPointer', pointer)] : NO_ADJUSTMENTS);
}

function coerceToFnPointer(attempt: Attempt, source: Ty, target: Extract<Ty, { kind: 'fnPtr' }>): Outcome {
  const { fcx, site } = attempt;
  const { tcx } = fcx;
  const isItem = source.kind === 'fnDef' || source.kind === 'closure';
  const sig = isItem ? pointerSignatureOf(fcx, site, source) : source.kind === 'fnPtr' ? source.sig : null;
  if (!sig) return unify(attempt, source, target, NO_ADJUSTMENTS);
  const safe = tcx.mkFnPtr(sig);
  const addsUnsafety = target.sig.value.isUnsafe && !sig.value.isUnsafe;
  const pointer = addsUnsafety ? tcx.mkFnPtr({ ...sig, value: { ...sig.value, isUnsafe: true } }) : safe;
  if (source.kind === 'closure')
    return unify(attempt, pointer, target, [pointerAdjustment('closureFnPointer', target)]);
  const adjustments: Adjustment[] = [];
  if (source.kind === 'fnDef') adjustments.push(pointerAdjustment('reifyFnPointer', addsUnsafety ? safe : target));
  if (addsUnsafety) adjustments.push(pointerAdjustment('unsafeFnPointer', target));
  // The arguments of a family cannot hold bound lifetimes. The borrow checker proves the call for all of them.
  const wanted = isFamilyItem(tcx, source)
    ? tcx.mkFnPtr({ value: eraseBoundRegions(tcx, target.sig), boundVars: 0 })
    : target;
  return unify(attempt, pointer, wanted, adjustments);
}
