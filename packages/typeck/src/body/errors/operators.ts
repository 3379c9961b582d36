/** Reports operators that do not apply to their operands. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { isNumeric, peelRefs, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { operatorTrait, type BinaryOperation } from '../expr/operators.js';
import { canCoerce } from '../infer/coerce.js';

export function reportNoBinaryOperator(fcx: FnCtxt, expr: BinaryOperation, left: Ty, right: Ty): void {
  const { operator, operatorSpan } = expr;
  let error: DiagnosticBuilder;
  if (expr.kind === 'assignOp') {
    error = fcx.error(
      'E0368',
      expr.span,
      `binary assignment operation \`${operator}=\` cannot be applied to type ${fcx.show(left)}`,
    );
    error.label(expr.target.span, `cannot use \`${operator}=\` on type ${fcx.show(left)}`);
  } else {
    const message = WORDINGS[operator]?.(fcx.show(left), fcx.show(right));
    error = fcx.error(
      'E0369',
      operatorSpan,
      message ?? `binary operation \`${operator}\` cannot be applied to type ${fcx.show(left)}`,
    );
    error.label(expr.left.span, fcx.show(left).slice(1, -1)).label(expr.right.span, fcx.show(right).slice(1, -1));
  }
  const value = peelRefs(fcx.resolve(left));
  if (
    operator === '+' &&
    left.kind === 'ref' &&
    (value.kind === 'str' || (value.kind === 'adt' && fcx.tcx.isLangItem(value.def, 'String')))
  ) {
    error.help('string concatenation needs an owned `String` on the left: make one with `.to_owned()`');
  } else if (left.kind === 'ref' && isNumeric(value)) {
    error.help(`the operator can be used on ${fcx.show(value)} if you dereference the left-hand side with \`*\``);
  } else {
    suggestImplementing(fcx, error, value, operatorTrait(expr));
  }
}

export function reportNoUnaryOperator(fcx: FnCtxt, { operator, span }: hir.UnaryExpr, ty: Ty): void {
  const error = fcx.error('E0600', span, `cannot apply unary operator \`${operator}\` to type ${fcx.show(ty)}`);
  error.primary(`cannot apply unary operator \`${operator}\``);
  if (ty.kind === 'int') error.note('unsigned values cannot be negated');
  else suggestImplementing(fcx, error, ty, operator === '-' ? 'neg' : 'not');
}

export function reportCannotIndex(fcx: FnCtxt, { bracketsSpan }: hir.IndexExpr, ty: Ty): void {
  const error = fcx.error('E0608', bracketsSpan, `cannot index into a value of type ${fcx.show(ty)}`);
  if (peelRefs(ty).kind === 'tuple') error.help('tuples are indexed with a dot and a literal: `tuple.0`');
}

export function reportAssignmentAsCondition(
  fcx: FnCtxt,
  { span, operatorSpan }: hir.AssignExpr,
  target: Ty,
  value: Ty,
): void {
  if (fcx.hasError(target) || fcx.hasError(value)) return;
  const error = fcx.error('E0308', span, 'mismatched types').primary('expected `bool`, found `()`');
  if (canCoerce(fcx, span, value, target))
    error.suggest('you might have meant to compare for equality', operatorSpan, '==');
}

const WORDINGS: Partial<Record<hir.BinaryOperator, (left: string, right: string) => string>> = {
  '+': (left, right) => `cannot add ${right} to ${left}`,
  '-': (left, right) => `cannot subtract ${right} from ${left}`,
  '*': (left, right) => `cannot multiply ${left} by ${right}`,
  '/': (left, right) => `cannot divide ${left} by ${right}`,
  '%': (left, right) => `cannot calculate the remainder of ${left} divided by ${right}`,
};

function suggestImplementing(fcx: FnCtxt, error: DiagnosticBuilder, ty: Ty, trait: hir.LangItem): void {
  const { tcx } = fcx;
  const def = tcx.langItem(trait);
  if (!def) return;
  const { name } = tcx.def(def);
  if (ty.kind === 'param') error.help(`consider restricting type parameter ${fcx.show(ty)} with trait \`${name}\``);
  if (ty.kind !== 'adt' || !tcx.isLocal(ty.def)) return;
  error.note(`an implementation of \`${name}\` might be missing for ${fcx.show(ty)}`, tcx.def(ty.def).span);
  if (trait === 'eq' || trait === 'partial_ord') {
    error.help(
      `consider annotating ${fcx.show(ty)} with \`#[derive(${trait === 'eq' ? name : `PartialEq, ${name}`})]\``,
    );
  }
}
