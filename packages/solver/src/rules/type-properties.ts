/** Questions about types without inference variables. Regions are ignored, and the answers are cached. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import type { LangItem } from '@whittle/hir/internal';
import {
  allFields,
  allPredicatesOf,
  closureUpvarTypes,
  defineQuery,
  defineState,
  fieldType,
} from '@whittle/ty/internal';
import { Flags, identityArgs, substitute, traitPredicate } from '@whittle/ty/internal';
import type { GenericArgs, ParamEnv, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { implsMatching } from '../impls/impl-index.js';
import { InferCtxt } from '../infer/context.js';
import { goalSite, makeCause, makeObligation, pushGoal } from '../obligation.js';
import { normalizeErasingRegions } from '../project/erasing-regions.js';
import { normalize } from '../project/normalize.js';
import { evaluateAll, evaluateInProbe, mustHold } from '../select/evaluate.js';
import { isYes } from '../select/search-graph.js';
import { isTriviallyCopy, isTriviallySized } from './trivial.js';

export function isCopy(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean {
  if (isTriviallyCopy(ty)) return true;
  if (ty.kind === 'ref' && env.clauses.length === 0) return false;
  return remembered(answers(tcx).copy, env, ty, () => implementsLangTrait(tcx, env, ty, 'copy'));
}

export function isSized(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean {
  return (
    isTriviallySized(tcx, ty) ||
    remembered(answers(tcx).sized, env, ty, () => implementsLangTrait(tcx, env, ty, 'sized'))
  );
}

/** Whether no `UnsafeCell` is in the value itself. */
export function isFreeze(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean {
  if (isTriviallyCopy(ty) || ty.kind === 'ref') return true;
  return remembered(answers(tcx).freeze, env, ty, () => implementsLangTrait(tcx, env, ty, 'freeze'));
}

/** Whether dropping a value of the type may run code. */
export function needsDrop(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean {
  if (isTriviallyCopy(ty) || ty.kind === 'ref') return false;
  return remembered(answers(tcx).drop, env, ty, () => findsDestructor(tcx, env, ty));
}

export function implementsTrait(tcx: TyCtxt, env: ParamEnv, traitRef: TraitRef): boolean {
  const infcx = new InferCtxt(tcx);
  const site = goalSite(makeCause(NO_SPAN), env);
  if ((traitRef.args.flags & Flags.alias) === 0)
    return mustHold(infcx, makeObligation(site.cause, env, traitPredicate(traitRef)));
  pushGoal(site, traitPredicate(normalize(infcx, site, traitRef)));
  return isYes(evaluateAll(infcx, site.out));
}

/** Whether all the where-clauses of `def` hold for ground `args`; if not, its vtable slot stays empty. */
export function predicatesHold(tcx: TyCtxt, def: DefId, args: GenericArgs): boolean {
  const infcx = new InferCtxt(tcx, { projection: 'any' });
  const site = goalSite(makeCause(NO_SPAN), tcx.emptyParamEnv);
  for (const { predicate } of allPredicatesOf(tcx, def))
    pushGoal(site, normalize(infcx, site, substitute(tcx, predicate, args)));
  return evaluateInProbe(infcx, () => evaluateAll(infcx, site.out)) !== 'no';
}

/** The `impl Drop` of an ADT. */
export const destructorOf = defineQuery('destructorOf', (tcx, adt: DefId): DefId | null => {
  const drop = tcx.langItem('drop');
  const impls = drop ? implsMatching(tcx, drop, [tcx.mkAdt(adt, identityArgs(tcx, adt))], 'header') : [];
  return (
    impls.find(({ polarity, traitRef }) => polarity === 'positive' && traitRef.args[0].kind === 'adt')?.def ?? null
  );
});

/** The types of what is dropped along with a value, not normalized. A `PhantomData` claims to own its argument. */
export function ownedParts(tcx: TyCtxt, ty: Ty): readonly Ty[] {
  switch (ty.kind) {
    case 'adt': {
      const adt = tcx.adtDef(ty.def);
      if (adt.isManuallyDrop) return [];
      if (adt.isPhantomData || adt.isBox) return [ty.args[0] as Ty];
      return allFields(adt).map((field) => fieldType(tcx, field, ty.args));
    }
    case 'array':
      return ty.length.kind === 'value' && ty.length.value === 0n ? [] : [ty.element];
    case 'slice':
      return [ty.element];
    case 'tuple':
      return ty.elements;
    case 'closure':
      return closureUpvarTypes(ty);
    default:
      return [];
  }
}

type Answers = Map<ParamEnv, Map<Ty, boolean>>;

const answers = defineState((): Record<'copy' | 'sized' | 'freeze' | 'drop', Answers> => {
  return { copy: new Map(), sized: new Map(), freeze: new Map(), drop: new Map() };
});

function remembered(all: Answers, env: ParamEnv, ty: Ty, compute: () => boolean): boolean {
  let known = all.get(env);
  if (!known) all.set(env, (known = new Map()));
  let answer = known.get(ty);
  if (answer === undefined) known.set(ty, (answer = compute()));
  return answer;
}

function implementsLangTrait(tcx: TyCtxt, env: ParamEnv, ty: Ty, name: LangItem): boolean {
  const trait = tcx.langItem(name);
  return trait !== null && implementsTrait(tcx, env, tcx.mkTraitRef(trait, [ty]));
}

function findsDestructor(tcx: TyCtxt, env: ParamEnv, root: Ty): boolean {
  const seen = new Set([root]);
  // Depth first, so that a type that grows in several ways reaches the limit before its versions multiply.
  const pending = [{ ty: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { ty, depth } = next;
    // Only a type that contains ever larger versions of itself goes this deep, and that is reported elsewhere.
    const parts = depth > tcx.recursionLimit ? true : droppedParts(tcx, env, ty);
    if (parts === true) return true;
    for (const part of parts) {
      if (!seen.has(part)) pending.push({ ty: part, depth: depth + 1 });
      seen.add(part);
    }
  }
  return false;
}

/** True where the type has a destructor of its own, or may have. */
function droppedParts(tcx: TyCtxt, env: ParamEnv, ty: Ty): readonly Ty[] | true {
  if (ty.kind === 'dynamic') return true;
  if (ty.kind === 'param' || ty.kind === 'alias' || ty.kind === 'placeholder') return isCopy(tcx, env, ty) ? [] : true;
  if (ty.kind !== 'adt') return ownedParts(tcx, ty);
  const adt = tcx.adtDef(ty.def);
  if (adt.isManuallyDrop || adt.isPhantomData) return [];
  if (adt.isBox || destructorOf(tcx, ty.def)) return true;
  if (adt.kind === 'union' || (ty.flags & Flags.nonRegionParam && isCopy(tcx, env, ty))) return [];
  return ownedParts(tcx, ty).map((part) => normalizeErasingRegions(tcx, env, part, 'anyFinal'));
}
