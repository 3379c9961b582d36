/** Lowers patterns to the typed tree, and declares their variables. */
import { bug } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { adtOf, builtinDeref, variantOf, type Ty } from '@whittle/ty/internal';
import { type UserType } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { UserTypePart, VariableOrigin } from '../syntax/built.js';
import { knownLength } from '../syntax/typing.js';
import { DEREF, type Projection } from '../syntax/values.js';
import { failedPattern, lowerLiteralPattern, lowerNamedConstant, lowerRangePattern } from './constant-patterns.js';
import { definitionOf, type Lowering } from './lowering.js';
import type { FieldPattern, Pattern } from './tree.js';

/** What the bindings inside a pattern learn from its surroundings. */
interface Surroundings {
  readonly origin: VariableOrigin;
  readonly userTypes: readonly UserTypePart[];
  readonly isShorthand: boolean;
}

/** `isAnnotated` says that a type recorded for the pattern was written after it, and not in its path. */
export function lowerTopPattern(cx: Lowering, pattern: hir.Pattern, origin: VariableOrigin, isAnnotated: boolean) {
  const around: Surroundings = { origin, userTypes: NO_USER_TYPES, isShorthand: false };
  const userType = isAnnotated ? cx.results.userTypes.get(pattern.id) : undefined;
  return ascribed(pattern, lowerPattern(cx, pattern, coveredBy(around, userType), !isAnnotated), userType);
}

const NO_USER_TYPES: readonly UserTypePart[] = [];

function coveredBy(around: Surroundings, userType: UserType | undefined): Surroundings {
  return userType ? { ...around, userTypes: [...around.userTypes, { userType, projection: [] }] } : around;
}

function ascribed({ span }: hir.Pattern, subpattern: Pattern, userType: UserType | undefined): Pattern {
  return userType
    ? { kind: 'ascribe', ty: subpattern.ty, span, subpattern, userType, variance: 'covariant' }
    : subpattern;
}

function lowerPattern(cx: Lowering, pattern: hir.Pattern, around: Surroundings, hasOwnType = true): Pattern {
  const peeled = cx.results.patternAdjustments[pattern.id];
  const written = hasOwnType ? cx.results.userTypes.get(pattern.id) : undefined;
  const userType =
    written && (pattern.kind === 'struct' || pattern.kind === 'tupleStruct' || isUnitVariant(cx, pattern))
      ? written
      : undefined;
  const inside = peeled ? peeled.reduce((outer) => enter(outer, DEREF), around) : around;
  let lowered = ascribed(pattern, lowerPeeled(cx, pattern, coveredBy(inside, userType)), userType);
  for (let index = (peeled?.length ?? 0) - 1; peeled && index >= 0; index--)
    lowered = { kind: 'deref', ty: peeled[index], span: pattern.span, subpattern: lowered };
  return lowered;
}

/** A constant is compared with the place, so its type must be a subtype of the place's. */
function withConstantType(cx: Lowering, constant: hir.Pattern | null, subpattern: Pattern): Pattern {
  const userType = constant && cx.results.userTypes.get(constant.id);
  if (userType?.kind !== 'item') return subpattern;
  return { kind: 'ascribe', ty: subpattern.ty, span: subpattern.span, subpattern, userType, variance: 'contravariant' };
}

function isUnitVariant(cx: Lowering, pattern: hir.Pattern): boolean {
  const def = pattern.kind === 'path' ? definitionOf(cx, pattern.id, pattern.path) : null;
  return def !== null && cx.tcx.def(def).kind === 'ctor';
}

function enter(around: Surroundings, ...steps: Projection[]): Surroundings {
  if (around.userTypes.length === 0 && !around.isShorthand) return around;
  const userTypes = around.userTypes.map((part) => ({ ...part, projection: [...part.projection, ...steps] }));
  return { origin: around.origin, userTypes, isShorthand: false };
}

function lowerPeeled(cx: Lowering, pattern: hir.Pattern, around: Surroundings): Pattern {
  const { span, id } = pattern;
  const ty = cx.results.nodeTypes[id];
  switch (pattern.kind) {
    case 'wild':
      return { kind: 'wild', ty, span };
    case 'binding':
      return lowerBinding(cx, pattern, around);
    case 'literal':
      return lowerLiteralPattern(cx, pattern, ty);
    case 'range':
      return [pattern.start, pattern.end].reduce(
        (inner, bound) => withConstantType(cx, bound, inner),
        lowerRangePattern(cx, pattern, ty),
      );
    case 'path': {
      const def = definitionOf(cx, id, pattern.path);
      if (!def) return failedPattern(cx, ty, span);
      if (cx.tcx.def(def).kind !== 'ctor')
        return withConstantType(cx, pattern, lowerNamedConstant(cx, pattern, def, ty));
      return { kind: 'fields', ty, span, variant: variantIndex(cx, def), fields: [] };
    }
    case 'struct': {
      const variant = variantIndex(cx, cx.results.typeDependentDefs[id] ?? bug('a struct pattern is unresolved'));
      const indices = cx.results.fieldIndices[id] ?? [];
      const fields = pattern.fields.map(({ pattern: inner, isShorthand }, position) =>
        lowerField(cx, inner, around, { variant, index: indices[position], isShorthand }),
      );
      return { kind: 'fields', ty, span, variant, fields };
    }
    case 'tupleStruct': {
      const def = definitionOf(cx, id, pattern.path) ?? bug('a tuple struct pattern is unresolved');
      const variant = variantIndex(cx, def);
      const fields = lowerElements(cx, pattern, around, variant, variantOf(cx.tcx, def).fields.length);
      return { kind: 'fields', ty, span, variant, fields };
    }
    case 'tuple': {
      const count = ty.kind === 'tuple' ? ty.elements.length : bug('a tuple pattern has another type');
      return { kind: 'fields', ty, span, variant: null, fields: lowerElements(cx, pattern, around, null, count) };
    }
    case 'slice':
      return lowerSlice(cx, pattern, ty, around);
    case 'ref':
    case 'box':
      return { kind: 'deref', ty, span, subpattern: lowerPattern(cx, pattern.pattern, enter(around, DEREF)) };
    case 'or':
      return {
        kind: 'or',
        ty,
        span,
        alternatives: pattern.alternatives.map((inner) => lowerPattern(cx, inner, around)),
      };
    case 'error':
      return failedPattern(cx, ty, span);
  }
}

function lowerBinding(cx: Lowering, pattern: hir.BindingPattern, around: Surroundings): Pattern {
  const { binding: id, name, span, mutable } = pattern;
  const mode = cx.results.bindingModes[pattern.id] ?? 'move';
  const variableTy = cx.results.nodeTypes[pattern.id];
  let variable = cx.variables[id];
  if (!variable) {
    const { origin, isShorthand, userTypes } = around;
    variable = {
      id,
      name: name.name,
      ty: variableTy,
      span,
      nameSpan: name.span,
      mutable,
      mode,
      origin,
      isShorthand,
      userTypes,
    };
    cx.variables[id] = variable;
  }
  const ty = mode === 'move' ? variableTy : (builtinDeref(cx.tcx, variableTy, false) ?? bug('a `ref` is no reference'));
  const subpattern = pattern.subpattern && lowerPattern(cx, pattern.subpattern, enter(around));
  return { kind: 'binding', ty, span, variable, mode, subpattern: subpattern?.kind === 'wild' ? null : subpattern };
}

function variantIndex(cx: Lowering, def: DefId): number | null {
  return adtOf(cx.tcx, def).kind === 'enum' ? variantOf(cx.tcx, def).index : null;
}

function lowerElements(
  cx: Lowering,
  { elements, restIndex }: hir.TuplePattern | hir.TupleStructPattern,
  around: Surroundings,
  variant: number | null,
  count: number,
): FieldPattern[] {
  return elements.map((element, position) => {
    const index = restIndex !== null && position >= restIndex ? position + count - elements.length : position;
    return lowerField(cx, element, around, { variant, index, isShorthand: false });
  });
}

function lowerField(
  cx: Lowering,
  pattern: hir.Pattern,
  around: Surroundings,
  { variant, index, isShorthand }: { variant: number | null; index: number; isShorthand: boolean },
): FieldPattern {
  // The path into a written type takes its field types from that type.
  const field: Projection = { kind: 'field', index, ty: cx.tcx.types.error };
  const inner = variant === null ? enter(around, field) : enter(around, { kind: 'downcast', variant }, field);
  return {
    index,
    pattern: lowerPattern(
      cx,
      pattern,
      isShorthand ? { origin: inner.origin, userTypes: inner.userTypes, isShorthand } : inner,
    ),
  };
}

function lowerSlice(cx: Lowering, pattern: hir.SlicePattern, ty: Ty, around: Surroundings): Pattern {
  const inElement = enter(around, { kind: 'constantIndex', offset: 0, minLength: 1, fromEnd: false });
  const lowerAll = (elements: readonly hir.Pattern[]) => elements.map((inner) => lowerPattern(cx, inner, inElement));
  const prefix = lowerAll(pattern.before);
  const middle = restProjection(ty, pattern.before.length, pattern.after.length);
  const rest = pattern.rest && lowerPattern(cx, pattern.rest, enter(around, middle));
  return { kind: 'slice', ty, span: pattern.span, prefix, rest, suffix: lowerAll(pattern.after) };
}

/** The part of an array or slice that `..` stands for. */
export function restProjection(ty: Ty, before: number, after: number): Projection {
  const length = knownLength(ty);
  return { kind: 'subslice', from: before, to: length === null ? after : length - after, fromEnd: length === null };
}
