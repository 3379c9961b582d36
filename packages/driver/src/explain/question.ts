/** What any form of query comes down to. */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import { referencesError, traitOfItem, traitRefOfItem } from '@whittle/ty/internal';
import type { GenericArgs, ParamEnv, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface Question {
  readonly env: ParamEnv;
  /** For a function family, the parameter types and then the result type. */
  readonly traitRef: TraitRef;
  /** The trait's item that is wanted, with the arguments of its own parameters where they are known. */
  readonly item: { readonly def: DefId; readonly args: GenericArgs } | null;
  readonly instance: string | null;
}

/** Whether a use of `def` makes the compiler choose an impl, or a member of a family. */
export function isDispatched(tcx: TyCtxt, def: DefId): boolean {
  return traitOfItem(tcx, def) !== null || tcx.def(def).members.length > 0;
}

/** The question that a use of a trait, a trait's item or a family raises; null if its arguments are not known. */
export function questionAbout(
  tcx: TyCtxt,
  env: ParamEnv,
  def: DefId,
  written: GenericArgs,
  instance: string | null = null,
): Question | null {
  const args = normalizeErasingRegions(tcx, env, written);
  if (referencesError(args)) return null;
  const isItem = traitOfItem(tcx, def) !== null;
  return {
    env,
    traitRef: isItem ? traitRefOfItem(tcx, def, args) : { def, args },
    item: isItem ? { def, args } : null,
    instance,
  };
}
