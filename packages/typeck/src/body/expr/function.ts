/** Checks the body of a function, a closure or an inline constant against its signature. */
import type * as hir from '@whittle/hir/internal';
import type { FnSig, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { requireSized } from '../infer/bounds.js';
import { CoerceMany } from '../infer/coerce-many.js';
import { demandSubtype } from '../infer/demand.js';
import type { Expectation } from '../infer/expectation.js';
import { replaceOpaquesWithVariables } from '../infer/opaque-types.js';
import { checkTopPattern } from '../pattern/pattern.js';
import { checkExpr } from './expr.js';
import { checkReturnedValue } from './jumps.js';

export interface FnBody {
  readonly def: DefId;
  readonly decl: hir.FnDecl;
  readonly params: readonly hir.Param[];
  readonly value: hir.Expr;
  readonly isClosure: boolean;
}

/** `sig` is normalized, and its lifetimes are erased. */
export function checkFnBody(fcx: FnCtxt, body: FnBody, sig: FnSig): void {
  const { decl, params, value } = body;
  const { returnScope, divergence } = fcx;
  if (body.isClosure) fcx.closureSignatures.set(body.def, sig);
  else fcx.signature = sig;
  const output = replaceOpaquesWithVariables(fcx, decl.outputSpan, sig.output);
  const isUnsizedAllowed = !body.isClosure && fcx.tcx.hasFeature('unsized_fn_params');
  params.forEach(({ pattern }, index) => {
    const ty = sig.inputs[index] ?? fcx.errorType();
    const written = decl.inputs[index]?.kind === 'infer' ? null : (decl.inputs[index]?.span ?? null);
    checkTopPattern(fcx, pattern, ty, { scrutinee: null, typeSpan: written, isParameter: true });
    if (!isUnsizedAllowed)
      requireSized(fcx, written ?? pattern.span, ty, 'function arguments must have a statically known size');
  });
  const returnsObject = sig.output.kind === 'dynamic' && !fcx.implements(decl.outputSpan, 'sized', sig.output);
  if (returnsObject && decl.output?.kind === 'dyn') {
    fcx
      .error('E0746', decl.outputSpan, 'return type cannot be a trait object without pointer indirection')
      .primary("doesn't have a size known at compile-time")
      .help('return `impl Trait` if all returned values have one type, or else `Box<dyn Trait>`');
  } else {
    requireSized(fcx, decl.outputSpan, sig.output, 'the return type of a function must have a statically known size');
  }
  const expected = returnsObject ? fcx.errorType() : output;
  const scope = { body, expected, coercion: new CoerceMany(fcx, expected) };
  fcx.returnScope = scope;
  fcx.divergence = null;
  checkReturnedValue(fcx, scope, value);
  demandSubtype(fcx, decl.outputSpan, expected, scope.coercion.complete());
  fcx.returnScope = returnScope;
  fcx.divergence = divergence;
}

export function checkConstBlock(fcx: FnCtxt, expr: hir.ConstBlockExpr, expected: Expectation): Ty {
  const { returnScope, divergence } = fcx;
  fcx.returnScope = null;
  const ty = checkExpr(fcx, expr.body, expected);
  requireSized(fcx, expr.body.span, ty, 'constant expressions must have a statically known size');
  fcx.nestedBodyTypes.set(expr.def, ty);
  fcx.returnScope = returnScope;
  fcx.divergence = divergence;
  return ty;
}
