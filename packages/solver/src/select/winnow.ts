/** Chooses among several candidates for a trait goal, as rustc does, so that inference goes the same way. */
import { Flags, type TraitPredicate } from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import type { TraitObligation } from '../obligation.js';
import { memberCoveringAll, mostGeneral, soleMostGeneral, specializesNothing } from '../specialize/order.js';
import type { TraitInfo } from '../state.js';
import type { Candidate, Choice } from './candidates.js';
import { evaluateCandidate } from './evaluate.js';
import { isYes, type Certainty } from './search-graph.js';

interface Evaluated {
  readonly candidate: Candidate;
  readonly certainty: Certainty;
}

export function winnow(
  infcx: InferCtxt,
  obligation: TraitObligation,
  trait: TraitInfo,
  candidates: readonly Candidate[],
): Choice {
  const isOpen = hasOpenInputs(trait, obligation.predicate);
  const clauses = candidates.filter((candidate) => candidate.kind === 'clause');
  const declared = candidates.filter(({ kind }) => kind === 'aliasBound');
  if (declared.length > 0 && !isOpen && (trait.isAuto || trait.lang === 'sized')) return declared[0];
  // A where-clause on a parameter hides the impls, even where one would say more.
  if (clauses.some(({ clause }) => !isGlobal(clause))) return chooseClause(clauses);

  const remaining: Evaluated[] = [];
  let unrelatedImpls = 0;
  for (const candidate of candidates) {
    const certainty = evaluateCandidate(infcx, obligation, candidate);
    if (certainty === 'overflow') return certainty;
    if (certainty === 'no') continue;
    remaining.push({ candidate, certainty });
    // Impls come last, and two that may apply leave an open goal undecided whatever the others do.
    if (
      isOpen &&
      !trait.isFamily &&
      candidate.kind === 'impl' &&
      specializesNothing(infcx.tcx, candidate.impl.def) &&
      ++unrelatedImpls > 1
    )
      break;
  }
  if (remaining.length < 2) return remaining.at(0)?.candidate ?? 'none';
  for (const kind of ['aliasBound', 'object', 'upcast']) {
    const ofKind = remaining.filter(({ candidate }) => candidate.kind === kind);
    if (ofKind.length > 0) return ofKind.length === 1 || !isOpen ? ofKind[0].candidate : 'ambiguous';
  }
  const provided = remaining.filter(({ candidate }) => candidate.kind !== 'clause');
  if (provided.length === 0) return chooseClause(clauses);
  return provided.length === 1 ? provided[0].candidate : chooseImpl(infcx, provided, isOpen);
}

/** The most general impl guides inference, so that adding a specializing one never changes an inferred type. */
function chooseImpl({ tcx }: InferCtxt, provided: readonly Evaluated[], isOpen: boolean): Choice {
  const impls = provided.flatMap(({ candidate }) => (candidate.kind === 'impl' ? [candidate.impl] : []));
  const sole = impls.length === provided.length ? soleMostGeneral(tcx, impls) : null;
  if (sole) return { kind: 'impl', impl: sole };
  if (isOpen) {
    const fallback = impls.length === provided.length ? memberCoveringAll(tcx, impls) : null;
    return fallback ? { kind: 'impl', impl: fallback } : 'ambiguous';
  }
  // Marker impls, priorities, intersections and families overlap, and any one of them proves the goal.
  const general = mostGeneral(tcx, impls);
  const roots = provided.filter(({ candidate }) => candidate.kind !== 'impl' || general.includes(candidate.impl));
  const proof = roots.find(({ certainty }) => certainty === 'yes') ?? roots.find(({ certainty }) => isYes(certainty));
  return proof?.candidate ?? 'ambiguous';
}

/** Whether variables could still change which candidates apply. The result type of a function family never does. */
function hasOpenInputs(trait: TraitInfo, { traitRef: { args } }: TraitPredicate): boolean {
  if ((args.flags & Flags.nonRegionInfer) === 0) return false;
  return !trait.isFamily || args.slice(0, -1).some((arg) => arg.flags & Flags.nonRegionInfer);
}

/** Even clauses that differ only in regions are a choice, and it must not be made before regions are known. */
function chooseClause(clauses: readonly Extract<Candidate, { kind: 'clause' }>[]): Choice {
  const [first] = clauses;
  return clauses.every(({ clause }) => clause.traitRef.args === first.clause.traitRef.args) ? first : 'ambiguous';
}

function isGlobal({ traitRef, boundVars }: TraitPredicate): boolean {
  return boundVars === 0 && (traitRef.args.flags & (Flags.param | Flags.placeholder | Flags.lateParamRegion)) === 0;
}
