/** The coercion of a pointer to a sized value into a pointer to a slice or a trait object. */
import { isDynCompatible, mustHold, reportFulfillmentErrors, select, type Obligation } from '@whittle/solver/internal';
import { dynPredicates, Flags, isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import type { Adjustment } from '../results.js';
import { borrowAdjustment } from './adjust.js';
import { DEREF } from './autoderef.js';
import { isPlainlySized } from './bounds.js';
import { pointerAdjustment, type Attempt } from './coerce.js';

/** The adjustments where `source: CoerceUnsized<target>` holds; otherwise null, and nothing has changed. */
export function coerceUnsized(attempt: Attempt, source: Ty, target: Ty): Adjustment[] | null {
  const { fcx, site } = attempt;
  if (!mayCoerceUnsized(fcx, source, target)) return null;
  const adjustments: Adjustment[] = [];
  if (source.kind === 'ref' && (target.kind === 'ref' || target.kind === 'rawPtr')) {
    const { mutable } = target;
    if (mutable && !source.mutable) return null;
    adjustments.push(
      { step: DEREF, target: source.pointee },
      target.kind === 'ref'
        ? borrowAdjustment(fcx, source.pointee, mutable)
        : { step: { kind: 'rawBorrow', mutable }, target: fcx.tcx.mkRawPtr(source.pointee, mutable) },
    );
  }
  if (isPlainUnsizing(attempt, source, target)) return [...adjustments, pointerAdjustment('unsize', target)];
  const remaining = fcx.infcx.commitIf(
    () => {
      let obligations: Obligation[] | null = null;
      const from = adjustments.at(-1)?.target ?? source;
      return fcx.infcx.leaksPlaceholders(() => void (obligations = selectUnsizing(attempt, from, target)))
        ? null
        : (obligations as Obligation[] | null);
    },
    (obligations) => obligations !== null,
  );
  if (!remaining) return null;
  site.out.push(...remaining);
  return [...adjustments, pointerAdjustment('unsize', target)];
}

/** Whether this is the usual `&[T; N]` to `&[T]` or `&T` to `&dyn Trait`, with both types known and nothing left to prove. */
function isPlainUnsizing({ fcx, site }: Attempt, source: Ty, target: Ty): boolean {
  if (source.kind !== 'ref' || target.kind !== 'ref' || fcx.env.clauses.length > 0) return false;
  const { tcx } = fcx;
  const from = fcx.resolve(source.pointee);
  const to = fcx.resolve(target.pointee);
  if (from.kind === 'array' && to.kind === 'slice') return from.element === to.element;
  if (to.kind !== 'dynamic' || (from.flags | to.flags) & NOT_PLAIN || !isPlainlySized(fcx, from)) return false;
  const trait = to.bounds.principal?.value.def;
  if (!trait || !isDynCompatible(tcx, trait)) return false;
  const goals = dynPredicates(tcx, to.bounds, from).map((predicate) => fcx.obligation(site.cause, predicate));
  return goals.every((goal) => mustHold(fcx.infcx, goal));
}

const NOT_PLAIN = Flags.infer | Flags.alias | Flags.boundRegion | Flags.error;

/**
 * Selects the `CoerceUnsized` and `Unsize` goals, which decide whether this is the coercion to use, and gives the
 * others back: that the value implements the object's trait is an error to report, not a reason to try something else.
 */
function selectUnsizing({ fcx, site }: Attempt, source: Ty, target: Ty): Obligation[] | null {
  const { tcx, infcx } = fcx;
  const [coerceTrait, unsizeTrait] = [tcx.langItem('coerce_unsized'), tcx.langItem('unsize')];
  if (!coerceTrait || !unsizeTrait) return null;
  const queue = [fcx.traitObligation(site.cause, tcx.mkTraitRef(coerceTrait, [source, target]))];
  const remaining: Obligation[] = [];
  for (const obligation of queue) {
    const { predicate } = obligation;
    const trait = predicate.kind === 'trait' ? predicate.traitRef : null;
    if (!trait || (trait.def !== coerceTrait && trait.def !== unsizeTrait)) {
      remaining.push(obligation);
      continue;
    }
    if (obligation.depth > tcx.recursionLimit) return null;
    const selection = select(infcx, obligation);
    if (selection.kind === 'selected') {
      queue.push(...selection.nested);
    } else if (selection.kind === 'ambiguous') {
      const [from, to] = trait.args.map((arg) => fcx.shallow(arg as Ty));
      if (trait.def !== unsizeTrait || to.kind !== 'dynamic' || !isSizedVariable(fcx, from)) return null;
      remaining.push(obligation);
    } else if (selection.error.kind === 'unimplemented') {
      return null;
    } else if (selection.error.kind === 'dynIncompatible' && tcx.diagnostics.errorCount > 0) {
      // The `dyn` type is written somewhere, and that is where it is reported.
      fcx.errorType();
    } else {
      reportFulfillmentErrors(infcx, [selection.error]);
    }
  }
  return remaining;
}

function isSizedVariable(fcx: FnCtxt, ty: Ty): boolean {
  if (!isTyVar(ty)) return false;
  const isPendingSized = ({ predicate }: Obligation): boolean =>
    predicate.kind === 'trait' &&
    fcx.tcx.isLangItem(predicate.traitRef.def, 'sized') &&
    fcx.shallow(predicate.traitRef.args[0] as Ty) === ty;
  return (
    fcx.fulfillment.pendingOn(ty).some(isPendingSized) ||
    fcx.deferredSized.some((sized) => fcx.shallow(sized.ty) === ty)
  );
}

/** A cheap test on shapes that spares nearly all coercions a trip to the solver. */
export function mayCoerceUnsized(fcx: FnCtxt, source: Ty, target: Ty): boolean {
  return target.kind !== 'dynamic' && target.kind !== 'slice' && hasUnsizingSite(fcx, source, target);
}

function hasUnsizingSite(fcx: FnCtxt, unresolvedSource: Ty, unresolvedTarget: Ty): boolean {
  const source = fcx.shallow(unresolvedSource);
  const target = fcx.shallow(unresolvedTarget);
  switch (target.kind) {
    case 'dynamic':
      return true;
    case 'ref':
    case 'rawPtr':
      if (source.kind === 'ref' || source.kind === 'rawPtr')
        return hasUnsizingSite(fcx, source.pointee, target.pointee);
      break;
    case 'slice':
      if (source.kind === 'array') return true;
      break;
    case 'adt':
      if (source.kind !== 'adt' || source.def !== target.def) break;
      return target.args.some((arg, i) => arg.sort === 'type' && hasUnsizingSite(fcx, source.args[i] as Ty, arg));
    default:
  }
  return source !== target && isGeneric(source, target) && assumesUnsizing(fcx);
}

function isGeneric(...types: Ty[]): boolean {
  return types.some(({ kind }) => kind === 'param' || kind === 'alias') && !types.some(isTyVar);
}

function assumesUnsizing({ tcx, env }: FnCtxt): boolean {
  return env.clauses.some(
    (clause) =>
      clause.kind === 'trait' &&
      (tcx.isLangItem(clause.traitRef.def, 'unsize') || tcx.isLangItem(clause.traitRef.def, 'coerce_unsized')),
  );
}
