/** Checks the declared types of constants and statics, aliases, and the bounds of associated and opaque types. */
import type * as hir from '@whittle/hir/internal';
import { requirePredicateWellFormed } from '@whittle/solver/internal';
import {
  allPredicatesOf,
  identityArgs,
  methodOpaqueAssocId,
  referencesError,
  substitute,
  type GenericArg,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { opaquesOf } from '../../collect/hir-index.js';
import { checkTypeMeetsBounds } from '../impls/compare-types.js';
import { Proof } from '../proof.js';
import { paramsIn } from './adts.js';
import { checkWhereClauses } from './generics.js';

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
  if (kind === 'typeAlias') return checkFreeAlias(tcx, def);
  const item = tcx.assocItem(def);
  const proof = new Proof(tcx, def);
  if (item.containerKind === 'trait') requireBoundsWellFormed(proof, def, identityArgs(tcx, def));
  if (type) proof.requireWrittenWellFormed(tcx.typeOf(def), type);
  if (proof.finish() && type && item.containerKind === 'trait') checkTypeMeetsBounds(tcx, item, type.span);
}

/** Outside a trait there is nothing to check: the bounds are proved of the hidden type. */
export function checkOpaqueBounds(tcx: TyCtxt, node: hir.OpaqueNode): void {
  const { def, owner, origin } = node;
  if (origin !== 'traitReturn') return;
  const alias = methodOpaqueAssocId(owner, opaquesOf(tcx, owner).indexOf(node));
  const proof = new Proof(tcx, owner);
  requireBoundsWellFormed(proof, alias, [...identityArgs(tcx, owner), ...tcx.opaqueDef(def).capturedLateRegions]);
  proof.finish();
}

export function checkTraitHeader(tcx: TyCtxt, def: DefId): void {
  const proof = new Proof(tcx, def);
  checkWhereClauses(proof);
  proof.finish();
}

function requireBoundsWellFormed(proof: Proof, alias: DefId, args: readonly GenericArg[]): void {
  for (const { predicate, span } of proof.tcx.itemBounds(alias)) {
    requirePredicateWellFormed(proof.infcx, proof.at(span), substitute(proof.tcx, predicate, args));
  }
}

/** An alias is checked where it is used, so here only its parameters are. */
function checkFreeAlias(tcx: TyCtxt, def: DefId): void {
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
