/** Types, regions, constants and lists of them. All are interned by a `TyCtxt`: compare them with `===`. */
import type { DefId } from '@whittle/wire/internal';

/** What is cached on every interned value. */
export interface Interned {
  /** Unique among all interned values of one `TyCtxt`. It depends on interning order, so never let it reach output. */
  readonly id: number;
  /** The union of the `Flags` of all parts. */
  readonly flags: number;
  /** How many binders must enclose the value for none of its bound variables to escape; 0 for a closed value. */
  readonly outerBinder: number;
  /** The number of parts, counted as a tree. */
  readonly size: number;
}

export type GenericArg = Ty | Region | Const;

/** An interned array. Methods such as `map` and `slice` give plain arrays, which `tcx.mkArgs` interns again. */
export type List<T extends GenericArg> = readonly T[] & Interned;

/** The arguments of a definition, in the order of `Generics.params`: the parent's come first. */
export type GenericArgs = List<GenericArg>;

/**
 * A value under `for<...>`. Inside it, a `bound` region with `debruijn` 0 and an `index` below `boundVars` is one of
 * its variables. Folds treat every object that has a `boundVars` field as a binder.
 */
export interface Binder<T> {
  readonly value: T;
  readonly boundVars: number;
}

export type IntName = 'i8' | 'i16' | 'i32' | 'i64' | 'i128' | 'isize' | 'u8' | 'u16' | 'u32' | 'u64' | 'u128' | 'usize';
export type FloatName = 'f32' | 'f64';
export type InferKind = 'general' | 'int' | 'float';

/** `projection` is `<T as Trait>::Name`, also for `impl Trait` in a trait's method. Type aliases are expanded at once. */
export type AliasKind = 'projection' | 'opaque';

type TyOf<Kind extends string, Fields = unknown> = Interned & {
  readonly sort: 'type';
  readonly kind: Kind;
} & Readonly<Fields>;

export type IntTy = TyOf<'int', { name: IntName; signed: boolean; bits: number }>;
export type FloatTy = TyOf<'float', { name: FloatName; bits: number }>;
export type AdtTy = TyOf<'adt', { def: DefId; args: GenericArgs }>;
/** A `type` in an `extern` block. */
export type ForeignTy = TyOf<'foreign', { def: DefId }>;
export type ArrayTy = TyOf<'array', { element: Ty; length: Const }>;
export type SliceTy = TyOf<'slice', { element: Ty }>;
export type RawPtrTy = TyOf<'rawPtr', { pointee: Ty; mutable: boolean }>;
export type RefTy = TyOf<'ref', { region: Region; pointee: Ty; mutable: boolean }>;
/** The zero-sized type of one function, or of the constructor of a tuple struct or variant. */
export type FnDefTy = TyOf<'fnDef', { def: DefId; args: GenericArgs }>;
export type FnPtrTy = TyOf<'fnPtr', { sig: PolyFnSig }>;
export type DynamicTy = TyOf<'dynamic', { bounds: DynBounds; region: Region }>;
/** `args` are the enclosing item's, then three more: see `closureParts`. */
export type ClosureTy = TyOf<'closure', { def: DefId; args: GenericArgs }>;
export type TupleTy = TyOf<'tuple', { elements: List<Ty> }>;
/** For a projection, `def` is the trait's associated type and `args` are the trait's followed by its own. */
export type AliasTy = TyOf<'alias', { aliasKind: AliasKind; def: DefId; args: GenericArgs }>;
export type ParamTy = TyOf<'param', { index: number; name: string }>;
/** A variable of a canonical goal. No written type has one. */
export type BoundTy = TyOf<'bound', { debruijn: number; index: number }>;
export type PlaceholderTy = TyOf<'placeholder', { universe: number; index: number }>;
export type InferTy = TyOf<'infer', { inferKind: InferKind; index: number }>;

export type Ty =
  | TyOf<'bool'>
  | TyOf<'char'>
  | TyOf<'str'>
  | TyOf<'never'>
  | IntTy
  | FloatTy
  | AdtTy
  | ForeignTy
  | ArrayTy
  | SliceTy
  | RawPtrTy
  | RefTy
  | FnDefTy
  | FnPtrTy
  | DynamicTy
  | ClosureTy
  | TupleTy
  | AliasTy
  | ParamTy
  | BoundTy
  | PlaceholderTy
  | InferTy
  | TyOf<'error'>;

type RegionOf<Kind extends string, Fields = unknown> = Interned & {
  readonly sort: 'region';
  readonly kind: Kind;
} & Readonly<Fields>;

/** A lifetime parameter that is among its item's `Generics.params`. Names include the quote: `'a`, `'_`. */
export type EarlyParamRegion = RegionOf<'earlyParam', { index: number; name: string }>;
/** A late-bound lifetime of the function `scope`, seen from inside it; `index` is its place in the binder. */
export type LateParamRegion = RegionOf<'lateParam', { scope: DefId; index: number; name: string }>;
export type BoundRegion = RegionOf<'bound', { debruijn: number; index: number }>;
export type PlaceholderRegion = RegionOf<'placeholder', { universe: number; index: number }>;
export type InferRegion = RegionOf<'infer', { index: number }>;

export type Region =
  | RegionOf<'static'>
  | EarlyParamRegion
  | LateParamRegion
  | BoundRegion
  | PlaceholderRegion
  | InferRegion
  | RegionOf<'erased'>
  | RegionOf<'error'>;

type ConstOf<Kind extends string, Fields = unknown> = Interned & {
  readonly sort: 'const';
  readonly kind: Kind;
} & Readonly<Fields>;

/** An integer (negative ones as such), a `bool` as 0 or 1, or a `char` as its code point. */
export type ValueConst = ConstOf<'value', { ty: Ty; value: bigint }>;
export type ParamConst = ConstOf<'param', { index: number; name: string }>;
/** An anonymous constant or a `const` item, which `tcx.evalTypeConst` turns into a value. */
export type UnevaluatedConst = ConstOf<'unevaluated', { def: DefId; args: GenericArgs }>;
export type InferConst = ConstOf<'infer', { index: number }>;

export type Const =
  | ValueConst
  | ParamConst
  | UnevaluatedConst
  | ConstOf<'bound', { debruijn: number; index: number }>
  | ConstOf<'placeholder', { universe: number; index: number }>
  | InferConst
  | ConstOf<'error'>;

/** The right side of `Name = ...` in a bound. */
export type Term = Ty | Const;

export interface FnSig {
  readonly inputs: readonly Ty[];
  readonly output: Ty;
  readonly isUnsafe: boolean;
  /** `Rust`, `C`, `rust-call` and so on. */
  readonly abi: string;
  readonly isVariadic: boolean;
}

export type PolyFnSig = Binder<FnSig>;

/** A trait reference without its `Self` argument. */
export interface ExistentialTraitRef {
  readonly def: DefId;
  readonly args: GenericArgs;
}

/** `Name = term` in a `dyn` type. `def` is the associated type; `args` are its trait's, without `Self`. */
export interface ExistentialProjection {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly term: Ty;
}

/** The bounds of a `dyn` type. `tcx.mkDynamic` sorts the projections and auto traits by `def`. */
export interface DynBounds {
  readonly principal: Binder<ExistentialTraitRef> | null;
  readonly projections: readonly Binder<ExistentialProjection>[];
  readonly autoTraits: readonly DefId[];
}
