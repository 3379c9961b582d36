/** Formulas are compared without their lifetimes. This puts back what an entailment needs of them. */
import { eraseRegions, predicateKey, type Formula, type Predicate } from '@whittle/ty/internal';
import { elaborate } from '../env/elaborate.js';
import type { InferCtxt } from '../infer/context.js';
import { pushGoal, withPredicate, type GoalSite } from '../obligation.js';
import { evaluate } from '../select/evaluate.js';
import { isYes } from '../select/search-graph.js';

/**
 * Each bound that `goal` asks for either holds at `site`, where no formula is assumed, or has the lifetimes of the
 * assumed bounds that stood for it:
 *
 *     fn f<'a, T: Lend<'a> || Give<'a>>()      // does not meet `T: Lend<'static> || Give<'static>`
 */
export function requireSameRegions(infcx: InferCtxt, site: GoalSite, goal: Formula, assumed: readonly Formula[]): void {
  const { tcx } = infcx;
  const keyOf = (atom: Predicate) => predicateKey(eraseRegions(tcx, atom));
  const given = elaborate(
    tcx,
    assumed.flatMap((formula) => affirmed(formula, true)),
  );
  for (const atom of affirmed(goal, true)) {
    if (isYes(evaluate(infcx, withPredicate(site, atom)))) pushGoal(site, atom);
    else for (const other of given) if (keyOf(other) === keyOf(atom)) equate(infcx, site, atom, other);
  }
}

/** A negated bound fails for all lifetimes, so only the others matter. */
function affirmed(formula: Formula, isPositive: boolean): Predicate[] {
  if (formula.kind === 'not') return affirmed(formula.operand, !isPositive);
  if (formula.kind !== 'atom') return formula.operands.flatMap((operand) => affirmed(operand, isPositive));
  const { predicate } = formula;
  return predicate.kind === 'formula' ? affirmed(predicate.formula, isPositive) : isPositive ? [predicate] : [];
}

function equate(infcx: InferCtxt, site: GoalSite, wanted: Predicate, given: Predicate): void {
  const [a, b] = [infcx.predicateWithPlaceholders(wanted), infcx.predicateWithFresh(given)];
  if (a.kind === 'trait' && b.kind === 'trait') infcx.unify(site, a.traitRef.args, b.traitRef.args);
  if (a.kind === 'projection' && b.kind === 'projection') {
    infcx.unify(site, a.alias.args, b.alias.args);
    infcx.unify(site, a.term, b.term);
  }
}
