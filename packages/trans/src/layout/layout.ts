/** How values lie in memory. The rules are rustc's for wasm32. */
import type { Ty } from '@whittle/ty/internal';

export const POINTER_SIZE = 4;

/** No value is larger than `isize::MAX` bytes. */
export const LARGEST_SIZE = 0x7fff_ffff;

/** What a pointer to a type carries beside the address. */
export type Metadata = 'none' | 'length' | 'vtable';

export interface Layout extends Shape {
  readonly ty: Ty;
  readonly needsDrop: boolean;
  /** The layout of what a reference, raw pointer or `Box` points to, once `pointeeLayout` was asked for it. */
  pointee: Layout | null;
}

/** The part of a layout that follows from the layouts of the fields. */
export interface Shape {
  /** For an unsized type, the size with an empty tail. */
  readonly size: number;
  readonly align: number;
  /** Anything but `none` makes the type unsized. */
  readonly metadata: Metadata;
  readonly isUninhabited: boolean;
  /** One for a struct, tuple, union or closure, and none for a scalar or a sequence. */
  readonly variants: readonly VariantLayout[];
  /** Null where at most one variant can exist. */
  readonly tag: Tag | null;
  /** Of an array, a slice or `str`. */
  readonly element: Layout | null;
  /** The length of an array. */
  readonly count: number;
  /** The scalar with the most invalid values, in which an enum around this type can keep its tag. */
  readonly niche: Niche | null;
  /** The scalars that hold the whole value, by offset, where there are few enough to keep it out of memory. */
  readonly leaves: readonly Leaf[] | null;
}

export interface VariantLayout {
  /** In the order of their declaration. */
  readonly fields: readonly FieldLayout[];
  readonly isUninhabited: boolean;
}

export interface FieldLayout {
  /** A `dyn` tail starts here or later, as its alignment demands. */
  readonly offset: number;
  readonly layout: Layout;
}

export interface Tag {
  readonly offset: number;
  readonly size: number;
  /** The unsigned bits that stand for each variant; null for the untagged one, and for those that cannot exist. */
  readonly values: readonly (bigint | null)[];
  /** The variant that every other value stands for, where the tag lives in a niche of its fields. */
  readonly untagged: number | null;
}

/** A scalar whose valid values are `start..=end`, wrapping around. */
export interface Niche {
  readonly offset: number;
  readonly size: number;
  readonly start: bigint;
  readonly end: bigint;
  /** The number of invalid values. */
  readonly available: bigint;
}

/** A 128-bit integer is two leaves. */
export interface Leaf {
  readonly offset: number;
  readonly size: number;
  readonly isFloat: boolean;
}

/** Thrown for a type that has no layout. With the cause `reported`, an error has already said why. */
export class LayoutError extends Error {
  constructor(
    override readonly cause: 'tooGeneric' | 'tooBig' | 'reported',
    readonly ty: Ty,
  ) {
    super(`a type has no layout: ${cause}`);
  }
}

export const NO_VARIANTS: readonly VariantLayout[] = [];

export function fieldsOf(layout: Shape, variant = 0): readonly FieldLayout[] {
  return layout.variants[variant].fields;
}

/** The offset of a field of a field of ... a struct, a tuple or a union. */
export function offsetOfPath(layout: Layout, path: readonly number[]): number {
  if (path.length === 0) return 0;
  const field = fieldsOf(layout)[path[0]];
  return field.offset + offsetOfPath(field.layout, path.slice(1));
}

/** The variant of a value whose type has no tag. */
export function onlyVariant({ variants }: Shape): number {
  return Math.max(
    variants.findIndex((variant) => !variant.isUninhabited),
    0,
  );
}

export function alignUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align;
}

const UNSIGNED_MAXIMA: (bigint | undefined)[] = [];

export function unsignedMax(size: number): bigint {
  return (UNSIGNED_MAXIMA[size] ??= (1n << BigInt(8 * size)) - 1n);
}

/** Null where every value is valid. */
export function nicheOf(offset: number, size: number, start: bigint, end: bigint): Niche | null {
  const available = (start - end - 1n) & unsignedMax(size);
  return available === 0n ? null : { offset, size, start, end, available };
}

export function isValidIn({ start, end }: Pick<Niche, 'start' | 'end'>, bits: bigint): boolean {
  return start <= end ? start <= bits && bits <= end : start <= bits || bits <= end;
}
