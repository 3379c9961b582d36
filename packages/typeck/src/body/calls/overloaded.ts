/** Calls of closures and other values, which go through `Fn`, `FnMut` or `FnOnce`. */
import type * as hir from '@whittle/hir/internal';
import { CLOSURE_KINDS, closureSig, type ClosureTy, type FnSig, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { reportNotCallable } from '../errors/arguments.js';
import { applyAdjustments, borrowAdjustment } from '../infer/adjust.js';
import type { Autoderef } from '../infer/autoderef.js';
import { demandEqual } from '../infer/demand.js';
import type { Expectation } from '../infer/expectation.js';
import { lookUpOperator, writeCallee, type Callee } from '../method/operator.js';
import type { Adjustment } from '../results.js';
import { checkArguments, checkArgumentsAlone } from './arguments.js';

/** A call of a closure whose kind, and so the trait to call it through, is known only once its captures are. */
export interface DeferredCall {
  readonly expr: hir.CallExpr;
  readonly closure: ClosureTy;
  readonly adjustments: readonly Adjustment[];
  readonly sig: FnSig;
}

/** The type of the call, or null where `ty` has none of the traits. */
export function tryOverloadedCall(
  fcx: FnCtxt,
  expr: hir.CallExpr,
  ty: Ty,
  steps: Autoderef,
  expected: Expectation,
): Ty | null {
  const tupled = fcx.tcx.mkTuple(expr.args.map((arg) => fcx.newVar(arg.span)));
  // With the wrong number of arguments the first lookup fails, and the second finds what to complain about.
  const callee = lookUpCallTrait(fcx, expr, ty, tupled) ?? lookUpCallTrait(fcx, expr, ty, fcx.newVar(expr.span));
  if (!callee) return null;
  recordCall(fcx, expr, callee, steps.commit());
  const { inputs, output } = callee.sig;
  const tuple = fcx.structurallyResolve(expr.span, inputs[1]);
  if (tuple.kind !== 'tuple') {
    const message =
      'cannot use call notation; the first type parameter for the function trait is neither a tuple nor unit';
    if (tuple.kind !== 'error') fcx.error('E0059', expr.span, message);
    return checkArgumentsAlone(fcx, expr.args);
  }
  const def = ty.kind === 'closure' ? ty.def : null;
  checkArguments(
    fcx,
    { expr, callee: def, inputs: tuple.elements, output, isVariadic: false, isOverloaded: true },
    expected,
  );
  return output;
}

export function checkDeferredClosureCall(
  fcx: FnCtxt,
  expr: hir.CallExpr,
  closure: ClosureTy,
  steps: Autoderef,
  expected: Expectation,
): Ty {
  const sig = fcx.normalize(expr.span, fcx.infcx.instantiateWithFresh(closureSig(closure)));
  let calls = fcx.deferredCalls.get(closure.def);
  if (!calls) fcx.deferredCalls.set(closure.def, (calls = []));
  calls.push({ expr, closure, adjustments: steps.commit(), sig });
  checkArguments(fcx, { ...sig, expr, callee: closure.def, isOverloaded: true }, expected);
  return sig.output;
}

export function resolveDeferredCalls(fcx: FnCtxt, def: DefId): void {
  for (const { expr, closure, adjustments, sig } of fcx.deferredCalls.get(def) ?? []) {
    const callee = lookUpCallTrait(fcx, expr, fcx.resolve(closure), fcx.tcx.mkTuple(sig.inputs));
    if (!callee) {
      if (!fcx.infcx.tainted) reportNotCallable(fcx, expr, closure);
      continue;
    }
    demandEqual(fcx, expr.span, callee.sig.output, sig.output);
    recordCall(fcx, expr, callee, adjustments);
  }
}

function lookUpCallTrait(fcx: FnCtxt, expr: hir.CallExpr, ty: Ty, args: Ty): Callee | null {
  for (const trait of CLOSURE_KINDS) {
    const callee = lookUpOperator(fcx, fcx.cause(expr.span), trait, [ty, args]);
    if (callee) return callee;
  }
  return null;
}

function recordCall(fcx: FnCtxt, expr: hir.CallExpr, callee: Callee, derefs: readonly Adjustment[]): void {
  const [receiver] = callee.sig.inputs;
  const isBorrowed = receiver.kind === 'ref' && !fcx.tcx.isLangItem(fcx.tcx.parent(callee.def), 'fn_once');
  applyAdjustments(
    fcx,
    expr.callee,
    isBorrowed ? [...derefs, borrowAdjustment(fcx, receiver.pointee, receiver.mutable)] : derefs,
  );
  writeCallee(fcx, expr, callee);
}
