/** The values of constants and statics, which `consteval` provides to patterns and to `trans`. */
import type { DefId } from '@whittle/wire/internal';
import type { DynamicTy, Ty, UnevaluatedConst } from '../data/types.js';

/** A constant is named by its definition and arguments; a trait's constant is resolved to the impl's. */
export interface ValueQueries {
  /** `opaque` where the value holds a union, a function pointer or an address. */
  constValueTree(constant: UnevaluatedConst): ValueTree | 'error' | 'tooGeneric' | 'opaque';
  /** The arguments have no parameters. Null once a failure is reported, as in the two below. */
  constValue(constant: UnevaluatedConst): Allocation | null;
  /** The promoted constants of a body, for these arguments. */
  promotedValues(body: UnevaluatedConst): readonly (Allocation | null)[];
  staticValue(def: DefId): Allocation | null;
}

/** References are transparent, and a string, slice or array is a branch of its elements. */
export type ValueTree =
  /** The unsigned bits of a number, `bool`, `char` or raw pointer. */
  | { readonly kind: 'leaf'; readonly bits: bigint }
  /** `variant` is 0 for all but enums. */
  | { readonly kind: 'branch'; readonly variant: number; readonly fields: readonly ValueTree[] };

/** A block of memory at compile time. Only the evaluation that made it changes it. */
export interface Allocation {
  readonly kind: 'memory';
  readonly bytes: Uint8Array;
  readonly align: number;
  /** 1 for each byte that has a value; null where all have. */
  initialized: Uint8Array | null;
  /** What the pointer at each offset points into. Its four bytes hold the offset in that target. */
  pointers: Map<number, Provenance> | null;
  /** `frozen` once its evaluation has ended, and `dead` once its function has returned. */
  state: 'mutable' | 'frozen' | 'dead';
}

export type Provenance =
  | Allocation
  | { readonly kind: 'static'; readonly def: DefId }
  /** `ty` is a function item, or a closure that captures nothing. */
  | { readonly kind: 'function'; readonly ty: Ty }
  | VtableKey;

/** `object` has no bounds but its principal trait, which alone decides what a vtable holds. */
export interface VtableKey {
  readonly kind: 'vtable';
  readonly ty: Ty;
  readonly object: DynamicTy;
}
