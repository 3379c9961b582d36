/** Checks a pattern against the type of the value that it matches, applying default binding modes. */
import { unreachable, type DiagnosticBuilder, type Span } from '@whittle/diagnostics/internal';
import { subpatternsOf } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { boxedType, builtinDeref, mkBox, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { requireSized } from '../infer/bounds.js';
import { demandEqual } from '../infer/demand.js';
import { resolveValuePath, type ValueItem } from '../paths/value.js';
import type { BindingMode } from '../results.js';
import { checkLiteralPattern, checkPathPattern, checkRangePattern } from './constants.js';
import { checkSlicePattern } from './slice.js';
import { checkStructPattern } from './struct.js';
import { checkTuplePattern, checkTupleStructPattern } from './tuple.js';

/** Where the matched value comes from. */
export interface PatternOrigin {
  readonly scrutinee: hir.Expr | null;
  /** The annotation that gives the value its type. */
  readonly typeSpan: Span | null;
  /** Whether it is a parameter, whose size is checked with the signature. */
  readonly isParameter?: boolean;
  /** In a `let` without `else`. */
  readonly isIrrefutable?: boolean;
  /** The left side of a destructuring assignment never looks through references. */
  readonly isAssignment?: boolean;
}

export interface PatternScope {
  readonly origin: PatternOrigin;
  /** How a plain name binds here. */
  readonly mode: BindingMode;
}

export function checkTopPattern(fcx: FnCtxt, pattern: hir.Pattern, expected: Ty, origin: PatternOrigin): void {
  checkPattern(fcx, pattern, expected, { origin, mode: 'move' });
}

export function checkPattern(fcx: FnCtxt, pattern: hir.Pattern, outerExpected: Ty, outerScope: PatternScope): void {
  const item = pattern.kind === 'path' ? resolveValuePath(fcx, pattern) : null;
  let expected = outerExpected;
  let scope = outerScope;
  if (looksThroughReferences(fcx, pattern, item) && !scope.origin.isAssignment) {
    const peeled: Ty[] = [];
    for (expected = fcx.resolveWithObligations(expected); expected.kind === 'ref'; expected = expected.pointee) {
      peeled.push(expected);
      scope = { origin: scope.origin, mode: expected.mutable && scope.mode !== 'ref' ? 'refMut' : 'ref' };
    }
    if (peeled.length > 0) fcx.patternAdjustments[pattern.id] = peeled;
  }
  fcx.writeType(pattern.id, checkPatternKind(fcx, pattern, item, expected, scope));
}

/** Gives the variables inside a pattern that is in error a type, so that their uses cause no more errors. */
export function abandonPatterns(fcx: FnCtxt, patterns: readonly hir.Pattern[], scope: PatternScope): Ty {
  const error = fcx.errorType();
  for (const pattern of patterns) checkPattern(fcx, pattern, error, scope);
  return error;
}

export function demandPatternType(
  fcx: FnCtxt,
  span: Span,
  expected: Ty,
  found: Ty,
  { origin }: PatternScope,
): DiagnosticBuilder | null {
  const error = demandEqual(fcx, span, expected, found);
  const { scrutinee, typeSpan } = origin;
  if (error && typeSpan) error.label(typeSpan, 'expected due to this');
  else if (error && scrutinee)
    error.label(scrutinee.span, `this expression has type ${fcx.show(fcx.nodeTypes[scrutinee.id])}`);
  return error;
}

/** The strongest `ref` or `ref mut` written in the pattern. */
export function explicitRefBinding(pattern: hir.Pattern): hir.BindingPattern['byRef'] {
  let strongest = pattern.kind === 'binding' ? pattern.byRef : 'no';
  for (const inner of subpatternsOf(pattern)) {
    const found = explicitRefBinding(inner);
    if (found === 'mutable' || strongest === 'no') strongest = found;
  }
  return strongest;
}

function looksThroughReferences(fcx: FnCtxt, pattern: hir.Pattern, item: ValueItem | null): boolean {
  switch (pattern.kind) {
    case 'wild':
    case 'binding':
    case 'or':
    case 'ref':
    case 'error':
      return false;
    case 'literal':
      return pattern.literal.kind !== 'str' && pattern.literal.kind !== 'byteStr' && pattern.literal.kind !== 'cStr';
    case 'path':
      return item === null || fcx.tcx.def(item.def).kind === 'ctor';
    default:
      return true;
  }
}

function checkPatternKind(
  fcx: FnCtxt,
  pattern: hir.Pattern,
  item: ValueItem | null,
  expected: Ty,
  scope: PatternScope,
): Ty {
  switch (pattern.kind) {
    case 'wild':
      return expected;
    case 'binding':
      return checkBinding(fcx, pattern, expected, scope);
    case 'literal':
      return checkLiteralPattern(fcx, pattern, expected, scope);
    case 'path':
      return checkPathPattern(fcx, pattern, item, expected, scope);
    case 'range':
      return checkRangePattern(fcx, pattern, expected, scope);
    case 'struct':
      return checkStructPattern(fcx, pattern, expected, scope);
    case 'tupleStruct':
      return checkTupleStructPattern(fcx, pattern, expected, scope);
    case 'tuple':
      return checkTuplePattern(fcx, pattern, expected, scope);
    case 'slice':
      return checkSlicePattern(fcx, pattern, expected, scope);
    case 'ref':
    case 'box':
      return checkPointerPattern(fcx, pattern, expected, scope);
    case 'or':
      for (const alternative of pattern.alternatives) checkPattern(fcx, alternative, expected, scope);
      return expected;
    case 'error':
      return fcx.errorType();
    default:
      return unreachable(pattern);
  }
}

function checkBinding(fcx: FnCtxt, pattern: hir.BindingPattern, expected: Ty, scope: PatternScope): Ty {
  const { byRef, mutable, id, binding, span } = pattern;
  const isExplicit = byRef !== 'no' || mutable;
  if (isExplicit)
    forbidUnderDefaultMode(fcx, span, scope, mutable ? 'cannot mutably bind by value' : 'cannot explicitly borrow');
  const mode = !isExplicit ? scope.mode : byRef === 'no' ? 'move' : byRef === 'shared' ? 'ref' : 'refMut';
  fcx.bindingModes[id] = mode;
  fcx.variables[id] = pattern;
  const ty = mode === 'move' ? expected : fcx.mkRef(expected, mode === 'refMut');
  const twin = binding === id ? undefined : (fcx.nodeTypes[binding] as Ty | undefined);
  if (twin) demandEqual(fcx, span, twin, ty)?.note('a binding must have the same type in all alternatives');
  else if (!scope.origin.isParameter)
    requireSized(fcx, span, ty, 'all local variables must have a statically known size');
  if (pattern.subpattern) checkPattern(fcx, pattern.subpattern, expected, scope);
  return ty;
}

function checkPointerPattern(
  fcx: FnCtxt,
  pattern: hir.RefPattern | hir.BoxPattern,
  unresolved: Ty,
  outer: PatternScope,
): Ty {
  const { tcx } = fcx;
  const { span } = pattern;
  const expected = fcx.resolveWithObligations(unresolved);
  const scope: PatternScope = {
    origin: { ...outer.origin, isParameter: false },
    mode: pattern.kind === 'ref' ? 'move' : outer.mode,
  };
  if (pattern.kind === 'ref') forbidUnderDefaultMode(fcx, span, outer, 'cannot explicitly dereference');
  const inner = pattern.pattern;
  if (inner.kind === 'binding' && inner.byRef === 'no' && builtinDeref(tcx, expected, true)?.kind === 'dynamic') {
    fcx.error('E0033', span, `type ${fcx.show(expected)} cannot be dereferenced`);
    return abandonPatterns(fcx, [inner], scope);
  }
  const fits =
    pattern.kind === 'box'
      ? boxedType(tcx, expected) !== null
      : expected.kind === 'ref' && expected.mutable === pattern.mutable;
  const pointee = (fits ? builtinDeref(tcx, expected, false) : null) ?? fcx.newVar(inner.span);
  const ty = pattern.kind === 'box' ? mkBox(tcx, pointee) : fcx.mkRef(pointee, pattern.mutable);
  if (expected.kind === 'error' || demandPatternType(fcx, span, expected, ty, outer))
    return abandonPatterns(fcx, [inner], scope);
  checkPattern(fcx, inner, pointee, scope);
  return ty;
}

/** From edition 2024, `mut`, `ref` and `&` may be written only where no reference has been looked through. */
function forbidUnderDefaultMode(fcx: FnCtxt, span: Span, { mode }: PatternScope, what: string): void {
  if (mode === 'move' || fcx.tcx.editionAt(span) < '2024') return;
  fcx
    .error(null, span, `${what} within an implicitly-borrowing pattern`)
    .help('match on the reference with a reference pattern, so that the rest of the pattern is explicit');
}
