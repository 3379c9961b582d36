/** A small seeded generator, so that a seed and a case number always give the same input. */
export class Random {
  private state: number;

  constructor(seed: number, caseNumber: number) {
    this.state = Math.imul(seed, 0x2545f491) ^ Math.imul(caseNumber, 0x6c8e9cf5);
  }

  /** An integer from 0 up to, but not including, `bound`. */
  below(bound: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) % Math.max(bound, 1);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}
