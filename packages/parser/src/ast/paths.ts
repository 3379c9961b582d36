/** Paths, generic arguments, macro calls and attributes. */
import { choice, flag, lazy, list, maybe, natural, oneOf, record, span, text, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { Ident } from './atoms.js';
import { Expr } from './expressions.js';
import { Group } from './tokens.js';
import { Bound, Type } from './types.js';

const expr: Schema<Expr> = lazy(() => Expr);
const type: Schema<Type> = lazy(() => Type);
const bound: Schema<Bound> = lazy(() => Bound);
const genericArgs: Schema<GenericArgs> = lazy(() => GenericArgs);

export const LifetimeArg = variant('lifetime', { lifetime: Ident });
export interface LifetimeArg extends Infer<typeof LifetimeArg> {}

/** A lone name is parsed as a type, though it may turn out to name a constant. */
export const TypeArg = variant('type', { type });
export interface TypeArg extends Infer<typeof TypeArg> {}

export const ConstArg = variant('const', { value: expr });
export interface ConstArg extends Infer<typeof ConstArg> {}

export type GenericArg = LifetimeArg | TypeArg | ConstArg;
export const GenericArg: Schema<GenericArg> = oneOf(LifetimeArg, TypeArg, ConstArg);

/** `Item = u8`, `Item<'a> = u8`, `N = 3`. */
export const EqualityConstraint = variant('equality', {
  name: Ident,
  args: maybe(genericArgs),
  term: oneOf(TypeArg, ConstArg),
  span,
});
export interface EqualityConstraint extends Infer<typeof EqualityConstraint> {}

/** `Item: Clone`. */
export const BoundConstraint = variant('bounds', { name: Ident, args: maybe(genericArgs), bounds: list(bound), span });
export interface BoundConstraint extends Infer<typeof BoundConstraint> {}

export type Constraint = EqualityConstraint | BoundConstraint;

export const AngleArgs = variant('angle', {
  args: list(GenericArg),
  constraints: list(oneOf(EqualityConstraint, BoundConstraint)),
  span,
});
export interface AngleArgs extends Infer<typeof AngleArgs> {}

/** The `(A, B) -> C` of `Fn(A, B) -> C`. */
export const ParenArgs = variant('paren', { inputs: list(type), output: maybe(type), span });
export interface ParenArgs extends Infer<typeof ParenArgs> {}

export type GenericArgs = AngleArgs | ParenArgs;
export const GenericArgs: Schema<GenericArgs> = oneOf(AngleArgs, ParenArgs);

export const PathSegment = record({ ident: Ident, args: maybe(genericArgs) });
export interface PathSegment extends Infer<typeof PathSegment> {}

/** `isGlobal` stands for a leading `::`. Only the prefix of a `use` tree can have no segments. */
export const Path = record({ isGlobal: flag, segments: list(PathSegment), span });
export interface Path extends Infer<typeof Path> {}

/**
 * The `T` of `<T as a::Trait>::Item`. The path beside it is `a::Trait::Item`, and `position` counts the segments that
 * name the trait: 2 here, and 0 for `<T>::Item`.
 */
export const QualifiedSelf = record({ type, position: natural });
export interface QualifiedSelf extends Infer<typeof QualifiedSelf> {}

export const MacroCall = record({ path: Path, args: Group, span });
export interface MacroCall extends Infer<typeof MacroCall> {}

export const AttributeValue = variant('equals', { value: expr });
export interface AttributeValue extends Infer<typeof AttributeValue> {}

export const AttributeArgs = oneOf(
  variant('empty', {}),
  variant('delimited', { group: Group }),
  AttributeValue,
  variant('docComment', { text }),
);
export type AttributeArgs = Infer<typeof AttributeArgs>;

/** A node's inner attributes follow its outer ones in its `attrs`. A doc comment is an attribute named `doc`. */
export const Attribute = record({
  style: choice('outer', 'inner'),
  /** The path as text: `inline`, `rustfmt::skip`. */
  name: text,
  path: Path,
  args: AttributeArgs,
  /** Written `#[unsafe(name)]`. */
  isUnsafe: flag,
  span,
});
export interface Attribute extends Infer<typeof Attribute> {}
