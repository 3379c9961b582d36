/** The types of rvalues, and the constraints that forming them brings. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  isMutableBorrow,
  operandAt,
  type Aggregate,
  type Operand,
  type Projection,
  type Rvalue,
} from '@whittle/mir/internal';
import { familyPointerBound, isFamilyItem } from '@whittle/solver/internal';
import {
  builtinDeref,
  closureSig,
  closureUpvarTypes,
  eraseRegions,
  fieldType,
  Flags,
  flagsOf,
  substitute,
} from '@whittle/ty/internal';
import type { PolyFnSig, Ty } from '@whittle/ty/internal';

import { capturePrefixOf } from '../context.js';
import { reasonOf, type Reason } from '../regions/graph.js';
import { fitsObjectFreely, proveBoundsOf, proveCopy } from './bounds.js';
import type { TypeChecker } from './checker.js';
import { PlainNormalizer } from './folders.js';
import { instantiateNested } from './nested.js';
import { typeOfOperand, typeOfPlace, typesAlong } from './operands.js';
import { INVOLVES_REGIONS } from './region-free.js';
import { annotateAggregate } from './user-types.js';

/** Null for a number or a `bool`. */
export function typeOfRvalue(checker: TypeChecker, rvalue: Rvalue, span: Span): Ty | null {
  const { tcx } = checker;
  switch (rvalue.kind) {
    case 'use':
      return typeOfOperand(checker, rvalue.operand, span);
    case 'repeat': {
      const { operand, count } = rvalue;
      const element = typeOfOperand(checker, operand, span);
      if (operand.kind === 'move' && !(count.kind === 'value' && count.value <= 1n)) proveCopy(checker, element, span);
      return tcx.mkArray(element, count);
    }
    case 'ref':
      return typeOfBorrow(checker, rvalue, span);
    case 'rawPointer':
      return tcx.mkRawPtr(typeOfPlace(checker, rvalue.place, span), rvalue.mutable);
    case 'cast':
      return typeOfCast(checker, rvalue, span);
    case 'aggregate':
      return typeOfAggregate(checker, rvalue.aggregate, rvalue.operands, span);
    default:
      for (let index = 0, operand; (operand = operandAt(rvalue, index)); index++) typeOfOperand(checker, operand, span);
      return null;
  }
}

/** Not fully normalized. */
export function signatureOf({ tcx, cx }: TypeChecker, callable: Ty): PolyFnSig | null {
  if (callable.kind === 'fnDef') {
    const signature = substitute(tcx, tcx.fnSig(callable.def), callable.args);
    return flagsOf(signature.value) & Flags.projection ? new PlainNormalizer(tcx, cx.env).fold(signature) : signature;
  }
  return callable.kind === 'fnPtr' ? callable.sig : callable.kind === 'closure' ? closureSig(callable) : null;
}

/**
 * A borrow through a reference cannot outlast that reference. Behind a shared one it does not matter how the reference
 * was reached, since it could be copied out.
 */
function typeOfBorrow(checker: TypeChecker, { place, borrow }: Extract<Rvalue, { kind: 'ref' }>, span: Span): Ty {
  const { projection } = place;
  const types = typesAlong(checker, checker.localTypes[place.local], projection, span);
  const isCaptured = capturePrefixOf(checker.body, place)?.length === projection.length;
  const nearest = isCaptured || borrow !== 'shared' ? null : nearestPointer(types, projection);
  // This makes no loan, and so needs no region but that of the reference.
  if (nearest?.kind === 'ref' && !nearest.mutable)
    return checker.tcx.mkRef(nearest.region, types[projection.length], false);
  const region = checker.graph.newVariable();
  for (let length = projection.length - 1; length >= 0; length--) {
    const pointer = types[length];
    if (projection[length].kind !== 'deref' || pointer.kind === 'adt') continue;
    if (pointer.kind === 'ref')
      checker.outlives(pointer.region, region, reasonOf(isCaptured ? 'capture' : 'boring', span));
    if (pointer.kind !== 'ref' || !pointer.mutable) break;
  }
  return checker.tcx.mkRef(region, types[projection.length], isMutableBorrow(borrow));
}

function nearestPointer(types: readonly Ty[], projection: readonly Projection[]): Ty | null {
  for (let length = projection.length - 1; length >= 0; length--)
    if (projection[length].kind === 'deref') return types[length];
  return null;
}

function typeOfCast(checker: TypeChecker, { cast, operand, ty }: Extract<Rvalue, { kind: 'cast' }>, span: Span): Ty {
  const { tcx } = checker;
  const source = typeOfOperand(checker, operand, span);
  const target = checker.renumber(ty);
  if (((source.flags | target.flags) & INVOLVES_REGIONS) === 0) return target;
  const reason = reasonOf('cast', span);
  const [from, to] = [builtinDeref(tcx, source, true), builtinDeref(tcx, target, true)];
  if (cast === 'unsize') {
    checkUnsize(checker, source, target, to?.kind === 'dynamic' ? reasonOf('unsize', span) : reason);
  } else if (from && to) {
    const isSameObject =
      from.kind === 'dynamic' && to.kind === 'dynamic' && from.bounds.principal && to.bounds.principal;
    if (isSameObject)
      checker.subtype(from, tcx.mkDynamic({ ...to.bounds, autoTraits: from.bounds.autoTraits }, to.region), reason);
    else if (cast !== 'pointer')
      checker.subtype(cast === 'arrayToPointer' && from.kind === 'array' ? from.element : from, to, reason);
  } else if (target.kind === 'fnPtr' && isFamilyItem(tcx, source)) {
    checker.prove([familyPointerBound(tcx, source, target.sig)], reason);
  } else if (target.kind === 'fnPtr') {
    const signature = signatureOf(checker, source);
    const value = signature && { ...signature.value, isUnsafe: target.sig.value.isUnsafe };
    if (signature && value)
      checker.subtype(checker.normalize(tcx.mkFnPtr({ ...signature, value }), reason), target, reason);
  }
  return target;
}

function checkUnsize(checker: TypeChecker, source: Ty, target: Ty, reason: Reason): void {
  const { tcx } = checker;
  if (
    source.kind === 'ref' &&
    target.kind === 'ref' &&
    source.pointee.kind === 'array' &&
    target.pointee.kind === 'slice'
  ) {
    return checker.subtype(
      tcx.mkRef(source.region, tcx.mkSlice(source.pointee.element), target.mutable),
      target,
      reason,
    );
  }
  if (
    source.kind === 'ref' &&
    target.kind === 'ref' &&
    target.pointee.kind === 'dynamic' &&
    fitsObjectFreely(checker, source.pointee, target.pointee, reason.span)
  ) {
    checker.outlives(source.region, target.region, reason);
    return checker.outlives(source.pointee, target.pointee.region, reason);
  }
  // The impl takes its type exactly, so the value is first given the chance to shorten its lifetimes.
  const shortened = checker.renumber(eraseRegions(tcx, source));
  checker.subtype(source, shortened, reasonOf('boring', reason.span));
  checker.proveLangTrait('coerce_unsized', [shortened, target], reason);
}

function typeOfAggregate(checker: TypeChecker, aggregate: Aggregate, operands: readonly Operand[], span: Span): Ty {
  const { tcx } = checker;
  const types = operands.map((operand) => typeOfOperand(checker, operand, span));
  const boring = reasonOf('boring', span);
  switch (aggregate.kind) {
    case 'tuple':
      return tcx.mkTuple(types);
    case 'array': {
      const element = checker.renumber(aggregate.element);
      for (const ty of types) checker.subtype(ty, element, boring);
      return tcx.mkArray(element, tcx.mkUsize(types.length));
    }
    case 'closure': {
      const closure = aggregate.ty.kind === 'closure' ? instantiateNested(checker, aggregate.ty.def) : null;
      if (closure?.kind === 'closure')
        closureUpvarTypes(closure).forEach((upvar, index) => checker.subtype(types[index], upvar, boring));
      return closure ?? tcx.types.error;
    }
    case 'adt': {
      const ty = checker.renumber(aggregate.ty);
      if (ty.kind !== 'adt') return ty;
      if (aggregate.userType) annotateAggregate(checker, aggregate.userType, ty);
      proveBoundsOf(checker, ty.def, ty.args, span);
      const { fields } = tcx.adtDef(ty.def).variants[aggregate.variant];
      types.forEach((actual, index) => {
        if ((actual.flags & (Flags.freeRegion | Flags.boundRegion | Flags.opaque)) === 0) return;
        const expected = checker.normalizeField(fieldType(tcx, fields[aggregate.unionField ?? index], ty.args), span);
        checker.subtype(actual, expected, reasonOf('usage', spanOfOperand(checker, operands[index]) ?? span));
      });
      return ty;
    }
  }
}

function spanOfOperand({ body }: TypeChecker, operand: Operand): Span | null {
  if (operand.span || operand.kind === 'const') return operand.span ?? null;
  const { role, span } = body.localInfo[operand.place.local];
  return role === 'operand' ? span : null;
}
