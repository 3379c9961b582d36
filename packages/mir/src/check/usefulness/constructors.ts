/** Patterns as constructors applied to fields, which is the form that exhaustiveness checking works on. */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import { builtinDeref, fieldType, intRange, isAccessible, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Pattern, RangePattern } from '../../thir/tree.js';

export interface IntegerRange {
  readonly kind: 'range';
  readonly low: bigint;
  readonly high: bigint;
}

/** With `isOpen`, any length from `prefix + suffix` on. Without it, `suffix` is 0. */
export interface SliceShape {
  readonly kind: 'slice';
  readonly prefix: number;
  readonly suffix: number;
  readonly isOpen: boolean;
}

export type Constructor =
  /** The only constructor of a struct, tuple, reference or box. */
  | { readonly kind: 'single' }
  | { readonly kind: 'variant'; readonly index: number }
  | IntegerRange
  | SliceShape
  /** A string or floats, of which there are too many to cover. Equal keys stand for equal values. */
  | { readonly kind: 'opaque'; readonly key: string }
  | { readonly kind: 'wild' }
  | { readonly kind: 'or' };

export interface Deconstructed {
  readonly ctor: Constructor;
  /** By index, with holes for `_`. Those of an or-pattern are its alternatives. */
  readonly fields: readonly (Deconstructed | undefined)[];
  readonly source: Pattern;
  /** Set once some value is found that reaches this pattern and matches it. */
  isUseful: boolean;
}

export const SINGLE: Constructor = { kind: 'single' };
export const WILD: Constructor = { kind: 'wild' };

export function deconstruct(pattern: Pattern): Deconstructed {
  const make = (ctor: Constructor, fields: Deconstructed[] = []) => ({
    ctor,
    fields,
    source: pattern,
    isUseful: false,
  });
  switch (pattern.kind) {
    case 'wild':
    case 'binding':
    case 'ascribe':
    case 'constant':
      return pattern.kind !== 'wild' && pattern.subpattern ? deconstruct(pattern.subpattern) : make(WILD);
    case 'deref':
      return make(SINGLE, [deconstruct(pattern.subpattern)]);
    case 'fields': {
      const fields: Deconstructed[] = [];
      for (const field of pattern.fields) fields[field.index] = deconstruct(field.pattern);
      return make(pattern.variant === null ? SINGLE : { kind: 'variant', index: pattern.variant }, fields);
    }
    case 'range':
      return make(pattern.ty.kind === 'rawPtr' ? { kind: 'opaque', key: `${pattern.low}` } : rangeOf(pattern));
    case 'float':
      return make({ kind: 'opaque', key: `${pattern.low} ${pattern.high} ${pattern.isInclusive}` });
    case 'string':
      return make({ kind: 'opaque', key: pattern.text });
    case 'slice': {
      const { prefix, rest, suffix } = pattern;
      const ctor = { kind: 'slice', prefix: prefix.length, suffix: suffix.length, isOpen: rest !== null } as const;
      return make(ctor, [...prefix, ...suffix].map(deconstruct));
    }
    case 'or':
      return make({ kind: 'or' }, pattern.alternatives.map(deconstruct));
  }
}

/**
 * The values of an integer type, `bool` or `char`. A program may not rely on the width of `usize` and `isize`, so those
 * get one more value beyond each end that can move, which only an open range covers.
 */
export function valuesOf(ty: Ty): IntegerRange[] {
  const range = (low: bigint, high: bigint): IntegerRange => ({ kind: 'range', low, high });
  if (ty.kind === 'bool') return [range(1n, 1n), range(0n, 0n)];
  if (ty.kind !== 'int') return [range(0n, 0xd7ffn), range(0xe000n, 0x10ffffn)];
  const { min, max } = intRange(ty);
  return [range(ty.name === 'isize' ? min - 1n : min, ty.name === 'isize' || ty.name === 'usize' ? max + 1n : max)];
}

/** A field that `viewer` cannot see gets the error type, about which nothing is known. */
export function fieldTypesOf(tcx: TyCtxt, viewer: DefId, ty: Ty, ctor: Constructor): readonly Ty[] {
  if (ctor.kind === 'slice' && (ty.kind === 'array' || ty.kind === 'slice')) {
    return new Array<Ty>(ctor.prefix + ctor.suffix).fill(ty.element);
  }
  if (ctor.kind !== 'single' && ctor.kind !== 'variant') return [];
  if (ty.kind === 'tuple') return ty.elements;
  const pointee = builtinDeref(tcx, ty, false);
  if (pointee || ty.kind !== 'adt') return pointee ? [pointee] : [];
  return tcx
    .adtDef(ty.def)
    .variants[ctor.kind === 'variant' ? ctor.index : 0].fields.map((field) =>
      isAccessible(tcx, tcx.def(field.def).visibility, viewer)
        ? normalizeErasingRegions(tcx, tcx.paramEnvOf(viewer), fieldType(tcx, field, ty.args), 'anyFinal')
        : tcx.types.error,
    );
}

/** The pattern for field `index` of `ctor`, in a pattern that covers it. */
export function fieldOf(pattern: Deconstructed, ctor: Constructor, index: number): Deconstructed | null {
  const own = pattern.ctor;
  if (own.kind !== 'slice' || ctor.kind !== 'slice' || index < own.prefix) return pattern.fields[index] ?? null;
  const fromEnd = ctor.prefix + ctor.suffix - index;
  return fromEnd <= own.suffix ? (pattern.fields[own.prefix + own.suffix - fromEnd] ?? null) : null;
}

function rangeOf({ low, high, ty }: RangePattern): IntegerRange {
  if (low !== null && high !== null) return { kind: 'range', low, high };
  const all = valuesOf(ty);
  return { kind: 'range', low: low ?? all[0].low, high: high ?? all[all.length - 1].high };
}
