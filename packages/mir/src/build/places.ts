/** Lowers expressions to places. A value that is used as a place goes into a temporary. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type { Ty } from '@whittle/ty/internal';
import type { Capture, Variable } from '../syntax/built.js';
import { projectedTy } from '../syntax/typing.js';
import { copyOf, derefPlace, downcastPlace, fieldPlace, localPlace, moveOf, project } from '../syntax/values.js';
import { scalarOperand, useOf, type Local, type Operand, type Place } from '../syntax/values.js';
import { isPlaceExpr, type DerefExpr, type Expr, type IndexExpr } from '../thir/tree.js';
import type { Builder } from './builder.js';
import { lowerInto } from './expressions.js';
import { constOperand, isInert } from './operands.js';

export function lowerPlace(builder: Builder, expr: Expr): Place {
  return requirePlace(builder, lowerLazyPlace(builder, expr));
}

/**
 * In a closure, a path into an outer variable is a real place only once it is as long as one of the captures:
 *
 *     || { let (first, _) = pair; }   // captures `pair.0`, so there is no place for `pair`
 *
 * Until then its `local` is the variable's id with all bits flipped. `resolvePlace` makes it real.
 */
export function lowerLazyPlace(builder: Builder, expr: Expr): Place {
  switch (expr.kind) {
    case 'variable':
      return variablePlace(builder, expr.variable);
    case 'deref':
      return derefPlace(lowerPointer(builder, expr));
    case 'field': {
      const base = lowerLazyPlace(builder, expr.operand);
      return fieldPlace(expr.variant === null ? base : downcastPlace(base, expr.variant), expr.index, expr.ty);
    }
    case 'index':
      return lowerIndex(builder, expr);
    default:
      return lowerTemporary(builder, expr);
  }
}

/** Null for a place of which the closure captures at most some parts. */
export function resolvePlace(builder: Builder, place: Place): Place | null {
  if (place.local >= 0) return place;
  const { captures } = builder.source;
  for (let index = 0; index < captures.length; index++) {
    const length = captures[index].variable.id === ~place.local ? capturedPrefixLength(captures[index], place) : null;
    if (length !== null) return place.projection.slice(length).reduce(project, capturePlace(builder, index));
  }
  return null;
}

export function requirePlace(builder: Builder, place: Place): Place {
  return resolvePlace(builder, place) ?? bug(`\`${builder.source.def}\` uses a place that it does not capture`);
}

export function lowerTemporary(builder: Builder, expr: Expr): Place {
  const place = localPlace(builder.newLocal(expr.ty, { role: 'temporary', span: expr.span }));
  const scope = expr.isExtended ? builder.extendedScope : builder.temporaryScope;
  lowerInto(builder, place, expr);
  if (scope !== null) builder.scopes.schedule(place.local, scope, true);
  return place;
}

/** Stands for a use of `place` that no guard or index expression may change. */
export function fakeBorrow(builder: Builder, place: Place, ty: Ty, span: Span): Place {
  const { tcx } = builder;
  return builder.compute(tcx.mkRef(tcx.regions.erased, ty, false), { kind: 'ref', borrow: 'fake', place }, span);
}

function variablePlace(builder: Builder, { id }: Variable): Place {
  const reference = builder.guardReferences?.get(id);
  if (reference !== undefined) return derefPlace(localPlace(reference));
  return localPlace(builder.variables[id] ?? ~id);
}

function lowerPointer(builder: Builder, { operand }: DerefExpr): Place {
  const { ty, span } = operand;
  if (isPlaceExpr(operand) || (ty.kind !== 'ref' && ty.kind !== 'rawPtr')) return lowerLazyPlace(builder, operand);
  if (operand.kind === 'const' && operand.value.kind === 'staticAddress') {
    const address = localPlace(builder.newLocal(ty, { role: 'staticAddress', span, def: operand.value.def }));
    builder.assign(address, useOf(constOperand(builder, operand)), span);
    return address;
  }
  const pointer = builder.newOperand(ty, span);
  lowerInto(builder, pointer, operand);
  return pointer;
}

function capturedPrefixLength({ place: { projections } }: Capture, { projection }: Place): number | null {
  let length = 0;
  for (const captured of projections) {
    if (projection.at(length)?.kind === 'downcast') length++;
    const step = projection.at(length++);
    if (step?.kind !== captured.kind) return null;
    if (step.kind === 'field' && captured.kind === 'field' && step.index !== captured.index) return null;
  }
  return length;
}

function capturePlace(builder: Builder, index: number): Place {
  const { tcx } = builder;
  const { kind, ty } = builder.source.captures[index];
  const closure = builder.locals[1].kind === 'ref' ? derefPlace(localPlace(1)) : localPlace(1);
  if (kind === 'value') return fieldPlace(closure, index, ty);
  return derefPlace(fieldPlace(closure, index, tcx.mkRef(tcx.regions.erased, ty, kind !== 'ref')));
}

function lowerIndex(builder: Builder, expr: IndexExpr): Place {
  const { span } = expr;
  const base = lowerPlace(builder, expr.operand);
  const guards = isInert(expr.index) ? [] : guardCheckedSlices(builder, base, span);
  const local = lowerIndexValue(builder, expr.index);
  const length = lengthOf(builder, base, expr.operand.ty, span);
  const [target, unwind] = [builder.newBlock(), builder.scopes.unwind()];
  builder.terminate({ kind: 'boundsCheck', index: copyOf(localPlace(local)), length, target, unwind, span }, target);
  for (const place of guards) builder.push({ kind: 'fakeRead', place, cause: 'index', span });
  return project(base, { kind: 'index', local });
}

/** The index is copied unless nothing can change it after its check. */
function lowerIndexValue(builder: Builder, index: Expr): Local {
  if (index.kind === 'variable' && !index.variable.mutable) {
    const { local, projection } = variablePlace(builder, index.variable);
    if (local >= 0 && projection.length === 0) return local;
  }
  const place = builder.newOperand(index.ty, index.span);
  lowerInto(builder, place, index);
  return place.local;
}

function lengthOf(builder: Builder, place: Place, ty: Ty, span: Span): Operand {
  const { usize } = builder.tcx.types;
  if (ty.kind !== 'array') return moveOf(builder.compute(usize, { kind: 'length', place }, span));
  builder.push({ kind: 'fakeRead', place, cause: 'index', span });
  if (ty.length.kind === 'value') return scalarOperand(usize, ty.length.value);
  return { kind: 'const', ty: usize, value: { kind: 'typeLevel', const: ty.length } };
}

/**
 * A later index must not redirect a slice whose bounds are already checked:
 *
 *     rows[1][{ rows = &[]; 0 }]
 */
function guardCheckedSlices(builder: Builder, { local, projection }: Place, span: Span): Place[] {
  const pointers: { place: Place; ty: Ty }[] = [];
  let checked = 0;
  let ty = builder.locals[local];
  projection.forEach((step, index) => {
    if (step.kind === 'deref') pointers.push({ place: { local, projection: projection.slice(0, index) }, ty });
    if (step.kind === 'index' && ty.kind === 'slice') checked = pointers.length;
    ty = projectedTy(builder.tcx, ty, step);
  });
  return pointers.slice(0, checked).map((pointer) => fakeBorrow(builder, pointer.place, pointer.ty, span));
}
