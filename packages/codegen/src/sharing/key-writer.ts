/** Builds a string that stands for a list of 32-bit integers, as a key for a `Map`. */

const ESCAPE = 0xffff;

export class KeyWriter {
  private readonly units: number[] = [];

  add(value: number): void {
    if (value >= 0 && value < ESCAPE) this.units.push(value);
    else this.units.push(ESCAPE, value >>> 16, value & 0xffff);
  }

  /** For at most 64 bits. */
  addBig(value: bigint): void {
    this.add(Number(BigInt.asIntN(32, value)));
    this.add(Number(BigInt.asIntN(32, value >> 32n)));
  }

  /** The list must be short enough to be the arguments of a call. */
  finish(): string {
    return String.fromCharCode.apply(null, this.units);
  }
}

/** Gives equal keys the same number, counting from 0. */
export function numberIn<Key>(numbers: Map<Key, number>, key: Key): number {
  let number = numbers.get(key);
  if (number === undefined) numbers.set(key, (number = numbers.size));
  return number;
}
