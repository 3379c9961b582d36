/** The intrinsics whose result depends only on a type, shared by the interpreter and codegen. */
import {
  fieldsOf,
  isValidIn,
  LayoutError,
  onlyVariant,
  typeIdOf,
  unsignedMax,
  type Layout,
  type Layouts,
} from '@whittle/trans/internal';
import { Flags, typeName, type Ty, type TyCtxt } from '@whittle/ty/internal';

/** Null for any other intrinsic. */
export function typeFact(tcx: TyCtxt, layouts: Layouts, intrinsic: string, typeArgument: () => Ty): bigint | null {
  switch (intrinsic) {
    case 'size_of':
      return BigInt(layouts.of(typeArgument()).size);
    case 'align_of':
      return BigInt(layouts.of(typeArgument()).align);
    case 'needs_drop':
      return layouts.of(typeArgument()).needsDrop ? 1n : 0n;
    case 'type_id':
      return typeIdOf(tcx, concrete(typeArgument()));
    case 'variant_count': {
      const ty = typeArgument();
      const adt = ty.kind === 'adt' ? tcx.adtDef(ty.def) : null;
      return BigInt(adt?.kind === 'enum' ? adt.variants.length : 0);
    }
    default:
      return null;
  }
}

export function nameOfType(tcx: TyCtxt, ty: Ty): string {
  return typeName(tcx, concrete(ty));
}

/** The message that one of the `assert_` intrinsics panics with for this type, or null where it does not. */
export function invalidValueMessage(tcx: TyCtxt, intrinsic: string, layout: Layout): string | null {
  const name = () => `\`${typeName(tcx, layout.ty)}\``;
  if (layout.isUninhabited) return `attempted to instantiate uninhabited type ${name()}`;
  if (intrinsic === 'assert_zero_valid' && !acceptsFill(layout, 0n)) {
    return `attempted to zero-initialize type ${name()}, which is invalid`;
  }
  if (intrinsic === 'assert_mem_uninitialized_valid' && !acceptsFill(layout, 1n)) {
    return `attempted to leave type ${name()} uninitialized, which is invalid`;
  }
  return null;
}

/** Whether a value with this in every byte passes the checks that are cheap to make. */
function acceptsFill(layout: Layout, byte: bigint): boolean {
  const { niche, tag, variants } = layout;
  if (niche === null) return true;
  if (!isValidIn(niche, (unsignedMax(niche.size) / 255n) * byte)) return false;
  if (tag !== null || variants.length === 0) return true;
  return fieldsOf(layout, onlyVariant(layout)).every((field) => acceptsFill(field.layout, byte));
}

function concrete(ty: Ty): Ty {
  if (ty.flags & (Flags.nonRegionParam | Flags.alias)) throw new LayoutError('tooGeneric', ty);
  return ty;
}
