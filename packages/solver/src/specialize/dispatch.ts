/** Decides which of the impls that apply to a known type is the one that runs. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { defineState, eraseRegions, Flags, traitPredicate } from '@whittle/ty/internal';
import type { ParamEnv, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Impl } from '../impls/headers.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation, type TraitObligation } from '../obligation.js';
import { applicableImpls, matchingImpls } from '../select/candidates.js';
import { leafDefinition } from './ancestors.js';
import { LifetimeRule, type Skip } from './lifetime-rule.js';
import { mostGeneral, mostSpecific } from './order.js';

export interface Dispatch {
  /** The impls whose header and where-clauses hold if lifetimes are ignored. */
  readonly applicable: readonly Impl[];
  /** Those that would have won, but for needing more of lifetimes than type checking has shown. */
  readonly skipped: readonly Skip[];
  /** One, unless members of a family tie, or a skipped impl leaves no single fallback. */
  readonly winners: readonly Impl[];
}

/** Something wrong with a dispatch, which can be reported only where it is used. */
export interface DispatchFault {
  readonly traitRef: TraitRef;
  readonly dispatch: Dispatch;
  /** The associated type or constant that a skipped impl would have defined. */
  readonly item: DefId | null;
}

/** For a trait reference without variables, as trans sees it. */
export function dispatch(tcx: TyCtxt, env: ParamEnv, traitRef: TraitRef): Dispatch {
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const goal = makeObligation(makeCause(NO_SPAN), env, traitPredicate(traitRef));
  const applicable = applicableImpls(infcx, goal, matchingImpls(infcx, goal));
  const complete = applicable.filter((impl) => !impl.isDefault);
  if (complete.length === 0) return { applicable, skipped: [], winners: [] };
  const hasLifetimes = (traitRef.args.flags & (Flags.erasedRegion | Flags.boundRegion)) !== 0;
  if (applicable.length === 1 || !hasLifetimes)
    return { applicable, skipped: [], winners: mostSpecific(tcx, applicable) };

  const rule = new LifetimeRule(tcx, env, traitRef, mostGeneral(tcx, complete));
  const skipped: Skip[] = [];
  for (let remaining = applicable; ;) {
    const winners = mostSpecific(tcx, remaining);
    const skips = winners.flatMap((impl) => rule.obstacleTo(impl) ?? []);
    if (skips.length === 0) return { applicable, skipped, winners };
    skipped.push(...skips.filter(({ canHold }) => canHold));
    remaining = remaining.filter((impl) => !skips.some((skip) => skip.impl === impl));
  }
}

/** The impl to read the associated type `item` from, where that of `general` may be overridden. Null if undecided. */
export function implForProjection(infcx: InferCtxt, goal: TraitObligation, general: Impl, item: DefId): Impl | null {
  const { tcx } = infcx;
  const matching = matchingImpls(infcx, goal);
  if (matching.length < 2) return general;
  const { traitRef } = goal.predicate;
  if (traitRef.args.flags & Flags.nonRegionInfer) return null;
  const isAtTrans =
    infcx.projection === 'any' && !infcx.regions.collects && (traitRef.args.flags & Flags.nonRegionParam) === 0;
  if (!isAtTrans || (traitRef.args.flags & (Flags.erasedRegion | Flags.freeRegion)) === 0) {
    return mostSpecific(tcx, applicableImpls(infcx, goal, matching)).at(0) ?? general;
  }
  const erased = eraseRegions(tcx, traitRef);
  const decided = dispatch(tcx, goal.env, erased);
  noteFault(tcx, erased, decided, item);
  return decided.winners.at(0) ?? general;
}

/** Records what is wrong with using `decided` for `item`, or for the impl as a whole. */
export function noteFault(tcx: TyCtxt, traitRef: TraitRef, decided: Dispatch, item: DefId | null): void {
  const { skipped, winners } = decided;
  const kind = item && tcx.def(item).kind;
  const isValue = item !== null && (kind === 'assocType' || kind === 'assocConst');
  const definitionIn = (impl: Impl) => item && leafDefinition(tcx, impl.def, item)?.item;
  const isAffected =
    isValue && winners.length === 1
      ? skipped.some(({ impl }) => definitionIn(impl) !== definitionIn(winners[0]))
      : skipped.length > 0;
  const isTie = winners.length > 1 && tcx.def(traitRef.def).kind === 'fn';
  if (isAffected || isTie) faults(tcx).push({ traitRef, dispatch: decided, item: isValue ? item : null });
}

/** What selection and normalization at trans have met since the last call; nearly always nothing. */
export function takeDispatchFaults(tcx: TyCtxt): readonly DispatchFault[] {
  const pending = faults(tcx);
  return pending.length === 0 ? NO_FAULTS : pending.splice(0);
}

const NO_FAULTS: readonly DispatchFault[] = [];

const faults = defineState((): DispatchFault[] => []);
