/**
 * The signature of the function that a family's name resolves to. It takes and returns anything, and its one bound is
 * that some member accepts those types, which the solver proves as it would a trait:
 *
 *     fn abs<A1, R>(_: A1) -> R where abs<A1, R>;
 */
import { bind, identityArgs, identityTraitRef, traitPredicate, typesIn } from '@whittle/ty/internal';
import type { GenericParamDef, GenericPredicates, Generics, PolyFnSig, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export function isFamily(tcx: TyCtxt, def: DefId): boolean {
  return tcx.def(def).members.length > 0;
}

export function familyGenerics(tcx: TyCtxt, def: DefId): Generics {
  const { span } = tcx.def(def);
  const names = [...firstMemberSig(tcx, def).inputs.map((_, i) => `A${i + 1}`), 'R'];
  const params = names.map((name, index): GenericParamDef => {
    return { kind: 'type', def, name, index, span, hasDefault: false, isSynthetic: true, mayDangle: false };
  });
  return { parent: null, parentCount: 0, params, hasSelf: false, lateBound: [] };
}

export function familySig(tcx: TyCtxt, def: DefId): PolyFnSig {
  const types = typesIn(identityArgs(tcx, def));
  return bind({ ...firstMemberSig(tcx, def), inputs: types.slice(0, -1), output: types[types.length - 1] });
}

export function familyPredicates(tcx: TyCtxt, def: DefId): GenericPredicates {
  return { parent: null, own: [{ predicate: traitPredicate(identityTraitRef(tcx, def)), span: tcx.def(def).span }] };
}

function firstMemberSig(tcx: TyCtxt, def: DefId) {
  return tcx.fnSig(tcx.def(def).members[0]).value;
}
