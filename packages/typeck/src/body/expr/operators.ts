/** Checks unary, binary and compound assignment operators. */
import type * as hir from '@whittle/hir/internal';
import { mustHold } from '@whittle/solver/internal';
import { Flags, isFloatingPoint, isIntegral, isNumeric, isScalar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportNoBinaryOperator, reportNoUnaryOperator } from '../errors/operators.js';
import { applyAdjustments, borrowAdjustment, makePlaceMutable } from '../infer/adjust.js';
import { demandCoerce, demandEqual, demandSubtype } from '../infer/demand.js';
import type { Expectation } from '../infer/expectation.js';
import { lookUpOperator, writeCallee, type Callee } from '../method/operator.js';
import { checkCoercible, checkExpr, checkValue } from './expr.js';
import { requireAssignable } from './places.js';

export type BinaryOperation = hir.BinaryExpr | hir.AssignOpExpr;

export function checkUnary(fcx: FnCtxt, expr: hir.UnaryExpr, expected: Expectation): Ty {
  const ty = fcx.structurallyResolve(expr.span, checkExpr(fcx, expr.operand, expected));
  if (fcx.hasError(ty)) return fcx.errorType();
  const isNegation = expr.operator === '-';
  if (isNegation && ty.kind === 'infer' && ty.inferKind === 'int') fcx.deferredNegations.push(expr);
  if (isNegation ? isNumeric(ty) && (ty.kind !== 'int' || ty.signed) : isIntegral(ty) || ty.kind === 'bool') return ty;
  const callee = lookUpOperator(fcx, fcx.cause(expr.span), isNegation ? 'neg' : 'not', [ty]);
  if (!callee) {
    reportNoUnaryOperator(fcx, expr, ty);
    return fcx.errorType();
  }
  writeCallee(fcx, expr, callee);
  fcx.selectObligations();
  return callee.sig.output;
}

/** A negated integer whose type was not yet known must have turned out to be signed. */
export function requireSignedNegations(fcx: FnCtxt): void {
  for (const { id, span } of fcx.deferredNegations) {
    const ty = fcx.shallow(fcx.nodeTypes[id]);
    if (ty.kind === 'int' && !ty.signed) fcx.requireTrait(fcx.cause(span), 'neg', [ty]);
  }
}

export function checkBinary(fcx: FnCtxt, expr: hir.BinaryExpr): Ty {
  const { bool } = fcx.tcx.types;
  if (expr.operator !== '&&' && expr.operator !== '||') return checkOperation(fcx, expr, expr.left, expr.right);
  checkCoercible(fcx, expr.left, bool);
  const afterLeft = fcx.divergence;
  checkCoercible(fcx, expr.right, bool);
  fcx.divergence = afterLeft;
  return bool;
}

export function checkAssignOp(fcx: FnCtxt, expr: hir.AssignOpExpr): Ty {
  const result = checkOperation(fcx, expr, expr.target, expr.value);
  requireAssignable(fcx, expr.target, 'E0067', expr.operatorSpan);
  return result.kind === 'error' ? result : fcx.tcx.types.unit;
}

export function isComparison(operator: hir.BinaryOperator): boolean {
  return OPERATORS[operator].category === 'comparison';
}

/** The lang item of the trait behind an operator. */
export function operatorTrait({ kind, operator }: BinaryOperation): hir.LangItem {
  const { trait } = OPERATORS[operator];
  return kind === 'assignOp' ? (`${trait}_assign` as hir.LangItem) : trait;
}

type Category = 'arithmetic' | 'bitwise' | 'shift' | 'comparison';

const OPERATORS: Readonly<Record<hir.BinaryOperator, { category: Category; trait: hir.LangItem; method?: string }>> = {
  '+': { category: 'arithmetic', trait: 'add' },
  '-': { category: 'arithmetic', trait: 'sub' },
  '*': { category: 'arithmetic', trait: 'mul' },
  '/': { category: 'arithmetic', trait: 'div' },
  '%': { category: 'arithmetic', trait: 'rem' },
  '&': { category: 'bitwise', trait: 'bitand' },
  '|': { category: 'bitwise', trait: 'bitor' },
  '^': { category: 'bitwise', trait: 'bitxor' },
  '&&': { category: 'bitwise', trait: 'bitand' },
  '||': { category: 'bitwise', trait: 'bitor' },
  '<<': { category: 'shift', trait: 'shl' },
  '>>': { category: 'shift', trait: 'shr' },
  '==': { category: 'comparison', trait: 'eq', method: 'eq' },
  '!=': { category: 'comparison', trait: 'eq', method: 'ne' },
  '<': { category: 'comparison', trait: 'partial_ord', method: 'lt' },
  '<=': { category: 'comparison', trait: 'partial_ord', method: 'le' },
  '>': { category: 'comparison', trait: 'partial_ord', method: 'gt' },
  '>=': { category: 'comparison', trait: 'partial_ord', method: 'ge' },
};

function checkOperation(fcx: FnCtxt, expr: BinaryOperation, left: hir.Expr, right: hir.Expr): Ty {
  const { category } = OPERATORS[expr.operator];
  const leftTy = fcx.resolveWithObligations(expr.kind === 'binary' ? checkValue(fcx, left) : checkExpr(fcx, left));
  // Most operators are on two numbers, and need no trait: look at the other operand before looking for one.
  const isPrimitive = isNumeric(leftTy) || leftTy.kind === 'bool' || leftTy.kind === 'char';
  const hint = right.kind === 'literal' && category !== 'shift' && isNumeric(leftTy) ? leftTy : null;
  const checkedRight =
    isPrimitive && !needsExpectation(right) ? fcx.resolveWithObligations(checkExpr(fcx, right, hint)) : null;
  if (checkedRight && isPlainlyBuiltin(fcx, category, leftTy, checkedRight)) {
    if (expr.kind === 'assignOp') makePlaceMutable(fcx, left);
    return enforceBuiltinTypes(fcx, category, leftTy, right, checkedRight);
  }
  const sameTy = isPrimitive ? null : sameTypeOperand(fcx, expr, leftTy, right);
  const rightVar = sameTy ?? fcx.newVar(right.span);
  const operator = expr.kind === 'assignOp' ? `${expr.operator}=` : expr.operator;
  const cause = fcx.cause(expr.operatorSpan, { kind: 'operator', operator, rhs: rightVar });
  const { method } = OPERATORS[expr.operator];
  const callee =
    leftTy.kind === 'error' ? null : lookUpOperator(fcx, cause, operatorTrait(expr), [leftTy, rightVar], method);
  if (callee) fcx.selectObligations();
  const found = checkedRight ?? checkExpr(fcx, right, rightVar);
  const rightTy = sameTy ?? fcx.resolveWithObligations(demandCoerce(fcx, right, found, rightVar));
  if (!callee) {
    if (!fcx.hasError(leftTy) && !fcx.hasError(rightTy)) reportNoBinaryOperator(fcx, expr, leftTy, rightTy);
    return fcx.errorType();
  }
  borrowOperands(fcx, expr, left, right, callee);
  writeCallee(fcx, expr, callee);
  fcx.overloadedOperators.push(expr);
  const [leftValue, rightValue] = [peelSharedRef(fcx, leftTy), peelSharedRef(fcx, rightTy)];
  if (!isBuiltin(category, leftValue, rightValue)) return callee.sig.output;
  const result = enforceBuiltinTypes(fcx, category, leftValue, right, rightValue);
  if (expr.kind === 'binary') demandEqual(fcx, expr.span, result, callee.sig.output);
  return result;
}

/** The type of `right`, if it is a variable of the left side's known type and the operator takes two of those. */
function sameTypeOperand(fcx: FnCtxt, expr: BinaryOperation, leftTy: Ty, right: hir.Expr): Ty | null {
  const res = right.kind === 'path' && right.path.kind === 'resolved' ? right.path.path.res : null;
  const rightTy = res?.kind === 'local' ? (fcx.nodeTypes[res.binding] as Ty | undefined) : undefined;
  if (!rightTy || fcx.resolve(rightTy) !== leftTy || leftTy.flags & (Flags.infer | Flags.alias | Flags.error))
    return null;
  // A `&mut` is reborrowed or moved according to when its type is learnt, and a where-clause can hide the impl.
  if ((leftTy.kind === 'ref' && leftTy.mutable) || fcx.env.clauses.length > 0) return null;
  const trait = fcx.tcx.langItem(operatorTrait(expr));
  const goal = trait && fcx.traitObligation(fcx.cause(right.span), fcx.tcx.mkTraitRef(trait, [leftTy, leftTy]));
  return goal && mustHold(fcx.infcx, goal) ? leftTy : null;
}

/** A mismatch inside these is reported at the branch that has it, which takes knowing the wanted type first. */
function needsExpectation({ kind }: hir.Expr): boolean {
  return kind === 'block' || kind === 'if' || kind === 'match';
}

function isPlainlyBuiltin(fcx: FnCtxt, category: Category, left: Ty, right: Ty): boolean {
  const areIntegers = isIntegral(left) && isIntegral(right);
  if (category === 'shift') return areIntegers;
  if (left !== right && left.kind !== 'infer' && right.kind !== 'infer') return false;
  if (areIntegers) return left === right || fcx.infcx.canEq(fcx.env, left, right);
  if (isFloatingPoint(left) && isFloatingPoint(right))
    return category !== 'bitwise' && fcx.infcx.canEq(fcx.env, left, right);
  return left === right && (category === 'comparison' || (category === 'bitwise' && left.kind === 'bool'));
}

/** Whether the operands are of the sorts that the language itself defines the operator for. */
function isBuiltin(category: Category, left: Ty, right: Ty): boolean {
  if (left.kind === 'error' || right.kind === 'error' || (isIntegral(left) && isIntegral(right))) return true;
  if (category === 'comparison') return isScalar(left) && isScalar(right);
  if (category === 'shift') return false;
  const areBools = left.kind === 'bool' && right.kind === 'bool';
  return (isFloatingPoint(left) && isFloatingPoint(right)) || (category === 'bitwise' && areBools);
}

/** Makes the operands of a built-in operator agree, which impls alone cannot do for literals, and gives the result. */
function enforceBuiltinTypes(fcx: FnCtxt, category: Category, leftTy: Ty, right: hir.Expr, rightTy: Ty): Ty {
  if (category !== 'shift') demandSubtype(fcx, right.span, leftTy, rightTy);
  return category === 'comparison' ? fcx.tcx.types.bool : leftTy;
}

function peelSharedRef(fcx: FnCtxt, unresolved: Ty): Ty {
  const ty = fcx.shallow(unresolved);
  return ty.kind === 'ref' && !ty.mutable ? fcx.shallow(ty.pointee) : ty;
}

/** Comparisons take both operands by reference, and compound assignments the left one. */
function borrowOperands(fcx: FnCtxt, expr: BinaryOperation, left: hir.Expr, right: hir.Expr, { sig }: Callee): void {
  const operands = isComparison(expr.operator) ? [left, right] : expr.kind === 'assignOp' ? [left] : [];
  operands.forEach((operand, index) => {
    const input = sig.inputs[index];
    if (input.kind !== 'ref') return;
    const earlier = fcx.adjustments[operand.id] ?? [];
    fcx.adjustments[operand.id] = undefined;
    applyAdjustments(fcx, operand, [...earlier, borrowAdjustment(fcx, input.pointee, input.mutable, true)]);
  });
}
