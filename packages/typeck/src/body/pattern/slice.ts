/** Checks `[first, rest @ .., last]` against an array or a slice. */
import { countOf } from '@whittle/diagnostics/internal';
import { subpatternsOf } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { isTyVar, type ArrayTy, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { demandEqual } from '../infer/demand.js';
import { abandonPatterns, checkPattern, type PatternScope } from './pattern.js';

export function checkSlicePattern(fcx: FnCtxt, pattern: hir.SlicePattern, expected: Ty, scope: PatternScope): Ty {
  const { tcx } = fcx;
  const { before, rest, after, span } = pattern;
  // A pattern that must always match and has no `..` can only be for an array of its own length.
  if (isTyVar(expected) && !rest && scope.origin.isIrrefutable) {
    demandEqual(fcx, span, expected, tcx.mkArray(fcx.newVar(span), tcx.mkUsize(before.length)));
  }
  const ty = fcx.structurallyResolve(span, expected);
  if (ty.kind !== 'array' && ty.kind !== 'slice') {
    if (!fcx.hasError(ty)) {
      const error = fcx.error('E0529', span, `expected an array or slice, found ${fcx.show(ty)}`);
      error.primary(`pattern cannot match with input type ${fcx.show(ty)}`);
      if (ty.kind === 'adt' && tcx.def(ty.def).name === 'Vec') error.help('consider slicing the value: `value[..]`');
    }
    return abandonPatterns(fcx, subpatternsOf(pattern), scope);
  }
  const restTy = ty.kind === 'array' ? checkArrayLength(fcx, pattern, ty) : ty;
  for (const element of before) checkPattern(fcx, element, ty.element, scope);
  if (rest) checkPattern(fcx, rest, restTy, scope);
  for (const element of after) checkPattern(fcx, element, ty.element, scope);
  return ty;
}

/** Gives the type of the elements that `..` stands for. */
function checkArrayLength(fcx: FnCtxt, { before, rest, after, span }: hir.SlicePattern, array: ArrayTy): Ty {
  const { tcx } = fcx;
  const { element, length } = array;
  const count = BigInt(before.length + after.length);
  if (length.kind === 'error') return fcx.errorType();
  if (length.kind !== 'value') {
    if (!rest) demandEqual(fcx, span, tcx.mkArray(element, tcx.mkUsize(count)), array);
    else fcx.error('E0730', span, 'cannot pattern-match on an array without a fixed length');
    return tcx.types.error;
  }
  if (rest ? count <= length.value : count === length.value)
    return tcx.mkArray(element, tcx.mkUsize(length.value - count));
  const required = `${rest ? 'at least ' : ''}${countOf(Number(count), 'element')}`;
  fcx
    .error(rest ? 'E0528' : 'E0527', span, `pattern requires ${required} but array has ${length.value}`)
    .primary(`expected ${countOf(Number(length.value), 'element')}`);
  return tcx.types.error;
}
