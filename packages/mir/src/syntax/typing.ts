/** The types of places and operands, with free regions erased. */
import { bug } from '@whittle/diagnostics/internal';
import { builtinDeref, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { Operand, Place, Projection } from './values.js';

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

export function elementTy(sequence: Ty): Ty {
  if (sequence.kind === 'array' || sequence.kind === 'slice') return sequence.element;
  return bug(`a value of kind ${sequence.kind} is indexed`);
}

/** The length of an array type, where it is known. */
export function knownLength(ty: Ty): number | null {
  return ty.kind === 'array' && ty.length.kind === 'value' ? Number(ty.length.value) : null;
}
