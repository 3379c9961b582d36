/** Reports mismatched types, with what made the type expected. */
import { countOf, endOf, FatalError, startOf, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import type { TypeError } from '@whittle/solver/internal';
import { describeTy, describeTyKind, peelRefs, printTy, referencesError, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { canCoerce } from '../infer/coerce.js';
import { suggestConversion } from './conversions.js';
import { parentOf } from './syntax-index.js';

export interface Mismatch {
  readonly expected: Ty;
  readonly found: Ty;
  readonly error: TypeError;
}

/** Null where one of the types is in error already. */
export function reportMismatch(
  fcx: FnCtxt,
  span: Span,
  mismatch: Mismatch,
  message = 'mismatched types',
  code = 'E0308',
): DiagnosticBuilder | null {
  const { tcx } = fcx;
  const [expected, found] = [fcx.resolve(mismatch.expected), fcx.resolve(mismatch.found)];
  fcx.errorType();
  if (referencesError([expected, found])) return null;
  if (mismatch.error.kind === 'cyclic' && found.kind === 'closure') {
    return fcx.error('E0644', span, 'closure type that references itself').primary('cyclic type of infinite size');
  }
  const error = fcx.error(code, span, message).primary(describeMismatch(fcx, mismatch));
  if ([expected, found].some((ty) => isComposite(peelRefs(ty)))) {
    const [wanted, given] = [describeTyKind(tcx, expected), describeTyKind(tcx, found)];
    const width = Math.max(wanted.length + 3, given.length);
    error.note(
      `${`expected ${wanted}`.padStart(width + 6)} ${fcx.show(expected)}\n${`found ${given}`.padStart(width + 6)} ${fcx.show(found)}`,
    );
  }
  if (expected.kind === 'closure' && found.kind === 'closure')
    error.note('no two closures, even if identical, have the same type');
  if (expected.kind === 'fnDef' && found.kind === 'fnDef')
    error.note('different fn items have unique types, even if their signatures are the same');
  return error;
}

export function reportExprMismatch(fcx: FnCtxt, expr: hir.Expr, mismatch: Mismatch): DiagnosticBuilder | null {
  if (mismatch.error.kind === 'cyclic' && expr.kind === 'call') abortOnGrowingType(fcx, expr.span, mismatch);
  const isTry = expr.kind === 'match' && expr.source === 'try';
  const error = reportMismatch(fcx, expr.span, mismatch, isTry ? '`?` operator has incompatible types' : undefined);
  if (!error) return null;
  const isStatement = labelExpectation(fcx, error, expr, mismatch);
  if (expr.kind === 'dropTemps' || expr.kind === 'loop') {
    error
      .note('`for` and `while` loops evaluate to `()`, and may end without reaching a `return`')
      .help('add a value after the loop');
  } else if (!isStatement) suggestConversion(fcx, error, expr, mismatch);
  return error;
}

/** "expected `u8`, found `&str`". */
export function describeMismatch(fcx: FnCtxt, { expected, found, error }: Mismatch): string {
  const [wanted, given] = [error.expected ?? expected, error.found ?? found].map((arg) => fcx.infcx.resolve(arg));
  if (error.kind === 'mutability') return 'types differ in mutability';
  if (error.kind === 'cyclic') return 'cyclic type of infinite size';
  if (error.kind === 'regions') return 'one type is more general than the other';
  const [outerWanted, outerGiven] = [fcx.resolve(expected), fcx.resolve(found)];
  if (outerWanted.kind === 'tuple' && outerGiven.kind === 'tuple' && wanted.size > 1 && given.size > 1) {
    const [wantedCount, givenCount] = [outerWanted.elements.length, outerGiven.elements.length];
    if (wantedCount !== givenCount) {
      return `expected a tuple with ${countOf(wantedCount, 'element')}, found one with ${countOf(givenCount, 'element')}`;
    }
  }
  if (
    outerWanted.kind === 'array' &&
    outerGiven.kind === 'array' &&
    (error.kind === 'arraySize' || error.kind === 'consts')
  ) {
    const [wantedSize, givenSize] = [outerWanted.length, outerGiven.length].map((length) =>
      fcx.show(length).slice(1, -1),
    );
    return `expected an array with a size of ${wantedSize}, found one with a size of ${givenSize}`;
  }
  return `expected ${nameType(fcx, outerWanted)}, found ${nameType(fcx, outerGiven)}`;
}

/** A value that is passed through a call back into its own variable, as in `list = Box::new(list)`. */
function abortOnGrowingType(fcx: FnCtxt, span: Span, { expected, found }: Mismatch): never {
  fcx
    .error('E0275', span, `overflow assigning ${fcx.show(found)} to ${fcx.show(expected)}`)
    .note('the type would have to contain itself');
  throw new FatalError();
}

function isComposite({ size, kind }: Ty): boolean {
  return size > 1 || kind === 'param' || kind === 'alias';
}

function nameType(fcx: FnCtxt, ty: Ty): string {
  if (ty.kind === 'closure' || ty.kind === 'fnDef' || ty.kind === 'fnPtr') return describeTyKind(fcx.tcx, ty);
  return ty.kind === 'param' || (ty.kind === 'infer' && ty.inferKind !== 'general')
    ? describeTy(fcx.tcx, ty)
    : fcx.show(ty);
}

/**
 * Follows the value out of the blocks and branches that pass it on, to whatever asks for its type. Says whether that
 * is a statement.
 */
function labelExpectation(fcx: FnCtxt, error: DiagnosticBuilder, value: hir.Expr, mismatch: Mismatch): boolean {
  const scope = fcx.returnScope;
  const [expected, found] = [fcx.resolve(mismatch.expected), fcx.resolve(mismatch.found)];
  let expr = value;
  let parent = parentOf(fcx, expr);
  while (parent && passesOn(parent, expr)) [expr, parent] = [parent, parentOf(fcx, parent)];
  if (scope && (expr === scope.body.value || parent?.kind === 'return')) {
    const { output, outputSpan } = scope.body.decl;
    const name = printTy(fcx.tcx, found).replace('{integer}', 'i32').replace('{float}', 'f64');
    if (output) error.label(outputSpan, `expected ${fcx.show(expected)} because of return type`);
    else if (!scope.body.isClosure && fcx.owner !== fcx.tcx.crate.entry)
      error.suggest('try adding a return type', outputSpan, ` -> ${name}`);
  } else if (parent?.kind === 'let' && 'type' in parent && parent.type) {
    error.label(parent.type.span, 'expected due to this');
  } else if (parent?.kind === 'assign' && parent.value === expr) {
    error.label(parent.target.span, 'expected due to the type of this binding');
  } else if (parent?.kind === 'expr' && expr !== value) {
    error.label(expr.span, 'expected this to be `()`');
    const isReturnable = scope && canCoerce(fcx, value.span, found, scope.expected);
    if (isReturnable) error.suggest('you might have meant to return this value', startOf(value.span), 'return ');
    else error.suggest('consider using a semicolon here', endOf(value.span), ';');
  }
  return parent?.kind === 'expr';
}

function passesOn(
  parent: hir.Expr | hir.Statement,
  child: hir.Expr,
): parent is hir.BlockExpr | hir.IfExpr | hir.MatchExpr {
  return (
    parent.kind === 'block' ||
    (parent.kind === 'if' && parent.condition !== child) ||
    (parent.kind === 'match' && parent.scrutinee !== child)
  );
}
