/** Which crates may write an impl, and so whether the absence of one can be relied on. */
import { walk, type GenericArg, type TraitRef, type Ty, type TyCtxt } from '@whittle/ty/internal';

export type OrphanViolation =
  /** No input type belongs to the crate. `types` pairs each foreign type with the position of its argument. */
  | { readonly kind: 'noLocalType'; readonly types: readonly { readonly ty: Ty; readonly position: number }[] }
  /** A parameter stands, inside no foreign type, before `localType`, the first type that belongs to the crate. */
  | { readonly kind: 'uncoveredParam'; readonly param: Ty; readonly localType: Ty | null };

/** Who could add an impl that this crate cannot see. */
export type Unknowable = 'upstream' | 'downstream';

/** Whether the local crate may implement a foreign trait for these arguments. */
export function orphanViolation(tcx: TyCtxt, args: readonly GenericArg[]): OrphanViolation | null {
  const types = inputTypes(tcx, args);
  const local = types.findIndex(({ ty }) => isLocalType(tcx, ty));
  const uncovered = types.slice(0, local < 0 ? types.length : local).find(({ ty }) => isUncovered(ty, local < 0));
  if (uncovered)
    return { kind: 'uncoveredParam', param: firstParamIn(uncovered.ty), localType: types[local]?.ty ?? null };
  return local < 0 ? { kind: 'noLocalType', types } : null;
}

/**
 * Null if all the impls that could ever apply to the resolved `traitRef` are in sight.
 *
 *     Vec<u8>: Display      // upstream: the standard library may add it
 *     &?T: LocalTrait       // downstream: another crate may add it for a reference to a type of its own
 */
export function whoCouldImplement(tcx: TyCtxt, traitRef: TraitRef): Unknowable | null {
  if (tcx.isLangItem(traitRef.def, 'fn_ptr_trait') || tcx.isLangItem(traitRef.def, 'tuple_trait')) return null;
  if (inputTypes(tcx, traitRef.args).some(({ ty }) => ty.kind === 'infer' || ty.kind === 'alias')) return 'downstream';
  if (tcx.isLocal(traitRef.def) || tcx.traitDef(traitRef.def).isFundamental) return null;
  return orphanViolation(tcx, traitRef.args) ? 'upstream' : null;
}

/** The type arguments, with references and `#[fundamental]` foreign types replaced by what they wrap. */
function inputTypes(tcx: TyCtxt, args: readonly GenericArg[]): { ty: Ty; position: number }[] {
  const unwrap = (arg: GenericArg): Ty[] => {
    if (arg.sort !== 'type') return [];
    if (arg.kind === 'ref') return unwrap(arg.pointee);
    const isTransparent = arg.kind === 'adt' && !tcx.isLocal(arg.def) && tcx.adtDef(arg.def).isFundamental;
    return isTransparent ? arg.args.flatMap(unwrap) : [arg];
  };
  return args.flatMap((arg, position) => unwrap(arg).map((ty) => ({ ty, position })));
}

function isLocalType(tcx: TyCtxt, ty: Ty): boolean {
  switch (ty.kind) {
    case 'adt':
    case 'foreign':
    case 'closure':
      return tcx.isLocal(ty.def);
    case 'dynamic':
      return ty.bounds.principal !== null && tcx.isLocal(ty.bounds.principal.value.def);
    default:
      return ty.kind === 'error';
  }
}

/** A projection of a parameter counts only where no local type follows, as it does for rustc. */
function isUncovered(ty: Ty, countsProjections: boolean): boolean {
  if (ty.kind === 'alias') return countsProjections && ty.aliasKind === 'projection' && firstParamIn(ty) !== ty;
  return ty.kind === 'param' || ty.kind === 'infer';
}

function firstParamIn(ty: Ty): Ty {
  let first: Ty | null = null;
  walk(ty, (arg) => {
    if (arg.sort === 'type' && arg.kind === 'param') first ??= arg;
  });
  return first ?? ty;
}
