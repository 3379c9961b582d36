/** Checks blocks and their statements. */
import type * as hir from '@whittle/hir/internal';
import type { Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportMissingTail } from '../errors/branches.js';
import { reportMismatch } from '../errors/mismatch.js';
import { isSyntacticPlace } from '../infer/adjust.js';
import { CoerceMany } from '../infer/coerce-many.js';
import { demandCoerce, demandEqual } from '../infer/demand.js';
import { requiredType, type Expectation } from '../infer/expectation.js';
import { checkTopPattern, explicitRefBinding } from '../pattern/pattern.js';
import { writtenType } from '../paths/written.js';
import { inSequence, warnIfUnreachable } from './divergence.js';
import { checkCoercible, checkExpr, checkHasType, checkPlace, checkValue } from './expr.js';

/** `labelled` is the id by which a `break` leaves the block. */
export function checkBlock(fcx: FnCtxt, block: hir.Block, expected: Expectation, labelled: number | null = null): Ty {
  const before = fcx.divergence;
  const coercion = new CoerceMany(fcx, requiredType(fcx, expected));
  const breakable = { coercion, mayBreak: false };
  if (labelled !== null) fcx.breakables.set(labelled, breakable);
  for (const statement of block.statements) checkStatement(fcx, statement);
  if (block.tail) {
    coercion.push(block.tail, checkExpr(fcx, block.tail, expected));
  } else if (fcx.divergence === null) {
    coercion.pushUnit(block.span, (mismatch) => reportMissingTail(fcx, block, mismatch));
  }
  if (breakable.mayBreak) fcx.divergence = before;
  return fcx.writeType(block.id, coercion.complete());
}

/** For a block that can have no value, such as the body of a loop. */
export function checkUnitBlock(fcx: FnCtxt, block: hir.Block): void {
  checkBlock(fcx, block, fcx.tcx.types.unit);
}

/** Checks the value that `pattern` takes apart, and gives the type to match it against. */
export function checkInitializer(fcx: FnCtxt, pattern: hir.Pattern, value: hir.Expr, declared: Ty | null): Ty {
  const borrows = explicitRefBinding(pattern);
  // A coercion would make a temporary, and the reference would point at that instead of at the place.
  if (borrows !== 'no') {
    const found = checkPlace(fcx, value, borrows === 'mutable');
    if (declared) demandEqual(fcx, value.span, declared, found);
    return declared ?? found;
  }
  if (pattern.kind !== 'wild') return declared ? checkCoercible(fcx, value, declared) : checkValue(fcx, value);
  const found = checkPlace(fcx, value, false, declared);
  // `_` does not read a place, so one of type `!` is no proof that this is unreachable, and does not coerce.
  if (found.kind === 'never' && isSyntacticPlace(fcx, value)) {
    if (declared) demandEqual(fcx, value.span, declared, found);
    return found;
  }
  return declared || found.kind === 'never'
    ? demandCoerce(fcx, value, found, declared ?? fcx.newVar(value.span))
    : found;
}

function checkStatement(fcx: FnCtxt, statement: hir.Statement): void {
  if (fcx.divergence !== null) warnIfUnreachable(fcx, statement.span, 'statement');
  const before = fcx.divergence;
  fcx.divergence = null;
  if (statement.kind === 'let') checkLet(fcx, statement);
  else if (statement.hasSemicolon) checkExpr(fcx, statement.expr);
  else checkHasType(fcx, statement.expr, fcx.tcx.types.unit);
  fcx.divergence = inSequence(before, fcx.divergence);
}

function checkLet(fcx: FnCtxt, statement: hir.LetStatement): void {
  const { pattern, type, value } = statement;
  const declared = type && writtenType(fcx, type, pattern.id);
  const found = value ? checkInitializer(fcx, pattern, value, declared) : fcx.newVar(pattern.span);
  const origin = {
    scrutinee: type ? null : value,
    typeSpan: type?.span ?? null,
    isIrrefutable: !statement.else,
    isAssignment: statement.source === 'assignment',
  };
  checkTopPattern(fcx, pattern, found.kind === 'error' ? found : (declared ?? found), origin);
  if (statement.else) checkLetElse(fcx, statement.else);
}

function checkLetElse(fcx: FnCtxt, block: hir.Block): void {
  const before = fcx.divergence;
  const expected = fcx.tcx.types.never;
  const found = checkBlock(fcx, block, null);
  const error = fcx.infcx.sub(fcx.site(block.span), found, expected);
  if (error) {
    reportMismatch(fcx, block.span, { expected, found, error }, '`else` clause of `let...else` does not diverge')?.help(
      'try adding a diverging expression, such as `return` or `panic!(..)`',
    );
  }
  fcx.divergence = before;
}
