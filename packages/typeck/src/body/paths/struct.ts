/** Resolves the path of a struct expression or pattern to a variant. */
import type * as hir from '@whittle/hir/internal';
import { defineQuery, describeTy, variantOf } from '@whittle/ty/internal';
import type { AdtDef, AdtTy, TyCtxt, VariantDef } from '@whittle/ty/internal';
import { lowerTypePath } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import { requireBoundsOf } from '../infer/bounds.js';
import { recordWrittenType } from './written.js';

export interface StructTarget {
  readonly adt: AdtDef;
  readonly variant: VariantDef;
  readonly ty: AdtTy;
}

/** Null after an error. */
export function resolveStructPath(fcx: FnCtxt, node: hir.StructExpr | hir.StructPattern): StructTarget | null {
  const { tcx } = fcx;
  const { span } = node.path;
  const lowered = lowerTypePath(fcx.lowering, node.path, true);
  const normalized = fcx.normalize(span, lowered.ty);
  const ty = normalized.kind === 'adt' ? normalized : fcx.resolveWithObligations(normalized);
  const adt = ty.kind === 'adt' ? tcx.adtDef(ty.def) : null;
  if (ty.kind !== 'adt' || !adt || (adt.kind === 'enum' && !lowered.variant)) {
    if (fcx.hasError(ty)) fcx.errorType();
    else
      fcx
        .error('E0071', span, `expected struct, variant or union type, found ${describeTy(tcx, ty)}`)
        .primary('not a struct');
    return null;
  }
  const variant = lowered.variant ? variantOf(tcx, lowered.variant) : adt.variants[0];
  fcx.typeDependentDefs[node.id] = variant.def;
  fcx.nodeArgs[node.id] = ty.args;
  recordWrittenType(fcx, node.id, lowered.ty, span);
  requireBoundsOf(fcx, adt.def, ty.args, span, 'base' in node ? node : null);
  return { adt, variant, ty };
}

/** -1 where there is no such field. */
export function fieldIndexOf(tcx: TyCtxt, variant: VariantDef, name: string): number {
  return fieldIndicesByName(tcx, variant).get(name) ?? -1;
}

const fieldIndicesByName = defineQuery(
  'fieldIndicesByName',
  (_tcx, { fields }: VariantDef) => new Map(fields.map(({ name }, index) => [name, index] as const).reverse()),
);
