/** Builds argument lists for definitions, and puts them into signatures and predicates. */
import { bug } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';
import type { GenericParamDef, Generics } from '../data/items.js';
import { projectionPredicate, type Predicate, type SpannedPredicate, type TraitRef } from '../data/predicates.js';
import type { AliasTy, Binder, GenericArg, GenericArgs, Region, Ty } from '../data/types.js';
import { instantiateBinder } from '../fold/binders.js';
import { substitute } from '../fold/substitute.js';
import { defineQuery } from '../queries/engine.js';
import { methodOpaqueItemsOf } from './definitions.js';

/** Each parameter of `def` as its own argument. */
export const identityArgs = defineQuery('identityArgs', (tcx, def: DefId) =>
  argsFor(tcx, def, (param) => paramAsArg(tcx, param)),
);

/** The predicates of `def` with those of its parents first. */
export const allPredicatesOf: (tcx: TyCtxt, def: DefId) => readonly SpannedPredicate[] = defineQuery(
  'allPredicatesOf',
  (tcx, def: DefId) => {
    const { parent, own } = tcx.predicatesOf(def);
    const inherited = parent && allPredicatesOf(tcx, parent);
    if (!inherited || inherited.length === 0) return own;
    return own.length === 0 ? inherited : inherited.concat(own);
  },
  { recover: () => [] },
);

/** Starts from `prefix`, and asks `argFor` for each remaining parameter of `def`. */
export function argsFor(
  tcx: TyCtxt,
  def: DefId,
  argFor: (param: GenericParamDef, earlier: readonly GenericArg[]) => GenericArg,
  prefix: readonly GenericArg[] = [],
): GenericArgs {
  const { params } = tcx.genericsOf(def);
  if (params.length === 0) return tcx.emptyArgs;
  const args = prefix.slice(0, params.length);
  while (args.length < params.length) args.push(argFor(params[args.length], args));
  return tcx.mkArgs(args);
}

export function paramAsArg(tcx: TyCtxt, { kind, index, name }: GenericParamDef): GenericArg {
  if (kind === 'lifetime') return tcx.mkEarlyParamRegion(index, name);
  return kind === 'type' ? tcx.mkParam(index, name) : tcx.mkParamConst(index, name);
}

export function errorArgFor(tcx: TyCtxt, { kind }: GenericParamDef): GenericArg {
  return kind === 'lifetime' ? tcx.regions.error : kind === 'type' ? tcx.types.error : tcx.errorConst;
}

export function ownParams(generics: Generics): readonly GenericParamDef[] {
  return generics.parentCount === 0 ? generics.params : generics.params.slice(generics.parentCount);
}

/** Whether the item has a type or const parameter, and so needs instances. */
export function requiresMonomorphization(generics: Generics): boolean {
  return generics.params.some((param) => param.kind !== 'lifetime');
}

/** All predicates of `def`, its parents' too, for these arguments. They are not normalized. */
export function instantiatePredicatesOf(
  tcx: TyCtxt,
  def: DefId,
  args: readonly GenericArg[],
): readonly SpannedPredicate[] {
  return allPredicatesOf(tcx, def).map(({ predicate, span }) => ({
    predicate: substitute(tcx, predicate, args),
    span,
  }));
}

/** `Self: Trait<P1, ..>` inside the trait. */
export function identityTraitRef(tcx: TyCtxt, trait: DefId): TraitRef {
  return { def: trait, args: identityArgs(tcx, trait) };
}

/** The trait reference that the arguments of a trait's associated item begin with. */
export function traitRefOfItem(tcx: TyCtxt, item: DefId, args: GenericArgs): TraitRef {
  const trait = tcx.parent(item);
  const count = tcx.genericsOf(trait).params.length;
  return { def: trait, args: count === args.length ? args : tcx.mkArgs(args.slice(0, count)) };
}

/** `T: Trait` for `<T as Trait>::Name`. */
export function traitRefOfProjection(tcx: TyCtxt, alias: AliasTy): TraitRef {
  return traitRefOfItem(tcx, alias.def, alias.args);
}

export function withSelfType(tcx: TyCtxt, traitRef: TraitRef, selfType: Ty): TraitRef {
  return tcx.mkTraitRef(traitRef.def, [selfType, ...traitRef.args.slice(1)]);
}

/** The late-bound lifetime `index` of the function or closure `scope`, as its body sees it. */
export function lateParamRegion(tcx: TyCtxt, scope: DefId, index: number): Region {
  return tcx.mkLateParamRegion(scope, index, tcx.genericsOf(scope).lateBound.at(index)?.name ?? "'_");
}

/** Enters the binder of the signature of `scope`. */
export function liberateLateBoundRegions<T>(tcx: TyCtxt, scope: DefId, binder: Binder<T>): T {
  if (binder.boundVars === 0) return binder.value;
  return instantiateBinder(tcx, binder, (index) => lateParamRegion(tcx, scope, index));
}

/**
 * What holds in the default body of a trait's method that returns `impl Trait`: that body is the one in use, so each
 * associated type that stands for an `impl Trait` is the body's opaque type. Empty for any other definition.
 */
export function methodOpaqueEqualities(tcx: TyCtxt, method: DefId): Predicate[] {
  const { kind, name, parent } = tcx.def(method);
  if (kind !== 'assocFn' || !parent || tcx.def(parent).kind !== 'trait') return [];
  const earlyArgs = identityArgs(tcx, method);
  return methodOpaqueItemsOf(tcx, parent, name).flatMap(({ def, hasValue, opaqueOfMethod }) => {
    const opaque = hasValue && opaqueOfMethod === method ? tcx.typeOf(def) : null;
    if (opaque?.kind !== 'alias') return [];
    const args = argsFor(tcx, def, ({ index }) => tcx.mkBoundRegion(0, index - earlyArgs.length), earlyArgs);
    return [
      projectionPredicate(tcx.mkProjection(def, args), tcx.mkOpaque(opaque.def, args), args.length - earlyArgs.length),
    ];
  });
}

export function asType(arg: GenericArg): Ty {
  return arg.sort === 'type' ? arg : bug(`expected a type, found a ${arg.sort}`);
}

export function typesIn(args: readonly GenericArg[]): Ty[] {
  return args.filter((arg) => arg.sort === 'type');
}

/**
 * Makes a use of a trait's item mean the trait's own definition, whatever the impl has, as `Super::name` needs. The mark
 * is one argument past the item's parameters, so it is part of the function's type and survives substitution.
 */
export function providedItemArgs(tcx: TyCtxt, args: GenericArgs): GenericArgs {
  return tcx.mkArgs([...args, tcx.types.unit]);
}

/** The item's real arguments if `args` come from `providedItemArgs`, and otherwise null. */
export function unmarkProvidedItemArgs(tcx: TyCtxt, item: DefId, args: GenericArgs): GenericArgs | null {
  return args.length > tcx.genericsOf(item).params.length ? tcx.mkArgs(args.slice(0, -1)) : null;
}

/** `T: Sized`, which nearly every type parameter has. */
export function isParamSizedBound(tcx: TyCtxt, predicate: Predicate): boolean {
  return (
    predicate.kind === 'trait' &&
    predicate.traitRef.args[0].kind === 'param' &&
    tcx.isLangItem(predicate.traitRef.def, 'sized')
  );
}
