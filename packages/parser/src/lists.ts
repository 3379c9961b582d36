/** Lists as syntax trees keep them. Most are empty or short, so their overhead would be much of a tree's size. */

/** The one empty list. */
export const NONE: readonly never[] = [];

/** `list` without the spare capacity that `push` leaves. */
export function compact<T>(list: readonly T[]): readonly T[] {
  return list.length === 0 ? NONE : list.slice();
}

export function mapList<T, R>(list: readonly T[], convert: (element: T, index: number) => R): readonly R[] {
  return list.length === 0 ? NONE : list.map(convert);
}
