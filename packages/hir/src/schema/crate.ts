/** The HIR of one crate: all that later stages see of it. */
import { CrateNames, Definition } from '@whittle/expand/internal';
import {
  byte,
  crateId,
  CrateOptions,
  defId,
  hygieneData,
  lintScope,
  list,
  maybe,
  natural,
} from '@whittle/wire/internal';
import { record, sourceFile, text, type Infer } from '@whittle/wire/internal';
import { Node } from './items.js';

const NamedDef = record({ name: text, def: defId });

export const Crate = record({
  options: CrateOptions,
  files: list(sourceFile),
  /** The crate's other inputs, which the driver records so that a library can embed them. */
  includedBytes: list(record({ name: text, bytes: list(byte) })),
  environment: list(record({ name: text, value: maybe(text) })),
  hygiene: hygieneData,
  lintScopes: list(lintScope),
  /** The gates that are on. A crate of the standard library has `rustc_standard_library`, which stands for all. */
  features: list(text),
  recursionLimit: maybe(natural),
  /** The crates that this one names directly, the standard ones included. */
  dependencies: list(crateId),
  /** The libraries that it was lowered against, which the driver records so that a stale one is noticed. */
  libraries: list(record({ crate: crateId, fingerprint: text })),
  /** Every local definition. */
  definitions: list(Definition),
  /** Every item, associated item, anonymous constant and opaque type, in source order, the root module first. */
  nodes: list(Node),
  /** What other crates resolve names with. */
  names: CrateNames,
  /** Those that this crate defines. So are `diagnosticItems`. */
  langItems: list(NamedDef),
  diagnosticItems: list(NamedDef),
  /** The `main` of a program. */
  entry: maybe(defId),
});
export interface Crate extends Infer<typeof Crate> {}
