/** The specialization order, on impls and on the members of a function family. */
import { defineQuery, printDefPath, traitPredicate, type TyCtxt } from '@whittle/ty/internal';
import type { ParamEnv, TraitRef } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { implOf, type Impl } from '../impls/headers.js';
import { appliesTrivially, matchImpl, requireImplPredicates } from '../impls/match-impl.js';
import { symbolOf, WILDCARD } from '../impls/shape-tree.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation, type Obligation } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { ancestors } from './ancestors.js';

/** Whether `child` applies only where `parent` does, and may therefore override it. Two equal impls specialize each other. */
export function specializes(tcx: TyCtxt, child: DefId, parent: DefId): boolean {
  // What another crate's impl specializes was settled there, under its own gates.
  if (!tcx.isLocal(child)) return ancestors(tcx, child).includes(parent, 1);
  if (child === parent || !maySpecialize(tcx, child)) return false;
  const own = implOf(tcx, child);
  const other = implOf(tcx, parent);
  if (!own || !other || own.polarity !== other.polarity || own.rank !== other.rank) return false;
  // A blanket impl is compared with all its children, and never fits inside one.
  if (own.traitRef.args[0].kind === 'param' && symbolOf(other.traitRef.args[0]) !== WILDCARD) return false;
  return appliesTrivially(tcx, other, own.traitRef.args) || specializesLocally(tcx, pairOf(tcx, own, other));
}

export function strictlySpecializes(tcx: TyCtxt, child: DefId, parent: DefId): boolean {
  return specializes(tcx, child, parent) && !specializes(tcx, parent, child);
}

/** Whether the gates let the local `impl` specialize another. */
export function maySpecialize(tcx: TyCtxt, impl: DefId): boolean {
  return tcx.hasFeature('specialization') || tcx.hasFeature('min_specialization') || tcx.def(impl).family !== null;
}

/** Those of `impls` that specialize none of the others. */
export function mostGeneral(tcx: TyCtxt, impls: readonly Impl[]): readonly Impl[] {
  return undominated(impls, (a, b) => strictlySpecializes(tcx, b.def, a.def));
}

/** The one that all the others specialize, if there is such a one. */
export function soleMostGeneral(tcx: TyCtxt, impls: readonly Impl[]): Impl | null {
  const isBelow = (a: Impl, b: Impl) => strictlySpecializes(tcx, a.def, b.def);
  const widest = impls.reduce((best, impl) => (isBelow(best, impl) ? impl : best));
  return impls.every((impl) => impl === widest || isBelow(impl, widest)) ? widest : null;
}

/** The member of a family that applies wherever any of the others does, which have a higher priority or specialize it. */
export function memberCoveringAll(tcx: TyCtxt, members: readonly Impl[]): Impl | null {
  if (tcx.def(members[0].def).family === null) return null;
  const lowest = members.reduce((rank, member) => Math.min(rank, member.rank), Infinity);
  const widest = soleMostGeneral(
    tcx,
    members.filter(({ rank }) => rank === lowest),
  );
  const isCovered = ({ def, rank, traitRef }: Impl) =>
    widest !== null && (rank === lowest || whyNotCovered(tcx, tcx.paramEnvOf(def), traitRef, widest) === null);
  return members.every(isCovered) ? widest : null;
}

/** Whether it is known, without comparing it to any other, that `impl` specializes none. */
export function specializesNothing(tcx: TyCtxt, impl: DefId): boolean {
  return tcx.isLocal(impl) ? !maySpecialize(tcx, impl) : tcx.implParents(impl).length === 0;
}

/** Those of `impls` that have the highest priority, and that none of the others specializes. */
export function mostSpecific(tcx: TyCtxt, impls: readonly Impl[]): readonly Impl[] {
  if (impls.length < 2) return impls;
  const rank = impls.reduce((highest, impl) => Math.max(highest, impl.rank), 0);
  const highest = impls.filter((impl) => impl.rank === rank);
  return undominated(highest, (a, b) => strictlySpecializes(tcx, a.def, b.def));
}

/** Why a goal is not covered by an impl: its header does not fit, or these where-clauses cannot be proved. */
export type Uncovered = 'header' | readonly Obligation[];

/** Null if `impl` applies to `traitRef` for all values of the parameters that meet `env`. Outlives bounds do not count. */
export function whyNotCovered(tcx: TyCtxt, env: ParamEnv, traitRef: TraitRef, impl: Impl): Uncovered | null {
  const infcx = new InferCtxt(tcx);
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(makeCause(tcx.def(impl.def).span), env);
  const goal = normalize(infcx, site, traitRef.args);
  let result: Uncovered | null = null;
  const leaks = infcx.leaksPlaceholders(() => {
    const args = matchImpl(infcx, site, impl, goal);
    if (args)
      requireImplPredicates(infcx, makeObligation(site.cause, env, traitPredicate(traitRef)), impl.def, args, site.out);
    const errors = args && fulfillment.selectAllOrError();
    if (!errors) result = 'header';
    else if (errors.length > 0)
      result = errors.map(({ obligation }) => ({ ...obligation, predicate: infcx.resolve(obligation.predicate) }));
  });
  return result ?? (leaks ? 'header' : null);
}

/** Keeps the elements that no other `beats`. One pass finds an element that beats all, so wide families stay linear. */
function undominated(impls: readonly Impl[], beats: (a: Impl, b: Impl) => boolean): readonly Impl[] {
  if (impls.length < 2) return impls;
  const champion = impls.reduce((best, impl) => (beats(impl, best) ? impl : best));
  const rest = impls.filter((impl) => impl === champion || !beats(champion, impl));
  return rest.filter((impl) => impl === champion || !rest.some((other) => other !== impl && beats(other, impl)));
}

interface Pair {
  readonly child: Impl;
  readonly parent: Impl;
}

const specializesLocally = defineQuery(
  'specializes',
  (tcx, { child, parent }: Pair) => whyNotCovered(tcx, tcx.paramEnvOf(child.def), child.traitRef, parent) === null,
  {
    describe: (tcx, { child, parent }) =>
      `computing whether \`${printDefPath(tcx, child.def)}\` specializes \`${printDefPath(tcx, parent.def)}\``,
    span: (tcx, { parent }) => tcx.def(parent.def).span,
  },
);

const pairsUnder = defineQuery<Impl, Map<Impl, Pair>>('pairsUnder', () => new Map());

/** The same object each time, so that it can be the key of a query. */
function pairOf(tcx: TyCtxt, child: Impl, parent: Impl): Pair {
  const pairs = pairsUnder(tcx, parent);
  let pair = pairs.get(child);
  if (!pair) pairs.set(child, (pair = { child, parent }));
  return pair;
}
