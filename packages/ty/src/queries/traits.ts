/** The queries that `solver` and `coherence` provide. */
import type { DefId } from '@whittle/wire/internal';
import type { ParamEnv } from '../data/predicates.js';

export interface TraitQueries {
  /** The where-clauses that hold inside `def`, elaborated and normalized. */
  paramEnvOf(def: DefId): ParamEnv;
}
