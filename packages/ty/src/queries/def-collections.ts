/** A set and a map of definitions, for passes that put much of a crate in one. They are tables by number, not hashed. */
import type { DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';
import { PagedArray, type IdNumbers } from './memo.js';

export class DefSet {
  /** In order of insertion. A loop over it also meets those that are added meanwhile. */
  readonly members: DefId[] = [];
  private readonly numbers: IdNumbers;
  private marks: Uint8Array;

  constructor(tcx: TyCtxt) {
    this.numbers = tcx.numbers;
    this.marks = new Uint8Array(tcx.numbers.count);
  }

  has(def: DefId): boolean {
    return this.marks[this.numbers.of(def)] === 1;
  }

  add(def: DefId): void {
    const number = this.numbers.of(def);
    if (number >= this.marks.length) {
      const marks = new Uint8Array(number * 2 + 1);
      marks.set(this.marks);
      this.marks = marks;
    }
    if (this.marks[number] === 0) this.members.push(def);
    this.marks[number] = 1;
  }
}

export class DefMap<Value> {
  private readonly values = new PagedArray<Value>();

  constructor(private readonly tcx: TyCtxt) {}

  get(def: DefId): Value | undefined {
    return this.values.get(this.tcx.numbers.of(def));
  }

  set(def: DefId, value: Value): void {
    this.values.set(this.tcx.numbers.of(def), value);
  }
}
