/** Divides the values of a type into classes, such that each pattern of a column matches all of a class or none. */
import type { AdtTy, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { knownLength } from '../../syntax/typing.js';
import { isVariantVisiblyUninhabited, isVisiblyUninhabited } from '../inhabited.js';
import { SINGLE, valuesOf, WILD, type Constructor, type IntegerRange, type SliceShape } from './constructors.js';

export interface Split {
  /** The classes that some pattern names. */
  readonly present: readonly Constructor[];
  /** The others. `WILD` stands for values that no pattern can name. */
  readonly missing: readonly Constructor[];
  /** The others that have no values. */
  readonly missingEmpty: readonly Constructor[];
  /** The indices in `present` of the classes that a constructor of the column matches. */
  covered(ctor: Constructor): readonly number[];
}

/** `column` has no wildcards and no or-patterns. */
export function splitColumn(tcx: TyCtxt, viewer: DefId, ty: Ty, column: readonly Constructor[]): Split {
  switch (ty.kind) {
    case 'bool':
    case 'char':
    case 'int':
      return splitRanges(
        valuesOf(ty),
        column.filter((ctor) => ctor.kind === 'range'),
      );
    case 'array':
    case 'slice':
      return splitSlices(
        ty,
        isVisiblyUninhabited(tcx, ty.element, viewer),
        column.filter((ctor) => ctor.kind === 'slice'),
      );
    case 'never':
      return { present: [], missing: [], missingEmpty: [WILD], covered: () => [] };
    case 'adt':
    case 'tuple':
    case 'ref': {
      if (ty.kind === 'adt' && tcx.adtDef(ty.def).kind === 'enum') return splitVariants(tcx, viewer, ty, column);
      if (column.length > 0) return { present: [SINGLE], missing: [], missingEmpty: [], covered: () => [0] };
      const isEmpty = isVisiblyUninhabited(tcx, ty, viewer);
      return {
        present: [],
        missing: isEmpty ? [] : [SINGLE],
        missingEmpty: isEmpty ? [SINGLE] : [],
        covered: () => [],
      };
    }
    default:
      return {
        ...groupBy(column, (ctor) => (ctor.kind === 'opaque' ? ctor.key : '')),
        missing: [WILD],
        missingEmpty: [],
      };
  }
}

function groupBy(column: readonly Constructor[], keyOf: (ctor: Constructor) => string | number) {
  const present: Constructor[] = [];
  const indices = new Map<string | number, number[]>();
  for (const ctor of column) if (!indices.has(keyOf(ctor))) indices.set(keyOf(ctor), [present.push(ctor) - 1]);
  return { present, covered: (ctor: Constructor) => indices.get(keyOf(ctor)) ?? [] };
}

function splitVariants(tcx: TyCtxt, viewer: DefId, ty: AdtTy, column: readonly Constructor[]): Split {
  const adt = tcx.adtDef(ty.def);
  const indexOf = (ctor: Constructor) => (ctor.kind === 'variant' ? ctor.index : -1);
  const { present, covered } = groupBy(
    column.toSorted((a, b) => indexOf(a) - indexOf(b)),
    indexOf,
  );
  const missing: Constructor[] = [];
  const missingEmpty: Constructor[] = [];
  for (const variant of adt.variants) {
    const ctor: Constructor = { kind: 'variant', index: variant.index };
    if (covered(ctor).length > 0) continue;
    (isVariantVisiblyUninhabited(tcx, ty, variant, viewer) ? missingEmpty : missing).push(ctor);
  }
  if (adt.isNonExhaustive && !tcx.isLocal(adt.def)) missing.push(WILD);
  else if (adt.variants.length === 0) missingEmpty.push(WILD);
  return { present, missing, missingEmpty, covered };
}

function splitRanges(all: readonly IntegerRange[], column: readonly IntegerRange[]): Split {
  // How the number of ranges that hold a value changes at each boundary.
  const changes = new Map<bigint, number>();
  const mark = ({ low, high }: IntegerRange, weight: number) => {
    changes.set(low, (changes.get(low) ?? 0) + weight);
    changes.set(high + 1n, (changes.get(high + 1n) ?? 0) - weight);
  };
  for (const range of column) mark(range, 1);
  for (const range of all) mark(range, 0);
  const boundaries = [...changes.keys()].sort((a, b) => (a < b ? -1 : 1));
  const present: IntegerRange[] = [];
  const missing: IntegerRange[] = [];
  const firstFrom = new Map<bigint, number>();
  let depth = 0;
  boundaries.forEach((low, index) => {
    depth += changes.get(low) ?? 0;
    firstFrom.set(low, present.length);
    if (!all.some((range) => range.low <= low && low <= range.high)) return;
    (depth > 0 ? present : missing).push({ kind: 'range', low, high: boundaries[index + 1] - 1n });
  });
  const covered = (ctor: Constructor) => {
    if (ctor.kind !== 'range') return [];
    const [start, end] = [firstFrom.get(ctor.low) ?? 0, firstFrom.get(ctor.high + 1n) ?? 0];
    return Array.from({ length: end - start }, (_, offset) => start + offset);
  };
  return { present, missing, missingEmpty: [], covered };
}

/** Beyond some length, every pattern treats all slices alike, so one open shape stands for them all. */
function splitSlices(ty: Ty, hasEmptyElements: boolean, column: readonly SliceShape[]): Split {
  let [prefix, suffix, fixedLimit] = [0, 0, hasEmptyElements ? 1 : 0];
  for (const shape of column) {
    if (shape.isOpen) [prefix, suffix] = [Math.max(prefix, shape.prefix), Math.max(suffix, shape.suffix)];
    else fixedLimit = Math.max(fixedLimit, shape.prefix + 1);
  }
  prefix = Math.max(prefix, fixedLimit - suffix);
  const fixed = (length: number): SliceShape => ({ kind: 'slice', prefix: length, suffix: 0, isOpen: false });
  const open: SliceShape = { kind: 'slice', prefix, suffix, isOpen: true };
  const length = knownLength(ty);
  let shapes = [...Array.from({ length: prefix + suffix }, (_, shorter) => fixed(shorter)), open];
  if (length !== null) shapes = [length <= prefix + suffix ? fixed(length) : open];
  const covers = (ctor: Constructor, shape: SliceShape) => {
    if (ctor.kind !== 'slice') return false;
    const [own, arity] = [ctor.prefix + ctor.suffix, shape.prefix + shape.suffix];
    return ctor.isOpen ? own <= arity : !shape.isOpen && own === arity;
  };
  const present = shapes.filter((shape) => column.some((ctor) => covers(ctor, shape)));
  const absent = shapes.filter((shape) => !present.includes(shape));
  const isEmpty = (shape: SliceShape) => hasEmptyElements && shape.prefix + shape.suffix > 0;
  return {
    present,
    missing: absent.filter((shape) => !isEmpty(shape)),
    missingEmpty: absent.filter(isEmpty),
    covered: (ctor) => present.flatMap((shape, index) => (covers(ctor, shape) ? [index] : [])),
  };
}
