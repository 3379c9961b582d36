/** What type checking learns about a body, for MIR building and the borrow checker. */
import type { Span } from '@whittle/diagnostics/internal';
import type { FnSig, GenericArgs, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/**
 * The facts about one outermost body, with the closures and inline constants inside it. Arrays are indexed by the id
 * of an expression or pattern, and have holes. No type holds an inference variable, and every free region is erased
 * outside `userTypes`. Unless `tainted`, each expression and pattern has a type.
 */
export interface TypeckResults {
  readonly owner: DefId;
  /** Whether an error was reported in or about the body. Such a body gets no MIR. */
  readonly tainted: boolean;
  /** The type of an expression before its adjustments, or of a pattern after them. A binding has its variable's. */
  readonly nodeTypes: readonly Ty[];
  /** The generic arguments of a path, a method call, or an overloaded operator, call, index or dereference. */
  readonly nodeArgs: readonly (GenericArgs | undefined)[];
  /**
   * What a method call, a type-relative path (`T::new`, `Self::Variant`), a `Self` constructor or a function family
   * resolved to. An operator, call, index or dereference has an entry, the trait's method, exactly when it is
   * overloaded. For a struct expression or pattern the entry is always there: the variant, or the struct or union.
   */
  readonly typeDependentDefs: readonly (DefId | undefined)[];
  /** The implicit steps applied to an expression, innermost first. */
  readonly adjustments: readonly (readonly Adjustment[] | undefined)[];
  /** For a field access, one index. For a struct expression or pattern, or `offset_of!`, one for each written field. */
  readonly fieldIndices: readonly (readonly number[] | undefined)[];
  /** For a struct expression with a base, the types of all the fields. */
  readonly baseFieldTypes: ReadonlyMap<number, readonly Ty[]>;
  /** How a binding pattern binds, once default binding modes are applied. */
  readonly bindingModes: readonly (BindingMode | undefined)[];
  /** The reference types that are peeled off before a pattern is matched, outermost first. */
  readonly patternAdjustments: readonly (readonly Ty[] | undefined)[];
  readonly castKinds: ReadonlyMap<number, CastKind>;
  /** What each closure captures, in the order of its type's upvar tuple. */
  readonly closureCaptures: ReadonlyMap<DefId, readonly CapturedPlace[]>;
  /** The use that made a closure `FnMut` or `FnOnce`. */
  readonly closureKindOrigins: ReadonlyMap<DefId, { readonly span: Span; readonly place: Place }>;
  /** The signature of the function, as seen from inside. */
  readonly signature: FnSig | null;
  /** The same for each closure; its inputs are not tupled. */
  readonly closureSignatures: ReadonlyMap<DefId, FnSig>;
  /** The type of each closure and inline constant. */
  readonly nestedBodyTypes: ReadonlyMap<DefId, Ty>;
  /**
   * The types that the user wrote, by node: a path, method call, struct expression or pattern with written arguments;
   * a cast; the pattern of a `let` or of a closure's parameter; a closure, for its return type.
   */
  readonly userTypes: ReadonlyMap<number, UserType>;
  /** The types that this body gives to the `impl Trait` types that it defines, in terms of their own parameters. */
  readonly hiddenTypes: ReadonlyMap<DefId, { readonly ty: Ty; readonly span: Span }>;
}

export interface Adjustment {
  readonly step: AdjustmentStep;
  readonly target: Ty;
}

export type AdjustmentStep =
  | { readonly kind: 'neverToAny' }
  | { readonly kind: 'deref' }
  /** `*Deref::deref(&place)` or `*DerefMut::deref_mut(&mut place)`; `Self` is the type before this step. */
  | { readonly kind: 'overloadedDeref'; readonly mutable: boolean; readonly span: Span }
  | { readonly kind: 'borrow'; readonly mutable: boolean; readonly twoPhase: boolean }
  | { readonly kind: 'rawBorrow'; readonly mutable: boolean }
  | { readonly kind: 'pointer'; readonly coercion: PointerCoercion };

export type PointerCoercion =
  'reifyFnPointer' | 'unsafeFnPointer' | 'closureFnPointer' | 'mutToConstPointer' | 'arrayToPointer' | 'unsize';

export type BindingMode = 'move' | 'ref' | 'refMut';

/** With `coercion`, the operand's adjustments do all the work. `arrayToPointer` takes `&[T; N]` to `*const T`. */
export type CastKind =
  | 'coercion'
  | 'numeric'
  | 'enumToInt'
  | 'boolOrCharToInt'
  | 'u8ToChar'
  | 'pointerToPointer'
  | 'pointerToAddress'
  | 'addressToPointer'
  | 'arrayToPointer'
  | 'fnPointerToPointer'
  | 'fnPointerToAddress';

/** A variable, by the id of its binding pattern, and a path into it. */
export interface Place {
  readonly variable: number;
  readonly baseTy: Ty;
  readonly projections: readonly PlaceProjection[];
}

/** One step into a place; `ty` is the type after it. */
export type PlaceProjection =
  | { readonly kind: 'deref'; readonly ty: Ty }
  | { readonly kind: 'field'; readonly index: number; readonly variant: number; readonly ty: Ty };

/** `uniqueRef` is a mutable borrow that needs no `mut` on the variable, since it only writes through a `&mut`. */
export type CaptureKind = 'ref' | 'uniqueRef' | 'refMut' | 'value';

export interface CapturedPlace {
  readonly place: Place;
  readonly kind: CaptureKind;
  /** The type of the place, without the reference that a borrowing capture adds. */
  readonly ty: Ty;
  /** Whether the closure's body may write to the place. */
  readonly mutable: boolean;
  /** The use that decided `kind`. */
  readonly kindSpan: Span;
  /** The use that decided `place`. */
  readonly pathSpan: Span;
}

/**
 * A written type, not normalized. Named lifetimes are kept and omitted ones are erased. What the user left to
 * inference holds its inferred value with erased regions, so each erased region stands for a fresh variable.
 */
export type UserType =
  | { readonly kind: 'type'; readonly ty: Ty; readonly span: Span }
  | {
      readonly kind: 'item';
      readonly def: DefId;
      readonly args: GenericArgs;
      /** For `Type::item` in an inherent impl, the `Type` as written, which equals the impl's self type. */
      readonly selfTy: Ty | null;
      readonly span: Span;
    };

/** The type of an expression after its adjustments. */
export function adjustedType(results: Pick<TypeckResults, 'nodeTypes' | 'adjustments'>, id: number): Ty {
  return results.adjustments[id]?.at(-1)?.target ?? results.nodeTypes[id];
}
