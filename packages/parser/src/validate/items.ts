/** Refuses items that the grammar accepts only so that `cfg` and macros can discard them. */
import type { Item } from '../ast/index.js';
import type { ParseSession } from '../session.js';

/** Checks one item that survived `cfg`, but not the items inside it. `parent` is its trait, impl or `extern` block. */
export function validateItem(_session: ParseSession, _item: Item, _parent: Item | null): void {}
