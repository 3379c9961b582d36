/** A list for each small integer. Most stay empty or short, so none takes room before it needs it. */
export class Multimap<T> {
  private readonly lists: (T[] | null)[] = [];

  get(key: number): readonly T[] {
    return (key < this.lists.length && this.lists[key]) || NO_ITEMS;
  }

  add(key: number, item: T): void {
    const { lists } = this;
    while (lists.length <= key) lists.push(null);
    const list = lists[key];
    if (!list) lists[key] = [item];
    // Pushing would reserve room for many more.
    else if (list.length < SHORT_LIST) lists[key] = list.concat([item]);
    else list.push(item);
  }
}

const NO_ITEMS: readonly never[] = [];
const SHORT_LIST = 4;
