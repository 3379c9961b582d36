/** Checks the declared types of constants, statics, aliases and associated types. */
import type * as hir from '@whittle/hir/internal';
import { allPredicatesOf, identityArgs, referencesError, type TyCtxt } from '@whittle/ty/internal';
import { opaquesOf } from '../../collect/hir-index.js';
import { checkTypeMeetsBounds } from '../impls/compare-types.js';
import { Proof } from '../proof.js';
import { paramsIn } from './adts.js';
import { requireBoundsWellFormed } from './generics.js';

export function checkValue(tcx: TyCtxt, node: hir.ConstItem | hir.StaticItem): void {
  const proof = new Proof(tcx, node.def);
  const ty = tcx.typeOf(node.def);
  const { span } = node.type;
  proof.requireWrittenWellFormed(ty, node.type);
  const isStatic = node.kind === 'static';
  if (node.body || (isStatic && ty.kind !== 'foreign')) {
    proof.requireLangTrait(ty, 'sized', span, 'statics and constants must have a statically known size');
  }
  if (isStatic && !node.mutable && !node.isForeign) {
    proof.requireLangTrait(ty, 'sync', span, 'shared static variables must have a type that implements `Sync`');
  }
  proof.finish();
}

export function checkTypeAlias(tcx: TyCtxt, node: hir.TypeAliasItem): void {
  const { def, type } = node;
  const { kind } = tcx.def(def);
  if (kind === 'foreignType') return;
  if (kind === 'typeAlias') return checkFreeAlias(tcx, node);
  const item = tcx.assocItem(def);
  const proof = new Proof(tcx, def);
  if (item.containerKind === 'trait') requireBoundsWellFormed(proof, def, identityArgs(tcx, def));
  if (type) proof.requireWrittenWellFormed(tcx.typeOf(def), type);
  if (proof.finish() && type && item.containerKind === 'trait') checkTypeMeetsBounds(tcx, item, type.span);
}

/** An alias is checked where it is used, so here only its parameters are. */
function checkFreeAlias(tcx: TyCtxt, { def, generics }: hir.TypeAliasItem): void {
  const bound = generics.predicates
    .flatMap((clause) => (clause.kind === 'bound' ? clause.bounds : []))
    .find(({ kind }) => kind === 'trait');
  if (bound && opaquesOf(tcx, def).length === 0) {
    tcx.diagnostics
      .lint('type_alias_bounds', bound.span, 'bounds on generic parameters in type aliases are not enforced')
      .primary('will not be checked at usage sites of the type alias');
  }
  const ty = tcx.typeOf(def);
  if (referencesError([ty, allPredicatesOf(tcx, def)])) return;
  const used = paramsIn(ty, true);
  for (const { kind, index, name, span } of tcx.genericsOf(def).params) {
    if (kind !== 'type' || used.has(index)) continue;
    tcx.diagnostics
      .error('E0091', span, `type parameter \`${name}\` is never used`)
      .help(`consider removing \`${name}\` or referring to it in the body of the type alias`);
  }
}
