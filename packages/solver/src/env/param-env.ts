/** Builds the environments that goals are proved in, and finds the clauses in them. */
import { allPredicatesOf, defineQuery, Flags, flagsOf, implOfItem, predicateKey } from '@whittle/ty/internal';
import { methodOpaqueEqualities, traitPredicate, typeckRootOf, withCycleRule } from '@whittle/ty/internal';
import type { FormulaPredicate, ParamEnv, Predicate, ProjectionPredicate } from '@whittle/ty/internal';
import type { TraitPredicate, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, type Cause } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { reportFulfillmentErrors } from '../report/fulfillment-errors.js';
import { abortOnOverflow } from '../report/overflow.js';
import { elaborate } from './elaborate.js';

export interface EnvIndex {
  readonly traits: ReadonlyMap<DefId, readonly TraitPredicate[]>;
  /** By associated type. */
  readonly projections: ReadonlyMap<DefId, readonly ProjectionPredicate[]>;
  readonly formulas: readonly FormulaPredicate[];
  /** Whether some clause could apply to a goal that names no parameter. */
  readonly hasGlobalClauses: boolean;
}

export const paramEnvOf = withCycleRule(
  (tcx: TyCtxt, def: DefId): ParamEnv => {
    const root = typeckRootOf(tcx, def);
    if (root !== def) return tcx.paramEnvOf(root);
    const { kind, span } = tcx.def(def);
    const predicates = allPredicatesOf(tcx, def).map(({ predicate }) => predicate);
    // The items of a `default impl` only ever run for types that implement the trait.
    const impl = kind === 'impl' ? def : implOfItem(tcx, def);
    const header = impl && tcx.implHeader(impl);
    if (header?.isDefault) predicates.push(traitPredicate(header.traitRef));
    predicates.push(...methodOpaqueEqualities(tcx, kind === 'opaque' ? tcx.opaqueDef(def).owner : def));
    return makeParamEnv(tcx, predicates, makeCause(span, def));
  },
  { recover: (tcx) => tcx.emptyParamEnv },
);

/** Elaborates `predicates` and normalizes them, each with the help of the others. */
export function makeParamEnv(tcx: TyCtxt, predicates: readonly Predicate[], cause: Cause): ParamEnv {
  if (predicates.length === 0) return tcx.emptyParamEnv;
  const written = tcx.mkParamEnv(elaborate(tcx, predicates));
  if (!written.clauses.some(needsNormalizing)) return written;
  // Outlives clauses prove no projection, so they can wait for the normal forms of the others.
  const withoutOutlives = normalizeClauses(tcx, written, cause, (clause) => clause.kind !== 'typeOutlives');
  return normalizeClauses(tcx, withoutOutlives, cause, (clause) => clause.kind === 'typeOutlives');
}

function normalizeClauses(
  tcx: TyCtxt,
  written: ParamEnv,
  cause: Cause,
  isChosen: (clause: Predicate) => boolean,
): ParamEnv {
  if (!written.clauses.some((clause) => isChosen(clause) && needsNormalizing(clause))) return written;
  const infcx = new InferCtxt(tcx, { regions: 'collect' });
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(cause, written);
  const normalized = written.clauses.map((clause) => (isChosen(clause) ? normalize(infcx, site, clause) : clause));
  const errors = fulfillment.selectAllOrError();
  if (errors.length > 0) {
    // Every use of the item would run into the same cycle.
    const cycle = errors.find(({ kind }) => kind === 'cycle');
    if (cycle) abortOnOverflow(infcx, cycle.obligation);
    if (cause.owner === null || tcx.isLocal(cause.owner)) reportFulfillmentErrors(infcx, errors);
    return written;
  }
  const clauses = infcx
    .resolve(normalized)
    .map((clause, i) => (flagsOf(clause) & Flags.infer ? written.clauses[i] : clause));
  return tcx.mkParamEnv([...new Map(clauses.map((clause) => [predicateKey(clause), clause])).values()]);
}

export const envIndex = defineQuery('envIndex', (_tcx, env: ParamEnv): EnvIndex => {
  const traits = new Map<DefId, TraitPredicate[]>();
  const projections = new Map<DefId, ProjectionPredicate[]>();
  const formulas: FormulaPredicate[] = [];
  let hasGlobalClauses = false;
  for (const clause of env.clauses) {
    if (clause.kind === 'trait') append(traits, clause.traitRef.def, clause);
    else if (clause.kind === 'projection') append(projections, clause.alias.def, clause);
    else if (clause.kind === 'formula') formulas.push(clause);
    else continue;
    const subject = clause.kind === 'projection' ? clause.alias : clause;
    hasGlobalClauses ||= (flagsOf(subject) & (Flags.nonRegionParam | Flags.tyPlaceholder)) === 0;
  }
  return { traits, projections, formulas, hasGlobalClauses };
});

/** Names the cache for a goal with these `flags`. A goal that `env` cannot affect shares that of the empty one. */
export function cacheKey(infcx: InferCtxt, env: ParamEnv, flags: number): number {
  const isLocal = (flags & (Flags.nonRegionParam | Flags.nonRegionInfer | Flags.tyPlaceholder)) !== 0;
  const usesEnv = env.clauses.length > 0 && (isLocal || envIndex(infcx.tcx, env).hasGlobalClauses);
  return (usesEnv ? env.id * 16 : 0) + infcx.modeKey;
}

function needsNormalizing(clause: Predicate): boolean {
  const flags = clause.kind === 'projection' ? clause.alias.args.flags | clause.term.flags : flagsOf(clause);
  return (flags & (Flags.projection | Flags.unevaluated)) !== 0;
}

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
