/** The built-in impls of `Unsize`: arrays to slices, values to `dyn` types, upcasts, and structs that end in those. */
import {
  bind,
  defineQuery,
  dynPredicates,
  dynPrincipal,
  fieldType,
  isTyVar,
  traitPredicate,
} from '@whittle/ty/internal';
import { typeOutlives, walk } from '@whittle/ty/internal';
import type { AdtTy, DynamicTy, DynBounds, PolyTraitRef, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { supertraitDefs, supertraits } from '../env/elaborate.js';
import { UNIMPLEMENTED, type Failure } from '../failure.js';
import type { InferCtxt } from '../infer/context.js';
import { goalSite, pushGoal, type GoalSite, type Obligation } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import type { Candidate } from '../select/candidates.js';
import { isDynCompatible } from './dyn-compatibility.js';

export function unsizeCandidates(infcx: InferCtxt, obligation: Obligation, goal: TraitRef): Candidate[] | 'ambiguous' {
  const [source, target] = goal.args as readonly Ty[];
  if (source.kind === 'dynamic' && target.kind === 'dynamic') {
    if (!keepsAutoTraits(infcx.tcx, source.bounds, target.bounds)) return [];
    const wanted = target.bounds.principal?.value.def;
    if (!wanted || wanted === source.bounds.principal?.value.def) return [{ kind: 'builtin' }];
    const site = goalSite(obligation.cause, obligation.env);
    return principalSupertraits(infcx.tcx, source).flatMap((supertrait, index): Candidate[] => {
      const fits = supertrait.value.def === wanted && infcx.probe(() => upcast(infcx, site, goal, index));
      return fits ? [{ kind: 'upcast', index }] : [];
    });
  }
  if (target.kind === 'dynamic') return [{ kind: 'builtin' }];
  if (isTyVar(target)) return 'ambiguous';
  const isStruct = source.kind === 'adt' && target.kind === 'adt' && source.def === target.def;
  return isStruct || (source.kind === 'array' && target.kind === 'slice') ? [{ kind: 'builtin' }] : [];
}

export function confirmUnsize(infcx: InferCtxt, site: GoalSite, goal: TraitRef): Failure | null {
  const [source, target] = goal.args as readonly Ty[];
  if (target.kind === 'dynamic' && source.kind !== 'dynamic') return toObject(infcx, site, source, target);
  let ok = false;
  if (source.kind === 'dynamic' && target.kind === 'dynamic') {
    const { principal, projections } = target.bounds.principal ? source.bounds : target.bounds;
    ok = fitsObject(infcx, site, source, { principal, projections, autoTraits: target.bounds.autoTraits }, target);
  } else if (source.kind === 'array' && target.kind === 'slice') {
    ok = infcx.eq(site, target.element, source.element) === null;
  } else if (source.kind === 'adt' && target.kind === 'adt') {
    ok = unsizeTail(infcx, site, goal.def, source, target);
  }
  return ok ? null : UNIMPLEMENTED;
}

/** Turns the source into a `dyn` type of its supertrait number `index`. */
export function upcast(infcx: InferCtxt, site: GoalSite, goal: TraitRef, index: number): boolean {
  const { tcx } = infcx;
  const [source, target] = goal.args as readonly Ty[];
  if (source.kind !== 'dynamic' || target.kind !== 'dynamic') return false;
  const { value, boundVars } = normalize(infcx, site, principalSupertraits(tcx, source)[index]);
  const principal = bind({ def: value.def, args: tcx.mkArgs(value.args.slice(1)) }, boundVars);
  const projections = target.bounds.projections.flatMap((wanted) => {
    const same = source.bounds.projections.filter((own) => own.value.def === wanted.value.def);
    return [same.find((own) => own.value.args === wanted.value.args) ?? same.at(0) ?? wanted];
  });
  return fitsObject(infcx, site, source, { principal, projections, autoTraits: target.bounds.autoTraits }, target);
}

function principalSupertraits(tcx: TyCtxt, object: DynamicTy): PolyTraitRef[] {
  const principal = dynPrincipal(tcx, object.bounds, object);
  return principal ? supertraits(tcx, principal) : [];
}

function keepsAutoTraits(tcx: TyCtxt, source: DynBounds, target: DynBounds): boolean {
  const implied = source.principal ? supertraitDefs(tcx, source.principal.value.def) : [];
  return target.autoTraits.every((trait) => source.autoTraits.includes(trait) || implied.includes(trait));
}

function fitsObject(
  infcx: InferCtxt,
  site: GoalSite,
  source: DynamicTy,
  bounds: DynBounds,
  target: DynamicTy,
): boolean {
  return infcx.sub(site, infcx.tcx.mkDynamic(bounds, source.region), target) === null;
}

function toObject(infcx: InferCtxt, site: GoalSite, source: Ty, target: DynamicTy): Failure | null {
  const { tcx } = infcx;
  const trait = target.bounds.principal?.value.def;
  if (trait && !isDynCompatible(tcx, trait)) return { kind: 'dynIncompatible', trait };
  for (const predicate of dynPredicates(tcx, target.bounds, source)) pushGoal(site, predicate);
  pushGoal(site, traitPredicate(tcx.mkTraitRef(tcx.requireLangItem('sized'), [source])));
  pushGoal(site, typeOutlives(source, target.region));
  return null;
}

function unsizeTail(infcx: InferCtxt, site: GoalSite, unsize: DefId, source: AdtTy, target: AdtTy): boolean {
  const { tcx } = infcx;
  const changing = unsizingParams(tcx, source.def);
  const tail = tcx.adtDef(source.def).variants.at(0)?.fields.at(-1);
  if (!tail || changing.size === 0) return false;
  const args = tcx.mkArgs(source.args.map((arg, i) => (changing.has(i) ? target.args[i] : arg)));
  if (infcx.eqArgs(site, target.args, args)) return false;
  const tails = normalize(infcx, site, [fieldType(tcx, tail, source.args), fieldType(tcx, tail, args)]);
  pushGoal(site, traitPredicate(tcx.mkTraitRef(unsize, tails)));
  return true;
}

/** The parameters of a struct that only its last field uses. */
const unsizingParams = defineQuery('unsizingParams', (tcx, def: DefId): ReadonlySet<number> => {
  const { kind, variants } = tcx.adtDef(def);
  const params = new Set<number>();
  const fields = kind === 'struct' ? variants[0].fields.toReversed() : [];
  fields.forEach((field, fromEnd) => {
    walk(tcx.typeOf(field.def), (arg) => {
      if (arg.kind === 'param' && fromEnd === 0) params.add(arg.index);
      else if (arg.kind === 'param') params.delete(arg.index);
    });
  });
  return params;
});
