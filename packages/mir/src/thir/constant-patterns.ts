/** Lowers literals, ranges and named constants in patterns. A constant is taken apart into the pattern that it equals. */
import { bug, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { implementsTrait, normalizeErasingRegions } from '@whittle/solver/internal';
import { fieldType, intRange, printTy, type AdtTy, type Ty, type ValueTree } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { floatFromBits, fromBits, literalValue } from './literals.js';
import { argsOf, definitionOf, type Lowering } from './lowering.js';
import type { FieldPattern, Pattern } from './tree.js';

/** Stands in for a pattern whose fault is already reported. */
export function failedPattern(cx: Lowering, ty: Ty, span: Span): Pattern {
  cx.hasErrors = true;
  return { kind: 'wild', ty, span };
}

export function lowerLiteralPattern(cx: Lowering, { literal, negated, span }: hir.LiteralPattern, ty: Ty): Pattern {
  const value = literalValue(literal, ty, negated);
  if (value.kind === 'scalar') return patternOfValue(cx, { kind: 'leaf', bits: value.bits }, ty, span);
  if (value.kind === 'str' && ty.kind === 'ref') {
    return { kind: 'deref', ty, span, subpattern: { kind: 'string', ty: ty.pointee, span, text: value.text } };
  }
  const bytes = value.kind === 'bytes' ? value.bytes : bug('a string pattern is no reference');
  const fields = Array.from(bytes, (byte): ValueTree => ({ kind: 'leaf', bits: BigInt(byte) }));
  if (literal.kind === 'cStr') return refuse(cx, ty, span, 'a C string cannot be used in patterns');
  return patternOfValue(cx, { kind: 'branch', variant: 0, fields }, ty, span);
}

export function lowerNamedConstant(cx: Lowering, { id, span }: hir.PathPattern, def: DefId, ty: Ty): Pattern {
  const { tcx } = cx;
  const { kind } = tcx.def(def);
  if (kind === 'static') return refuse(cx, ty, span, 'statics cannot be referenced in patterns', 'E0158');
  if (kind === 'constParam') return refuse(cx, ty, span, 'constant parameters cannot be used in patterns', 'E0158');
  const value = tcx.constValueTree(tcx.mkUnevaluatedConst(def, argsOf(cx, id)));
  if (value === 'error') return failedPattern(cx, ty, span);
  if (value === 'tooGeneric')
    return refuse(cx, ty, span, 'constant pattern cannot depend on generic parameters', 'E0158');
  if (value === 'opaque') return refuse(cx, ty, span, `\`${printTy(tcx, ty)}\` cannot be used in patterns`);
  const hadErrors = cx.hasErrors;
  cx.hasErrors = false;
  const subpattern = patternOfValue(cx, value, ty, span);
  if (!cx.hasErrors && !implementsTrait(tcx, cx.env, tcx.mkTraitRef(tcx.requireLangItem('eq'), [ty, ty]))) {
    return refuseNonStructural(cx, ty, span);
  }
  cx.hasErrors ||= hadErrors;
  return { kind: 'constant', ty, span, subpattern, def };
}

export function lowerRangePattern(cx: Lowering, pattern: hir.RangePattern, ty: Ty): Pattern {
  const { span, inclusive } = pattern;
  const [start, end] = [pattern.start, pattern.end].map((bound) => bound && lowerBound(cx, bound, ty));
  if (start?.kind === 'wild' || end?.kind === 'wild') return failedPattern(cx, ty, span);
  if (ty.kind === 'float') {
    const low = start?.kind === 'float' ? start.low : -Infinity;
    const high = end?.kind === 'float' ? end.low : Infinity;
    const isInclusive = inclusive || !end;
    return (isInclusive ? low <= high : low < high)
      ? { kind: 'float', ty, span, low, high, isInclusive }
      : refuseEmpty(cx, pattern, ty);
  }
  const low = start?.kind === 'range' ? start.low : null;
  const written = end?.kind === 'range' ? end.low : null;
  const high = written === null || inclusive ? written : written - 1n;
  const least = low ?? (ty.kind === 'int' ? intRange(ty).min : 0n);
  return high === null || least <= high ? { kind: 'range', ty, span, low, high } : refuseEmpty(cx, pattern, ty);
}

function lowerBound(cx: Lowering, bound: hir.LiteralPattern | hir.PathPattern, ty: Ty): Pattern {
  if (bound.kind === 'literal') return lowerLiteralPattern(cx, bound, ty);
  const def = definitionOf(cx, bound.id, bound.path);
  if (!def) return refuse(cx, ty, bound.span, 'runtime values cannot be referenced in patterns', 'E0080');
  const lowered = lowerNamedConstant(cx, bound, def, ty);
  return lowered.kind === 'constant' ? lowered.subpattern : lowered;
}

function refuseEmpty(cx: Lowering, { start, end, inclusive, span }: hir.RangePattern, ty: Ty): Pattern {
  for (const bound of [start, end]) {
    if (bound?.kind !== 'literal' || bound.literal.kind !== 'int' || ty.kind !== 'int') continue;
    const value = BigInt(bound.literal.value) * (bound.negated ? -1n : 1n);
    const { min, max } = intRange(ty);
    if (value < min || value > max) return refuse(cx, ty, bound.span, `literal out of range for \`${ty.name}\``);
  }
  const relation = inclusive ? 'less than or equal to' : 'less than';
  return refuse(
    cx,
    ty,
    span,
    `lower bound for range pattern must be ${relation} upper bound`,
    inclusive ? 'E0030' : 'E0579',
  );
}

function patternOfValue(cx: Lowering, value: ValueTree, ty: Ty, span: Span): Pattern {
  if (ty.kind === 'ref') return { kind: 'deref', ty, span, subpattern: patternOfValue(cx, value, ty.pointee, span) };
  if (value.kind === 'leaf' && ty.kind === 'float') {
    const number = floatFromBits(value.bits, ty.bits);
    if (Number.isNaN(number)) return refuse(cx, ty, span, 'cannot use NaN in patterns');
    return { kind: 'float', ty, span, low: number, high: number, isInclusive: true };
  }
  if (value.kind === 'leaf' && ['int', 'bool', 'char', 'rawPtr'].includes(ty.kind)) {
    const number = fromBits(value.bits, ty);
    return { kind: 'range', ty, span, low: number, high: number };
  }
  const parts = value.kind === 'branch' ? value.fields : [];
  switch (ty.kind) {
    case 'str': {
      const bytes = Uint8Array.from(parts, (part) => (part.kind === 'leaf' ? Number(part.bits) : 0));
      return { kind: 'string', ty, span, text: new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes) };
    }
    case 'array':
    case 'slice': {
      const prefix = parts.map((part) => patternOfValue(cx, part, ty.element, span));
      return { kind: 'slice', ty, span, prefix, rest: null, suffix: [] };
    }
    case 'tuple':
      return { kind: 'fields', ty, span, variant: null, fields: fieldPatterns(cx, parts, ty.elements, span) };
    case 'adt':
      return patternOfAdt(cx, value.kind === 'branch' ? value.variant : 0, parts, ty, span);
    default:
      return refuse(cx, ty, span, `\`${printTy(cx.tcx, ty)}\` cannot be used in patterns`);
  }
}

function patternOfAdt(cx: Lowering, variant: number, parts: readonly ValueTree[], ty: AdtTy, span: Span): Pattern {
  const { tcx, env } = cx;
  const structural = tcx.langItem('structural_peq');
  if (structural && !implementsTrait(tcx, env, tcx.mkTraitRef(structural, [ty])))
    return refuseNonStructural(cx, ty, span);
  const adt = tcx.adtDef(ty.def);
  const types = adt.variants[variant].fields.map((field) =>
    normalizeErasingRegions(tcx, env, fieldType(tcx, field, ty.args), 'anyFinal'),
  );
  return {
    kind: 'fields',
    ty,
    span,
    variant: adt.kind === 'enum' ? variant : null,
    fields: fieldPatterns(cx, parts, types, span),
  };
}

function fieldPatterns(cx: Lowering, parts: readonly ValueTree[], types: readonly Ty[], span: Span): FieldPattern[] {
  return parts.map((part, index) => ({ index, pattern: patternOfValue(cx, part, types[index], span) }));
}

function refuseNonStructural(cx: Lowering, ty: Ty, span: Span): Pattern {
  const name = printTy(cx.tcx, ty);
  cx.tcx.diagnostics
    .error(null, span, `constant of non-structural type \`${name}\` in a pattern`)
    .help(
      `a constant can be a pattern only if \`${name}\` has \`#[derive(PartialEq)]\`; a guard with \`==\` needs no derive`,
    );
  return failedPattern(cx, ty, span);
}

function refuse(cx: Lowering, ty: Ty, span: Span, message: string, code: string | null = null): Pattern {
  cx.tcx.diagnostics.error(code, span, message);
  return failedPattern(cx, ty, span);
}
