/** Completes a call of a function family that is known only by the types of its arguments. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { eraseRegions, Flags, traitPredicate, type TraitRef, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation, type Obligation } from '../obligation.js';
import { matchingImpls } from '../select/candidates.js';
import { confirm } from '../select/confirm.js';

/** The call with its result type, on which all members that take `inputs` agree; `()` if there is none. */
export function familyCall(tcx: TyCtxt, family: DefId, inputs: readonly Ty[]): TraitRef {
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const call = tcx.mkTraitRef(family, [...inputs, infcx.newTyVar(NO_SPAN)]);
  const goal = makeObligation(makeCause(NO_SPAN), tcx.emptyParamEnv, traitPredicate(call));
  for (const impl of matchingImpls(infcx, goal)) {
    const completed = infcx.probe(() => {
      const nested: Obligation[] = [];
      const fulfillment = new Fulfillment(infcx);
      confirm(infcx, goal, { kind: 'impl', impl }, nested);
      fulfillment.registerAll(nested);
      fulfillment.selectWherePossible();
      return eraseRegions(tcx, infcx.resolve(call));
    });
    if ((completed.args.flags & Flags.infer) === 0) return completed;
  }
  return tcx.mkTraitRef(family, [...inputs, tcx.types.unit]);
}
