/** The places, operands and rvalues of MIR. Optional fields serve the borrow checker, and final MIR has none. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Const, GenericArgs, Ty } from '@whittle/ty/internal';
import type { UserType } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';

/** Indexes `Body.locals`. */
export type Local = number;

export const RETURN_LOCAL: Local = 0;

export interface Place {
  readonly local: Local;
  readonly projection: readonly Projection[];
}

export type Projection =
  /** Through a reference, a raw pointer or a `Box`. */
  | { readonly kind: 'deref' }
  /** Of a struct, union, tuple, closure (its captures) or, after a `downcast`, a variant. `ty` is normalized. */
  | { readonly kind: 'field'; readonly index: number; readonly ty: Ty }
  /** Comes before every field of an enum, even of one with a single variant. */
  | { readonly kind: 'downcast'; readonly variant: number }
  /** By a `usize` that a `boundsCheck` has passed. */
  | { readonly kind: 'index'; readonly local: Local }
  /** Element `offset`, or `length - offset` if `fromEnd`, which arrays never use. */
  | { readonly kind: 'constantIndex'; readonly offset: number; readonly minLength: number; readonly fromEnd: boolean }
  /** `from..to` of an array, or `from..length - to` (`fromEnd`) of a slice. */
  | { readonly kind: 'subslice'; readonly from: number; readonly to: number; readonly fromEnd: boolean };

export type Operand = PlaceOperand | ConstOperand;

/** The memory of a moved argument may be passed to the callee, which may change it. That of a copied one may not. */
export interface PlaceOperand {
  readonly kind: 'copy' | 'move';
  readonly place: Place;
  /** The expression that names the place, where that is not the whole statement. */
  readonly span?: Span;
}

export interface ConstOperand {
  readonly kind: 'const';
  readonly ty: Ty;
  readonly value: ConstValue;
  readonly span?: Span;
  readonly userType?: UserType;
}

export type ConstValue =
  /** An integer, `bool`, `char` or float, as unsigned bits of the type's width: `-1i8` is `255n`. */
  | { readonly kind: 'scalar'; readonly bits: bigint }
  /** The one value of `()` or of a function item's type. */
  | { readonly kind: 'zeroSized' }
  /** A `&str`. */
  | { readonly kind: 'str'; readonly text: string }
  /** A `&[u8; N]`, a `&[u8]`, or a `&CStr` whose bytes end with the nul. */
  | { readonly kind: 'bytes'; readonly bytes: Uint8Array }
  /** A `const` item, an inline `const`, or an associated constant that may still have to be resolved to an impl's. */
  | { readonly kind: 'item'; readonly def: DefId; readonly args: GenericArgs }
  /** The result of `promoted[index]` of the enclosing body, under that body's generic arguments: a reference. */
  | { readonly kind: 'promoted'; readonly index: number }
  /** A constant of the type system, such as a const parameter. */
  | { readonly kind: 'typeLevel'; readonly const: Const }
  /** The address of a static: a `&T`, or a `*mut T` for a `static mut`. */
  | { readonly kind: 'staticAddress'; readonly def: DefId };

/** The order of the fields is that of their declaration. */
export type Aggregate =
  | { readonly kind: 'tuple' }
  | { readonly kind: 'array'; readonly element: Ty }
  /** A struct is variant 0. A union has one operand, for `unionField`. */
  | {
      readonly kind: 'adt';
      readonly ty: Ty;
      readonly variant: number;
      readonly unionField: number | null;
      readonly userType?: UserType;
    }
  | { readonly kind: 'closure'; readonly ty: Ty };

/** Only the borrow checker tells apart the last three: two are mutable borrows, and `fake` never reaches final MIR. */
export type BorrowKind = 'shared' | 'mutable' | 'twoPhase' | 'closureCapture' | 'fake';

export type ArithmeticOp = 'add' | 'sub' | 'mul' | 'div' | 'rem' | 'shl' | 'shr';
export type ComparisonOp = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';
export type BinaryOp = ArithmeticOp | ComparisonOp | 'bitAnd' | 'bitOr' | 'bitXor';
export type UnaryOp = 'not' | 'neg';

export type CastKind =
  /** Among integers, floats, `bool` and `char`. An enum is cast by way of its `discriminant`. */
  | 'numeric'
  /** Between raw pointers, dropping the metadata where the target is thin; also from a function pointer. */
  | 'pointer'
  /** From a thin raw pointer or a function pointer to any integer. */
  | 'pointerToAddress'
  | 'addressToPointer'
  /** Any `CoerceUnsized`, including those of smart pointers and between `dyn` types. */
  | 'unsize'
  | 'reifyFnPointer'
  | 'closureFnPointer'
  /** These three leave the value as it is. */
  | 'unsafeFnPointer'
  | 'mutToConstPointer'
  | 'arrayToPointer'
  | 'transmute';

export type Rvalue =
  | { readonly kind: 'use'; readonly operand: Operand }
  | { readonly kind: 'repeat'; readonly operand: Operand; readonly count: Const }
  | { readonly kind: 'ref'; readonly borrow: BorrowKind; readonly place: Place }
  | { readonly kind: 'rawPointer'; readonly mutable: boolean; readonly place: Place }
  /** The number of elements in an array or a slice. */
  | { readonly kind: 'length'; readonly place: Place }
  /** The declared discriminant of an enum value, in `ty`, the enum's integer type. */
  | { readonly kind: 'discriminant'; readonly place: Place; readonly ty: Ty }
  | { readonly kind: 'cast'; readonly cast: CastKind; readonly operand: Operand; readonly ty: Ty }
  /**
   * Never panics: integers wrap, a shift's amount (of any integer type) is masked, and a divisor is never zero.
   * Comparisons also take `bool`, `char`, function pointers and raw pointers, thin or wide.
   */
  | { readonly kind: 'binary'; readonly op: BinaryOp; readonly left: Operand; readonly right: Operand }
  | { readonly kind: 'unary'; readonly op: UnaryOp; readonly operand: Operand }
  /** The offset in bytes, as a `usize`, of a field of a field of ... `ty`. */
  | { readonly kind: 'offsetOf'; readonly ty: Ty; readonly fields: readonly number[] }
  /** The operands never overlap the place that is assigned. */
  | { readonly kind: 'aggregate'; readonly aggregate: Aggregate; readonly operands: readonly Operand[] };

/** A constant that a body names, which must evaluate even if the code that uses it never runs. */
export interface RequiredConst {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly span: Span;
}

const NO_PROJECTION: readonly Projection[] = [];

export const DEREF: Projection = { kind: 'deref' };

/** Most places are whole locals of a short body. */
const FIRST_LOCALS = Array.from({ length: 128 }, (_, local): Place => ({ local, projection: NO_PROJECTION }));

export function localPlace(local: Local): Place {
  return local >= 0 && local < FIRST_LOCALS.length ? FIRST_LOCALS[local] : { local, projection: NO_PROJECTION };
}

export function project({ local, projection: before }: Place, step: Projection): Place {
  const projection = new Array<Projection>(before.length + 1);
  for (let index = 0; index < before.length; index++) projection[index] = before[index];
  projection[before.length] = step;
  return { local, projection };
}

export function derefPlace(place: Place): Place {
  return project(place, DEREF);
}

export function fieldPlace(place: Place, index: number, ty: Ty): Place {
  return project(place, { kind: 'field', index, ty });
}

export function downcastPlace(place: Place, variant: number): Place {
  return project(place, { kind: 'downcast', variant });
}

export function copyOf(place: Place): Operand {
  return { kind: 'copy', place };
}

export function moveOf(place: Place): Operand {
  return { kind: 'move', place };
}

export function scalarOperand(ty: Ty, bits: bigint): ConstOperand {
  return { kind: 'const', ty, value: { kind: 'scalar', bits } };
}

const ZERO_SIZED: ConstValue = { kind: 'zeroSized' };

/** The value of `()` or of a function item. */
export function zeroSizedOperand(ty: Ty): ConstOperand {
  return { kind: 'const', ty, value: ZERO_SIZED };
}

export function useOf(operand: Operand): Rvalue {
  return { kind: 'use', operand };
}

export function isMutableBorrow(borrow: BorrowKind): boolean {
  return borrow !== 'shared' && borrow !== 'fake';
}

export function isComparison(op: BinaryOp): op is ComparisonOp {
  return op === 'eq' || op === 'ne' || op === 'lt' || op === 'le' || op === 'gt' || op === 'ge';
}

export function samePlace(a: Place, b: Place): boolean {
  return a.projection.length === b.projection.length && isPrefixOf(a, b);
}

/** Whether `place` is `prefix`, or is reached through it. */
export function isPrefixOf(prefix: Place, place: Place): boolean {
  return (
    prefix.local === place.local &&
    prefix.projection.length <= place.projection.length &&
    prefix.projection.every((step, index) => sameProjection(step, place.projection[index]))
  );
}

function sameProjection(a: Projection, b: Projection): boolean {
  switch (a.kind) {
    case 'deref':
      return b.kind === 'deref';
    case 'field':
      return b.kind === 'field' && a.index === b.index;
    case 'downcast':
      return b.kind === 'downcast' && a.variant === b.variant;
    case 'index':
      return b.kind === 'index' && a.local === b.local;
    case 'constantIndex':
      return b.kind === 'constantIndex' && a.offset === b.offset && a.fromEnd === b.fromEnd;
    case 'subslice':
      return b.kind === 'subslice' && a.from === b.from && a.to === b.to;
  }
}

/** The first `length` steps of `place`. */
export function prefixOf(place: Place, length: number): Place {
  return length === place.projection.length
    ? place
    : { local: place.local, projection: place.projection.slice(0, length) };
}
