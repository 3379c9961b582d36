/** The impls that the compiler provides: when each applies, what it needs, and what its associated types are. */
import type { LangItem } from '@whittle/hir/internal';
import { discriminantType, fieldType, isTyVar, substitute, traitPredicate } from '@whittle/ty/internal';
import type { AliasTy, TraitRef, Ty } from '@whittle/ty/internal';
import type { Failure } from '../failure.js';
import type { InferCtxt } from '../infer/context.js';
import { makeObligation, pushGoal, type GoalSite, type Obligation } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import type { Candidate } from '../select/candidates.js';
import { mustHold } from '../select/evaluate.js';
import type { TraitInfo } from '../state.js';
import { callKindOf, isCallableAs, matchCallable } from './callable.js';
import { structuralParts } from './structural.js';
import { holdsTrivially } from './trivial.js';
import { confirmUnsize, unsizeCandidates } from './unsize.js';

const BUILTIN: readonly Candidate[] = [{ kind: 'builtin' }];
const NONE: readonly Candidate[] = [];

// prettier-ignore
const PROVIDED: ReadonlySet<LangItem | null> = new Set<LangItem>([
  'sized', 'copy', 'clone', 'fn', 'fn_mut', 'fn_once', 'unsize', 'tuple_trait', 'fn_ptr_trait', 'discriminant_kind',
  'pointee_trait', 'destruct',
]);

export function hasBuiltinImpls({ isAlias, isAuto, lang }: TraitInfo): boolean {
  return isAlias || isAuto || PROVIDED.has(lang);
}

export function builtinCandidates(
  infcx: InferCtxt,
  obligation: Obligation,
  trait: TraitInfo,
  goal: TraitRef,
): readonly Candidate[] | 'ambiguous' {
  if (trait.isAlias) return BUILTIN;
  if (!hasBuiltinImpls(trait)) return NONE;
  const self = goal.args[0] as Ty;
  const parts = structuralParts(infcx, trait, self);
  if (parts) return parts === 'ambiguous' ? parts : parts === 'none' ? NONE : BUILTIN;
  const callKind = callKindOf(trait);
  if (callKind) return isCallableAs(infcx.tcx, self, callKind) ? BUILTIN : NONE;
  switch (trait.lang) {
    case 'unsize':
      return unsizeCandidates(infcx, obligation, goal);
    case 'tuple_trait':
      return self.kind === 'tuple' ? BUILTIN : NONE;
    case 'fn_ptr_trait':
      return self.kind === 'fnPtr' ? BUILTIN : NONE;
    case 'discriminant_kind':
    case 'pointee_trait':
    case 'destruct':
      return BUILTIN;
    default:
      return NONE;
  }
}

/** Adds what the built-in impl needs to `site`. `goal` has placeholders for its bound regions. */
export function confirmBuiltin(infcx: InferCtxt, site: GoalSite, trait: TraitInfo, goal: TraitRef): Failure | null {
  const { tcx } = infcx;
  if (trait.isAlias) {
    for (const { predicate } of [...tcx.superPredicatesOf(trait.def), ...tcx.predicatesOf(trait.def).own]) {
      if (predicate.kind === 'trait' && predicate.traitRef.def === trait.def) continue;
      pushGoal(site, normalize(infcx, site, substitute(tcx, predicate, goal.args)));
    }
    return null;
  }
  if (callKindOf(trait)) {
    const result = matchCallable(infcx, site, goal);
    return 'sort' in result ? null : result;
  }
  if (trait.lang === 'unsize') return confirmUnsize(infcx, site, goal);
  const parts = structuralParts(infcx, trait, goal.args[0] as Ty);
  if (typeof parts === 'string') return null;
  for (const part of parts ?? []) {
    const predicate = traitPredicate(tcx.mkTraitRef(trait.def, [normalize(infcx, site, part), ...goal.args.slice(1)]));
    if (!holdsTrivially(infcx, predicate)) pushGoal(site, predicate);
  }
  return null;
}

/** The associated type of a built-in impl, not normalized; `alias` itself where it stays as it is; null if undecided. */
export function projectBuiltin(
  infcx: InferCtxt,
  site: GoalSite,
  trait: TraitInfo,
  goal: TraitRef,
  alias: AliasTy,
): Ty | Failure | null {
  const self = goal.args[0] as Ty;
  if (callKindOf(trait)) return matchCallable(infcx, site, goal);
  if (trait.lang === 'discriminant_kind') return isAbstract(self) ? alias : discriminantType(infcx.tcx, self);
  return trait.lang === 'pointee_trait' ? pointerMetadata(infcx, site, self, alias) : alias;
}

function pointerMetadata(infcx: InferCtxt, site: GoalSite, pointee: Ty, alias: AliasTy): Ty | null {
  const { tcx } = infcx;
  const metadataOf = (tail: Ty | undefined) =>
    tail ? tcx.mkProjection(alias.def, tcx.mkArgs([tail])) : tcx.types.unit;
  switch (pointee.kind) {
    case 'str':
    case 'slice':
      return tcx.types.usize;
    case 'dynamic':
      return tcx.mkAdt(tcx.requireLangItem('dyn_metadata'), tcx.mkArgs([pointee]));
    case 'tuple':
      return metadataOf(pointee.elements.at(-1));
    case 'adt': {
      const { kind, variants } = tcx.adtDef(pointee.def);
      const last = kind === 'struct' ? variants[0].fields.at(-1) : undefined;
      return metadataOf(last && fieldType(tcx, last, pointee.args));
    }
    default: {
      if (isTyVar(pointee)) return null;
      const sized = traitPredicate(tcx.mkTraitRef(tcx.requireLangItem('sized'), [pointee]));
      return !isAbstract(pointee) || mustHold(infcx, makeObligation(site.cause, site.env, sized))
        ? tcx.types.unit
        : alias;
    }
  }
}

function isAbstract(ty: Ty): boolean {
  return ty.kind === 'param' || ty.kind === 'alias' || ty.kind === 'placeholder';
}
