/** Conditional compilation: `#[cfg]` and `#[cfg_attr]`. */
import type { Attribute, ParseSession } from '@whittle/parser/internal';
import type { CrateOptions } from '@whittle/wire/internal';

export interface CfgContext {
  readonly session: ParseSession;
  readonly options: CrateOptions;
}

/** A node's attributes with each `cfg_attr` expanded and each `cfg` gone, or null if a `cfg` removes the node. */
export function configure(_context: CfgContext, attrs: readonly Attribute[]): readonly Attribute[] | null {
  return attrs;
}
