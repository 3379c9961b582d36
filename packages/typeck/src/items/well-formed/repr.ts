/** Checks that the `repr` of a type fits its fields and variants. */
import { LIMITS } from '@whittle/diagnostics/internal';
import { normalizeErasingRegions } from '@whittle/solver/internal';
import { allFields, fieldType, type AdtDef, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { AdtItem } from '../../collect/hir-index.js';

export function checkRepr(tcx: TyCtxt, { def }: AdtItem): void {
  const adt = tcx.adtDef(def);
  const { repr } = adt;
  const { span } = tcx.def(def);
  if (adt.kind === 'enum' && adt.variants.length === 0 && (repr.int !== null || repr.isC || repr.isTransparent)) {
    tcx.diagnostics.error('E0084', span, 'unsupported representation for zero-variant enum');
  }
  if (repr.pack !== null && repr.align !== null) {
    tcx.diagnostics.error('E0587', span, 'type has conflicting packed and align representation hints');
  } else if (repr.pack !== null && containsAlignedType(tcx, def, new Set())) {
    tcx.diagnostics.error('E0588', span, 'packed type cannot transitively contain a `#[repr(align)]` type');
  }
  if (repr.isTransparent) checkTransparent(tcx, adt);
}

function containsAlignedType(tcx: TyCtxt, def: DefId, seen: Set<DefId>): boolean {
  const adt = tcx.adtDef(def);
  if (adt.kind === 'enum' || seen.has(def)) return false;
  seen.add(def);
  return allFields(adt).some((field) => {
    const ty = tcx.typeOf(field.def);
    if (ty.kind !== 'adt' || tcx.adtDef(ty.def).kind === 'enum') return false;
    return tcx.adtDef(ty.def).repr.align !== null || containsAlignedType(tcx, ty.def, seen);
  });
}

function checkTransparent(tcx: TyCtxt, adt: AdtDef): void {
  const { span } = tcx.def(adt.def);
  if (adt.variants.length !== 1) {
    tcx.diagnostics.error('E0731', span, `transparent enum needs exactly one variant, but has ${adt.variants.length}`);
    return;
  }
  const isTrivial = trivialityTest(tcx, adt.def);
  const fields = allFields(adt).filter((field) => !isTrivial(tcx.typeOf(field.def)));
  if (fields.length < 2) return;
  const message = `transparent ${adt.kind} needs at most one field with non-trivial size or alignment but has ${fields.length}`;
  const error = tcx.diagnostics.error('E0690', span, message);
  for (const field of fields)
    error.label(tcx.def(field.def).span, 'this field has non-zero size or requires alignment');
}

/** Tells whether a type certainly has size 0 and alignment 1. */
function trivialityTest(tcx: TyCtxt, owner: DefId): (ty: Ty) => boolean {
  const known = new Map<Ty, boolean>();
  let depth = 0;
  return function isTrivial(written: Ty): boolean {
    const ty = normalizeErasingRegions(tcx, tcx.paramEnvOf(owner), written, 'anyFinal');
    let answer = known.get(ty);
    if (answer !== undefined) return answer;
    known.set(ty, false);
    // A projection can make a type contain ever larger ones.
    answer = ++depth < LIMITS.nesting.value && hasOnlyTrivialParts(tcx, ty, isTrivial);
    depth--;
    known.set(ty, answer);
    return answer;
  };
}

function hasOnlyTrivialParts(tcx: TyCtxt, ty: Ty, isTrivial: (part: Ty) => boolean): boolean {
  switch (ty.kind) {
    case 'never':
    case 'fnDef':
    case 'error':
      return true;
    case 'tuple':
      return ty.elements.every((element) => isTrivial(element));
    case 'array': {
      const isByte = ty.element.kind === 'bool' || (ty.element.kind === 'int' && ty.element.bits === 8);
      return isTrivial(ty.element) || (isByte && ty.length.kind === 'value' && ty.length.value === 0n);
    }
    case 'adt': {
      const adt = tcx.adtDef(ty.def);
      const hasTag = adt.kind === 'enum' && (adt.variants.length > 1 || adt.repr.int !== null || adt.repr.isC);
      if (hasTag || (adt.repr.align ?? 1) > 1) return false;
      return allFields(adt).every((field) => isTrivial(fieldType(tcx, field, ty.args)));
    }
    default:
      return false;
  }
}
