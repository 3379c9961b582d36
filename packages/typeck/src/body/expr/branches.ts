/** Checks `if`, `let` conditions and `match`. */
import type * as hir from '@whittle/hir/internal';
import { isUnit, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportArmMismatch, reportElseMismatch, reportMissingElse } from '../errors/branches.js';
import { CoerceMany } from '../infer/coerce-many.js';
import { expectationForBranches, requiredType, type Expectation } from '../infer/expectation.js';
import { checkTopPattern, explicitRefBinding } from '../pattern/pattern.js';
import { checkInitializer } from './block.js';
import { inEitherBranch, inSequence, warnIfUnreachable, type Divergence } from './divergence.js';
import { checkExpr, checkHasType, checkPlace, checkValue } from './expr.js';

export function checkIf(fcx: FnCtxt, expr: hir.IfExpr, outerExpected: Expectation): Ty {
  const condition = checkHasType(fcx, expr.condition, fcx.tcx.types.bool);
  warnIfUnreachable(fcx, expr.then.span, 'block in `if` or `while` expression');
  const afterCondition = fcx.divergence;
  const expected = expectationForBranches(fcx, outerExpected);
  const checkBranch = (branch: hir.Expr): [Ty, Divergence] => {
    fcx.divergence = null;
    return [checkExpr(fcx, branch, expected), fcx.divergence];
  };
  const [thenTy, afterThen] = checkBranch(expr.then);
  const [elseTy, afterElse] = expr.else ? checkBranch(expr.else) : [null, null];
  const coercion = new CoerceMany(fcx, requiredType(fcx, expected));
  coercion.push(expr.then, thenTy);
  if (expr.else && elseTy) coercion.push(expr.else, elseTy, (mismatch) => reportElseMismatch(fcx, expr, mismatch));
  else coercion.pushUnit(expr.span, (mismatch) => reportMissingElse(fcx, expr, mismatch));
  fcx.divergence = inSequence(afterCondition, inEitherBranch(afterThen, afterElse));
  return condition.kind === 'error' ? condition : coercion.complete();
}

export function checkLetCondition(fcx: FnCtxt, { pattern, value }: hir.LetExpr): Ty {
  checkTopPattern(fcx, pattern, checkInitializer(fcx, pattern, value, null), { scrutinee: value, typeSpan: null });
  return fcx.tcx.types.bool;
}

export function checkMatch(fcx: FnCtxt, expr: hir.MatchExpr, outerExpected: Expectation): Ty {
  const { scrutinee, arms } = expr;
  const scrutineeTy = checkScrutinee(fcx, expr);
  if (arms.length === 0) return fcx.tcx.types.never;
  warnIfUnreachable(fcx, arms[0].body.span, 'arm');
  const afterScrutinee = fcx.divergence;
  for (const { pattern } of arms) checkTopPattern(fcx, pattern, scrutineeTy, { scrutinee, typeSpan: null });
  // Where `()` is wanted the arms still meet among themselves, so that a stray value is blamed on its arm.
  const required = requiredType(fcx, expectationForBranches(fcx, outerExpected));
  const coercion = new CoerceMany(fcx, required && !isUnit(required) ? required : null);
  let afterArms: Divergence = 'warned';
  arms.forEach(({ guard, body }, index) => {
    fcx.divergence = null;
    if (guard) checkHasType(fcx, guard, fcx.tcx.types.bool);
    fcx.divergence = null;
    const ty = checkExpr(fcx, body, expectationForBranches(fcx, outerExpected));
    afterArms = inEitherBranch(afterArms, fcx.divergence);
    coercion.push(body, ty, (mismatch) => reportArmMismatch(fcx, expr, index, mismatch));
  });
  fcx.divergence = inSequence(afterScrutinee, afterArms === null || afterArms === 'warned' ? afterArms : expr.span);
  return coercion.complete();
}

function checkScrutinee(fcx: FnCtxt, { scrutinee, arms }: hir.MatchExpr): Ty {
  if (arms.length === 0) return checkExpr(fcx, scrutinee);
  if (arms.every(({ pattern }) => pattern.kind === 'wild'))
    return checkInitializer(fcx, arms[0].pattern, scrutinee, null);
  const borrows = arms.map(({ pattern }) => explicitRefBinding(pattern));
  if (borrows.every((borrow) => borrow === 'no')) return checkValue(fcx, scrutinee);
  return checkPlace(fcx, scrutinee, borrows.includes('mutable'));
}
