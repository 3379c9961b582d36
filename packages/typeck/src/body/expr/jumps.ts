/** Checks loops, and the `break`, `continue` and `return` expressions that leave things. */
import type * as hir from '@whittle/hir/internal';
import type { Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportMismatch } from '../errors/mismatch.js';
import { CoerceMany } from '../infer/coerce-many.js';
import { requiredType, type Expectation } from '../infer/expectation.js';
import { checkUnitBlock } from './block.js';
import { checkExpr } from './expr.js';
import type { FnBody } from './function.js';

/** A loop or a labelled block. */
export interface Breakable {
  /** Null for `while` and `for`, which have no value. */
  readonly coercion: CoerceMany | null;
  mayBreak: boolean;
}

/** The innermost function or closure. */
export interface ReturnScope {
  readonly body: FnBody;
  readonly expected: Ty;
  readonly coercion: CoerceMany;
}

export function checkLoop(fcx: FnCtxt, expr: hir.LoopExpr, expected: Expectation): Ty {
  const coercion = expr.source === 'loop' ? new CoerceMany(fcx, requiredType(fcx, expected)) : null;
  const breakable: Breakable = { coercion, mayBreak: false };
  fcx.breakables.set(expr.id, breakable);
  checkUnitBlock(fcx, expr.body);
  if (breakable.mayBreak) fcx.divergence = null;
  return coercion?.complete() ?? fcx.tcx.types.unit;
}

export function checkBreak(fcx: FnCtxt, { target, value, span }: hir.BreakExpr): Ty {
  const breakable = target === null ? undefined : fcx.breakables.get(target);
  const coercion = breakable?.coercion;
  if (value) {
    const ty = checkExpr(fcx, value, coercion?.mergedType(value.span) ?? fcx.errorType());
    coercion?.push(value, ty);
  } else {
    coercion?.pushUnit(span, (mismatch) => reportMismatch(fcx, span, mismatch)?.help('give the `break` a value'));
  }
  if (!breakable) return fcx.errorType();
  breakable.mayBreak ||= fcx.divergence === null;
  return fcx.tcx.types.never;
}

export function checkContinue(fcx: FnCtxt, { target }: hir.ContinueExpr): Ty {
  return target === null ? fcx.errorType() : fcx.tcx.types.never;
}

export function checkReturn(fcx: FnCtxt, { value, span }: hir.ReturnExpr): Ty {
  const scope = fcx.returnScope;
  if (!scope) {
    fcx.error('E0572', span, 'return statement outside of function body');
    if (value) checkExpr(fcx, value);
  } else if (value) {
    checkReturnedValue(fcx, scope, value);
  } else {
    scope.coercion.pushUnit(span, ({ expected }) =>
      fcx
        .error('E0069', span, '`return;` in a function whose return type is not `()`')
        .primary('return type is not `()`')
        .label(scope.body.decl.outputSpan, `expected ${fcx.show(expected)} because of this return type`),
    );
  }
  return fcx.tcx.types.never;
}

export function checkReturnedValue(fcx: FnCtxt, scope: ReturnScope, value: hir.Expr): void {
  scope.coercion.push(value, checkExpr(fcx, value, scope.expected));
}
