/** Computes the where-clauses of items, the supertraits of traits, and the bounds of associated and opaque types. */
import type * as hir from '@whittle/hir/internal';
import {
  boundedTypeOf,
  constHasType,
  defineQuery,
  identityArgs,
  identityTraitRef,
  methodOpaqueAssocParts,
} from '@whittle/ty/internal';
import { predicateKey, regionOutlives, substitute, traitPredicate, wellFormed } from '@whittle/ty/internal';
import type { GenericPredicates, Predicate, SpannedPredicate, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { familyPredicates, isFamily } from './families.js';
import { enclosingGenericItem, isNeverGeneric } from './generics.js';
import { expectNode, hirParam, opaquesOf } from './hir-index.js';
import { inferredOutlives } from './inferred-outlives.js';
import { implicitSizedBound, lowerBounds, type BoundFilter } from './lower/bounds.js';
import { createLowering, findParam, inBinder, lowerLifetime, type Lowering } from './lower/context.js';
import { paramOfType } from './lower/paths.js';
import { lowerTy } from './lower/types.js';
import { argsInTrait } from './method-opaques.js';

const NONE: readonly SpannedPredicate[] = [];
const UNBOUNDED: GenericPredicates = { parent: null, own: NONE };

/** The predicates that follow from the definition's record alone, in any crate. */
export function derivedPredicates(tcx: TyCtxt, def: DefId): GenericPredicates | null {
  if (isFamily(tcx, def)) return familyPredicates(tcx, def);
  const { kind } = tcx.def(def);
  const hasNoneOfItsOwn =
    kind === 'opaque' || kind === 'anonConst' || isNeverGeneric(tcx, def) || enclosingGenericItem(tcx, def);
  return hasNoneOfItsOwn ? { parent: tcx.genericsOf(def).parent, own: NONE } : null;
}

export function localPredicates(tcx: TyCtxt, def: DefId): GenericPredicates {
  const { parent } = tcx.genericsOf(def);
  if (methodOpaqueAssocParts(def)) return { parent, own: methodOpaquePredicates(tcx, def) };
  if (writesNoBounds(tcx.hirNode(def))) return parent ? { parent, own: NONE } : UNBOUNDED;
  const written = writtenPredicates(tcx, def);
  const { kind, span } = tcx.def(def);
  switch (kind) {
    case 'trait':
    case 'traitAlias': {
      const own = written.filter(({ predicate }) => !boundedAssocType(tcx, def, predicate));
      return { parent, own: [...own, { predicate: traitPredicate(identityTraitRef(tcx, def)), span }] };
    }
    case 'struct':
    case 'union':
    case 'enum':
      return { parent, own: withoutRepeats([...written, ...inferredOutlives(tcx, def)]) };
    default:
      return { parent, own: written };
  }
}

function writesNoBounds(node: hir.Node | null): boolean {
  if (!node || !('generics' in node) || node.kind === 'trait' || node.kind === 'traitAlias') return false;
  const { params, predicates } = node.generics;
  // The fields of an ADT can imply bounds on its lifetimes.
  return predicates.length === 0 && (params.length === 0 || (node.kind === 'fn' && params.every(isLifetime)));
}

function isLifetime({ kind }: hir.GenericParam): boolean {
  return kind === 'lifetime';
}

/** The bounds that a local item writes, and the implicit `Sized` ones. */
export const writtenPredicates = defineQuery('predicatesOf', (tcx, def: DefId): readonly SpannedPredicate[] => {
  const node = tcx.hirNode(def);
  if (!node || !('generics' in node)) return [];
  const cx = createLowering(tcx, def);
  const { params, predicates } = node.generics;
  return withoutRepeats([
    ...lowerSupertraitList(cx, node, 'all'),
    ...params.flatMap((param) => implicitParamPredicates(cx, param, predicates)),
    ...predicates.flatMap((predicate) => lowerWherePredicate(cx, predicate, 'all')),
  ]);
});

export function localSuperPredicates(tcx: TyCtxt, trait: DefId): readonly SpannedPredicate[] {
  const predicates = lowerBoundsOnSelf(tcx, trait, 'selfOnly');
  // Asking for those of each supertrait finds a cycle here, so that nothing later can loop on one.
  for (const { predicate, span } of predicates) {
    if (predicate.kind === 'trait') tcx.engine.at(span, () => tcx.superPredicatesOf(predicate.traitRef.def));
  }
  return predicates;
}

export function localImpliedPredicates(tcx: TyCtxt, trait: DefId): readonly SpannedPredicate[] {
  tcx.superPredicatesOf(trait);
  const predicates = lowerBoundsOnSelf(tcx, trait, 'all');
  for (const { predicate, span } of predicates) {
    if (predicate.kind === 'trait') tcx.engine.at(span, () => tcx.impliedPredicatesOf(predicate.traitRef.def));
  }
  return predicates;
}

export function localItemBounds(tcx: TyCtxt, def: DefId): readonly SpannedPredicate[] {
  const parts = methodOpaqueAssocParts(def);
  const node = parts ? opaquesOf(tcx, parts.method)[parts.index] : expectNode(tcx, def, 'typeAlias', 'opaque');
  const alias = tcx.mkAlias(tcx.def(def).kind === 'opaque' ? 'opaque' : 'projection', def, identityArgs(tcx, def));
  const cx = createLowering(tcx, def);
  const bounds = [
    ...inBinder(cx, [], () => lowerBounds(cx, alias, node.bounds)).value,
    ...implicitSizedBound(cx, alias, node.bounds, tcx.def(node.def).span),
  ];
  if (node.kind === 'opaque') return withoutRepeats(bounds);
  const trait = tcx.parent(def);
  const fromTrait = writtenPredicates(tcx, trait).filter(
    ({ predicate }) => boundedAssocType(tcx, trait, predicate) === def,
  );
  return withoutRepeats([...bounds, ...fromTrait]);
}

/** `trait Tr where Self::Name: Bound` means the same as `type Name: Bound`. This gives `Name` for such a clause. */
function boundedAssocType(tcx: TyCtxt, trait: DefId, predicate: Predicate): DefId | null {
  const subject = boundedTypeOf(predicate);
  const isOwn =
    subject?.kind === 'alias' && subject.args === identityArgs(tcx, trait) && tcx.parent(subject.def) === trait;
  return isOwn ? subject.def : null;
}

function lowerBoundsOnSelf(tcx: TyCtxt, trait: DefId, filter: BoundFilter): SpannedPredicate[] {
  const node = expectNode(tcx, trait, 'trait', 'traitAlias');
  const cx = createLowering(tcx, trait);
  const takesAll = node.kind === 'traitAlias' && filter === 'all';
  const clauses = node.generics.predicates.filter(
    (predicate) => takesAll || (predicate.kind === 'bound' && paramOfType(predicate.type) === trait),
  );
  return withoutRepeats([
    ...lowerSupertraitList(cx, node, filter),
    ...clauses.flatMap((clause) => lowerWherePredicate(cx, clause, filter)),
  ]);
}

function lowerSupertraitList(cx: Lowering, node: hir.Node, filter: BoundFilter): SpannedPredicate[] {
  if (node.kind !== 'trait' && node.kind !== 'traitAlias') return [];
  const bounds = node.kind === 'trait' ? node.supertraits : node.bounds;
  return inBinder(cx, [], () => lowerBounds(cx, cx.tcx.mkParam(0, 'Self'), bounds, filter)).value;
}

function implicitParamPredicates(
  cx: Lowering,
  { def, kind, span }: hir.GenericParam,
  predicates: readonly hir.WherePredicate[],
): SpannedPredicate[] {
  const { tcx } = cx;
  const param = kind === 'lifetime' ? null : findParam(cx, def);
  if (!param) return [];
  if (kind === 'const')
    return [{ predicate: constHasType(tcx.mkParamConst(param.index, param.name), tcx.typeOf(def)), span }];
  const bounds = predicates.flatMap((clause) =>
    clause.kind === 'bound' && paramOfType(clause.type) === def ? clause.bounds : [],
  );
  return implicitSizedBound(cx, tcx.mkParam(param.index, param.name), bounds, span);
}

function lowerWherePredicate(cx: Lowering, clause: hir.WherePredicate, filter: BoundFilter): SpannedPredicate[] {
  if (clause.kind === 'region') {
    const longer = lowerLifetime(cx, clause.lifetime);
    return clause.bounds.map((bound) => ({
      predicate: regionOutlives(longer, lowerLifetime(cx, bound)),
      span: bound.span,
    }));
  }
  checkRelaxedBoundPlace(cx, clause);
  return inBinder(cx, clause.binder, () => {
    const ty = lowerTy(cx, clause.type);
    if (clause.bounds.length > 0 || ty.kind === 'param') return lowerBounds(cx, ty, clause.bounds, filter);
    return [{ predicate: wellFormed(ty, clause.binder.length), span: clause.type.span }];
  }).value;
}

/** `?Sized` takes back a default, which only the item that declares the parameter has added. */
function checkRelaxedBoundPlace({ tcx, owner }: Lowering, { type, bounds }: hir.BoundPredicate): void {
  const relaxed = bounds.find((bound) => bound.kind === 'trait' && bound.isMaybe);
  const param = relaxed && paramOfType(type);
  if (!relaxed || (param && hirParam(tcx, param)?.owner === owner)) return;
  tcx.diagnostics
    .error(null, relaxed.span, 'this relaxed bound is not permitted here')
    .note('`?Sized` is allowed only on a type parameter, in the item that declares it');
}

/** The type that stands for an `impl Trait` exists wherever the trait's method can be called. */
function methodOpaquePredicates(tcx: TyCtxt, def: DefId): readonly SpannedPredicate[] {
  const item = tcx.assocItem(def);
  const method = item.opaqueOfMethod && tcx.assocItem(item.opaqueOfMethod).traitItem;
  return method ? substitute(tcx, tcx.predicatesOf(method).own, argsInTrait(tcx, item)) : [];
}

function withoutRepeats(predicates: SpannedPredicate[]): SpannedPredicate[] {
  if (predicates.length < 2) return predicates;
  const seen = new Set<string>();
  return predicates.filter(({ predicate }) => seen.size < seen.add(predicateKey(predicate)).size);
}
