/** Checks the arguments of a call against a signature. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { Fulfillment } from '@whittle/solver/internal';
import { Flags, isTyVar, type FnDefTy, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { reportArgumentErrors, type ArgumentMismatch } from '../errors/arguments.js';
import { checkExpr } from '../expr/expr.js';
import { requireSized } from '../infer/bounds.js';
import { coerceExpr } from '../infer/coerce.js';
import { requiredType, rvalueExpectation, type Expectation } from '../infer/expectation.js';
import { chooseParameterType } from './family.js';

export interface CallSite {
  readonly expr: hir.CallExpr | hir.MethodCallExpr;
  /** The function, method or closure, where it is known. */
  readonly callee: DefId | null;
  /** The callee, if it is a function family. */
  readonly family?: FnDefTy;
  /** Without the receiver. */
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly isVariadic: boolean;
  /** Whether the call goes through one of the `Fn` traits. */
  readonly isOverloaded: boolean;
}

export function checkArguments(fcx: FnCtxt, call: CallSite, expected: Expectation): void {
  const { expr, inputs } = call;
  const { args } = expr;
  const hints = args.length > 0 ? (expectedInputs(fcx, expr.span, expected, call.output, inputs) ?? inputs) : inputs;
  const mismatches: ArgumentMismatch[] = [];
  const checkArgument = (arg: hir.Expr, index: number): void => {
    if (index >= inputs.length) {
      const ty = checkExpr(fcx, arg);
      if (call.isVariadic) checkVariadicArgument(fcx, arg, ty);
      return;
    }
    const formal = inputs[index];
    const hint = rvalueExpectation(fcx, hints[index]);
    const found = checkExpr(fcx, arg, hint);
    if (call.family) chooseParameterType(fcx, arg.span, call.family, index, found);
    const wanted = fcx.resolveWithObligations(requiredType(fcx, hint) ?? formal);
    let error = coerceExpr(fcx, arg, found, wanted, true);
    if (!error && hints !== inputs) error = fcx.infcx.sub(fcx.site(arg.span), wanted, formal);
    if (error) mismatches.push({ index, expected: wanted, found, error });
    else if (!fcx.tcx.hasFeature('unsized_fn_params')) requireSized(fcx, arg.span, formal, SIZED_ARGUMENT);
  };
  // Closures go last, so that the other arguments can say what their parameters are.
  let hasClosures = false;
  for (let index = 0; index < args.length; index++) {
    if (args[index].kind === 'closure') hasClosures = true;
    else checkArgument(args[index], index);
  }
  if (hasClosures) {
    fcx.selectObligations();
    args.forEach((arg, index) => arg.kind === 'closure' && checkArgument(arg, index));
  }
  const isCountRight = call.isVariadic ? args.length >= inputs.length : args.length === inputs.length;
  if (!isCountRight || mismatches.length > 0) reportArgumentErrors(fcx, call, isCountRight, mismatches);
}

/** Checks the arguments of a call whose callee is in error. */
export function checkArgumentsAlone(fcx: FnCtxt, args: readonly hir.Expr[]): Ty {
  const error = fcx.errorType();
  for (const arg of args) coerceExpr(fcx, arg, checkExpr(fcx, arg, error), error);
  return error;
}

/**
 * What the inputs would be if the output were of the expected type; null where that says nothing. It is only a hint,
 * since the output may yet be coerced:
 *
 *     let text: Option<&str> = Some(&owned);
 */
export function expectedInputs(
  fcx: FnCtxt,
  span: Span,
  expected: Expectation,
  output: Ty,
  inputs: readonly Ty[],
): Ty[] | null {
  const required = output.flags & Flags.nonRegionInfer ? requiredType(fcx, expected) : null;
  if (!required || isTyVar(required)) return null;
  const formal = fcx.resolveWithObligations(output);
  if (!(formal.flags & Flags.nonRegionInfer)) return null;
  const { infcx } = fcx;
  return infcx.probe(() => {
    const site = fcx.trialSite(span);
    if (infcx.sub(site, formal, required)) return null;
    if (site.out.length > 0) {
      const fulfillment = new Fulfillment(infcx);
      fulfillment.registerAll(site.out);
      if (fulfillment.selectWherePossible().length > 0) return null;
    }
    return inputs.map((input) => fcx.resolve(input));
  });
}

const SIZED_ARGUMENT = 'all function arguments must have a statically known size';

/** C promotes small numbers when it passes them to `...`, and Rust wants that written out. */
function checkVariadicArgument(fcx: FnCtxt, arg: hir.Expr, unresolved: Ty): void {
  const ty = fcx.structurallyResolve(arg.span, unresolved);
  const isSmall = ty.kind === 'bool' || (ty.kind === 'int' && ty.bits < 32) || (ty.kind === 'float' && ty.bits < 64);
  if (isSmall || ty.kind === 'fnDef') fcx.error('E0617', arg.span, `can't pass ${fcx.show(ty)} to a variadic function`);
}
