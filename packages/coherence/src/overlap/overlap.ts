/** Whether two impls can apply to the same types, now or after other crates have added impls of their own. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import {
  areSatisfiable,
  asFormula,
  describeFutureImpl,
  elaborate,
  evaluate,
  Fulfillment,
} from '@whittle/solver/internal';
import {
  hasNegativeImpl,
  implOf,
  InferCtxt,
  intersectionOf,
  isYes,
  makeCause,
  makeObligation,
} from '@whittle/solver/internal';
import { normalize, select, withPredicate, type GoalSite, type Obligation } from '@whittle/solver/internal';
import {
  allPredicatesOf,
  Flags,
  flagsOf,
  substitute,
  traitPredicate,
  traitRefOfProjection,
} from '@whittle/ty/internal';
import type { GenericArgs, Predicate, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface Overlap {
  /** The most general trait arguments, or self type, that both impls apply to. Variables stand for any type. */
  readonly args: GenericArgs;
  /** Says which impls that do not exist yet had to be allowed for. */
  futureImpls(): string[];
}

/** For two impls of one trait, two members of one family, or two inherent impls. */
export function findOverlap(tcx: TyCtxt, first: DefId, second: DefId): Overlap | null {
  const infcx = new InferCtxt(tcx, { intercrate: true, projection: 'topmost' });
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(makeCause(tcx.def(second).span), tcx.emptyParamEnv);
  const [a, b] = [open(infcx, site, first), open(infcx, site, second)];
  let unifies = false;
  if (infcx.leaksPlaceholders(() => (unifies = infcx.unify(site, a.header, b.header))) || !unifies) return null;

  const written = [...predicatesOf(tcx, first, a.args), ...predicatesOf(tcx, second, b.args)];
  const predicates = normalize(infcx, site, elaborate(tcx, written));
  const trait = implOf(tcx, first)?.traitRef.def;
  if (!trait || !hasAttribute(tcx.def(trait), 'rustc_strict_coherence')) {
    for (const predicate of predicates) fulfillment.register(withPredicate(site, predicate));
    if (fulfillment.selectWherePossible().some(({ kind }) => kind !== 'overflow' && kind !== 'cycle')) return null;
  }
  if (predicates.some(({ kind }) => kind === 'formula') && !canHoldTogether(infcx, site, infcx.resolve(predicates)))
    return null;
  if (tcx.hasFeature('with_negative_coherence') && isRuledOutByNegativeImpl(infcx, site, first, second, predicates))
    return null;
  return {
    args: infcx.resolve(a.header),
    futureImpls: () => [...new Set(fulfillment.pendingObligations().flatMap((goal) => futureImplsOf(infcx, goal, 0)))],
  };
}

function open(infcx: InferCtxt, site: GoalSite, impl: DefId): { args: GenericArgs; header: GenericArgs } {
  const { tcx } = infcx;
  const args = infcx.freshArgsFor(impl, NO_SPAN);
  const header = implOf(tcx, impl)?.traitRef.args ?? tcx.mkArgs([tcx.typeOf(impl)]);
  return { args, header: normalize(infcx, site, substitute(tcx, header, args)) };
}

function predicatesOf(tcx: TyCtxt, impl: DefId, args: GenericArgs): Predicate[] {
  return allPredicatesOf(tcx, impl).map(({ predicate }) => substitute(tcx, predicate, args));
}

/** Each bound may be undecided alone while they contradict each other, as `T: Ord` and `T: !Eq` do. */
function canHoldTogether(infcx: InferCtxt, site: GoalSite, predicates: readonly Predicate[]): boolean {
  const known = (atom: Predicate): boolean | null => {
    const goal = withPredicate(site, atom);
    const certainty = evaluate(infcx, goal);
    if (certainty === 'no' || hasNegativeImpl(infcx, goal)) return false;
    return isYes(certainty) && (flagsOf(atom) & Flags.nonRegionInfer) === 0 ? true : null;
  };
  return areSatisfiable(infcx.tcx, predicates.map(asFormula), known, site.cause.span);
}

/** `impl !Trait for T` is a promise that the impl will never be added, so coherence may rely on it. */
function isRuledOutByNegativeImpl(
  infcx: InferCtxt,
  site: GoalSite,
  first: DefId,
  second: DefId,
  predicates: readonly Predicate[],
): boolean {
  const { tcx } = infcx;
  const impls = [first, second].flatMap((def) => implOf(tcx, def) ?? []);
  const both = impls.length === 2 ? intersectionOf(tcx, impls) : null;
  const clauses = both ? elaborate(tcx, both.predicates) : infcx.resolve(predicates);
  const env = both ? tcx.mkParamEnv(clauses) : tcx.emptyParamEnv;
  const context = both ? new InferCtxt(tcx) : infcx;
  return clauses.some((clause) => hasNegativeImpl(context, makeObligation(site.cause, env, clause)));
}

/** Goals below this depth are too far from the impls to explain anything. */
const MAX_DEPTH = 8;

function futureImplsOf(infcx: InferCtxt, goal: Obligation, depth: number): string[] {
  const { tcx } = infcx;
  const predicate = infcx.resolve(goal.predicate);
  const traitRef =
    predicate.kind === 'projection'
      ? traitRefOfProjection(tcx, predicate.alias)
      : predicate.kind === 'trait' && predicate.traitRef;
  if (!traitRef || traitRef.args[0].kind === 'infer' || tcx.isLangItem(traitRef.def, 'sized') || depth > MAX_DEPTH)
    return [];
  const note = describeFutureImpl(tcx, traitRef);
  if (note) return [note];
  return infcx.probe(() => {
    const selection = select(infcx, withPredicate(goal, traitPredicate(traitRef, predicate.boundVars)));
    return selection.kind === 'selected'
      ? selection.nested.flatMap((nested) => futureImplsOf(infcx, nested, depth + 1))
      : [];
  });
}
