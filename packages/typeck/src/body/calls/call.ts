/** Checks `callee(args)`. */
import type * as hir from '@whittle/hir/internal';
import { isFamilyItem } from '@whittle/solver/internal';
import { closureKindOf, type FnDefTy, type FnPtrTy, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { reportNotCallable } from '../errors/arguments.js';
import { checkExpr } from '../expr/expr.js';
import { applyAdjustments } from '../infer/adjust.js';
import { Autoderef } from '../infer/autoderef.js';
import { requireSized } from '../infer/bounds.js';
import type { Expectation } from '../infer/expectation.js';
import { checkPathExpr } from '../paths/value.js';
import { checkArguments, checkArgumentsAlone } from './arguments.js';
import { shareParameterTypes } from './family.js';
import { checkDeferredClosureCall, tryOverloadedCall } from './overloaded.js';
import { instantiateSignature } from './signature.js';

export function checkCall(fcx: FnCtxt, expr: hir.CallExpr, expected: Expectation): Ty {
  const { callee } = expr;
  const written =
    callee.kind === 'path' ? fcx.writeType(callee.id, checkPathExpr(fcx, callee)) : checkExpr(fcx, callee);
  const calleeTy = fcx.resolveWithObligations(written);
  if (calleeTy.kind === 'fnDef') return checkDirectCall(fcx, expr, calleeTy, expected);
  const steps = new Autoderef(fcx, callee.span, calleeTy);
  do {
    const ty = fcx.structurallyResolve(callee.span, steps.ty);
    if (ty.kind === 'error') return checkArgumentsAlone(fcx, expr.args);
    if (ty.kind === 'fnDef' || ty.kind === 'fnPtr') {
      applyAdjustments(fcx, callee, steps.commit());
      return checkDirectCall(fcx, expr, ty, expected);
    }
    if (ty.kind === 'closure' && closureKindOf(ty) === null)
      return checkDeferredClosureCall(fcx, expr, ty, steps, expected);
    // Calling what a `&mut F` points to, rather than the reference, needs no `mut` on the variable that holds it.
    const output =
      ty.kind === 'ref' && steps.adjustments.length === 0 ? null : tryOverloadedCall(fcx, expr, ty, steps, expected);
    if (output) return output;
  } while (steps.advance());
  if (!fcx.hasError(calleeTy)) reportNotCallable(fcx, expr, calleeTy);
  return checkArgumentsAlone(fcx, expr.args);
}

function checkDirectCall(fcx: FnCtxt, expr: hir.CallExpr, callee: FnDefTy | FnPtrTy, expected: Expectation): Ty {
  const { inputs, output, isVariadic } =
    callee.kind === 'fnDef'
      ? instantiateSignature(fcx, expr.span, callee.def, callee.args)
      : fcx.normalize(expr.span, fcx.infcx.instantiateWithFresh(callee.sig));
  const def = callee.kind === 'fnDef' ? callee.def : null;
  const family = isFamilyItem(fcx.tcx, callee) ? callee : undefined;
  if (family) shareParameterTypes(fcx, expr.span, family);
  checkArguments(fcx, { expr, callee: def, family, inputs, output, isVariadic, isOverloaded: false }, expected);
  requireSized(fcx, expr.callee.span, output, 'the return type of a function must have a statically known size');
  return output;
}
