/** Solves facts about ADTs that depend on each other through their fields. */
import type { DefId } from '@whittle/wire/internal';

/**
 * Calls `update` for each of `defs` until none reports a change. It says through `dependsOn` whose facts it read, and
 * is called again only when one of those changes.
 */
export function iterateToFixpoint(
  defs: readonly DefId[],
  update: (def: DefId, dependsOn: (other: DefId) => void) => boolean,
): void {
  const readers = new Map<DefId, Set<DefId>>();
  const pending = new Set(defs);
  for (const def of pending) {
    pending.delete(def);
    const changed = update(def, (other) => readers.set(other, (readers.get(other) ?? new Set<DefId>()).add(def)));
    if (changed) for (const reader of readers.get(def) ?? []) pending.add(reader);
  }
}
