/** Flattens a pattern into the conditions that it tests and the variables that it binds. */
import type { Span } from '@whittle/diagnostics/internal';
import { intRange, type Ty } from '@whittle/ty/internal';

import type { BlockId } from '../../syntax/body.js';
import { knownLength } from '../../syntax/typing.js';
import { derefPlace, downcastPlace, fieldPlace, project, type Place } from '../../syntax/values.js';
import { restProjection } from '../../thir/patterns.js';
import type {
  AscribePattern,
  BindingPattern,
  FieldsPattern,
  Pattern,
  RangePattern,
  SlicePattern,
} from '../../thir/tree.js';
import type { Builder } from '../builder.js';
import { resolvePlace } from '../places.js';

export type Test =
  | { readonly kind: 'variant'; readonly variant: number }
  | { readonly kind: 'value'; readonly value: bigint }
  | { readonly kind: 'range'; readonly low: bigint | null; readonly high: bigint | null }
  | { readonly kind: 'float'; readonly low: number; readonly high: number; readonly isInclusive: boolean }
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'length'; readonly length: number; readonly isMinimum: boolean };

/** `inner` may be tested only once `test` has passed. */
export interface TestCondition {
  readonly kind: 'test';
  readonly place: Place;
  readonly ty: Ty;
  readonly test: Test;
  readonly inner: readonly Condition[];
  readonly span: Span;
}

export interface OrCondition {
  readonly kind: 'or';
  readonly alternatives: readonly FlatPattern[];
  readonly span: Span;
}

export type Condition = TestCondition | OrCondition;

export type Action =
  | { readonly kind: 'bind'; readonly place: Place; readonly binding: BindingPattern }
  | { readonly kind: 'ascribe'; readonly place: Place; readonly ascription: AscribePattern };

export interface FlatPattern {
  readonly conditions: Condition[];
  /** What happens once the whole pattern has matched. */
  readonly actions: Action[];
}

/** An arm, or one alternative in it, while the decision tree is built. */
export interface Candidate {
  /** What is still to be tested, with or-patterns last. */
  conditions: readonly Condition[];
  readonly actions: readonly Action[];
  readonly hasGuard: boolean;
  /** Not empty once an or-pattern is expanded. Only candidates without any get the blocks below. */
  alternatives: Candidate[];
  /** Where control arrives when the pattern has matched. */
  matched: BlockId | null;
  /** Where matching goes on if the guard then fails. */
  rejected: BlockId | null;
}

export function newCandidate({ conditions, actions }: FlatPattern, hasGuard: boolean): Candidate {
  return {
    conditions: withOrPatternsLast(conditions),
    actions,
    hasGuard,
    alternatives: [],
    matched: null,
    rejected: null,
  };
}

export function withOrPatternsLast(conditions: readonly Condition[]): readonly Condition[] {
  if (conditions.length < 2 || !conditions.some(({ kind }) => kind === 'or')) return conditions;
  return [...conditions.filter(({ kind }) => kind !== 'or'), ...conditions.filter(({ kind }) => kind === 'or')];
}

/** `place` may be a lazy one. */
export function flattenPattern(builder: Builder, place: Place, pattern: Pattern): FlatPattern {
  const flat: FlatPattern = { conditions: [], actions: [] };
  flattenInto(builder, place, pattern, flat);
  return flat;
}

function flattenInto(builder: Builder, place: Place, pattern: Pattern, flat: FlatPattern): void {
  switch (pattern.kind) {
    case 'wild':
      return;
    case 'binding':
      // In `whole @ Pair(part, _)`, `part` is copied out before `whole` is moved.
      if (pattern.subpattern) flattenInto(builder, place, pattern.subpattern, flat);
      flat.actions.push({ kind: 'bind', place, binding: pattern });
      return;
    case 'ascribe':
      flat.actions.push({ kind: 'ascribe', place, ascription: pattern });
      return flattenInto(builder, place, pattern.subpattern, flat);
    case 'constant':
      return flattenInto(builder, place, pattern.subpattern, flat);
    case 'deref':
      return flattenInto(builder, derefPlace(place), pattern.subpattern, flat);
    case 'or': {
      const alternatives = pattern.alternatives.map((alternative) => flattenPattern(builder, place, alternative));
      flat.conditions.push({ kind: 'or', alternatives, span: pattern.span });
      return;
    }
    case 'fields':
      return flattenFields(builder, place, pattern, flat);
    case 'slice':
      return flattenSlice(builder, place, pattern, flat);
    case 'range':
      return addTest(builder, place, pattern, rangeTest(pattern), flat);
    case 'float':
    case 'string':
      return addTest(builder, place, pattern, pattern, flat);
  }
}

/** A closure captures every place that needs a test, so one that it lacks can only match. */
function addTest(
  builder: Builder,
  lazyPlace: Place,
  { ty, span }: Pattern,
  test: Test | null,
  flat: FlatPattern,
  flattenParts: ((parts: FlatPattern) => void) | null = null,
): void {
  const place = test && resolvePlace(builder, lazyPlace);
  if (!test || !place) return flattenParts?.(flat);
  const inner: Condition[] = [];
  flattenParts?.({ conditions: inner, actions: flat.actions });
  flat.conditions.push({ kind: 'test', place, ty, test, inner, span });
}

function flattenFields(builder: Builder, place: Place, pattern: FieldsPattern, flat: FlatPattern): void {
  const { variant, ty } = pattern;
  const base = variant === null ? place : downcastPlace(place, variant);
  const adt = variant !== null && ty.kind === 'adt' ? builder.tcx.adtDef(ty.def) : null;
  const hasChoice = variant !== null && adt !== null && (adt.variants.length > 1 || adt.isNonExhaustive);
  addTest(builder, place, pattern, hasChoice ? { kind: 'variant', variant } : null, flat, (parts) => {
    for (const { index, pattern: inner } of pattern.fields)
      flattenInto(builder, fieldPlace(base, index, inner.ty), inner, parts);
  });
}

function flattenSlice(builder: Builder, place: Place, pattern: SlicePattern, flat: FlatPattern): void {
  const { prefix, rest, suffix, ty } = pattern;
  const written = prefix.length + suffix.length;
  const exact = knownLength(ty);
  const minLength = exact ?? written;
  const isCertain = ty.kind === 'array' || (rest !== null && written === 0);
  const test: Test | null = isCertain ? null : { kind: 'length', length: written, isMinimum: rest !== null };
  const element = (offset: number, fromEnd: boolean) =>
    project(place, { kind: 'constantIndex', offset, minLength, fromEnd });
  addTest(builder, place, pattern, test, flat, (parts) => {
    prefix.forEach((inner, index) => flattenInto(builder, element(index, false), inner, parts));
    if (rest) flattenInto(builder, project(place, restProjection(ty, prefix.length, suffix.length)), rest, parts);
    suffix.forEach((inner, index) => {
      const distance = suffix.length - index;
      flattenInto(builder, exact === null ? element(distance, true) : element(exact - distance, false), inner, parts);
    });
  });
}

/** Null for a range that holds every value of its type. */
function rangeTest({ low, high, ty }: RangePattern): Test | null {
  if (low !== null && low === high) return { kind: 'value', value: low };
  const limits = ty.kind === 'int' ? intRange(ty) : { min: 0n, max: null };
  const test = {
    kind: 'range',
    low: low === limits.min ? null : low,
    high: high === limits.max ? null : high,
  } as const;
  return test.low === null && test.high === null ? null : test;
}
