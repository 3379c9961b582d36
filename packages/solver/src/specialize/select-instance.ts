/** Selection at trans: the impl that runs, with its arguments. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { defineState, eraseRegions, Flags, traitPredicate } from '@whittle/ty/internal';
import type { GenericArgs, ParamEnv, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import type { Impl } from '../impls/headers.js';
import { implsMatching } from '../impls/impl-index.js';
import { matchImpl } from '../impls/match-impl.js';
import { InferCtxt } from '../infer/context.js';
import { goalSite, makeCause, makeObligation, type Obligation, type TraitObligation } from '../obligation.js';
import { confirm, type ImplSource } from '../select/confirm.js';
import { choose } from '../select/select.js';
import { groundArgs, leafDefinition } from './ancestors.js';
import { dispatch, noteFault, type Dispatch } from './dispatch.js';

interface Selected {
  readonly source: ImplSource | null;
  readonly dispatch: Dispatch | null;
}

/**
 * How a normalized trait reference is implemented; for a function family, `impl` is the member. `item` is the trait's
 * item that is wanted, if there is just one. Null if nothing applies, or if the parameters of `env` could change the
 * answer. What the lifetime rule passes over is left for `takeDispatchFaults`.
 */
export function selectInstance(
  tcx: TyCtxt,
  env: ParamEnv,
  written: TraitRef,
  item: DefId | null = null,
): ImplSource | null {
  const traitRef = eraseRegions(tcx, written);
  const isGeneric = (traitRef.args.flags & Flags.nonRegionParam) !== 0;
  const cache = selections(tcx);
  const within = isGeneric ? env : tcx.emptyParamEnv;
  let known = cache.get(traitRef.args);
  if (!known) cache.set(traitRef.args, (known = []));
  let selected = known.find((entry) => entry.trait === traitRef.def && entry.env === within);
  if (!selected)
    known.push((selected = { trait: traitRef.def, env: within, ...selectUncached(tcx, within, traitRef) }));
  const { source } = selected;
  if (source?.kind === 'impl' && isGeneric) {
    return item && !selected.dispatch && leafDefinition(tcx, source.impl, item)?.isFinal ? source : null;
  }
  if (selected.dispatch) noteFault(tcx, traitRef, selected.dispatch, item);
  return source;
}

const selections = defineState(
  () => new Map<GenericArgs, (Selected & { readonly trait: DefId; readonly env: ParamEnv })[]>(),
);

function selectUncached(tcx: TyCtxt, env: ParamEnv, traitRef: TraitRef): Selected {
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const goal = makeObligation(makeCause(NO_SPAN), env, traitPredicate(traitRef));
  const impls = implsMatching(tcx, traitRef.def, traitRef.args, 'goal');
  const direct = impls.length === 1 ? readOffSoleImpl(infcx, goal, impls[0]) : null;
  if (direct) return { source: direct, dispatch: null };
  let choice = choose(infcx, goal);
  if (typeof choice === 'string') return { source: null, dispatch: null };
  let decided: Dispatch | null = null;
  if (choice.kind === 'impl' && impls.length > 1) {
    decided = dispatch(tcx, env, traitRef);
    choice = { kind: 'impl', impl: decided.winners.at(0) ?? choice.impl };
    if (decided.applicable.length === 1) decided = null;
  }
  const nested: Obligation[] = [];
  const confirmed = confirm(infcx, goal, choice, nested);
  if (confirmed.kind !== 'confirmed') return { source: null, dispatch: null };
  const { source } = confirmed;
  if (source.kind !== 'impl') return { source: eraseRegions(tcx, infcx.resolve(source)), dispatch: null };
  // Type checking proved the where-clauses. They are solved again only for the parameters that they fix.
  if (source.args.flags & Flags.nonRegionInfer) {
    const fulfillment = new Fulfillment(infcx);
    fulfillment.registerAll(nested);
    fulfillment.selectWherePossible();
  }
  return { source: { ...source, args: groundArgs(infcx, source.args) }, dispatch: decided };
}

/** The usual case: nothing else could apply, and the header gives all the arguments. Null where that is not so. */
function readOffSoleImpl(infcx: InferCtxt, goal: TraitObligation, impl: Impl): ImplSource | null {
  const { traitRef } = goal.predicate;
  const mayBeBuiltin = impl.traitRef.args[0].kind === 'param' || traitRef.args[0].kind === 'dynamic';
  if (mayBeBuiltin || impl.polarity !== 'positive' || impl.isDefault || goal.env.clauses.length > 0) return null;
  if (traitRef.args.flags & Flags.alias || impl.traitRef.args.flags & Flags.alias) return null;
  const args = infcx.probe(() => matchImpl(infcx, goalSite(goal.cause, goal.env), impl, traitRef.args));
  return args && (args.flags & Flags.infer) === 0 ? { kind: 'impl', impl: impl.def, args } : null;
}
