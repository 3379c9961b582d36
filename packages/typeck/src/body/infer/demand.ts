/** Relates two types, and reports a mismatch where that fails. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import type { Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportExprMismatch, reportMismatch } from '../errors/mismatch.js';
import { coerceExpr } from './coerce.js';

/** Gives the diagnostic, if one was reported, for the caller to add to. */
export function demandEqual(fcx: FnCtxt, span: Span, expected: Ty, found: Ty): DiagnosticBuilder | null {
  const error = expected === found ? null : fcx.infcx.eq(fcx.site(span), expected, found);
  return error && reportMismatch(fcx, span, { expected, found, error });
}

export function demandSubtype(fcx: FnCtxt, span: Span, expected: Ty, found: Ty): DiagnosticBuilder | null {
  const error = expected === found ? null : fcx.infcx.sub(fcx.site(span), found, expected);
  return error && reportMismatch(fcx, span, { expected, found, error });
}

/** Gives `expected`, or the error type where `found` has one. */
export function demandCoerce(fcx: FnCtxt, expr: hir.Expr, found: Ty, expected: Ty, twoPhase = false): Ty {
  const error = coerceExpr(fcx, expr, found, expected, twoPhase);
  if (error) reportExprMismatch(fcx, expr, { expected, found, error });
  return found.kind === 'error' ? found : expected;
}
