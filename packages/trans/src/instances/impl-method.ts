/** Finds the definition that an impl has or inherits for an item of its trait. All dispatch goes through here. */
import { leafDefinition, translateSubsts } from '@whittle/solver/internal';
import { findAssocItem, type GenericArg, type GenericArgs, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export interface ImplMethod {
  /** The nearest definition among the impl and its ancestors, the trait last. */
  readonly method: DefId;
  /** The arguments of the impl or trait that holds `method`, then the method's own. */
  readonly substs: GenericArgs;
  /** Whether the definition is the trait's. */
  readonly isProvided: boolean;
}

/**
 * Looks up a method or a constant of the impl's trait. `substs` are the impl's arguments, then the method's own.
 * Null where the trait has no such item, or nothing defines it.
 */
export function getImplMethod(
  tcx: TyCtxt,
  impl: DefId,
  substs: readonly GenericArg[],
  name: string,
): ImplMethod | null {
  const trait = tcx.implHeader(impl)?.traitRef.def;
  const declaration = trait && findAssocItem(tcx, trait, name, 'value');
  const leaf = declaration && leafDefinition(tcx, impl, declaration.def);
  if (!leaf || !tcx.assocItem(leaf.item).hasValue) return null;
  const isProvided = leaf.container === trait;
  if (leaf.container === impl) return { method: leaf.item, substs: tcx.mkArgs(substs), isProvided };
  const count = tcx.genericsOf(impl).params.length;
  const translated = translateSubsts(tcx, tcx.emptyParamEnv, impl, tcx.mkArgs(substs.slice(0, count)), leaf.container);
  return { method: leaf.item, substs: tcx.mkArgs([...translated, ...substs.slice(count)]), isProvided };
}
