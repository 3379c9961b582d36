/** Checks `receiver.method(args)`: probes for the method, commits to it, and checks the arguments. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { elaborate, isDynCompatible } from '@whittle/solver/internal';
import { substitute, type AssocItem, type GenericArg, type Ty } from '@whittle/ty/internal';
import { lowerGenericArgs } from '../../collect/lower/index.js';
import { checkArguments, checkArgumentsAlone } from '../calls/arguments.js';
import { instantiateSignature } from '../calls/signature.js';
import type { FnCtxt } from '../context.js';
import { reportMethodError } from '../errors/methods.js';
import { checkExpr } from '../expr/expr.js';
import { applyAdjustments, borrowAdjustment } from '../infer/adjust.js';
import { Autoderef, DEREF } from '../infer/autoderef.js';
import { requireBoundsOf, requireWellFormedArg, typeBoundsOf } from '../infer/bounds.js';
import { pointerAdjustment } from '../infer/coerce.js';
import { demandSubtype } from '../infer/demand.js';
import type { Expectation } from '../infer/expectation.js';
import { forbidExplicitDrop } from '../paths/value.js';
import { recordWrittenArgs } from '../paths/written.js';
import type { Adjustment } from '../results.js';
import { containerArgs, declaredSelfType } from './candidates.js';
import { writeCallee, type Callee } from './operator.js';
import { probeMethod, type MethodPick } from './probe.js';
import { matchReceiver } from './receiver-match.js';

export function checkMethodCall(fcx: FnCtxt, expr: hir.MethodCallExpr, expected: Expectation): Ty {
  const { receiver, segment, traits } = expr;
  const selfTy = fcx.structurallyResolve(receiver.span, checkExpr(fcx, receiver));
  if (fcx.hasError(selfTy)) return checkArgumentsAlone(fcx, expr.args);
  const query = { name: segment.name, span: segment.span, traits, selfTy };
  const pick = probeMethod(fcx, query);
  if (pick.kind !== 'found') {
    reportMethodError(fcx, query, pick, expr);
    return checkArgumentsAlone(fcx, expr.args);
  }
  // The fault is reported where the `dyn` type is written.
  const isObjectInError =
    pick.bound?.value.args[0].kind === 'dynamic' && !isDynCompatible(fcx.tcx, pick.item.container);
  if (isObjectInError && fcx.tcx.diagnostics.errorCount > 0) return checkArgumentsAlone(fcx, expr.args);
  const callee = confirmMethod(fcx, expr, selfTy, pick);
  writeCallee(fcx, expr, callee);
  const { inputs, output, isVariadic } = callee.sig;
  checkArguments(
    fcx,
    { expr, callee: callee.def, inputs: inputs.slice(1), output, isVariadic, isOverloaded: false },
    expected,
  );
  return output;
}

function confirmMethod(fcx: FnCtxt, expr: hir.MethodCallExpr, selfTy: Ty, pick: MethodPick): Callee {
  const { tcx, infcx } = fcx;
  const { receiver, segment } = expr;
  const { span } = segment;
  const { def, containerKind } = pick.item;
  const adjustments = receiverAdjustments(fcx, span, selfTy, pick);
  applyAdjustments(fcx, receiver, adjustments);
  const passed = adjustments.at(-1)?.target ?? selfTy;
  const known: GenericArg[] = [];
  const declared = declaredSelfType(tcx, 'methodCall', pick.item);
  const isMatched = !pick.bound && matchReceiver(declared, passed, known) === 'yes';
  const parentArgs = containerArgs(fcx, fcx.site(span), pick, isMatched ? known : []);
  const written = lowerGenericArgs(fcx.lowering, { def, segment, position: 'method', parentArgs });
  if (segment.args) {
    recordWrittenArgs(fcx, expr.id, { def, args: written, selfTy: null, span });
    for (const arg of written.slice(parentArgs.length)) requireWellFormedArg(fcx, span, arg);
  }
  const fresh = fcx.normalize(span, written);
  // The receiver goes first, since it decides most of the projections in the rest of the signature.
  if (!isMatched) demandSubtype(fcx, receiver.span, fcx.normalize(span, substitute(tcx, declared, fresh)), passed);
  const args = isMatched ? fresh : infcx.resolve(fresh);
  const sig = instantiateSignature(fcx, span, def, args);
  if (containerKind === 'trait') forbidExplicitDrop(fcx, def, span);
  const isOnObject = containerKind === 'trait' && args[0].kind === 'dynamic';
  if (!isOnObject || !rejectSizedMethod(fcx, expr, pick.item)) requireBoundsOf(fcx, def, args, span, expr);
  return { def, args, sig };
}

function receiverAdjustments(fcx: FnCtxt, span: Span, selfTy: Ty, { step, passing }: MethodPick): Adjustment[] {
  const derefs = new Autoderef(fcx, span, selfTy, false);
  for (let count = 0; count < step.derefs; count++) derefs.advance();
  const adjustments = derefs.commit();
  const { ty } = derefs;
  if (passing === 'ref' || passing === 'refMut') {
    const mutable = passing === 'refMut';
    adjustments.push(borrowAdjustment(fcx, ty, mutable, true));
    const slice = step.isUnsized && ty.kind === 'array' ? fcx.tcx.mkSlice(ty.element) : null;
    if (slice) adjustments.push(pointerAdjustment('unsize', fcx.mkRef(slice, mutable)));
  } else if (passing === 'constPointer' && ty.kind === 'rawPtr') {
    adjustments.push(pointerAdjustment('mutToConstPointer', fcx.tcx.mkRawPtr(ty.pointee, false)));
  } else if (ty.kind === 'ref') {
    // A reference that is passed as it is gets reborrowed, so that a `&mut` is not moved.
    adjustments.push({ step: DEREF, target: ty.pointee }, borrowAdjustment(fcx, ty.pointee, ty.mutable, true));
  }
  return adjustments;
}

/** A method with `where Self: Sized` has no place in a vtable. */
function rejectSizedMethod(fcx: FnCtxt, { segment }: hir.MethodCallExpr, item: AssocItem): boolean {
  const { tcx } = fcx;
  const bound = typeBoundsOf(tcx, item.def).find(({ predicate }) =>
    elaborate(tcx, [predicate]).some(
      (implied) =>
        implied.kind === 'trait' &&
        tcx.isLangItem(implied.traitRef.def, 'sized') &&
        implied.traitRef.args[0] === tcx.mkParam(0, 'Self'),
    ),
  );
  if (!bound) return false;
  fcx
    .error(null, segment.span, `the \`${item.name}\` method cannot be invoked on a trait object`)
    .label(bound.span, 'this has a `Sized` requirement');
  return true;
}
