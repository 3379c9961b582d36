/**
 * Finds the patterns that some value reaches, and the values that reach none. It looks at one column of the matrix of
 * patterns at a time, and for each class of values there goes on with the rows that match it.
 */
import { LIMITS } from '@whittle/diagnostics/internal';
import type { Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { isVisiblyUninhabited } from '../inhabited.js';
import { fieldOf, fieldTypesOf, WILD, type Constructor, type Deconstructed } from './constructors.js';
import { splitColumn } from './split.js';

/** A pattern for values that are not matched. Fields that it leaves out are `_`. */
export interface Witness {
  readonly ctor: Constructor;
  readonly ty: Ty;
  readonly fields: readonly Witness[];
}

export interface CheckedArm {
  readonly pattern: Deconstructed;
  readonly hasGuard: boolean;
}

export interface MatchedPlace {
  readonly ty: Ty;
  /** False behind a pointer or in a union, where even a type without values may be found. */
  readonly isValid: boolean;
}

/** Sets `isUseful` throughout the arms. Null if the work would pass the limit. */
export function findWitnesses(
  tcx: TyCtxt,
  viewer: DefId,
  place: MatchedPlace,
  arms: readonly CheckedArm[],
): Witness[] | null {
  const search = new Search(tcx, viewer);
  const rows = arms.map(({ pattern, hasGuard }) => newRow({ head: pattern, tail: null }, hasGuard, true, null));
  const stacks = search.explore(rows, { head: place, tail: null }, true, true);
  return search.isExhausted ? null : stacks.map((stack) => stack[0]);
}

type List<T> = { readonly head: T; readonly tail: List<T> } | null;

interface Row {
  /** Null stands for `_`. */
  readonly patterns: List<Deconstructed | null>;
  readonly hasGuard: boolean;
  /** False where another class of values tells all that this one could about the row. */
  readonly isRelevant: boolean;
  readonly parent: Row | null;
  isUseful: boolean;
}

/** One witness for each column, the last column first. */
type WitnessStack = Witness[];

class Search {
  private steps = 0;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly viewer: DefId,
  ) {}

  get isExhausted(): boolean {
    return this.steps > LIMITS.patternSteps.value;
  }

  explore(rows: readonly Row[], places: List<MatchedPlace>, wantsWitnesses: boolean, isTop = false): WitnessStack[] {
    this.steps += rows.length + 1;
    if (this.isExhausted || (!wantsWitnesses && !rows.some((row) => row.isRelevant))) return [];
    if (!places) {
      for (const row of rows) {
        markUseful(row);
        if (!row.hasGuard) return [];
      }
      return wantsWitnesses ? [[]] : [];
    }
    const { ty } = places.head;
    if (!isTop && !rows.some(namedHeadOf) && !isVisiblyUninhabited(this.tcx, ty, this.viewer)) {
      // No pattern looks at this column, so its values need no dividing.
      const rest = this.explore(
        rows.map((row) => specialize(row, WILD, 0, true)),
        places.tail,
        wantsWitnesses,
      );
      for (const stack of rest) stack.push({ ctor: WILD, ty, fields: [] });
      return rest;
    }
    const expanded = rows.some((row) => headOf(row)?.ctor.kind === 'or') ? rows.flatMap(expandAlternatives) : rows;
    const named = expanded.map(namedHeadOf).filter((head) => head !== null);
    const place = { ty: named.at(0)?.source.ty ?? ty, isValid: places.head.isValid };
    const split = splitColumn(
      this.tcx,
      this.viewer,
      place.ty,
      named.map((head) => head.ctor),
    );
    const isEmptyEnum = split.present.length === 0 && split.missingEmpty.at(0) === WILD;
    const missing = place.isValid || (isTop && isEmptyEnum) ? split.missing : [...split.missing, ...split.missingEmpty];
    const groups = split.present.map((): Row[] => []);
    for (const row of expanded) {
      const head = namedHeadOf(row);
      for (const index of head ? split.covered(head.ctor) : groups.keys()) groups[index].push(row);
    }
    // If a class is missing, it alone shows whether the match is exhaustive, and whether the wildcards are useful.
    const isComplete = missing.length === 0;
    const stacks = split.present.flatMap((ctor, index) =>
      this.exploreClass(groups[index], ctor, { head: place, tail: places.tail }, wantsWitnesses, isComplete),
    );
    if (split.missing.length + split.missingEmpty.length === 0) return stacks;
    const wildRows = expanded.filter((row) => !namedHeadOf(row)).map((row) => specialize(row, WILD, 0, true));
    const listsEach = !isComplete && !missing.includes(WILD) && (isTop || named.length > 0);
    const reported = listsEach ? missing : [WILD];
    for (const stack of this.explore(wildRows, places.tail, wantsWitnesses && !isComplete)) {
      for (const ctor of reported) stacks.push([...stack, { ctor, ty: place.ty, fields: [] }]);
    }
    return stacks;
  }

  private exploreClass(
    rows: readonly Row[],
    ctor: Constructor,
    { head: { ty, isValid }, tail }: NonNullable<List<MatchedPlace>>,
    wantsWitnesses: boolean,
    isRelevant: boolean,
  ): WitnessStack[] {
    const types = fieldTypesOf(this.tcx, this.viewer, ty, ctor);
    const isIndirect = ty.kind === 'ref' || (ty.kind === 'adt' && this.tcx.adtDef(ty.def).kind === 'union');
    const places = types.reduceRight<List<MatchedPlace>>(
      (rest, field) => ({ head: { ty: field, isValid: isValid && !isIndirect }, tail: rest }),
      tail,
    );
    const specialized = rows.map((row) => specialize(row, ctor, types.length, isRelevant));
    const stacks = this.explore(specialized, places, wantsWitnesses && isRelevant);
    for (const stack of stacks) stack.push({ ctor, ty, fields: stack.splice(stack.length - types.length).reverse() });
    return stacks;
  }
}

function newRow(patterns: Row['patterns'], hasGuard: boolean, isRelevant: boolean, parent: Row | null): Row {
  return { patterns, hasGuard, isRelevant, parent, isUseful: false };
}

function headOf(row: Row): Deconstructed | null {
  return row.patterns?.head ?? null;
}

function namedHeadOf(row: Row): Deconstructed | null {
  const head = headOf(row);
  return head?.ctor.kind === 'wild' ? null : head;
}

function markUseful(last: Row): void {
  for (let row: Row | null = last; row && !row.isUseful; row = row.parent) {
    row.isUseful = true;
    const head = headOf(row);
    if (head) head.isUseful = true;
  }
}

function expandAlternatives(row: Row): Row[] {
  const head = headOf(row);
  if (head?.ctor.kind !== 'or') return [row];
  const tail = row.patterns?.tail ?? null;
  return head.fields.flatMap((alternative) =>
    expandAlternatives(newRow({ head: alternative ?? null, tail }, row.hasGuard, row.isRelevant, row)),
  );
}

/** Replaces the row's first pattern by its fields. */
function specialize(row: Row, ctor: Constructor, arity: number, isRelevant: boolean): Row {
  const head = namedHeadOf(row);
  let patterns = row.patterns?.tail ?? null;
  for (let index = arity - 1; index >= 0; index--)
    patterns = { head: head && fieldOf(head, ctor, index), tail: patterns };
  return newRow(patterns, row.hasGuard, row.isRelevant && (isRelevant || head !== null), row);
}
