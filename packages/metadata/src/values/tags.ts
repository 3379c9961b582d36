/**
 * A stored value is one flat MessagePack array that lists its tree from the top down. `null`, `undefined` and the
 * booleans stand for themselves. A number holds a tag in its low bits, and a payload above them.
 */

export const TAG_BITS = 3;
export const TAG_MASK = (1 << TAG_BITS) - 1;
/** Words stay below 2^30, where every engine keeps them unboxed. */
export const PAYLOAD_LIMIT = 1 << (30 - TAG_BITS);

export const Tag = {
  /** The payload itself. */
  natural: 0,
  /** The string in that pool entry. */
  string: 1,
  /** An object with the field names listed in that pool entry. Its fields follow. */
  object: 2,
  /** An array of that many elements, which follow. */
  array: 3,
  /** The type, region, constant or list whose flattened form is the value in that pool entry. */
  interned: 4,
  /** A span that starts at that offset. Its file's place in the pool and its length follow. */
  span: 5,
  /** Any other number, or bytes, which follow as they are. */
  literal: 6,
  /** A `bigint`, which follows in decimal. */
  bigint: 7,
} as const;
