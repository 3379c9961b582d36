/** A table that most bodies leave empty. An empty `Map` costs as much as checking an expression or two. */
export class LazyMap<Key, Value> {
  private map: Map<Key, Value> | null = null;

  /** To read, not to keep while entries are still added. */
  get entries(): ReadonlyMap<Key, Value> {
    return this.map ?? NO_ENTRIES;
  }

  get(key: Key): Value | undefined {
    return this.map?.get(key);
  }

  set(key: Key, value: Value): void {
    (this.map ??= new Map()).set(key, value);
  }

  delete(key: Key): void {
    this.map?.delete(key);
  }
}

const NO_ENTRIES: ReadonlyMap<never, never> = new Map<never, never>();
