/** Paths, lifetimes, types, bounds and generics. */
import { DefKind, PRIMITIVE_TYPES } from '@whittle/expand/internal';
import { choice, defId, flag, lazy, list, maybe, oneOf } from '@whittle/wire/internal';
import { record, span, text, variant, type Infer, type Schema } from '@whittle/wire/internal';
import { localId } from './local-id.js';

const type: Schema<Type> = lazy(() => Type);
const bound: Schema<Bound> = lazy(() => Bound);
const genericArgs: Schema<GenericArgs> = lazy(() => GenericArgs);
const genericParam: Schema<GenericParam> = lazy(() => GenericParam);
const constArg: Schema<ConstArg> = lazy(() => ConstArg);

export type { LocalId } from './local-id.js';

export const Ident = record({ name: text, span });
export interface Ident extends Infer<typeof Ident> {}

export type { PrimitiveTypeName } from '@whittle/expand/internal';

/** What a path means. Generic parameters are definitions; a tuple or unit struct or variant as a value is its `ctor`. */
export const Res = oneOf(
  variant('def', { defKind: DefKind, def: defId }),
  variant('primitive', { name: choice(...PRIMITIVE_TYPES) }),
  /** `Self` in a trait. */
  variant('selfParam', { trait: defId }),
  /** `Self` in an impl or a type's definition, which `def` names. */
  variant('selfAlias', { def: defId }),
  /** `Self` as a value or a pattern in an impl. */
  variant('selfCtor', { impl: defId }),
  variant('local', { binding: localId }),
  variant('error', {}),
);
export type Res = Infer<typeof Res>;

/**
 * A lifetime, with elision done. A `param` is declared in the generics of an enclosing item or in a `for<..>` binder,
 * where lowering adds a fresh parameter for each elided input lifetime. `infer` occurs only in bodies.
 */
export const LifetimeRes = oneOf(
  variant('param', { def: defId }),
  variant('static', {}),
  variant('infer', {}),
  variant('error', {}),
);
export type LifetimeRes = Infer<typeof LifetimeRes>;

export const Lifetime = record({
  res: LifetimeRes,
  span,
  /** `'a`; `'_`; `&T`; or left out of a path or a `dyn` type. */
  syntax: choice('named', 'underscore', 'ampersand', 'hidden'),
});
export interface Lifetime extends Infer<typeof Lifetime> {}

export const PathSegment = record({
  name: text,
  /** Of the name alone. */
  span,
  /** `error` also where only type checking can tell: methods and type-relative names. */
  res: Res,
  /** Lifetimes that a path to a type or a trait leaves out are filled in. */
  args: maybe(genericArgs),
  /** Whether missing type and const arguments are to be inferred, as in expressions, rather than defaulted. */
  inferArgs: flag,
});
export interface PathSegment extends Infer<typeof PathSegment> {}

/** The segment before an associated item's is its trait's. That before a variant's may be its enum's. */
export const Path = record({ res: Res, segments: list(PathSegment), span });
export interface Path extends Infer<typeof Path> {}

/** `a::b::C`, `Trait::item`, or with `selfType`, `<T as Trait>::item`. */
export const ResolvedPath = variant('resolved', { selfType: maybe(type), path: Path, span });
export interface ResolvedPath extends Infer<typeof ResolvedPath> {}

/** `T::item`, `Vec::new`, `<[u8]>::len`. `traits` are those in scope with an item of this name (for values only). */
export const TypeRelativePath = variant('typeRelative', {
  selfType: type,
  segment: PathSegment,
  traits: list(defId),
  span,
});
export interface TypeRelativePath extends Infer<typeof TypeRelativePath> {}

/** `Super::item` inside the trait impl `impl`. It occurs only as an expression. */
export const SuperPath = variant('super', { impl: defId, segment: PathSegment, span });
export interface SuperPath extends Infer<typeof SuperPath> {}

export type QPath = ResolvedPath | TypeRelativePath | SuperPath;
export const QPath: Schema<QPath> = oneOf(ResolvedPath, TypeRelativePath, SuperPath);

/** A constant in a type: a const parameter, an `anonConst` node, or `_`. */
export const ConstArg = oneOf(
  variant('param', { def: defId, span }),
  variant('anon', { def: defId, span }),
  variant('infer', { span }),
  variant('error', { span }),
);
export type ConstArg = Infer<typeof ConstArg>;

export const TypeArg = variant('type', { type });
export interface TypeArg extends Infer<typeof TypeArg> {}

/** A bare `_` is a `type` argument of kind `infer`, even for a const parameter. */
export const GenericArg = oneOf(
  variant('lifetime', { lifetime: Lifetime }),
  TypeArg,
  variant('const', { value: constArg }),
);
export type GenericArg = Infer<typeof GenericArg>;

/** `Item<'a> = T` or `Item: Bound`. */
export const EqualityConstraint = variant('equality', { name: Ident, args: maybe(genericArgs), type, span });
export interface EqualityConstraint extends Infer<typeof EqualityConstraint> {}
export const BoundConstraint = variant('bounds', { name: Ident, args: maybe(genericArgs), bounds: list(bound), span });
export interface BoundConstraint extends Infer<typeof BoundConstraint> {}
export type Constraint = EqualityConstraint | BoundConstraint;

export const GenericArgs = record({
  args: list(GenericArg),
  constraints: list<Constraint>(oneOf(EqualityConstraint, BoundConstraint)),
  /** `Fn(A, B) -> C`, which has become `Fn<(A, B), Output = C>`. */
  parenthesized: flag,
  span,
});
export interface GenericArgs extends Infer<typeof GenericArgs> {}

/** `for<'a> ?Trait<'a>`. `binder` also has the lifetimes elided in `Fn(&T)`. */
export const TraitBound = variant('trait', { binder: list(genericParam), path: Path, isMaybe: flag, span });
export interface TraitBound extends Infer<typeof TraitBound> {}
export const OutlivesBound = variant('outlives', { lifetime: Lifetime, span });
export interface OutlivesBound extends Infer<typeof OutlivesBound> {}
/** `!A`. A conjunction at the top of a list of bounds is flattened into that list. */
export const NotBound = variant('not', { operand: bound, span });
export interface NotBound extends Infer<typeof NotBound> {}
/** `A || B`. */
export const AnyBound = variant('any', { operands: list(bound), span });
export interface AnyBound extends Infer<typeof AnyBound> {}
/** `A + B` inside `!` or `||`. */
export const AllBound = variant('all', { operands: list(bound), span });
export interface AllBound extends Infer<typeof AllBound> {}

export type Bound = TraitBound | OutlivesBound | NotBound | AnyBound | AllBound;
export const Bound: Schema<Bound> = oneOf(TraitBound, OutlivesBound, NotBound, AnyBound, AllBound);

export const FnDecl = record({
  /** With the type of `self` first. A closure's unannotated parameters are `infer`. */
  inputs: list(type),
  /** Null where no `->` is written; `outputSpan` is then the empty span where it would go. */
  output: maybe(type),
  outputSpan: span,
  isVariadic: flag,
  /** How `self` is written: `self`, `&self`, `&mut self` or `self: T`. */
  selfKind: choice('none', 'value', 'ref', 'refMut', 'explicit'),
});
export interface FnDecl extends Infer<typeof FnDecl> {}

/** Also `impl Trait` in an argument, as a path to its synthetic parameter. */
export const PathType = variant('path', { path: QPath, span });
export interface PathType extends Infer<typeof PathType> {}
export const RefType = variant('ref', { lifetime: Lifetime, mutable: flag, pointee: type, span });
export interface RefType extends Infer<typeof RefType> {}
export const PointerType = variant('pointer', { mutable: flag, pointee: type, span });
export interface PointerType extends Infer<typeof PointerType> {}
export const SliceType = variant('slice', { element: type, span });
export interface SliceType extends Infer<typeof SliceType> {}
export const ArrayType = variant('array', { element: type, length: constArg, span });
export interface ArrayType extends Infer<typeof ArrayType> {}
export const TupleType = variant('tuple', { elements: list(type), span });
export interface TupleType extends Infer<typeof TupleType> {}
/** `abi` is `Rust` where no `extern` is written. */
export const FnPointerType = variant('fnPointer', {
  binder: list(genericParam),
  isUnsafe: flag,
  abi: text,
  decl: FnDecl,
  span,
});
export interface FnPointerType extends Infer<typeof FnPointerType> {}
/**
 * Where `lifetime.syntax` is `hidden`, it is the default that the surroundings give (`&'a dyn T` gives `'a`,
 * `Box<dyn T>` gives `'static`, or `infer` in a body). An outlives bound of the traits themselves comes before it.
 */
export const DynType = variant('dyn', { traits: list(TraitBound), lifetime: Lifetime, span });
export interface DynType extends Infer<typeof DynType> {}
/** `impl Trait` in a return type or an alias; `def` names its `opaque` node. */
export const OpaqueType = variant('opaque', { def: defId, span });
export interface OpaqueType extends Infer<typeof OpaqueType> {}

const LeafType = oneOf(variant('never', { span }), variant('infer', { span }), variant('error', { span }));

export type Type =
  | PathType
  | RefType
  | PointerType
  | SliceType
  | ArrayType
  | TupleType
  | FnPointerType
  | DynType
  | OpaqueType
  | Infer<typeof LeafType>;
export const Type: Schema<Type> = oneOf(
  PathType,
  RefType,
  PointerType,
  SliceType,
  ArrayType,
  TupleType,
  FnPointerType,
  DynType,
  OpaqueType,
  LeafType,
);

/** A fresh parameter for an elided lifetime is named `'_`. Those of binders are always late-bound. */
export const LifetimeParam = variant('lifetime', { def: defId, name: text, isElided: flag, isLateBound: flag, span });
export interface LifetimeParam extends Infer<typeof LifetimeParam> {}
/** A synthetic parameter stands for `impl Trait` in an argument, and is named by that text. */
export const TypeParam = variant('type', { def: defId, name: text, default: maybe(type), isSynthetic: flag, span });
export interface TypeParam extends Infer<typeof TypeParam> {}
export const ConstParam = variant('const', { def: defId, name: text, type, default: maybe(constArg), span });
export interface ConstParam extends Infer<typeof ConstParam> {}

export type GenericParam = LifetimeParam | TypeParam | ConstParam;
export const GenericParam: Schema<GenericParam> = oneOf(LifetimeParam, TypeParam, ConstParam);

const predicateOrigin = choice('whereClause', 'param', 'implTrait');

export const BoundPredicate = variant('bound', {
  binder: list(GenericParam),
  type,
  bounds: list(Bound),
  origin: predicateOrigin,
  span,
});
export interface BoundPredicate extends Infer<typeof BoundPredicate> {}
export const RegionPredicate = variant('region', {
  lifetime: Lifetime,
  bounds: list(Lifetime),
  origin: predicateOrigin,
  span,
});
export interface RegionPredicate extends Infer<typeof RegionPredicate> {}
export type WherePredicate = BoundPredicate | RegionPredicate;

export const Generics = record({
  /** Lifetimes (written, then elided), then types and consts as written, then synthetic types. No `Self`. */
  params: list(GenericParam),
  /** The bounds written on parameters are here too. */
  predicates: list<WherePredicate>(oneOf(BoundPredicate, RegionPredicate)),
  /** Of `<..>`, or the empty span where it would go. So is `whereSpan`. */
  span,
  whereSpan: span,
});
export interface Generics extends Infer<typeof Generics> {}
