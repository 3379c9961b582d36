/**
 * What the code of a generic body depends on. Most bodies can only move a value of a parameter's type, drop it, and hand
 * it to other functions, so its outline and those functions decide everything: `Vec<u32>::push` is `Vec<i32>::push`.
 */
import type { BlockId, Body } from '@whittle/mir/internal';
import { usesOf } from '@whittle/trans/internal';
import { defineQuery, Flags, walk, type Const, type GenericArg, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { factsOf, type Intrinsic } from '../lower/body-facts.js';

/** All in terms of the body's generic parameters. */
export interface Dependencies {
  /** The parameters and projections. The body cannot look into their values. */
  readonly types: readonly Ty[];
  readonly constants: readonly Const[];
  readonly drops: readonly Ty[];
  /** The blocks whose callee depends on the parameters, in order. */
  readonly calls: readonly BlockId[];
}

/** Null where the body can tell more of a type than that, as through a vtable, a constant or `type_name`. */
export const dependenciesOf = defineQuery('dependenciesOf', (tcx, body: Body): Dependencies | null => {
  const drops: Ty[] = [];
  const calls: BlockId[] = [];
  for (const use of usesOf(tcx, body)) {
    switch (use.kind) {
      case 'call':
        if (isGeneric(use.ty)) calls.push(use.block);
        break;
      case 'drop':
        if (isGeneric(use.ty)) drops.push(use.ty);
        break;
      case 'unsize':
      case 'functionPointer':
        if (isGeneric(use.ty) || (use.kind === 'unsize' && isGeneric(use.target))) return null;
        break;
      case 'const':
        if (isGeneric(use.args)) return null;
        break;
      case 'promoteds':
        return null;
      case 'alias':
      case 'static':
    }
  }
  const intrinsics = factsOf(tcx, body).intrinsics.filter((intrinsic) => intrinsic !== undefined);
  const parts = intrinsics.every(seesOnlyOutlines) ? genericPartsOf(tcx, [body.locals, body.blocks, intrinsics]) : null;
  return parts && { ...parts, drops, calls };
});

const OUTLINE_INTRINSICS: ReadonlySet<string> = new Set([
  ...['size_of', 'align_of', 'size_of_val', 'align_of_val', 'needs_drop'],
  ...['transmute', 'transmute_unchecked', 'forget', 'black_box', 'read_via_copy', 'write_via_move'],
  ...['arith_offset', 'ptr_offset_from', 'ptr_offset_from_unsigned', 'ptr_is_null', 'ptr_metadata'],
  ...['aggregate_raw_ptr', 'copy', 'copy_nonoverlapping', 'write_bytes'],
]);

function seesOnlyOutlines({ name, args }: Intrinsic): boolean {
  // `offset` looks behind its pointer, so that must not be a parameter itself.
  return !isGeneric(args) || OUTLINE_INTRINSICS.has(name) || (name === 'offset' && args[0].kind === 'rawPtr');
}

/** Null unless the layouts of all types in `value` follow from those of the parts that it returns. */
function genericPartsOf(tcx: TyCtxt, value: unknown): Pick<Dependencies, 'types' | 'constants'> | null {
  const types = new Set<Ty>();
  const constants = new Set<Const>();
  const seenAdts = new Set<DefId>();
  let isComplete = true as boolean;
  walk(value, (arg) => {
    if (!affectsLayout(arg)) return false;
    if (arg.kind === 'param' || (arg.kind === 'alias' && arg.aliasKind === 'projection')) {
      if (arg.sort === 'type') types.add(arg);
      else constants.add(arg);
      return false;
    }
    if (arg.kind === 'alias' || arg.kind === 'unevaluated') isComplete = false;
    if (arg.kind === 'adt' && hidesAlias(tcx, arg.def, seenAdts)) isComplete = false;
    return isComplete;
  });
  return isComplete ? { types: [...types], constants: [...constants] } : null;
}

/** Whether a field, or anything that one leads to, has a type such as `I::Item`. */
function hidesAlias(tcx: TyCtxt, adt: DefId, seen: Set<DefId>): boolean {
  if (seen.has(adt)) return false;
  seen.add(adt);
  const fieldTypes = tcx.adtDef(adt).variants.flatMap(({ fields }) => fields.map(({ def }) => tcx.typeOf(def)));
  let isFound = false;
  walk(fieldTypes, (arg) => {
    if (!affectsLayout(arg)) return false;
    isFound ||=
      arg.kind === 'alias' || arg.kind === 'unevaluated' || (arg.kind === 'adt' && hidesAlias(tcx, arg.def, seen));
    return !isFound;
  });
  return isFound;
}

function affectsLayout(arg: GenericArg): boolean {
  return isGeneric(arg) && arg.kind !== 'fnDef' && arg.kind !== 'fnPtr' && arg.kind !== 'dynamic';
}

function isGeneric({ flags }: { readonly flags: number }): boolean {
  return (flags & Flags.nonRegionParam) !== 0;
}
