/** Lowers paths and the expressions that construct structs and variants. */
import { bug } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { adtOf, paramAsArg, variantOf, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Aggregate, ConstValue } from '../syntax/values.js';
import { lowerError, lowerExpr } from './expressions.js';
import { staticDeclaration } from '../items.js';
import { argsOf, definitionOf, makeConst, makeDeref, variableOf, type Lowering, type Site } from './lowering.js';
import type { Expr, StructBase } from './tree.js';

export function lowerPath(cx: Lowering, expr: hir.PathExpr, site: Site, ty: Ty): Expr {
  const { tcx, results } = cx;
  const { span, isExtended } = site;
  if (expr.path.kind === 'resolved' && expr.path.path.res.kind === 'local') {
    return { kind: 'variable', ty, span, isExtended, variable: variableOf(cx, expr.path.path.res.binding) };
  }
  const def = definitionOf(cx, expr.id, expr.path);
  if (!def) return lowerError(cx, site, ty);
  const constant = (value: ConstValue): Expr => {
    return {
      kind: 'const',
      ty,
      span,
      isExtended,
      value,
      userType: results.userTypes.get(expr.id) ?? null,
      block: null,
    };
  };
  switch (tcx.def(def).kind) {
    case 'const':
    case 'assocConst':
      return constant({ kind: 'item', def, args: argsOf(cx, expr.id) });
    case 'constParam': {
      const param = tcx.genericsOf(results.owner).params.find((candidate) => candidate.def === def);
      const arg = param && paramAsArg(tcx, param);
      return arg?.sort === 'const' ? constant({ kind: 'typeLevel', const: arg }) : lowerError(cx, site, ty);
    }
    case 'static': {
      const addressTy = isRawStatic(tcx, def)
        ? tcx.mkRawPtr(ty, staticDeclaration(tcx, def).mutable)
        : tcx.mkRef(tcx.regions.erased, ty, false);
      return makeDeref(site, ty, makeConst(site, addressTy, { kind: 'staticAddress', def }));
    }
    default:
      if (ty.kind === 'fnDef') return constant({ kind: 'zeroSized' });
      return makeVariant(cx, site, ty, { def, userTypeId: expr.id, fields: [], indices: null, base: null });
  }
}

export function lowerStruct(cx: Lowering, expr: hir.StructExpr, site: Site, ty: Ty): Expr {
  const { results } = cx;
  const def = results.typeDependentDefs[expr.id] ?? bug('a struct expression is unresolved');
  const fields = expr.fields.map((field) => lowerExpr(cx, field.value));
  const base = expr.base && { value: lowerExpr(cx, expr.base), fieldTypes: results.baseFieldTypes.get(expr.id) ?? [] };
  const indices = results.fieldIndices[expr.id] ?? [];
  return makeVariant(cx, site, ty, { def, userTypeId: expr.id, fields, indices, base });
}

export interface VariantParts {
  /** The struct, union, variant or constructor. */
  readonly def: DefId;
  /** The node that the written type is recorded for. */
  readonly userTypeId: number;
  readonly fields: readonly Expr[];
  readonly indices: readonly number[] | null;
  readonly base: StructBase | null;
}

export function makeVariant(cx: Lowering, { span, isExtended }: Site, ty: Ty, parts: VariantParts): Expr {
  const { def, fields, base } = parts;
  const unionField = adtOf(cx.tcx, def).kind === 'union' ? (parts.indices?.[0] ?? 0) : null;
  const userType = cx.results.userTypes.get(parts.userTypeId);
  const aggregate: Aggregate = { kind: 'adt', ty, variant: variantOf(cx.tcx, def).index, unionField, userType };
  const indices = unionField === null ? parts.indices : null;
  return { kind: 'aggregate', ty, span, isExtended, aggregate, fields, indices, base };
}

function isRawStatic(tcx: TyCtxt, def: DefId): boolean {
  const { mutable, isUnsafe } = staticDeclaration(tcx, def);
  return mutable || isUnsafe;
}
