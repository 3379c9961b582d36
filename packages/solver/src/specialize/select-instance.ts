/** Selection at trans: the impl that runs, with its arguments. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { defineState, eraseRegions, Flags, hasFlags, traitPredicate } from '@whittle/ty/internal';
import type { GenericArgs, ParamEnv, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import type { Impl } from '../impls/headers.js';
import { implsMatching } from '../impls/impl-index.js';
import { readOffImplArgs } from '../impls/match-impl.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation, type Obligation } from '../obligation.js';
import { confirm, type ImplSource } from '../select/confirm.js';
import { choose } from '../select/select.js';
import { groundArgs, leafDefinition } from './ancestors.js';
import { dispatch, noteFault, type Dispatch } from './dispatch.js';
import { hasBuiltinImpls } from '../rules/builtin.js';
import { solverState, traitInfo } from '../state.js';
import type { Choice } from '../select/candidates.js';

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
  const traitRef = written.args.flags & Flags.freeRegion ? eraseRegions(tcx, written) : written;
  const isGeneric = (traitRef.args.flags & Flags.nonRegionParam) !== 0;
  const cache = selections(tcx);
  const within = isGeneric ? env : tcx.emptyParamEnv;
  const known = cache.get(traitRef.args);
  let selected = known?.find((entry) => entry.trait === traitRef.def && entry.env === within);
  if (!selected) {
    const { source, dispatch } = selectUncached(tcx, within, traitRef);
    selected = { trait: traitRef.def, env: within, source, dispatch };
    cache.set(traitRef.args, known ? known.concat(selected) : [selected]);
  }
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
  const impls = implsMatching(tcx, traitRef.def, traitRef.args, 'goal');
  const isSole = impls.length === 1 && env.clauses.length === 0 && hasNoBuiltinRival(tcx, impls[0], traitRef);
  const direct = isSole ? readOff(tcx, impls[0], traitRef) : null;
  if (direct) return { source: direct, dispatch: null };
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const goal = makeObligation(makeCause(NO_SPAN), env, traitPredicate(traitRef));
  let choice: Choice = isSole ? { kind: 'impl', impl: impls[0] } : choose(infcx, goal);
  if (typeof choice === 'string') return { source: null, dispatch: null };
  let decided: Dispatch | null = null;
  if (choice.kind === 'impl' && impls.length > 1) {
    decided = dispatch(tcx, env, traitRef);
    choice = { kind: 'impl', impl: decided.winners.at(0) ?? choice.impl };
    if (decided.applicable.length === 1) decided = null;
  }
  const chosen = choice.kind === 'impl' ? readOff(tcx, choice.impl, traitRef) : null;
  if (chosen) return { source: chosen, dispatch: decided };
  const nested: Obligation[] = [];
  const confirmed = confirm(infcx, goal, choice, nested);
  if (confirmed.kind !== 'confirmed') return { source: null, dispatch: null };
  const { source } = confirmed;
  if (source.kind !== 'impl') return { source: eraseRegions(tcx, infcx.resolve(source)), dispatch: null };
  // Type checking proved the where-clauses. They are solved again only for the parameters that they fix.
  if (source.args.flags & Flags.nonRegionInfer) {
    const fulfillment = new Fulfillment(infcx);
    fulfillment.registerAll(nested.filter(({ predicate }) => hasFlags(predicate, Flags.nonRegionInfer)));
    fulfillment.selectWherePossible();
  }
  return { source: { kind: 'impl', impl: source.impl, args: groundArgs(infcx, source.args) }, dispatch: decided };
}

function hasNoBuiltinRival(tcx: TyCtxt, impl: Impl, { def, args }: TraitRef): boolean {
  if (args[0].kind === 'dynamic' || impl.polarity !== 'positive' || impl.isDefault) return false;
  return impl.traitRef.args[0].kind !== 'param' || !hasBuiltinImpls(traitInfo(tcx, solverState(tcx), def));
}

/** The usual case: the header gives all the arguments. Null where that is not so. */
function readOff(tcx: TyCtxt, impl: Impl, traitRef: TraitRef): ImplSource | null {
  const args = readOffImplArgs(tcx, impl, traitRef.args);
  return args && { kind: 'impl', impl: impl.def, args: tcx.mkArgs(args) };
}
