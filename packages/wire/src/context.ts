/** What the main function of each stage takes besides its data, and what it gives back. */
import type { Report } from '@whittle/diagnostics/internal';

/** Gives a stage the libraries and the other stages' queries. `createContext` of `@whittle/driver` makes one. */
export interface Context {
  readonly __brand: 'Context';
}

/** The value is null where there was an error. */
export interface Outcome<T> {
  readonly value: T | null;
  readonly diagnostics: readonly Report[];
}

/** Each stage declares the part of a context that it needs, and the driver's has them all. */
export function partOf<Part>(context: Context): Part {
  if (context?.__brand !== 'Context') throw new TypeError('expected the result of `createContext`');
  return context as Part;
}
