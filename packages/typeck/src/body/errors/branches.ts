/** Reports blocks, `if`s and `match`es whose parts do not give one type. */
import { makeSpan, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { isUnit, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { canCoerce } from '../infer/coerce.js';
import { suggestConversion } from './conversions.js';
import { reportExprMismatch, reportMismatch, type Mismatch } from './mismatch.js';
import { innermostTail } from './syntax-index.js';

/** A block without a tail has the type `()`. For a function's body it is the return type that gets the blame. */
export function reportMissingTail(fcx: FnCtxt, block: hir.Block, mismatch: Mismatch): void {
  const body = fcx.returnScope?.body;
  const isFnBody = body && !body.isClosure && body.value.kind === 'block' && body.value.block === block;
  const error = reportMismatch(fcx, isFnBody ? body.decl.outputSpan : block.span, mismatch);
  if (!error) return;
  if (isFnBody)
    error.label(
      fcx.tcx.def(body.def).nameSpan,
      'implicitly returns `()` as its body has no tail or `return` expression',
    );
  suggestRemovingSemicolon(fcx, error, block, mismatch.expected);
  const expected = fcx.resolve(mismatch.expected);
  if (expected.kind === 'adt' && expected.args[0] === mismatch.found) {
    const wrapper = fcx.tcx.adtDef(expected.def).variants.find(({ name }) => name === 'Ok' || name === 'Some');
    if (wrapper) error.help(`try adding \`${wrapper.name}(())\` at the end of the block`);
  }
}

export function reportMissingElse(fcx: FnCtxt, expr: hir.IfExpr, { expected, found, error }: Mismatch): void {
  reportMismatch(
    fcx,
    expr.span,
    { expected: found, found: expected, error },
    '`if` may be missing an `else` clause',
    'E0317',
  )
    ?.note('`if` expressions without `else` evaluate to `()`')
    .help('consider adding an `else` block that evaluates to the expected type');
}

export function reportElseMismatch(fcx: FnCtxt, expr: hir.IfExpr, mismatch: Mismatch): void {
  const otherwise = expr.else ?? expr;
  const error = reportMismatch(fcx, valueSpan(otherwise), mismatch, '`if` and `else` have incompatible types');
  if (error) explainBranch(fcx, error.label(valueSpan(expr.then), 'expected because of this'), otherwise, mismatch);
}

export function reportArmMismatch(fcx: FnCtxt, expr: hir.MatchExpr, index: number, mismatch: Mismatch): void {
  const { body } = expr.arms[index];
  const earlier = expr.arms.slice(0, index).findLast((arm) => fcx.nodeTypes[arm.body.id].kind !== 'never');
  if (expr.source === 'try' || !earlier) {
    reportExprMismatch(fcx, expr.source === 'try' ? expr : body, mismatch);
    return;
  }
  const error = reportMismatch(fcx, valueSpan(body), mismatch, '`match` arms have incompatible types');
  error?.label(valueSpan(earlier.body), `this is found to be of type ${fcx.show(mismatch.expected)}`);
  if (error) explainBranch(fcx, error, body, mismatch);
}

function explainBranch(fcx: FnCtxt, error: DiagnosticBuilder, branch: hir.Expr, mismatch: Mismatch): void {
  const tail = innermostTail(branch);
  if (tail.kind === 'block') suggestRemovingSemicolon(fcx, error, tail.block, mismatch.expected);
  else suggestConversion(fcx, error, tail, mismatch);
}

/** Where the value of a branch comes from: its tail, or else the last statement. */
function valueSpan(branch: hir.Expr): Span {
  const tail = innermostTail(branch);
  return (tail.kind === 'block' ? tail.block.statements.at(-1)?.span : null) ?? tail.span;
}

function suggestRemovingSemicolon(fcx: FnCtxt, error: DiagnosticBuilder, block: hir.Block, expected: Ty): void {
  const last = block.statements.at(-1);
  if (last?.kind !== 'expr' || !last.hasSemicolon) return;
  const ty = fcx.resolve(fcx.nodeTypes[last.expr.id]);
  if (isUnit(ty) || ty.kind === 'error' || !canCoerce(fcx, last.span, ty, expected)) return;
  const { file, hi, ctxt } = last.span;
  error.suggest('remove this semicolon to return this value', makeSpan(file, hi - 1, hi, ctxt), '');
}
