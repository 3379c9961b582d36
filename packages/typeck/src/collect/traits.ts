/** Computes what is known of traits, impls, their items, and opaque types. */
import { bug } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import {
  assocItemsNamed,
  defineQuery,
  defineState,
  inherentImplKey,
  lateParamRegion,
  methodOpaqueName,
} from '@whittle/ty/internal';
import { methodOpaqueAssocId, ownParams } from '@whittle/ty/internal';
import type { AssocItem, ImplHeader, OpaqueDef, TraitDef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { expectNode, opaquesOf } from './hir-index.js';
import { createLowering, prohibitGenerics } from './lower/index.js';
import { lowerTraitSegment, requireTraitOfPath, traitOfPath } from './lower/paths.js';

export function localTraitDef(tcx: TyCtxt, def: DefId): TraitDef {
  const node = tcx.hirNode(def);
  const definition = tcx.def(def);
  const has = (flag: hir.AttributeFlag): boolean => hasAttribute(definition, flag);
  const isAuto = node?.kind === 'trait' && node.isAuto;
  return {
    def,
    isUnsafe: node?.kind === 'trait' && node.isUnsafe,
    isAuto,
    isAlias: node?.kind === 'traitAlias',
    isMarker: has('marker'),
    isFundamental: has('fundamental'),
    isCoinductive: isAuto || has('rustc_coinductive') || definition.attributes.lang === 'sized',
    hasParenSugar: has('rustc_paren_sugar'),
    specializationKind: has('rustc_unsafe_specialization_marker')
      ? 'marker'
      : has('rustc_specialization_trait')
        ? 'alwaysApplicable'
        : 'none',
    skipArrayDuringMethodDispatch: has('rustc_skip_array_during_method_dispatch'),
    skipBoxedSliceDuringMethodDispatch: has('rustc_skip_boxed_slice_during_method_dispatch'),
  };
}

export function localImplHeader(tcx: TyCtxt, def: DefId): ImplHeader | null {
  const node = expectNode(tcx, def, 'impl');
  if (!node.trait) return null;
  const trait = requireTraitOfPath(node.trait);
  if (tcx.def(trait).kind !== 'trait') {
    tcx.diagnostics.error('E0404', node.trait.span, `expected trait, found trait alias \`${tcx.def(trait).name}\``);
    return null;
  }
  const { segments } = node.trait;
  if (segments.length > 1) prohibitGenerics(tcx, segments.slice(0, -1));
  const definition = tcx.def(def);
  return {
    traitRef: lowerTraitSegment(createLowering(tcx, def), trait, segments[segments.length - 1], tcx.typeOf(def), false),
    polarity: hasAttribute(definition, 'rustc_reservation_impl') ? 'reservation' : node.polarity,
    isUnsafe: node.isUnsafe,
    isDefault: node.isDefault,
    priority: definition.attributes.priority,
  };
}

export function localAssocItems(tcx: TyCtxt, container: DefId): readonly AssocItem[] {
  const node = tcx.hirNode(container);
  if (node?.kind !== 'trait' && node?.kind !== 'impl') return [];
  const written = node.items.map((item) => writtenAssocItem(tcx, node, item));
  let items = written;
  for (const item of written) {
    const opaques = methodOpaqueItems(tcx, item);
    if (opaques.length > 0) items = items.concat(opaques);
  }
  return items;
}

export function assocItem(tcx: TyCtxt, def: DefId): AssocItem {
  const { name } = tcx.def(def);
  return (
    assocItemsNamed(tcx, tcx.parent(def), name).find((item) => item.def === def) ?? bug(`\`${def}\` is not associated`)
  );
}

export function localOpaqueDef(tcx: TyCtxt, def: DefId): OpaqueDef {
  const { owner, origin } = expectNode(tcx, def, 'opaque');
  const { lateBound } = tcx.genericsOf(owner);
  return {
    def,
    origin: origin !== 'alias' ? 'fnReturn' : tcx.def(owner).kind === 'assocType' ? 'assocType' : 'typeAlias',
    owner,
    capturedLateRegions: ownParams(tcx.genericsOf(def)).map((param) => {
      const index = lateBound.findIndex((late) => late.def === param.def);
      return index < 0 ? tcx.regions.error : lateParamRegion(tcx, owner, index);
    }),
  };
}

/** By `inherentImplKey`. */
export const localInherentImpls = defineState((tcx): ReadonlyMap<string, readonly DefId[]> => {
  const byKey = new Map<string, DefId[]>();
  for (const node of tcx.hir?.nodes ?? []) {
    const key = node.kind === 'impl' && !node.trait ? inherentImplKey(tcx.typeOf(node.def)) : null;
    if (key === null) continue;
    const impls = byKey.get(key);
    if (impls) impls.push(node.def);
    else byKey.set(key, [node.def]);
  }
  return byKey;
});

function implementedTrait(tcx: TyCtxt, impl: hir.ImplItem): DefId | null {
  const trait = impl.trait && traitOfPath(impl.trait);
  return trait && tcx.def(trait).kind === 'trait' ? trait : null;
}

function writtenAssocItem(tcx: TyCtxt, container: hir.TraitItem | hir.ImplItem, def: DefId): AssocItem {
  const node = expectNode(tcx, def, 'fn', 'const', 'typeAlias');
  const { name, hasSelf, isDefault } = tcx.def(def);
  const kind = node.kind === 'typeAlias' ? 'type' : node.kind;
  const isWritten = (node.kind === 'typeAlias' ? node.type : node.body) !== null;
  const inTrait = container.kind === 'trait';
  const trait = inTrait ? null : implementedTrait(tcx, container);
  const implemented = trait && assocItemsNamed(tcx, trait, name).find((item) => item.kind === kind);
  return {
    def,
    kind,
    name,
    container: container.def,
    containerKind: inTrait ? 'trait' : container.trait ? 'traitImpl' : 'inherentImpl',
    traitItem: inTrait ? def : (implemented?.def ?? null),
    hasSelf,
    hasValue: isWritten || !inTrait,
    isDefault: inTrait || isDefault,
    isBodyless: kind === 'fn' && !inTrait && !isWritten,
    opaqueOfMethod: null,
  };
}

/** A trait in error may have two methods of one name, so the name alone does not say whose they are. */
const opaqueItemsOfTraitMethod = defineQuery('assocItems', (tcx, method: DefId) =>
  tcx.assocItems(tcx.parent(method)).filter((item) => item.opaqueOfMethod === method),
);

/** One associated type for each `impl Trait` that the trait's method returns. */
function methodOpaqueItems(tcx: TyCtxt, method: AssocItem): AssocItem[] {
  const { traitItem } = method;
  if (method.kind !== 'fn' || !traitItem) return [];
  const declared =
    method.containerKind === 'trait' ? opaquesOf(tcx, method.def) : opaqueItemsOfTraitMethod(tcx, traitItem);
  return declared.map((_, index) => ({
    ...method,
    def: methodOpaqueAssocId(method.def, index),
    kind: 'type',
    name: methodOpaqueName(method.name, index),
    traitItem: methodOpaqueAssocId(traitItem, index),
    hasSelf: false,
    isBodyless: false,
    opaqueOfMethod: method.def,
  }));
}
