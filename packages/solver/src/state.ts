/** What the solver remembers for a whole compilation. */
import type { LangItem } from '@whittle/hir/internal';
import { defineState, type GenericArgs, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Choice } from './select/candidates.js';
import type { Certainty } from './select/search-graph.js';

export interface SolverState {
  readonly traits: Map<DefId, TraitInfo>;
  /** By `cacheKey`: the normal form of each projection without variables, or null if it needs more than that says. */
  readonly projections: Map<number, Map<Ty, Ty | null>>;
  readonly erasedTypes: Map<Ty, Ty>;
}

/** A trait, or a function family, which the solver treats as a trait over its parameter and result types. */
export interface TraitInfo {
  readonly def: DefId;
  readonly lang: LangItem | null;
  readonly isAuto: boolean;
  readonly isAlias: boolean;
  readonly isCoinductive: boolean;
  readonly isFamily: boolean;
  /** By `cacheKey`, then by canonical arguments. */
  readonly goals: Map<number, Map<GenericArgs, CanonicalGoal>>;
}

/** There is one such object for each canonical trait goal in each environment and mode. */
export interface CanonicalGoal {
  readonly trait: TraitInfo;
  readonly args: GenericArgs;
  certainty: Certainty | null;
  choice: Choice | null;
  /** For a goal with erased regions: whether some goal of this shape held only by relating its regions. */
  relatesRegions: boolean;
}

export const solverState = defineState((): SolverState => ({
  traits: new Map(),
  projections: new Map(),
  erasedTypes: new Map(),
}));

export function traitInfo(tcx: TyCtxt, state: SolverState, def: DefId): TraitInfo {
  let info = state.traits.get(def);
  if (!info) state.traits.set(def, (info = describeTrait(tcx, def)));
  return info;
}

function describeTrait(tcx: TyCtxt, def: DefId): TraitInfo {
  const trait = tcx.def(def).kind === 'fn' ? null : tcx.traitDef(def);
  return {
    def,
    lang: tcx.langItemOf(def),
    isAuto: trait?.isAuto ?? false,
    isAlias: trait?.isAlias ?? false,
    isCoinductive: trait?.isCoinductive ?? false,
    isFamily: trait === null,
    goals: new Map(),
  };
}
