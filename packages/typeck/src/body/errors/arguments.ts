/** Reports calls with the wrong arguments, and calls of what is not a function. */
import { countOf, spanContains, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { referencesError, type Ty } from '@whittle/ty/internal';
import type { CallSite } from '../calls/arguments.js';
import type { FnCtxt } from '../context.js';
import { canCoerce } from '../infer/coerce.js';
import { suggestConversion } from './conversions.js';
import { describeMismatch, reportMismatch, type Mismatch } from './mismatch.js';

export interface ArgumentMismatch extends Mismatch {
  readonly index: number;
}

export function reportArgumentErrors(
  fcx: FnCtxt,
  call: CallSite,
  isCountRight: boolean,
  all: readonly ArgumentMismatch[],
): void {
  const { expr } = call;
  const span = expr.kind === 'call' ? expr.callee.span : expr.segment.span;
  const what = describeCallee(fcx, call);
  const incorrect = `arguments to this ${what} are incorrect`;
  const mismatches = all.filter(({ expected, found }) => !fcx.hasError(expected) && !fcx.hasError(found));
  fcx.errorType();
  let error: DiagnosticBuilder | null = null;
  if (!isCountRight) {
    error = reportArgumentCount(fcx, call, what);
  } else if (mismatches.length === 1) {
    const [mismatch] = mismatches;
    const arg = expr.args[mismatch.index];
    error = reportMismatch(fcx, spanWithin(fcx, arg.span, expr.span), mismatch)?.label(span, incorrect) ?? null;
    if (error) suggestConversion(fcx, error, arg, mismatch);
  } else if (mismatches.length > 1) {
    error = fcx.error('E0308', span, incorrect);
    for (const mismatch of mismatches) error.label(expr.args[mismatch.index].span, describeMismatch(fcx, mismatch));
    const [first, second] = mismatches;
    const areSwapped =
      canCoerce(fcx, span, first.found, second.expected) && canCoerce(fcx, span, second.found, first.expected);
    if (mismatches.length === 2 && areSwapped) error.help('swap these arguments');
  }
  if (call.callee)
    error?.note(`${call.isOverloaded ? 'closure' : what} defined here`, fcx.tcx.def(call.callee).nameSpan);
}

export function reportNotCallable(fcx: FnCtxt, { callee, span }: hir.CallExpr, ty: Ty): void {
  const error = fcx.error('E0618', callee.span, `expected function, found ${fcx.show(ty)}`);
  error.label(span, 'call expression requires function');
  const res = callee.kind === 'path' && callee.path.kind === 'resolved' ? callee.path.path.res : null;
  if (res?.kind === 'local') {
    const { name } = fcx.variables[res.binding];
    error.label(name.span, `\`${name.name}\` has type ${fcx.show(ty)}`);
  }
  if (res?.kind === 'def' && res.defKind === 'ctor') error.help('it has no fields, so leave out the parentheses');
}

function reportArgumentCount(
  fcx: FnCtxt,
  { expr, inputs, isVariadic, isOverloaded }: CallSite,
  what: string,
): DiagnosticBuilder | null {
  const { args } = expr;
  if (isOverloaded && referencesError(fcx.infcx.resolve(inputs))) return null;
  const code = isVariadic ? 'E0060' : isOverloaded ? 'E0057' : 'E0061';
  const takes = `${isVariadic ? 'at least ' : ''}${countOf(inputs.length, 'argument')}`;
  const supplied = `${countOf(args.length, 'argument')} ${args.length === 1 ? 'was' : 'were'} supplied`;
  const error = fcx.error(
    code,
    expr.kind === 'call' ? expr.callee.span : expr.segment.span,
    `this ${what} takes ${takes} but ${supplied}`,
  );
  // Pairs the arguments with the parameters that they fit, in order, to say which ones are left over.
  let [given, wanted] = [0, 0];
  while (given < args.length || wanted < inputs.length) {
    const surplus = args.length - given - (inputs.length - wanted);
    const ty = given < args.length ? fcx.nodeTypes[args[given].id] : null;
    if (surplus === 0 || (ty && wanted < inputs.length && canCoerce(fcx, expr.span, ty, inputs[wanted]))) {
      given++;
      wanted++;
    } else if (ty && surplus > 0) {
      error.label(args[given].span, `unexpected argument #${++given} of type ${fcx.show(ty)}`);
    } else {
      error.note(`argument #${wanted + 1} of type ${fcx.show(inputs[wanted++])} is missing`);
    }
  }
  return error;
}

function describeCallee({ tcx }: FnCtxt, { expr, callee }: CallSite): string {
  if (expr.kind === 'methodCall') return 'method';
  if (!callee || tcx.def(callee).kind !== 'ctor') return 'function';
  return tcx.def(tcx.parent(callee)).kind === 'variant' ? 'enum variant' : 'struct';
}

/** An argument that a macro produced is shown as that macro's invocation in the call. */
function spanWithin({ tcx }: FnCtxt, inner: Span, outer: Span): Span {
  for (let span: Span | undefined = inner; span; span = tcx.diagnostics.sourceMap.hygiene.expansionOf(span)?.callSite) {
    if (spanContains(outer, span)) return span;
  }
  return inner;
}
