/** Checks field accesses and `offset_of!`. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { fieldType, isAccessible, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportNoField, reportPrivateField } from '../errors/fields.js';
import { applyAdjustments } from '../infer/adjust.js';
import { Autoderef } from '../infer/autoderef.js';
import { requireSized } from '../infer/bounds.js';
import { fieldIndexOf } from '../paths/struct.js';
import { writtenType } from '../paths/written.js';
import { checkExpr } from './expr.js';

export interface FoundField {
  readonly index: number;
  readonly ty: Ty;
  readonly isAccessible: boolean;
}

export function checkField(fcx: FnCtxt, expr: hir.FieldExpr): Ty {
  const baseTy = fcx.structurallyResolve(expr.base.span, checkExpr(fcx, expr.base));
  const steps = new Autoderef(fcx, expr.span, baseTy);
  let privateIn: Ty | null = null;
  do {
    const ty = fcx.structurallyResolve(expr.span, steps.ty);
    if (ty.kind === 'error') return fcx.errorType();
    const field = findField(fcx, expr.span, ty, expr.name.name);
    if (field?.isAccessible) {
      applyAdjustments(fcx, expr.base, steps.commit());
      fcx.fieldIndices[expr.id] = [field.index];
      return field.ty;
    }
    if (field) privateIn ??= ty;
  } while (steps.advance());
  if (privateIn) reportPrivateField(fcx, expr.name, privateIn);
  else reportNoField(fcx, expr, baseTy);
  return fcx.errorType();
}

export function checkOffsetOf(fcx: FnCtxt, expr: hir.OffsetOfExpr): Ty {
  let container = writtenType(fcx, expr.type, expr.id);
  const indices: number[] = [];
  fcx.nodeArgs[expr.id] = fcx.tcx.mkArgs([container]);
  for (const name of expr.fields) {
    const ty = fcx.structurallyResolve(expr.span, container);
    if (ty.kind === 'error') break;
    const field = findField(fcx, name.span, ty, name.name);
    if (!field) {
      fcx.error('E0609', name.span, `no field \`${name.name}\` on type ${fcx.show(ty)}`);
      break;
    }
    if (!field.isAccessible) reportPrivateField(fcx, name, ty);
    requireSized(fcx, expr.span, field.ty, 'the offset of a field is known only if its size is');
    indices.push(field.index);
    container = field.ty;
  }
  fcx.fieldIndices[expr.id] = indices;
  return fcx.tcx.types.usize;
}

/** The field of a struct, union or tuple type itself, with no dereferencing. */
export function findField(fcx: FnCtxt, span: Span, ty: Ty, name: string): FoundField | null {
  const { tcx } = fcx;
  if (ty.kind === 'tuple') {
    const index = Number(name);
    return String(index) === name && index < ty.elements.length
      ? { index, ty: ty.elements[index], isAccessible: true }
      : null;
  }
  if (ty.kind !== 'adt') return null;
  const { kind, variants } = tcx.adtDef(ty.def);
  const index = kind === 'enum' ? -1 : fieldIndexOf(tcx, variants[0], name);
  if (index < 0) return null;
  const field = variants[0].fields[index];
  return {
    index,
    ty: fcx.normalize(span, fieldType(tcx, field, ty.args)),
    isAccessible: isAccessible(tcx, tcx.def(field.def).visibility, fcx.module),
  };
}
