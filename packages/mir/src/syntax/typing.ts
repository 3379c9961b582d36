/** The types of places, operands and rvalues, with free regions erased. */
import { bug } from '@whittle/diagnostics/internal';
import { builtinDeref, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { isComparison, isMutableBorrow, type Operand, type Place, type Projection, type Rvalue } from './values.js';

export function placeTy(tcx: TyCtxt, locals: readonly Ty[], place: Place): Ty {
  let ty = locals[place.local];
  for (const projection of place.projection) ty = projectedTy(tcx, ty, projection);
  return ty;
}

/** A `downcast` keeps the type of the enum. */
export function projectedTy(tcx: TyCtxt, base: Ty, projection: Projection): Ty {
  switch (projection.kind) {
    case 'field':
      return projection.ty;
    case 'downcast':
      return base;
    case 'deref':
      return builtinDeref(tcx, base, true) ?? bug(`a value of kind ${base.kind} is dereferenced`);
    case 'index':
    case 'constantIndex':
      return elementTy(base);
    case 'subslice':
      return projection.fromEnd ? base : tcx.mkArray(elementTy(base), tcx.mkUsize(projection.to - projection.from));
  }
}

export function operandTy(tcx: TyCtxt, locals: readonly Ty[], operand: Operand): Ty {
  return operand.kind === 'const' ? operand.ty : placeTy(tcx, locals, operand.place);
}

export function rvalueTy(tcx: TyCtxt, locals: readonly Ty[], rvalue: Rvalue): Ty {
  switch (rvalue.kind) {
    case 'use':
    case 'unary':
      return operandTy(tcx, locals, rvalue.operand);
    case 'repeat':
      return tcx.mkArray(operandTy(tcx, locals, rvalue.operand), rvalue.count);
    case 'ref':
      return tcx.mkRef(tcx.regions.erased, placeTy(tcx, locals, rvalue.place), isMutableBorrow(rvalue.borrow));
    case 'rawPointer':
      return tcx.mkRawPtr(placeTy(tcx, locals, rvalue.place), rvalue.mutable);
    case 'length':
    case 'offsetOf':
      return tcx.types.usize;
    case 'discriminant':
    case 'cast':
      return rvalue.ty;
    case 'binary':
      return isComparison(rvalue.op) ? tcx.types.bool : operandTy(tcx, locals, rvalue.left);
    case 'aggregate': {
      const { aggregate, operands } = rvalue;
      if (aggregate.kind === 'tuple') return tcx.mkTuple(operands.map((operand) => operandTy(tcx, locals, operand)));
      return aggregate.kind === 'array' ? tcx.mkArray(aggregate.element, tcx.mkUsize(operands.length)) : aggregate.ty;
    }
  }
}

export function elementTy(sequence: Ty): Ty {
  if (sequence.kind === 'array' || sequence.kind === 'slice') return sequence.element;
  return bug(`a value of kind ${sequence.kind} is indexed`);
}

/** The length of an array type, where it is known. */
export function knownLength(ty: Ty): number | null {
  return ty.kind === 'array' && ty.length.kind === 'value' ? Number(ty.length.value) : null;
}
