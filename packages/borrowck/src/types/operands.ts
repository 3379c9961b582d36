/** The types of places and operands, with region variables. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  elementTy,
  projectedTy,
  type ConstOperand,
  type Operand,
  type Place,
  type Projection,
} from '@whittle/mir/internal';
import { builtinDeref, closureUpvarTypes, fieldType, Flags, implOfItem, substitute } from '@whittle/ty/internal';
import type { Ty } from '@whittle/ty/internal';
import { reasonOf } from '../regions/graph.js';
import { typeOfPromoted } from './body.js';
import { proveBoundsOfFresh, proveCopy, requireImpliedBounds } from './bounds.js';
import type { TypeChecker } from './checker.js';
import { instantiateNested } from './nested.js';
import { INVOLVES_REGIONS } from './region-free.js';
import { relateUserArgs } from './user-types.js';

export function typeOfPlace(checker: TypeChecker, { local, projection }: Place, span: Span): Ty {
  let ty = checker.localTypes[local];
  for (let index = 0; index < projection.length; index++) ty = typeAfter(checker, ty, projection, index, span);
  return ty;
}

/** `base`, and then the type after each step. */
export function typesAlong(checker: TypeChecker, base: Ty, projection: readonly Projection[], span: Span): Ty[] {
  const types = new Array<Ty>(projection.length + 1);
  types[0] = base;
  for (let index = 0; index < projection.length; index++)
    types[index + 1] = typeAfter(checker, types[index], projection, index, span);
  return types;
}

export function typeOfOperand(checker: TypeChecker, operand: Operand, span: Span): Ty {
  if (operand.kind === 'const') return typeOfConstant(checker, operand, span);
  const ty = typeOfPlace(checker, operand.place, span);
  if (operand.kind === 'copy') proveCopy(checker, ty, operand.span ?? span);
  return ty;
}

function typeAfter(checker: TypeChecker, base: Ty, projection: readonly Projection[], index: number, span: Span): Ty {
  const { tcx } = checker;
  const step = projection[index];
  switch (step.kind) {
    case 'deref':
      return builtinDeref(tcx, base, true) ?? tcx.types.error;
    case 'downcast':
      return base;
    case 'field': {
      if ((step.ty.flags & (Flags.erasedRegion | Flags.error)) === 0) return step.ty;
      if (base.kind === 'tuple') return base.elements[step.index];
      if (base.kind === 'closure') return closureUpvarTypes(base)[step.index];
      if (base.kind !== 'adt') return checker.renumber(step.ty);
      const before = index > 0 ? projection[index - 1] : null;
      const variant = before?.kind === 'downcast' ? before.variant : 0;
      return checker.normalizeField(
        fieldType(tcx, tcx.adtDef(base.def).variants[variant].fields[step.index], base.args),
        span,
      );
    }
    default:
      if (base.kind !== 'array' && base.kind !== 'slice') return tcx.types.error;
      return step.kind === 'subslice' ? projectedTy(tcx, base, step) : elementTy(base);
  }
}

function typeOfConstant(checker: TypeChecker, { ty, value, userType, span: own }: ConstOperand, span: Span): Ty {
  const { tcx } = checker;
  if (value.kind === 'scalar' && ty.size === 1) return ty;
  const boring = reasonOf('boring', own ?? span);
  if (value.kind === 'staticAddress') {
    const pointee = checker.normalize(checker.renumber(tcx.typeOf(value.def)), boring);
    return ty.kind === 'rawPtr' ? tcx.mkRawPtr(pointee, ty.mutable) : tcx.mkRef(tcx.regions.static, pointee, false);
  }
  if (value.kind === 'str' || value.kind === 'bytes')
    return ty.kind === 'ref' ? tcx.mkRef(tcx.regions.static, ty.pointee, false) : ty;
  const item = value.kind === 'item' ? value : value.kind === 'zeroSized' && ty.kind === 'fnDef' ? ty : null;
  if (value.kind === 'promoted' && ty.kind === 'ref' && ty.pointee.flags & INVOLVES_REGIONS)
    return typeOfPromoted(checker, value.index);
  if (!item) return checker.renumber(ty);
  if (value.kind === 'item' && tcx.def(item.def).kind === 'inlineConst')
    return instantiateNested(checker, item.def) ?? tcx.types.error;
  const args = checker.renumber(item.args);
  if (userType?.kind === 'item') relateUserArgs(checker, userType, args);
  proveBoundsOfFresh(checker, item.def, item.args, args, span);
  const impl = args.flags & Flags.freeRegion ? implOfItem(tcx, item.def) : null;
  if (impl) requireImpliedBounds(checker, substitute(tcx, tcx.typeOf(impl), args), boring);
  if (value.kind !== 'item') return args === item.args ? ty : tcx.mkFnDef(item.def, args);
  return ty.flags & Flags.erasedRegion
    ? checker.normalize(checker.renumber(substitute(tcx, tcx.typeOf(item.def), args)), boring)
    : ty;
}
