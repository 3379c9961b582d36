/** Patterns. */
import { choice, flag, lazy, list, maybe, oneOf, record, span, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { Ident } from './atoms.js';
import { Expr } from './expressions.js';
import { Attribute, MacroCall, Path, QualifiedSelf } from './paths.js';

const attrs: Schema<readonly Attribute[]> = list(lazy(() => Attribute));
const call: Schema<MacroCall> = lazy(() => MacroCall);
const expr: Schema<Expr> = lazy(() => Expr);
const path: Schema<Path> = lazy(() => Path);
const pattern: Schema<Pattern> = lazy(() => Pattern);
const qself: Schema<QualifiedSelf | null> = maybe(lazy(() => QualifiedSelf));

/** The name of a tuple field is its index. */
export const FieldPattern = record({ attrs, name: Ident, pattern, isShorthand: flag, span });
export interface FieldPattern extends Infer<typeof FieldPattern> {}

/** `ref mut x @ p`. A lone name is parsed as a binding, though it may turn out to name a constant or a variant. */
export const BindingPattern = variant('binding', {
  byRef: maybe(choice('shared', 'mutable')),
  isMutable: flag,
  name: Ident,
  subpattern: maybe(pattern),
  span,
});
export interface BindingPattern extends Infer<typeof BindingPattern> {}

export const PathPattern = variant('path', { qself, path, span });
export interface PathPattern extends Infer<typeof PathPattern> {}

export const TupleStructPattern = variant('tupleStruct', { qself, path, elements: list(pattern), span });
export interface TupleStructPattern extends Infer<typeof TupleStructPattern> {}

export const StructPattern = variant('struct', { qself, path, fields: list(FieldPattern), hasRest: flag, span });
export interface StructPattern extends Infer<typeof StructPattern> {}

export const TuplePattern = variant('tuple', { elements: list(pattern), span });
export interface TuplePattern extends Infer<typeof TuplePattern> {}

export const SlicePattern = variant('slice', { elements: list(pattern), span });
export interface SlicePattern extends Infer<typeof SlicePattern> {}

export const OrPattern = variant('or', { alternatives: list(pattern), span });
export interface OrPattern extends Infer<typeof OrPattern> {}

export const ReferencePattern = variant('reference', { isMutable: flag, inner: pattern, span });
export interface ReferencePattern extends Infer<typeof ReferencePattern> {}

export const BoxPattern = variant('box', { inner: pattern, span });
export interface BoxPattern extends Infer<typeof BoxPattern> {}

export const ParenPattern = variant('paren', { inner: pattern, span });
export interface ParenPattern extends Infer<typeof ParenPattern> {}

/** A literal or a negated one. A macro's `$e:expr` can put any expression here. */
export const LiteralPattern = variant('literal', { value: expr, span });
export interface LiteralPattern extends Infer<typeof LiteralPattern> {}

/** Each end is a literal, a negated literal or a path. */
export const RangePattern = variant('range', {
  start: maybe(expr),
  end: maybe(expr),
  operator: choice('..', '..=', '...'),
  span,
});
export interface RangePattern extends Infer<typeof RangePattern> {}

export const MacroPattern = variant('macro', { call, span });
export interface MacroPattern extends Infer<typeof MacroPattern> {}

/** `_`, `..`, `!`, and a pattern that did not parse. */
export const LeafPattern = record({ kind: choice('wildcard', 'rest', 'never', 'error'), span });
export interface LeafPattern extends Infer<typeof LeafPattern> {}

export type Pattern =
  | BindingPattern
  | PathPattern
  | TupleStructPattern
  | StructPattern
  | TuplePattern
  | SlicePattern
  | OrPattern
  | ReferencePattern
  | BoxPattern
  | ParenPattern
  | LiteralPattern
  | RangePattern
  | MacroPattern
  | LeafPattern;
export const Pattern: Schema<Pattern> = oneOf(
  BindingPattern,
  PathPattern,
  TupleStructPattern,
  StructPattern,
  TuplePattern,
  SlicePattern,
  OrPattern,
  ReferencePattern,
  BoxPattern,
  ParenPattern,
  LiteralPattern,
  RangePattern,
  MacroPattern,
  LeafPattern,
);
