/** Types, bounds and generic parameters. */
import { choice, flag, lazy, list, maybe, oneOf, record, span, text, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { Ident } from './atoms.js';
import { Expr } from './expressions.js';
import { Attribute, MacroCall, Path, QualifiedSelf } from './paths.js';

const attrs: Schema<readonly Attribute[]> = list(lazy(() => Attribute));
const bound: Schema<Bound> = lazy(() => Bound);
const call: Schema<MacroCall> = lazy(() => MacroCall);
const expr: Schema<Expr> = lazy(() => Expr);
const genericParam: Schema<GenericParam> = lazy(() => GenericParam);
const path: Schema<Path> = lazy(() => Path);
const qself: Schema<QualifiedSelf | null> = maybe(lazy(() => QualifiedSelf));
const type: Schema<Type> = lazy(() => Type);

/** `for<'a> ?Trait`. `isConst` stands for any of `const`, `~const` and `[const]`. */
export const TraitBound = variant('trait', { binder: list(genericParam), isMaybe: flag, isConst: flag, path, span });
export interface TraitBound extends Infer<typeof TraitBound> {}

export const OutlivesBound = variant('outlives', { lifetime: Ident, span });
export interface OutlivesBound extends Infer<typeof OutlivesBound> {}

/** `use<'a, T>`. */
export const CaptureBound = variant('use', { params: list(Ident), span });
export interface CaptureBound extends Infer<typeof CaptureBound> {}

/** `!A`. */
export const NotBound = variant('not', { operand: bound, span });
export interface NotBound extends Infer<typeof NotBound> {}

/** `A || B`. */
export const AnyBound = variant('any', { operands: list(bound), span });
export interface AnyBound extends Infer<typeof AnyBound> {}

/** `A && B`, and `A + B` inside parentheses or beside `||`. A plain `A + B` is a list of two bounds. */
export const AllBound = variant('all', { operands: list(bound), span });
export interface AllBound extends Infer<typeof AllBound> {}

export type Bound = TraitBound | OutlivesBound | CaptureBound | NotBound | AnyBound | AllBound;
export const Bound: Schema<Bound> = oneOf(TraitBound, OutlivesBound, CaptureBound, NotBound, AnyBound, AllBound);

export const LifetimeParam = variant('lifetime', { attrs, name: Ident, bounds: list(bound), span });
export interface LifetimeParam extends Infer<typeof LifetimeParam> {}

export const TypeParam = variant('type', { attrs, name: Ident, bounds: list(bound), default: maybe(type), span });
export interface TypeParam extends Infer<typeof TypeParam> {}

export const ConstParam = variant('const', { attrs, name: Ident, type, default: maybe(expr), span });
export interface ConstParam extends Infer<typeof ConstParam> {}

export type GenericParam = LifetimeParam | TypeParam | ConstParam;
export const GenericParam: Schema<GenericParam> = oneOf(LifetimeParam, TypeParam, ConstParam);

export const BoundPredicate = variant('bound', { binder: list(genericParam), type, bounds: list(bound), span });
export interface BoundPredicate extends Infer<typeof BoundPredicate> {}

export const LifetimePredicate = variant('lifetime', { lifetime: Ident, bounds: list(bound), span });
export interface LifetimePredicate extends Infer<typeof LifetimePredicate> {}

/** `A = B`, which is parsed and then refused. */
export const EqualityPredicate = variant('equality', { left: type, right: type, span });
export interface EqualityPredicate extends Infer<typeof EqualityPredicate> {}

export type WherePredicate = BoundPredicate | LifetimePredicate | EqualityPredicate;

/** `span` covers the angle brackets, and is empty where there are none; `whereSpan` is null without a `where`. */
export const Generics = record({
  params: list(genericParam),
  predicates: list(oneOf(BoundPredicate, LifetimePredicate, EqualityPredicate)),
  span,
  whereSpan: maybe(span),
});
export interface Generics extends Infer<typeof Generics> {}

/** `extern "C"`. The name is null for a bare `extern`. */
export const Abi = record({ name: maybe(text), span });
export interface Abi extends Infer<typeof Abi> {}

export const PathType = variant('path', { qself, path, span });
export interface PathType extends Infer<typeof PathType> {}

export const ReferenceType = variant('reference', { lifetime: maybe(Ident), isMutable: flag, pointee: type, span });
export interface ReferenceType extends Infer<typeof ReferenceType> {}

export const PointerType = variant('pointer', { isMutable: flag, pointee: type, span });
export interface PointerType extends Infer<typeof PointerType> {}

export const SliceType = variant('slice', { element: type, span });
export interface SliceType extends Infer<typeof SliceType> {}

export const ArrayType = variant('array', { element: type, length: expr, span });
export interface ArrayType extends Infer<typeof ArrayType> {}

export const TupleType = variant('tuple', { elements: list(type), span });
export interface TupleType extends Infer<typeof TupleType> {}

export const ParenType = variant('paren', { inner: type, span });
export interface ParenType extends Infer<typeof ParenType> {}

export const FnPointerParam = record({ attrs, name: maybe(Ident), type, span });
export interface FnPointerParam extends Infer<typeof FnPointerParam> {}

export const FnPointerType = variant('fnPointer', {
  binder: list(genericParam),
  isUnsafe: flag,
  abi: maybe(Abi),
  params: list(FnPointerParam),
  output: maybe(type),
  span,
});
export interface FnPointerType extends Infer<typeof FnPointerType> {}

/** `dyn A + B`, or `A + B` without the keyword. A bare trait with no `+` and no `for` is a `path`. */
export const TraitObjectType = variant('traitObject', { hasDyn: flag, bounds: list(bound), span });
export interface TraitObjectType extends Infer<typeof TraitObjectType> {}

export const ImplTraitType = variant('implTrait', { bounds: list(bound), span });
export interface ImplTraitType extends Infer<typeof ImplTraitType> {}

export const MacroType = variant('macro', { call, span });
export interface MacroType extends Infer<typeof MacroType> {}

/** `!`, `_`, the unwritten type of `self`, the `...` of a variadic function, and a type that did not parse. */
export const LeafType = record({ kind: choice('never', 'infer', 'implicitSelf', 'variadic', 'error'), span });
export interface LeafType extends Infer<typeof LeafType> {}

export type Type =
  | PathType
  | ReferenceType
  | PointerType
  | SliceType
  | ArrayType
  | TupleType
  | ParenType
  | FnPointerType
  | TraitObjectType
  | ImplTraitType
  | MacroType
  | LeafType;
export const Type: Schema<Type> = oneOf(
  PathType,
  ReferenceType,
  PointerType,
  SliceType,
  ArrayType,
  TupleType,
  ParenType,
  FnPointerType,
  TraitObjectType,
  ImplTraitType,
  MacroType,
  LeafType,
);
