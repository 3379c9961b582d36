/** Lowers the expressions that need one statement once their operands are ready. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Ty } from '@whittle/ty/internal';
import type { CheckedTerminator } from '../syntax/body.js';
import { fieldPlace, moveOf, scalarOperand, useOf } from '../syntax/values.js';
import type { BinaryOp, Operand, Place, Rvalue } from '../syntax/values.js';
import type { AggregateExpr, ClosureExpr, Expr, RepeatExpr } from '../thir/tree.js';
import type { Builder } from './builder.js';
import { lowerDiscarded, type ValueExpr } from './expressions.js';
import { constOperand, consume, lowerHeldOperand, lowerOperand, lowerOperands } from './operands.js';
import { lowerLazyPlace, lowerPlace, lowerTemporary, requirePlace } from './places.js';
import { promoteBorrowed } from './promotion.js';

type RvalueExpr = Exclude<ValueExpr, { kind: 'call' | 'logical' | 'ascribe' }>;

export function lowerRvalueInto(builder: Builder, destination: Place, expr: RvalueExpr): void {
  const { ty, span } = expr;
  if (expr.kind === 'binary') {
    const [left, right] = lowerOperands(builder, [expr.left, expr.right]);
    return emitBinary(builder, destination, { op: expr.op, left, right, ty, span });
  }
  if (expr.kind === 'unary' && expr.op === 'neg' && ty.kind === 'int' && builder.checksOverflow) {
    const right = lowerOperand(builder, expr.operand);
    return emitChecked(builder, destination, { op: 'neg', left: scalarOperand(ty, 0n), right, span });
  }
  builder.assign(destination, lowerRvalue(builder, expr), span);
}

export interface BinaryOperation {
  readonly op: BinaryOp;
  readonly left: Operand;
  readonly right: Operand;
  /** Of the result. */
  readonly ty: Ty;
  readonly span: Span;
}

export function emitBinary(builder: Builder, destination: Place, { op, left, right, ty, span }: BinaryOperation): void {
  const canOverflow = op === 'add' || op === 'sub' || op === 'mul' || op === 'shl' || op === 'shr';
  if (ty.kind === 'int' && (op === 'div' || op === 'rem' || (canOverflow && builder.checksOverflow))) {
    emitChecked(builder, destination, { op, left, right, span });
  } else {
    builder.assign(destination, { kind: 'binary', op, left, right }, span);
  }
}

function emitChecked(
  builder: Builder,
  destination: Place,
  { op, left, right, span }: Pick<CheckedTerminator, 'op' | 'left' | 'right' | 'span'>,
): void {
  const [target, unwind] = [builder.newBlock(), builder.scopes.unwind()];
  builder.terminate({ kind: 'checked', op, left, right, destination, target, unwind, span }, target);
}

function lowerRvalue(builder: Builder, expr: Exclude<RvalueExpr, { kind: 'binary' }>): Rvalue {
  switch (expr.kind) {
    case 'const':
      return useOf(constOperand(builder, expr));
    case 'variable':
    case 'deref':
    case 'field':
    case 'index':
      return useOf(consume(builder, lowerPlace(builder, expr), expr.ty, expr.span));
    case 'borrow': {
      const borrowed = promoteBorrowed(builder, expr);
      const pointer = borrowed !== expr.operand && borrowed.kind === 'deref' ? borrowed.operand : null;
      if (pointer?.kind === 'const') return useOf(constOperand(builder, pointer));
      return { kind: 'ref', borrow: expr.borrow, place: lowerPlace(builder, borrowed) };
    }
    case 'rawBorrow':
      return { kind: 'rawPointer', mutable: expr.mutable, place: lowerPlace(builder, expr.operand) };
    case 'unary':
      return { kind: 'unary', op: expr.op, operand: lowerOperand(builder, expr.operand) };
    case 'cast':
      return { kind: 'cast', cast: expr.cast, operand: lowerOperand(builder, expr.operand), ty: expr.ty };
    case 'discriminant':
      return { kind: 'discriminant', place: lowerTemporary(builder, expr.operand), ty: expr.ty };
    case 'offsetOf':
      return { kind: 'offsetOf', ty: expr.container, fields: expr.fields };
    case 'repeat':
      return lowerRepeat(builder, expr);
    case 'aggregate':
      return { kind: 'aggregate', aggregate: expr.aggregate, operands: lowerFields(builder, expr) };
    case 'closure':
      return { kind: 'aggregate', aggregate: { kind: 'closure', ty: expr.ty }, operands: lowerCaptures(builder, expr) };
  }
}

/** `[value; 0]` evaluates `value` and drops it, unless it is a constant. */
function lowerRepeat(builder: Builder, { operand, count }: RepeatExpr): Rvalue {
  if (count.kind === 'value' && count.value === 0n && operand.kind !== 'const') {
    lowerDiscarded(builder, operand, operand.span);
    return { kind: 'aggregate', aggregate: { kind: 'array', element: operand.ty }, operands: [] };
  }
  return { kind: 'repeat', operand: lowerOperand(builder, operand), count };
}

function lowerFields(builder: Builder, { fields, indices, base }: AggregateExpr): Operand[] {
  const written = base ? fields.map((field) => lowerHeldOperand(builder, field)) : lowerOperands(builder, fields);
  if (!indices) return written;
  const operands: Operand[] = [];
  indices.forEach((index, position) => (operands[index] = written[position]));
  if (!base) return operands;
  const source = lowerLazyPlace(builder, base.value);
  return base.fieldTypes.map((ty, index) => {
    if (index in operands) return operands[index];
    const { kind, place } = consume(builder, requirePlace(builder, fieldPlace(source, index, ty)), ty, base.value.span);
    return { kind, place };
  });
}

function lowerCaptures(builder: Builder, { body, operands }: ClosureExpr): Operand[] {
  return operands.map((operand, index) => {
    const { kindSpan, pathSpan } = body.captures[index];
    const rvalue = captureRvalue(builder, operand);
    const place = builder.newOperand(operand.ty, operand.span);
    builder.push({
      kind: 'assign',
      place,
      rvalue,
      span: operand.span,
      capture: { closure: body.def, kindSpan, pathSpan },
    });
    return moveOf(place);
  });
}

function captureRvalue(builder: Builder, operand: Expr): Rvalue {
  if (operand.kind === 'borrow')
    return { kind: 'ref', borrow: operand.borrow, place: lowerPlace(builder, operand.operand) };
  return useOf(consume(builder, lowerPlace(builder, operand), operand.ty, operand.span));
}
