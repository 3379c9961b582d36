/**
 * Finds the bound that declares an associated type, lowering no more bounds than can matter. Otherwise this would need
 * its own answer:
 *
 *     fn sum<T: Iterator + From<T::Item>>() {}
 */
import type * as hir from '@whittle/hir/internal';
import { instantiateImplied } from '@whittle/solver/internal';
import { bind, defineQuery, defineState, findAssocItem, identityTraitRef, traitPredicate } from '@whittle/ty/internal';
import { polyTraitRefOf, printDefPath } from '@whittle/ty/internal';
import type { PolyTraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { lowerBounds } from './bounds.js';
import { createLowering, inBinder } from './context.js';
import { paramOfType, requireTraitOfPath, traitOfPath } from './paths.js';

/** The bounds on a type parameter, as seen from `owner`, whose trait or a supertrait of it declares the type `name`. */
export function paramBoundsFor(tcx: TyCtxt, owner: DefId, param: DefId, name: string): PolyTraitRef[] {
  return scopesOf(tcx, owner).flatMap((scope) =>
    scope === param ? [bind(identityTraitRef(tcx, scope))] : ownBoundsFor(tcx, scope, param, name),
  );
}

export function traitsBounding(tcx: TyCtxt, owner: DefId, param: DefId): DefId[] {
  return scopesOf(tcx, owner).flatMap((scope) => [
    ...(scope === param ? [scope] : []),
    ...writtenBounds(tcx, scope, param).map(({ bound }) => requireTraitOfPath(bound.path)),
  ]);
}

/** Those of `bounds` and of their supertraits whose trait itself declares the type `name`, each once. */
export function boundsDeclaring(tcx: TyCtxt, bounds: readonly PolyTraitRef[], name: string): PolyTraitRef[] {
  const seen: PolyTraitRef[] = [];
  const visit = (bound: PolyTraitRef, path: readonly DefId[]): void => {
    const { def, args } = bound.value;
    // A trait that is its own supertrait is reported by `superPredicatesOf`.
    if (path.includes(def) || seen.some(({ value }) => value.def === def && value.args === args)) return;
    seen.push(bound);
    for (const inherited of supertraitsFor(tcx, def, name)) {
      const implied = instantiateImplied(tcx, traitPredicate(inherited.value, inherited.boundVars), bound);
      if (implied.kind === 'trait') visit(polyTraitRefOf(implied), [...path, def]);
    }
  };
  for (const bound of bounds) visit(bound, []);
  return seen.filter((bound) => findAssocItem(tcx, bound.value.def, name, 'type'));
}

/** `trait` and all its supertraits, found without lowering anything local. */
export const writtenSupertraits = defineQuery('writtenSupertraits', (tcx, trait: DefId): readonly DefId[] => {
  const found = new Set([trait]);
  for (const next of found) {
    const direct = tcx.isLocal(next)
      ? writtenBounds(tcx, next, next).map(({ bound }) => traitOfPath(bound.path))
      : storedSupertraits(tcx, next).map(({ value }) => value.def);
    for (const supertrait of direct) if (supertrait) found.add(supertrait);
  }
  return [...found];
});

function scopesOf(tcx: TyCtxt, owner: DefId): DefId[] {
  const { parent } = tcx.genericsOf(owner);
  // The type that stands for an `impl Trait` in a trait has its method's parameters, but no HIR of its own.
  const isSynthetic = !tcx.hirNode(owner) && tcx.def(owner).kind === 'assocType';
  const scope = isSynthetic ? (tcx.assocItem(owner).opaqueOfMethod ?? owner) : owner;
  return parent ? [...scopesOf(tcx, parent), scope] : [scope];
}

function supertraitsFor(tcx: TyCtxt, trait: DefId, name: string): readonly PolyTraitRef[] {
  if (tcx.isLocal(trait)) return ownBoundsFor(tcx, trait, trait, name);
  return storedSupertraits(tcx, trait).filter(({ value }) => mayDeclare(tcx, value.def, name));
}

function storedSupertraits(tcx: TyCtxt, trait: DefId): PolyTraitRef[] {
  return tcx
    .superPredicatesOf(trait)
    .flatMap(({ predicate }) => (predicate.kind === 'trait' ? [polyTraitRefOf(predicate)] : []));
}

function mayDeclare(tcx: TyCtxt, trait: DefId, name: string): boolean {
  return writtenSupertraits(tcx, trait).some((supertrait) => findAssocItem(tcx, supertrait, name, 'type'));
}

interface WrittenBound {
  readonly outerBinder: readonly hir.GenericParam[];
  readonly bound: hir.TraitBound;
}

/** The trait bounds that the item `scope` itself writes on `param`. */
function writtenBounds(tcx: TyCtxt, scope: DefId, param: DefId): WrittenBound[] {
  const node = tcx.hirNode(scope);
  if (!node || !('generics' in node)) return [];
  const found: WrittenBound[] = [];
  const add = (outerBinder: readonly hir.GenericParam[], bounds: readonly hir.Bound[]): void => {
    for (const bound of bounds) if (bound.kind === 'trait' && !bound.isMaybe) found.push({ outerBinder, bound });
  };
  if (scope === param)
    add([], node.kind === 'trait' ? node.supertraits : node.kind === 'traitAlias' ? node.bounds : []);
  for (const predicate of node.generics.predicates) {
    if (predicate.kind === 'bound' && paramOfType(predicate.type) === param) add(predicate.binder, predicate.bounds);
  }
  return found;
}

interface BoundsKey {
  readonly def: DefId;
  readonly param: DefId;
  readonly name: string;
}

const boundsKeys = defineState(() => new Map<string, BoundsKey>());

function ownBoundsFor(tcx: TyCtxt, scope: DefId, param: DefId, name: string): readonly PolyTraitRef[] {
  const keys = boundsKeys(tcx);
  const text = `${scope} ${param} ${name}`;
  let key = keys.get(text);
  if (!key) keys.set(text, (key = { def: scope, param, name }));
  return lowerOwnBounds(tcx, key);
}

const lowerOwnBounds = defineQuery(
  'paramBounds',
  (tcx, { def, param, name }: BoundsKey): readonly PolyTraitRef[] => {
    const cx = createLowering(tcx, def);
    const declared = tcx.genericsOf(def).params.find((candidate) => candidate.def === param);
    return writtenBounds(tcx, def, param).flatMap(({ outerBinder, bound }) => {
      const trait = traitOfPath(bound.path);
      if (!trait || !declared || !mayDeclare(tcx, trait, name)) return [];
      const selfType = tcx.mkParam(declared.index, declared.name);
      const [{ predicate }] = inBinder(cx, outerBinder, () => lowerBounds(cx, selfType, [bound], 'selfOnly')).value;
      return predicate.kind === 'trait' ? [polyTraitRefOf(predicate)] : [];
    });
  },
  {
    describe: (tcx, { def, param, name }) =>
      def === param
        ? `computing the super traits of \`${printDefPath(tcx, def)}\` with an associated type name \`${name}\``
        : `computing the bounds for type parameter \`${tcx.def(param).name}\``,
  },
);
