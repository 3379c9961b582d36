/** The shapes of scalars, pointers and sequences. */
import {
  nicheOf,
  NO_VARIANTS,
  POINTER_SIZE,
  unsignedMax,
  type Layout,
  type Metadata,
  type Niche,
  type Shape,
} from './layout.js';
import { integerLeaves, leavesOfArray, NO_LEAVES } from './leaves.js';

export const EMPTY_SHAPE: Shape = {
  size: 0,
  align: 1,
  metadata: 'none',
  isUninhabited: false,
  variants: NO_VARIANTS,
  tag: null,
  element: null,
  count: 0,
  niche: null,
  leaves: NO_LEAVES,
};

export const NEVER_SHAPE: Shape = { ...EMPTY_SHAPE, isUninhabited: true };
export const OBJECT_SHAPE: Shape = { ...EMPTY_SHAPE, metadata: 'vtable', leaves: null };
export const BOOL_SHAPE = integerShape(1, nicheOf(0, 1, 0n, 1n));
export const CHAR_SHAPE = integerShape(4, nicheOf(0, 4, 0n, 0x10ffffn));

const NON_NULL = nicheOf(0, POINTER_SIZE, 1n, unsignedMax(POINTER_SIZE));
const NON_NULL_VTABLE = nicheOf(POINTER_SIZE, POINTER_SIZE, 1n, unsignedMax(POINTER_SIZE));

export const REFERENCE_SHAPES = pointerShapes(NON_NULL);
export const RAW_POINTER_SHAPES = pointerShapes(null);

export function integerShape(size: number, niche: Niche | null = null): Shape {
  return { ...EMPTY_SHAPE, size, align: size, niche, leaves: integerLeaves(0, size) };
}

export function floatShape(size: number): Shape {
  return { ...EMPTY_SHAPE, size, align: size, leaves: [{ offset: 0, size, isFloat: true }] };
}

export function arrayShape(element: Layout, count: number): Shape {
  return {
    ...EMPTY_SHAPE,
    size: element.size * count,
    align: element.align,
    isUninhabited: count > 0 && element.isUninhabited,
    element,
    count,
    niche: count > 0 ? element.niche : null,
    leaves: leavesOfArray(element, count),
  };
}

export function sliceShape(element: Layout): Shape {
  return { ...EMPTY_SHAPE, align: element.align, metadata: 'length', element, leaves: null };
}

function pointerShapes(niche: Niche | null): Readonly<Record<Metadata, Shape>> {
  const thin = integerShape(POINTER_SIZE, niche);
  const leaves = [0, POINTER_SIZE].flatMap((offset) => integerLeaves(offset, POINTER_SIZE));
  const wide = { ...thin, size: 2 * POINTER_SIZE, leaves };
  return { none: thin, length: wide, vtable: { ...wide, niche: niche ?? NON_NULL_VTABLE } };
}
