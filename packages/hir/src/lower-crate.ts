/** The entry point: resolves the names in an expanded crate and lowers it to HIR. */
import { bug } from '@whittle/diagnostics/internal';
import type { ExpandedCrate } from '@whittle/expand/internal';
import type { Crate } from './schema/crate.js';

/** Also adds the crate's lint scopes to the diagnostics that it was expanded with. */
export function lowerCrate(_expanded: ExpandedCrate): Crate {
  return bug('lowering is missing');
}
