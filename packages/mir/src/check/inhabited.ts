/** Whether a type is known to have no values. Private fields and foreign `#[non_exhaustive]` enums keep that a secret. */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import { defineQuery, fieldType, Flags, isAccessible } from '@whittle/ty/internal';
import type { AdtTy, Ty, TyCtxt, VariantDef } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** `viewer` is the body that asks. */
export function isVisiblyUninhabited(tcx: TyCtxt, ty: Ty, viewer: DefId): boolean {
  return mayBeUninhabited(tcx, ty) && isUninhabited(tcx, ty, viewer);
}

export function isVariantVisiblyUninhabited(tcx: TyCtxt, ty: AdtTy, variant: VariantDef, viewer: DefId): boolean {
  return variant.fields.some((field) => {
    let fieldTy = fieldType(tcx, field, ty.args);
    if (fieldTy.flags & Flags.alias)
      fieldTy = normalizeErasingRegions(tcx, tcx.paramEnvOf(viewer), fieldTy, 'anyFinal');
    return isVisiblyUninhabited(tcx, fieldTy, viewer) && isAccessible(tcx, tcx.def(field.def).visibility, viewer);
  });
}

function isUninhabited(tcx: TyCtxt, ty: Ty, viewer: DefId): boolean {
  switch (ty.kind) {
    case 'never':
      return true;
    case 'tuple':
      return ty.elements.some((element) => isVisiblyUninhabited(tcx, element, viewer));
    case 'array':
      return ty.length.kind === 'value' && ty.length.value > 0n && isVisiblyUninhabited(tcx, ty.element, viewer);
    case 'adt':
      return tcx.adtDef(ty.def).variants.every((variant) => isVariantVisiblyUninhabited(tcx, ty, variant, viewer));
    default:
      return false;
  }
}

/** Ignores privacy, and so can be remembered. Nearly every type is settled here. */
export function mayBeUninhabited(tcx: TyCtxt, ty: Ty): boolean {
  switch (ty.kind) {
    case 'never':
    case 'alias':
      return true;
    case 'tuple':
      return ty.elements.some((element) => mayBeUninhabited(tcx, element));
    case 'array':
      return mayBeUninhabited(tcx, ty.element);
    case 'adt':
      return adtMayBeUninhabited(tcx, ty);
    default:
      return false;
  }
}

const adtMayBeUninhabited: (tcx: TyCtxt, ty: AdtTy) => boolean = defineQuery(
  'adtMayBeUninhabited',
  (tcx, ty: AdtTy) => {
    const adt = tcx.adtDef(ty.def);
    if (adt.kind === 'union' || (adt.isNonExhaustive && !tcx.isLocal(adt.def)) || ty.size > tcx.recursionLimit)
      return false;
    const canSee = (field: DefId) => tcx.isLocal(field) || tcx.def(field).visibility === null;
    return adt.variants.every(({ fields }) =>
      fields.some((field) => canSee(field.def) && mayBeUninhabited(tcx, fieldType(tcx, field, ty.args))),
    );
  },
  // Only a type of infinite size contains itself, which is reported elsewhere.
  { recover: () => false, isSilent: true },
);
