/** What the type system knows of each kind of item. All of it is plain data that a library can store. */
import type { Span } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { SpannedPredicate, TraitRef } from './predicates.js';
import type { IntName, Region, Ty } from './types.js';

export interface GenericParamDef {
  readonly kind: 'lifetime' | 'type' | 'const';
  /** For `Self`, the trait; for the extra parameters of a closure, the closure. */
  readonly def: DefId;
  readonly name: string;
  /** The place in `Generics.params`, and so in `GenericArgs`. */
  readonly index: number;
  readonly span: Span;
  /** If so, `tcx.paramDefault(def)` gives it. */
  readonly hasDefault: boolean;
  /** An `impl Trait` in argument position, or another parameter that cannot be given explicitly. */
  readonly isSynthetic: boolean;
  readonly mayDangle: boolean;
}

/** A lifetime parameter of a function that is bound by its signature instead of being among its `params`. */
export interface LateBoundParam {
  readonly def: DefId;
  readonly name: string;
  readonly span: Span;
}

export interface Generics {
  readonly parent: DefId | null;
  readonly parentCount: number;
  /** All parameters, the parent's first. An item's own are `Self` (for a trait), lifetimes, then the rest in order. */
  readonly params: readonly GenericParamDef[];
  /** Whether `params[0]` is the `Self` of a trait. */
  readonly hasSelf: boolean;
  /** In the order of the variables of the binder of `tcx.fnSig`. */
  readonly lateBound: readonly LateBoundParam[];
}

export interface GenericPredicates {
  /** The item whose predicates also hold here; `allPredicatesOf` adds them. */
  readonly parent: DefId | null;
  readonly own: readonly SpannedPredicate[];
}

export type Variance = 'covariant' | 'contravariant' | 'invariant' | 'bivariant';

export interface AdtDef {
  readonly def: DefId;
  readonly kind: 'struct' | 'enum' | 'union';
  /** Exactly one for a struct or union. */
  readonly variants: readonly VariantDef[];
  readonly repr: Repr;
  /** `#[non_exhaustive]` on an enum. */
  readonly isNonExhaustive: boolean;
  readonly isFundamental: boolean;
  readonly isBox: boolean;
  readonly isPhantomData: boolean;
  readonly isManuallyDrop: boolean;
  readonly isUnsafeCell: boolean;
}

export interface VariantDef {
  /** The variant, or the struct or union itself. */
  readonly def: DefId;
  readonly name: string;
  readonly index: number;
  readonly shape: 'struct' | 'tuple' | 'unit';
  /** Null for the shape `struct`. */
  readonly ctor: DefId | null;
  readonly fields: readonly FieldDef[];
  /** The anonymous constant after `=`; `tcx.discriminants` has the values. */
  readonly explicitDiscriminant: DefId | null;
  readonly isNonExhaustive: boolean;
}

/** Its type is `tcx.typeOf(def)`, or `fieldType(tcx, field, args)`; its visibility and span are in `tcx.def(def)`. */
export interface FieldDef {
  readonly def: DefId;
  /** `0`, `1`, ... in a tuple struct. */
  readonly name: string;
}

export interface Repr {
  readonly isC: boolean;
  readonly isTransparent: boolean;
  readonly int: IntName | null;
  /** In bytes. */
  readonly align: number | null;
  readonly pack: number | null;
}

export interface TraitDef {
  readonly def: DefId;
  readonly isUnsafe: boolean;
  /** `auto trait`, or a trait with `impl Trait for ..`. */
  readonly isAuto: boolean;
  /** `trait Name = Bounds;`: its bounds are its `superPredicatesOf`. */
  readonly isAlias: boolean;
  /** `#[marker]`: impls may overlap. */
  readonly isMarker: boolean;
  readonly isFundamental: boolean;
  /** Whether a cycle through this trait proves it: auto traits, `Sized` and `#[rustc_coinductive]`. */
  readonly isCoinductive: boolean;
  readonly hasParenSugar: boolean;
  /** `#[rustc_unsafe_specialization_marker]` is `marker`; `#[rustc_specialization_trait]` is `alwaysApplicable`. */
  readonly specializationKind: 'none' | 'marker' | 'alwaysApplicable';
  readonly skipArrayDuringMethodDispatch: boolean;
  readonly skipBoxedSliceDuringMethodDispatch: boolean;
}

/** The header of a trait impl. */
export interface ImplHeader {
  readonly traitRef: TraitRef;
  readonly polarity: 'positive' | 'negative' | 'reservation';
  readonly isUnsafe: boolean;
  /** `default impl`. */
  readonly isDefault: boolean;
  /** Null where no priority attribute is written, which ranks as 1. */
  readonly priority: number | null;
}

export interface AssocItem {
  readonly def: DefId;
  readonly kind: 'fn' | 'const' | 'type';
  /** The type that stands for an `impl Trait` in a trait's method is named like `next::{opaque#0}`. */
  readonly name: string;
  /** The trait or impl. */
  readonly container: DefId;
  readonly containerKind: 'trait' | 'traitImpl' | 'inherentImpl';
  /** In a trait impl, the item that it implements, if there is one. In a trait, the item itself. */
  readonly traitItem: DefId | null;
  readonly hasSelf: boolean;
  /** False only for an item of a trait that has no default. */
  readonly hasValue: boolean;
  /** Whether it may be overridden: it is in a trait, marked `default`, in a `default impl`, or has a priority. */
  readonly isDefault: boolean;
  /** A method of an impl written without a body, because it can never be called. */
  readonly isBodyless: boolean;
  /** For the type that stands for an `impl Trait` in a trait's method: the method, in the same container. */
  readonly opaqueOfMethod: DefId | null;
}

/**
 * An opaque type's generics are those of its `owner`, then one lifetime for each late-bound or higher-ranked lifetime
 * that it captures. `tcx.variancesOf` says `bivariant` for the owner's lifetimes that it does not capture.
 */
export interface OpaqueDef {
  readonly def: DefId;
  readonly origin: 'fnReturn' | 'typeAlias' | 'assocType';
  readonly owner: DefId;
  /** For each own parameter, the `lateParam` region that it stands for in the owner's body. */
  readonly capturedLateRegions: readonly Region[];
}

/** The values of an enum's variants, in order. */
export interface Discriminants {
  /** The `repr` type, or `isize`. */
  readonly ty: Ty;
  readonly values: readonly bigint[];
}
