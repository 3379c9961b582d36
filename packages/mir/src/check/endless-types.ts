/**
 * Finds the locals whose type contains itself through an associated type, which item checks do not look behind:
 *
 *     struct List(Option<<List as Mirror>::Image>);
 *
 * Only a value of such a type is an error. Any that this misses is reported when its layout is needed.
 */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import { allFields, defineQuery, fieldType, Flags, printTy } from '@whittle/ty/internal';
import type { AdtTy, Ty, TyCtxt } from '@whittle/ty/internal';
import type { BuiltBody } from '../syntax/built.js';

export function checkTypesAreFinite(tcx: TyCtxt, body: BuiltBody): void {
  for (const ty of body.locals) if (ty.kind === 'adt' && tcx.isLocal(ty.def)) visitInline(tcx, ty);
}

function visitInline(tcx: TyCtxt, ty: Ty): void {
  if (ty.kind === 'tuple') for (const element of ty.elements) visitInline(tcx, element);
  else if (ty.kind === 'array') visitInline(tcx, ty.element);
  else if (ty.kind === 'adt' && (ty.flags & UNDECIDED) === 0 && ty.size <= LARGEST_FOLLOWED) visitFields(tcx, ty);
}

const UNDECIDED = Flags.nonRegionParam | Flags.alias | Flags.error;

/** A type may hold ever larger versions of itself, and never come back to the same one. */
const LARGEST_FOLLOWED = 12;

const visitFields: (tcx: TyCtxt, ty: AdtTy) => void = defineQuery(
  'visitFields',
  (tcx, ty: AdtTy) => {
    if (ty.args.length === 0 && !tcx.isLocal(ty.def)) return;
    for (const field of allFields(tcx.adtDef(ty.def))) {
      visitInline(tcx, normalizeErasingRegions(tcx, tcx.emptyParamEnv, fieldType(tcx, field, ty.args), 'anyFinal'));
    }
  },
  { describe: (tcx, ty) => `computing the layout of \`${printTy(tcx, ty)}\``, recover: () => undefined },
);
