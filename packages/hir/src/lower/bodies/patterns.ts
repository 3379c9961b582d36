/** Lowers patterns, and brings their variables into scope. */
import { unreachable, type Span } from '@whittle/diagnostics/internal';
import { compact, mapList, type ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { isSnakeCase } from '../../lints/naming.js';
import {
  bindVariable,
  constantNamed,
  createBindings,
  declareVariables,
  inAlternatives,
} from '../../resolve/bindings.js';
import type { PatternBindings, PatternSite } from '../../resolve/bindings.js';
import type { LiteralPattern, PathPattern, Pattern } from '../../schema/patterns.js';
import type { QPath } from '../../schema/types.js';
import { editionOfSpan, nextId, type Lowering } from '../context.js';
import { lowerQPath, lowerResolvedQPath } from '../types/paths.js';
import { singleNamePath } from '../types/types.js';
import { IN_PATHS } from './expressions.js';
import { lowerLiteral } from './literals.js';

export function lowerPattern(cx: Lowering, written: ast.Pattern, site: PatternSite): Pattern {
  const bindings = createBindings(site);
  const pattern = lower(cx, written, bindings);
  declareVariables(cx, bindings);
  return pattern;
}

export function lowerParamPatterns(cx: Lowering, written: readonly ast.Pattern[]): Pattern[] {
  const bindings = createBindings('function parameter');
  const patterns = written.map((pattern) => lower(cx, pattern, bindings));
  declareVariables(cx, bindings);
  return patterns;
}

export function reportExtraRest(cx: Lowering, span: Span, first: Span, what: string): void {
  cx.diagnostics
    .error(null, span, `\`..\` can only be used once per ${what} pattern`)
    .label(first, 'previously used here');
}

function lower(cx: Lowering, written: ast.Pattern, bindings: PatternBindings): Pattern {
  const pattern = cx.syntax.pattern(written);
  const { span } = pattern;
  switch (pattern.kind) {
    case 'wildcard':
      return { kind: 'wild', id: nextId(cx), span };
    case 'binding':
      return lowerName(cx, pattern, bindings, () => pattern.subpattern && lower(cx, pattern.subpattern, bindings));
    case 'path':
      return { kind: 'path', id: nextId(cx), span, path: lowerQPath(cx, pattern, 'pattern', IN_PATHS) };
    case 'tupleStruct': {
      const id = nextId(cx);
      const path = lowerStructPath(cx, pattern);
      const { elements, restIndex } = lowerElements(cx, pattern.elements, bindings, 'tuple struct');
      return { kind: 'tupleStruct', id, span, path, elements, restIndex };
    }
    case 'tuple': {
      const id = nextId(cx);
      const { elements, restIndex } = lowerElements(cx, pattern.elements, bindings, 'tuple');
      return { kind: 'tuple', id, span, elements, restIndex };
    }
    case 'struct': {
      const path = lowerStructPath(cx, pattern);
      const fields = mapList(cx.syntax.active(pattern.fields), (field) => lowerField(cx, field, bindings));
      return { kind: 'struct', id: nextId(cx), span, path, fields, hasRest: pattern.hasRest };
    }
    case 'slice':
      return lowerSlice(cx, pattern, bindings);
    case 'or': {
      const lowerEach = pattern.alternatives.map((alternative) => () => lower(cx, alternative, bindings));
      return { kind: 'or', id: nextId(cx), span, alternatives: inAlternatives(cx, bindings, lowerEach) };
    }
    case 'reference':
      return {
        kind: 'ref',
        id: nextId(cx),
        span,
        mutable: pattern.isMutable,
        pattern: lower(cx, pattern.inner, bindings),
      };
    case 'box':
      requireFeature(cx, 'box_patterns', span, 'box pattern syntax is experimental');
      return { kind: 'box', id: nextId(cx), span, pattern: lower(cx, pattern.inner, bindings) };
    case 'paren':
      return lower(cx, pattern.inner, bindings);
    case 'literal':
      return lowerValue(cx, pattern.value) ?? errorPattern(cx, span);
    case 'range':
      return lowerRange(cx, pattern);
    case 'rest':
      cx.diagnostics
        .error(null, span, '`..` patterns are not allowed here')
        .note('only allowed in tuple, tuple struct, and slice patterns');
      return errorPattern(cx, span);
    case 'never':
      requireFeature(cx, 'never_patterns', span, '`!` patterns are experimental');
      return errorPattern(cx, span);
    case 'macro':
    case 'error':
      return errorPattern(cx, span);
    default:
      return unreachable(pattern);
  }
}

function lowerStructPath(cx: Lowering, { kind, qself, path }: ast.StructPattern | ast.TupleStructPattern): QPath {
  const { span } = path;
  if (qself)
    requireFeature(cx, 'more_qualified_paths', span, 'usage of qualified paths in this context is experimental');
  return lowerQPath(cx, { qself, path, span }, kind, IN_PATHS);
}

function lowerField(cx: Lowering, field: ast.FieldPattern, bindings: PatternBindings) {
  const { name, isShorthand, span } = field;
  const { length } = cx.misnamedVariables;
  const pattern = lower(cx, field.pattern, bindings);
  // Such a variable has the name of its field, where that is reported.
  if (isShorthand) cx.misnamedVariables.length = length;
  return { name, pattern, isShorthand, span };
}

function lowerName(
  cx: Lowering,
  pattern: ast.BindingPattern,
  bindings: PatternBindings,
  lowerSubpattern: () => Pattern | null,
): Pattern {
  const { name, span } = pattern;
  const id = nextId(cx);
  const constant = constantNamed(cx, pattern, bindings.site);
  if (constant) {
    const path = lowerResolvedQPath(
      cx,
      { qself: null, path: singleNamePath(name), span },
      [constant],
      'pattern',
      IN_PATHS,
    );
    return { kind: 'path', id, span, path };
  }
  if (pattern.byRef && pattern.isMutable)
    requireFeature(cx, 'mut_ref', span, 'mutable by-reference bindings are experimental');
  const binding = bindVariable(cx, bindings, pattern, id);
  if (binding === id && !isSnakeCase(name.name)) cx.misnamedVariables.push(name);
  return {
    kind: 'binding',
    id,
    span,
    binding,
    name,
    byRef: pattern.byRef ?? 'no',
    mutable: pattern.isMutable,
    subpattern: lowerSubpattern(),
  };
}

function lowerElements(cx: Lowering, written: readonly ast.Pattern[], bindings: PatternBindings, what: string) {
  const elements: Pattern[] = [];
  let rest: { index: number; span: Span } | null = null;
  for (const element of written.map((pattern) => cx.syntax.pattern(pattern))) {
    if (isNamedRest(cx, element))
      cx.diagnostics
        .error(null, element.span, `\`${element.name.name} @\` is not allowed in a ${what}`)
        .primary('this is only allowed in slice patterns');
    if (element.kind !== 'rest') elements.push(lower(cx, element, bindings));
    else if (rest) reportExtraRest(cx, element.span, rest.span, what);
    else rest = { index: elements.length, span: element.span };
  }
  return { elements: compact(elements), restIndex: rest?.index ?? null };
}

function lowerSlice(cx: Lowering, { elements, span }: ast.SlicePattern, bindings: PatternBindings): Pattern {
  const before: Pattern[] = [];
  const after: Pattern[] = [];
  let rest: Pattern | null = null;
  for (const element of elements.map((pattern) => cx.syntax.pattern(pattern))) {
    const wild = (): Pattern => ({ kind: 'wild', id: nextId(cx), span: element.span });
    const asRest =
      element.kind === 'rest' ? wild() : isNamedRest(cx, element) ? lowerName(cx, element, bindings, wild) : null;
    const inner = element.kind === 'binding' ? (element.subpattern ?? element) : element;
    if (inner.kind === 'range' && inner.start && !inner.end)
      requireFeature(cx, 'half_open_range_patterns_in_slices', inner.span, '`X..` patterns in slices are experimental');
    if (!asRest) (rest ? after : before).push(lower(cx, element, bindings));
    else if (rest) reportExtraRest(cx, element.span, rest.span, 'slice');
    else rest = asRest;
  }
  return { kind: 'slice', id: nextId(cx), span, before, rest, after };
}

function isNamedRest(
  cx: Lowering,
  pattern: ast.Pattern,
): pattern is ast.BindingPattern & { readonly subpattern: ast.Pattern } {
  return (
    pattern.kind === 'binding' && pattern.subpattern !== null && cx.syntax.pattern(pattern.subpattern).kind === 'rest'
  );
}

function lowerRange(cx: Lowering, pattern: ast.RangePattern): Pattern {
  const { span, operator } = pattern;
  if (operator === '...' && pattern.start && editionOfSpan(cx, span) < '2021')
    cx.diagnostics
      .lint('ellipsis_inclusive_range_patterns', span, '`...` range patterns are deprecated')
      .help('use `..=` for an inclusive range');
  const start = pattern.start && lowerValue(cx, pattern.start);
  const end = pattern.end && lowerValue(cx, pattern.end);
  if ((pattern.start && !start) || (pattern.end && !end)) return errorPattern(cx, span);
  return { kind: 'range', id: nextId(cx), span, start, end, inclusive: operator !== '..' && end !== null };
}

/** Null after an error. A path may name anything here; the check of patterns refuses what is not a constant. */
function lowerValue(cx: Lowering, written: ast.Expr): LiteralPattern | PathPattern | null {
  const expr = cx.syntax.expr(written);
  const { span } = expr;
  if (expr.kind === 'path') return { kind: 'path', id: nextId(cx), span, path: lowerQPath(cx, expr, 'expr', IN_PATHS) };
  const negated = expr.kind === 'unary' && expr.operator === '-';
  const operand = negated ? cx.syntax.expr(expr.operand) : expr;
  const literal = operand.kind === 'literal' ? lowerLiteral(cx, operand.literal, span) : null;
  if (operand.kind !== 'literal' && operand.kind !== 'error')
    cx.diagnostics.error(null, span, "arbitrary expressions aren't allowed in patterns");
  return literal && { kind: 'literal', id: nextId(cx), span, literal, negated };
}

function errorPattern(cx: Lowering, span: Span): Pattern {
  cx.errorNodes++;
  return { kind: 'error', id: nextId(cx), span };
}
