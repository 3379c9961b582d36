/** Finds impls that apply exactly when they do not. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { allPredicatesOf, argsFor, substitute, traitPredicate, type TyCtxt } from '@whittle/ty/internal';
import { elaborate } from '../env/elaborate.js';
import type { Impl } from '../impls/headers.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation } from '../obligation.js';
import { evaluateCandidate } from '../select/evaluate.js';

/**
 * Tries the impl on types of which only its plain bounds are known, as trans would, and watches for a cycle through `!`.
 *
 *     impl<T: !Barber> Barber for T {}
 */
export function dependsOnOwnNegation(tcx: TyCtxt, impl: Impl): boolean {
  const args = argsFor(tcx, impl.def, ({ kind, index }) => {
    if (kind === 'lifetime') return tcx.regions.erased;
    return kind === 'type' ? tcx.mkPlaceholderTy(0, index) : tcx.mkPlaceholderConst(0, index);
  });
  const plain = allPredicatesOf(tcx, impl.def).flatMap(({ predicate }) =>
    predicate.kind === 'formula' ? [] : [predicate],
  );
  const env = tcx.mkParamEnv(elaborate(tcx, substitute(tcx, plain, args)));
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const goal = makeObligation(makeCause(NO_SPAN), env, traitPredicate(substitute(tcx, impl.traitRef, args)));
  evaluateCandidate(infcx, goal, { kind: 'impl', impl });
  return infcx.search.foundParadox;
}
