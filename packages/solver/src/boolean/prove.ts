/** Proves boolean bounds: operand by operand where that is enough, and otherwise from the formulas in scope. */
import { defineQuery, Flags, flagsOf, substitute } from '@whittle/ty/internal';
import type { Formula, FormulaPredicate, GenericArg, ParamEnv, Predicate, TyCtxt } from '@whittle/ty/internal';
import { elaboratedItemBounds } from '../env/declared-bounds.js';
import { envIndex } from '../env/param-env.js';
import type { InferCtxt } from '../infer/context.js';
import { derivedCause, makeObligation, nestedSite, type Obligation, type TraitObligation } from '../obligation.js';
import { evaluate } from '../select/evaluate.js';
import { isYes, type Certainty } from '../select/search-graph.js';
import { refute } from './negation.js';
import { requireSameRegions } from './regions.js';
import { areSatisfiable, asFormula } from './satisfiable.js';

/** For a resolved goal. The bounds that the proof uses go to `out`, for what they ask of regions. */
export function proveFormula(infcx: InferCtxt, goal: Obligation<FormulaPredicate>, out: Obligation[]): Certainty {
  const used: Obligation[] = [];
  const certainty = prove(infcx, goal, goal.predicate.formula, true, used);
  if (isYes(certainty)) out.push(...used);
  if (certainty !== 'no' || !isEntailed(infcx, goal)) return certainty;
  requireRegionsOfEntailed(infcx, goal, out);
  return 'yes';
}

/** For a goal that follows from the formulas in scope. */
export function requireRegionsOfEntailed(infcx: InferCtxt, goal: Obligation, out: Obligation[]): void {
  const assumed = infcx.regions.collects ? assumedFormulas(infcx.tcx, goal) : [];
  if (assumed.length === 0) return;
  const site = { ...nestedSite(goal, out), env: withoutFormulas(infcx.tcx, goal.env) };
  requireSameRegions(infcx, site, asFormula(goal.predicate), assumed);
}

/**
 * Whether a plain trait goal holds in each case that the formulas in scope allow.
 *
 *     fn f<T: Copy || Shared>(t: T)     // with `trait Shared: Clone`, either way `T: Clone`
 */
export function followsFromFormulas(infcx: InferCtxt, goal: TraitObligation): boolean {
  if (goal.env.clauses.length === 0 || envIndex(infcx.tcx, goal.env).formulas.length === 0) return false;
  if (goal.predicate.traitRef.args.flags & Flags.nonRegionInfer) return false;
  const env = withoutFormulas(infcx.tcx, goal.env);
  return !isYes(evaluate(infcx, { ...goal, env })) && isEntailed(infcx, goal);
}

function prove(infcx: InferCtxt, parent: Obligation, formula: Formula, wanted: boolean, used: Obligation[]): Certainty {
  if (formula.kind === 'not') return prove(infcx, parent, formula.operand, !wanted, used);
  if (formula.kind === 'atom') {
    const goal = makeObligation(derivedCause(parent), parent.env, formula.predicate, parent.depth + 1);
    if (wanted) used.push(goal);
    return wanted ? evaluate(infcx, goal) : refute(infcx, goal);
  }
  const results = formula.operands.map((operand) => {
    const own: Obligation[] = [];
    return { own, certainty: prove(infcx, parent, operand, wanted, own) };
  });
  const needsAll = (formula.kind === 'and') === wanted;
  const order: readonly Certainty[] = needsAll ? WORST_FIRST : BEST_FIRST;
  const decisive = order.flatMap((certainty) => results.filter((result) => result.certainty === certainty)).at(0);
  used.push(...(needsAll ? results.flatMap(({ own }) => own) : (decisive?.own ?? [])));
  return decisive?.certainty ?? (needsAll ? 'yes' : 'no');
}

const WORST_FIRST = ['no', 'overflow', 'ambiguous', 'yesModuloRegions', 'yes'] as const;
const BEST_FIRST = ['yes', 'yesModuloRegions', 'overflow', 'ambiguous', 'no'] as const;

/** The goal is entailed if the formulas in scope cannot hold together with its negation. */
function isEntailed(infcx: InferCtxt, goal: Obligation): boolean {
  const { tcx } = infcx;
  if (flagsOf(goal.predicate) & Flags.nonRegionInfer) return false;
  const env = withoutFormulas(tcx, goal.env);
  const known = (predicate: Predicate): boolean | null => {
    const atom = makeObligation(goal.cause, env, predicate, goal.depth + 1);
    return isYes(evaluate(infcx, atom)) ? true : isYes(refute(infcx, atom)) ? false : null;
  };
  const assumed = assumedFormulas(tcx, goal);
  return !areSatisfiable(
    tcx,
    [...assumed, { kind: 'not', operand: asFormula(goal.predicate) }],
    known,
    goal.cause.span,
  );
}

/** Those of the where-clauses, and those declared for the associated and opaque types that the goal is about. */
function assumedFormulas(tcx: TyCtxt, { env, predicate }: Obligation): Formula[] {
  const assumed = envIndex(tcx, env).formulas.map(({ formula }) => formula);
  for (const ty of new Set(subjectsOf(asFormula(predicate)))) {
    if (ty.kind !== 'alias') continue;
    for (const bound of elaboratedItemBounds(tcx, ty.def))
      if (bound.kind === 'formula') assumed.push(substitute(tcx, bound, ty.args).formula);
  }
  return assumed;
}

function subjectsOf(formula: Formula): GenericArg[] {
  if (formula.kind === 'not') return subjectsOf(formula.operand);
  if (formula.kind !== 'atom') return formula.operands.flatMap(subjectsOf);
  return formula.predicate.kind === 'trait' ? [formula.predicate.traitRef.args[0]] : [];
}

const withoutFormulas = defineQuery('withoutFormulas', (tcx, env: ParamEnv) =>
  tcx.mkParamEnv(env.clauses.filter(({ kind }) => kind !== 'formula')),
);
