/** Checks tuple patterns and tuple struct patterns. */
import { countOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { adtOf, fieldType, variantOf, type Ty, type VariantDef } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { instantiateValue, reportUnexpectedValue, resolveValuePath } from '../paths/value.js';
import { abandonPatterns, checkPattern, demandPatternType, type PatternScope } from './pattern.js';

type Positional = hir.TuplePattern | hir.TupleStructPattern;

/** The field, among `count`, that the element at `index` matches, given the `..` that may come before it. */
export function positionOf({ elements, restIndex }: Positional, index: number, count: number): number {
  return restIndex !== null && index >= restIndex ? index + count - elements.length : index;
}

export function checkTuplePattern(fcx: FnCtxt, pattern: hir.TuplePattern, expected: Ty, scope: PatternScope): Ty {
  const { elements, restIndex, span } = pattern;
  const known = restIndex === null ? fcx.shallow(expected) : fcx.structurallyResolve(span, expected);
  if (known.kind === 'error') return abandonPatterns(fcx, elements, scope);
  const fits = known.kind === 'tuple' && fitsCount(pattern, known.elements.length);
  const ty = fits ? known : fcx.tcx.mkTuple(elements.map((element) => fcx.newVar(element.span)));
  if (demandPatternType(fcx, span, known, ty, scope)) return abandonPatterns(fcx, elements, scope);
  elements.forEach((element, index) =>
    checkPattern(fcx, element, ty.elements[positionOf(pattern, index, ty.elements.length)], scope),
  );
  return ty;
}

export function checkTupleStructPattern(
  fcx: FnCtxt,
  pattern: hir.TupleStructPattern,
  expected: Ty,
  scope: PatternScope,
): Ty {
  const { tcx } = fcx;
  const { elements, path } = pattern;
  const item = resolveValuePath(fcx, pattern);
  if (!item) return abandonPatterns(fcx, elements, scope);
  const { kind, shape } = tcx.def(item.def);
  if (kind !== 'ctor' || shape !== 'tuple') {
    reportUnexpectedValue(fcx, 'E0164', path, item.def, 'tuple struct or tuple variant');
    return abandonPatterns(fcx, elements, scope);
  }
  const constructor = instantiateValue(fcx, pattern, item, null);
  if (constructor.kind !== 'fnDef') return abandonPatterns(fcx, elements, scope);
  const variant = variantOf(tcx, item.def);
  const ty = tcx.mkAdt(adtOf(tcx, item.def).def, constructor.args);
  const isMismatched = demandPatternType(fcx, pattern.span, expected, ty, scope) !== null || fcx.hasError(expected);
  const count = variant.fields.length;
  if (!fitsCount(pattern, count)) reportFieldCount(fcx, pattern, variant);
  if (isMismatched || !fitsCount(pattern, count)) return abandonPatterns(fcx, elements, scope);
  elements.forEach((element, index) => {
    const field = variant.fields[positionOf(pattern, index, count)];
    checkPattern(fcx, element, fcx.normalize(element.span, fieldType(tcx, field, ty.args)), scope);
  });
  return ty;
}

function fitsCount({ elements, restIndex }: Positional, count: number): boolean {
  return restIndex === null ? elements.length === count : elements.length <= count;
}

function reportFieldCount(fcx: FnCtxt, { elements, span }: hir.TupleStructPattern, variant: VariantDef): void {
  const definition = fcx.tcx.def(variant.def);
  const what = definition.kind === 'variant' ? 'tuple variant' : 'tuple struct';
  const [found, wanted] = [countOf(elements.length, 'field'), countOf(variant.fields.length, 'field')];
  const error = fcx
    .error(
      'E0023',
      elements.at(-1)?.span ?? span,
      `this pattern has ${found}, but the corresponding ${what} has ${wanted}`,
    )
    .primary(`expected ${wanted}, found ${elements.length}`)
    .label(definition.nameSpan, `${what} has ${wanted}`);
  for (const element of elements.slice(0, -1)) error.alsoPrimary(element.span);
  if (elements.length < variant.fields.length) error.help('use `_` to ignore one field, or `..` to ignore the rest');
}
