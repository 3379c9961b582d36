/** Literals and patterns. */
import { INTEGER_TYPES } from '@whittle/expand/internal';
import {
  byte,
  choice,
  codePoint,
  flag,
  lazy,
  list,
  maybe,
  natural,
  oneOf,
  record,
  span,
  text,
  variant,
} from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { localId } from './local-id.js';
import { Ident, QPath } from './types.js';

const pattern: Schema<Pattern> = lazy(() => Pattern);
const node = { id: localId, span };

/** Numbers are in decimal, without sign or underscores. A C string's bytes end with its NUL. */
export const Literal = oneOf(
  variant('int', { value: text, suffix: maybe(choice(...INTEGER_TYPES)) }),
  variant('float', { value: text, suffix: maybe(choice('f32', 'f64')) }),
  variant('bool', { value: flag }),
  variant('char', { value: codePoint }),
  variant('byte', { value: byte }),
  variant('str', { value: text }),
  variant('byteStr', { value: list(byte) }),
  variant('cStr', { value: list(byte) }),
);
export type Literal = Infer<typeof Literal>;

export const FieldPattern = record({ name: Ident, pattern, isShorthand: flag, span });
export interface FieldPattern extends Infer<typeof FieldPattern> {}

export const WildPattern = variant('wild', { ...node });
export interface WildPattern extends Infer<typeof WildPattern> {}

/** `binding` is what paths refer to: the `id` of this pattern, or of its twin in the first alternative of an or-pattern. */
export const BindingPattern = variant('binding', {
  ...node,
  binding: localId,
  name: Ident,
  byRef: choice('no', 'shared', 'mutable'),
  mutable: flag,
  subpattern: maybe(pattern),
});
export interface BindingPattern extends Infer<typeof BindingPattern> {}

export const LiteralPattern = variant('literal', { ...node, literal: Literal, negated: flag });
export interface LiteralPattern extends Infer<typeof LiteralPattern> {}

/** A constant, a unit struct or a unit variant. */
export const PathPattern = variant('path', { ...node, path: QPath });
export interface PathPattern extends Infer<typeof PathPattern> {}

const rangeEnd = maybe<LiteralPattern | PathPattern>(oneOf(LiteralPattern, PathPattern));

export const RangePattern = variant('range', { ...node, start: rangeEnd, end: rangeEnd, inclusive: flag });
export interface RangePattern extends Infer<typeof RangePattern> {}

export const StructPattern = variant('struct', { ...node, path: QPath, fields: list(FieldPattern), hasRest: flag });
export interface StructPattern extends Infer<typeof StructPattern> {}

/** `restIndex` is the number of elements before `..`. */
export const TupleStructPattern = variant('tupleStruct', {
  ...node,
  path: QPath,
  elements: list(pattern),
  restIndex: maybe(natural),
});
export interface TupleStructPattern extends Infer<typeof TupleStructPattern> {}

export const TuplePattern = variant('tuple', { ...node, elements: list(pattern), restIndex: maybe(natural) });
export interface TuplePattern extends Infer<typeof TuplePattern> {}

/** `rest` is `wild` for `..`, and a binding with a `wild` subpattern for `name @ ..`. */
export const SlicePattern = variant('slice', {
  ...node,
  before: list(pattern),
  rest: maybe(pattern),
  after: list(pattern),
});
export interface SlicePattern extends Infer<typeof SlicePattern> {}

export const RefPattern = variant('ref', { ...node, mutable: flag, pattern });
export interface RefPattern extends Infer<typeof RefPattern> {}

export const BoxPattern = variant('box', { ...node, pattern });
export interface BoxPattern extends Infer<typeof BoxPattern> {}

export const OrPattern = variant('or', { ...node, alternatives: list(pattern) });
export interface OrPattern extends Infer<typeof OrPattern> {}

export const ErrorPattern = variant('error', { ...node });
export interface ErrorPattern extends Infer<typeof ErrorPattern> {}

export type Pattern =
  | WildPattern
  | BindingPattern
  | LiteralPattern
  | PathPattern
  | RangePattern
  | StructPattern
  | TupleStructPattern
  | TuplePattern
  | SlicePattern
  | RefPattern
  | BoxPattern
  | OrPattern
  | ErrorPattern;
export const Pattern: Schema<Pattern> = oneOf(
  WildPattern,
  BindingPattern,
  LiteralPattern,
  PathPattern,
  RangePattern,
  StructPattern,
  TupleStructPattern,
  TuplePattern,
  SlicePattern,
  RefPattern,
  BoxPattern,
  OrPattern,
  ErrorPattern,
);
