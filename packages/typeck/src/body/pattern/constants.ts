/** Checks the patterns that compare a value: literals, ranges, constants and unit variants. */
import type * as hir from '@whittle/hir/internal';
import { isNumeric, isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { checkLiteral } from '../expr/literal.js';
import { instantiateValue, reportUnexpectedValue, resolveValuePath, type ValueItem } from '../paths/value.js';
import { demandPatternType, type PatternScope } from './pattern.js';

export function checkLiteralPattern(fcx: FnCtxt, pattern: hir.LiteralPattern, expected: Ty, scope: PatternScope): Ty {
  let ty = literalType(fcx, pattern);
  if (pattern.literal.kind === 'byteStr') {
    const wanted = fcx.structurallyResolve(pattern.span, expected);
    if (wanted.kind === 'ref' && wanted.pointee.kind === 'slice')
      ty = fcx.mkRef(fcx.tcx.mkSlice(fcx.tcx.types.u8), false);
  }
  demandPatternType(fcx, pattern.span, expected, ty, scope);
  return ty;
}

export function checkPathPattern(
  fcx: FnCtxt,
  pattern: hir.PathPattern,
  item: ValueItem | null,
  expected: Ty,
  scope: PatternScope,
): Ty {
  const ty = pathType(fcx, pattern, item);
  demandPatternType(fcx, pattern.span, expected, ty, scope);
  return ty;
}

export function checkRangePattern(fcx: FnCtxt, pattern: hir.RangePattern, expected: Ty, scope: PatternScope): Ty {
  const ends = [pattern.start, pattern.end].filter((end) => end !== null);
  const types = ends.map((end) =>
    fcx.writeType(
      end.id,
      end.kind === 'literal' ? literalType(fcx, end) : pathType(fcx, end, resolveValuePath(fcx, end)),
    ),
  );
  const isOrdered = (ty: Ty): boolean => isNumeric(ty) || ty.kind === 'char' || ty.kind === 'error' || isTyVar(ty);
  const reportUnordered = (): boolean => {
    const wrong = ends.findIndex((_, index) => !isOrdered(fcx.resolveWithObligations(types[index])));
    if (wrong < 0) return false;
    fcx
      .error('E0029', ends[wrong].span, 'only `char` and numeric types are allowed in range patterns')
      .primary(`this is of type ${fcx.show(types[wrong])} but it should be \`char\` or numeric`);
    return true;
  };
  if (reportUnordered()) return fcx.errorType();
  ends.forEach((end, index) => demandPatternType(fcx, end.span, expected, types[index], scope));
  return reportUnordered() ? fcx.errorType() : fcx.structurallyResolve(pattern.span, expected);
}

function literalType(fcx: FnCtxt, { literal, negated, span }: hir.LiteralPattern): Ty {
  const ty = checkLiteral(fcx, literal, null);
  if (negated) fcx.requireTrait(fcx.cause(span), 'neg', [ty]);
  return ty;
}

function pathType(fcx: FnCtxt, pattern: hir.PathPattern, item: ValueItem | null): Ty {
  if (!item) return fcx.errorType();
  const { kind, shape } = fcx.tcx.def(item.def);
  if (kind === 'constParam') return fcx.tcx.typeOf(item.def);
  if (kind === 'const' || kind === 'assocConst' || (kind === 'ctor' && shape === 'unit'))
    return instantiateValue(fcx, pattern, item, null);
  return reportUnexpectedValue(fcx, 'E0533', pattern.path, item.def, 'unit struct, unit variant or constant');
}
