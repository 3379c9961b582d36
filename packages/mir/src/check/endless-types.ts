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
  for (const ty of body.locals) if (ty.kind === 'adt' && tcx.isLocal(ty.def)) comesToAnEnd(tcx, ty);
}

/** The search stops at a cycle, which the query reports, and at a type that may hold ever larger versions of itself. */
function comesToAnEnd(tcx: TyCtxt, ty: Ty): boolean {
  if (ty.kind === 'tuple') return ty.elements.every((element) => comesToAnEnd(tcx, element));
  if (ty.kind === 'array') return comesToAnEnd(tcx, ty.element);
  if (ty.kind !== 'adt' || ty.flags & (Flags.nonRegionParam | Flags.alias | Flags.error)) return true;
  if (ty.args.length === 0 && !tcx.isLocal(ty.def)) return true;
  return ty.size <= tcx.recursionLimit && fieldsComeToAnEnd(tcx, ty);
}

const fieldsComeToAnEnd: (tcx: TyCtxt, ty: AdtTy) => boolean = defineQuery(
  'fieldsComeToAnEnd',
  (tcx, ty: AdtTy) =>
    allFields(tcx.adtDef(ty.def)).every((field) =>
      comesToAnEnd(tcx, normalizeErasingRegions(tcx, tcx.emptyParamEnv, fieldType(tcx, field, ty.args), 'anyFinal')),
    ),
  { describe: (tcx, ty) => `computing the layout of \`${printTy(tcx, ty)}\``, recover: () => false },
);
