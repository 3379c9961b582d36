/** The queries that `solver` and `coherence` provide. */
import type { DefId } from '@whittle/wire/internal';
import type { ParamEnv } from '../data/predicates.js';

export interface TraitQueries {
  /** The where-clauses that hold inside `def`, elaborated and normalized. */
  paramEnvOf(def: DefId): ParamEnv;
  /**
   * The impls, or members of a function family, directly above this one in the specialization graph. There are none
   * for a child of the trait itself, and several only for an intersection.
   */
  implParents(impl: DefId): readonly DefId[];
}
