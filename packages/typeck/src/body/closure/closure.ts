/** Checks a closure expression: settles its signature, then checks its body. */
import { countOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import {
  bind,
  closureKindType,
  eraseBoundRegions,
  eraseRegions,
  identityArgs,
  mkClosureOf,
  rustSig,
} from '@whittle/ty/internal';
import type { PolyFnSig, Ty } from '@whittle/ty/internal';
import { inBinder, lowerTy } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import { checkFnBody } from '../expr/function.js';
import { requireWellFormedArg } from '../infer/bounds.js';
import { suggestedType, type Expectation } from '../infer/expectation.js';
import { recordWrittenType } from '../paths/written.js';
import { deduceClosureShape, type ExpectedSignature } from './deduce.js';

export function checkClosure(fcx: FnCtxt, expr: hir.ClosureExpr, expected: Expectation): Ty {
  const { tcx } = fcx;
  const { def, decl, params, span } = expr;
  const hint = suggestedType(fcx, expected);
  const shape = deduceClosureShape(fcx, span, hint && fcx.resolveWithObligations(hint));
  const sig = chooseSignature(fcx, expr, shape.signature);
  const ty = mkClosureOf(tcx, def, {
    parentArgs: eraseRegions(tcx, identityArgs(tcx, fcx.owner)),
    kindTy: shape.kind ? closureKindType(tcx, shape.kind) : fcx.newVar(span),
    sigTy: tcx.mkFnPtr(sig),
    upvarsTy: fcx.newVar(span),
  });
  const liberated = fcx.normalize(span, eraseBoundRegions(tcx, sig));
  checkFnBody(fcx, { def, decl, params, value: expr.body, isClosure: true }, liberated);
  fcx.closures.set(def, { expr, ty });
  fcx.nestedBodyTypes.set(def, ty);
  return ty;
}

/** The expected signature wins where the annotations agree with it, since it knows which lifetimes are higher-ranked. */
function chooseSignature(fcx: FnCtxt, expr: hir.ClosureExpr, expected: ExpectedSignature | null): PolyFnSig {
  const { tcx, infcx } = fcx;
  const written = writtenSignature(fcx, expr);
  if (!expected || expected.sig.value.isVariadic) return written;
  const { inputs, output } = expected.sig.value;
  if (inputs.length !== expr.params.length) {
    const [wanted, taken] = [countOf(inputs.length, 'argument'), countOf(expr.params.length, 'argument')];
    fcx
      .error('E0593', expected.span ?? expr.headSpan, `closure is expected to take ${wanted}, but it takes ${taken}`)
      .primary(`expected closure that takes ${wanted}`)
      .label(expr.headSpan, `takes ${taken}`);
    return bind(
      rustSig(
        expr.params.map(() => tcx.types.error),
        tcx.types.error,
      ),
    );
  }
  const site = fcx.trialSite(expr.span);
  const asTuple = (sig: PolyFnSig): Ty => {
    const liberated = eraseBoundRegions(tcx, sig);
    return fcx.normalize(expr.span, tcx.mkTuple([...liberated.inputs, liberated.output]), site);
  };
  if (infcx.eq(site, asTuple(expected.sig), asTuple(written))) return written;
  fcx.fulfillment.registerAll(site.out);
  return bind(rustSig(inputs, output), expected.sig.boundVars);
}

/** The annotations, with a variable for each that is left out. */
function writtenSignature(fcx: FnCtxt, { id, binder, decl, params, span }: hir.ClosureExpr): PolyFnSig {
  const { tcx, lowering } = fcx;
  const sig = inBinder(lowering, binder, () =>
    rustSig(
      decl.inputs.map((input) => lowerTy(lowering, input)),
      decl.output ? lowerTy(lowering, decl.output) : fcx.newVar(decl.outputSpan),
    ),
  );
  const { inputs, output } = eraseBoundRegions(tcx, sig);
  const annotate = (node: number, ty: Ty, type: hir.Type): void => {
    recordWrittenType(fcx, node, ty, type.span);
    requireWellFormedArg(fcx, type.span, ty);
  };
  inputs.forEach((input, index) => annotate(params[index].pattern.id, input, decl.inputs[index]));
  if (decl.output) annotate(id, output, decl.output);
  return fcx.normalize(span, sig);
}
