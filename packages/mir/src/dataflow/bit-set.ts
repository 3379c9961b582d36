/**
 * Immutable sets of small integers. A set is a shallow tree that shares all it can with the sets it was made from, so
 * that keeping one for each block costs little, and a union looks only at the parts that differ. Operations that change
 * nothing return the same set.
 */

/** A word of 32 bits, or the subtrees of a node. 0 is the empty set at any height. */
export type BitSet = number | readonly BitSet[];

export const EMPTY_SET: BitSet = 0;

const WORD_SHIFT = 5;
const BRANCH_SHIFT = 3;
const BRANCHES = 1 << BRANCH_SHIFT;
const NO_BRANCHES: readonly BitSet[] = [0, 0, 0, 0, 0, 0, 0, 0];

/** The operations that depend on how many elements there can be. */
export class BitDomain {
  /** A subtree of the root covers `1 << shift` elements. */
  private readonly shift: number;

  constructor(size: number) {
    let shift = WORD_SHIFT - BRANCH_SHIFT;
    while (size > 1 << (shift + BRANCH_SHIFT)) shift += BRANCH_SHIFT;
    this.shift = shift;
  }

  has(set: BitSet, element: number): boolean {
    let node = set;
    for (let shift = this.shift; typeof node !== 'number'; shift -= BRANCH_SHIFT) {
      node = node[(element >> shift) & (BRANCHES - 1)];
    }
    return (node & (1 << element)) !== 0;
  }

  /** The least element from `start` up to but not including `end`, or -1. */
  firstIn(set: BitSet, start: number, end: number): number {
    for (let element = start; element < end; element++) if (this.has(set, element)) return element;
    return -1;
  }

  with(set: BitSet, element: number, isMember: boolean): BitSet {
    return this.has(set, element) === isMember ? set : toggle(set, element, this.shift);
  }

  withRange(set: BitSet, start: number, end: number, isMember: boolean): BitSet {
    let result = set;
    for (let element = start; element < end; element++) result = this.with(result, element, isMember);
    return result;
  }
}

/** Forms unions. Neighbouring blocks ask for nearly the same ones, so it remembers the last for each large subtree. */
export class SetJoiner {
  private known: Map<BitSet, readonly [other: BitSet, result: BitSet]> | null = null;

  union(a: BitSet, b: BitSet): BitSet {
    if (a === b || b === 0) return a;
    if (a === 0) return b;
    if (typeof a === 'number' || typeof b === 'number') return (a as number) | (b as number);
    if (a.every((branch) => typeof branch === 'number')) return this.joinBranches(a, b);
    const known = this.known?.get(a);
    if (known?.[0] === b) return known[1];
    const result = this.joinBranches(a, b);
    (this.known ??= new Map()).set(a, [b, result]);
    return result;
  }

  private joinBranches(a: readonly BitSet[], b: readonly BitSet[]): BitSet {
    let result: BitSet[] | null = null;
    let isSecond = true;
    for (let branch = 0; branch < BRANCHES; branch++) {
      const joined = this.union(a[branch], b[branch]);
      if (joined !== a[branch]) (result ??= a.slice())[branch] = joined;
      isSecond &&= joined === b[branch];
    }
    return result === null ? a : isSecond ? b : result;
  }
}

function toggle(node: BitSet, element: number, shift: number): BitSet {
  if (shift < WORD_SHIFT) return (node as number) ^ (1 << element);
  const branches = (typeof node === 'number' ? NO_BRANCHES : node).slice();
  const branch = (element >> shift) & (BRANCHES - 1);
  branches[branch] = toggle(branches[branch], element, shift - BRANCH_SHIFT);
  return branches;
}
