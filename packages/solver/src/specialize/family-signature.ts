/** How the arguments of a function family are laid out, and how it stands for a higher-ranked function. */
import { eraseRegions, Flags, mapFreeRegions, traitPredicate } from '@whittle/ty/internal';
import type { FnDefTy, GenericArg, PolyFnSig, Predicate, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { InferCtxt } from '../infer/context.js';
import { pushGoal, type GoalSite } from '../obligation.js';

export interface FamilyArgs {
  /** The type arguments that a call has to write. Most families have none. */
  readonly written: readonly GenericArg[];
  readonly inputs: readonly Ty[];
  readonly output: Ty;
}

export function isFamilyItem(tcx: TyCtxt, ty: Ty): ty is FnDefTy {
  return ty.kind === 'fnDef' && tcx.def(ty.def).members.length > 0;
}

/**
 * How many type arguments take part in choosing a member, because the signature does not tell them:
 *
 *     fn name<T>() -> &'static str;      // one
 */
export function writtenArgumentCount(tcx: TyCtxt, family: DefId): number {
  return tcx.genericsOf(family).params.filter((param) => !param.isSynthetic).length;
}

export function splitFamilyArgs(tcx: TyCtxt, { def, args }: TraitRef): FamilyArgs {
  const count = writtenArgumentCount(tcx, def);
  return { written: args.slice(0, count), inputs: args.slice(count, -1) as Ty[], output: args.at(-1) as Ty };
}

/** The bound under which `family` can be a pointer with the signature `sig`, for all the lifetimes that `sig` binds. */
export function familyPointerBound(tcx: TyCtxt, family: FnDefTy, { value, boundVars }: PolyFnSig): Predicate {
  const { written } = splitFamilyArgs(tcx, family);
  return traitPredicate(tcx.mkTraitRef(family.def, [...written, ...value.inputs, value.output]), boundVars);
}

/**
 * The result of calling `family` with `inputs` that hold placeholders; null if the types differ. Its own arguments can
 * name no such lifetimes, so they fix only the rest of the types, and the call is proved afresh:
 *
 *     words.filter(is_short)             // for<'a> is_short(&'a &str) -> bool
 */
export function callFamilyWithPlaceholders(
  infcx: InferCtxt,
  site: GoalSite,
  family: FnDefTy,
  inputs: readonly Ty[],
): Ty | null {
  const { tcx } = infcx;
  const own = splitFamilyArgs(tcx, family);
  const renewed = <T>(value: T): T => mapFreeRegions(tcx, value, () => infcx.newRegion());
  const given = tcx.mkTuple(inputs);
  const loose = infcx.regions.collects ? renewed(given) : eraseRegions(tcx, given);
  if (infcx.eq(site, tcx.mkTuple(own.inputs), loose)) return null;
  const known = infcx.resolve(own.output);
  const output = known.flags & Flags.nonRegionInfer ? known : renewed(known);
  pushGoal(site, traitPredicate(tcx.mkTraitRef(family.def, [...own.written, ...inputs, output])));
  return output;
}
