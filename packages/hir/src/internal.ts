export {
  Attributes,
  checkGate,
  Definition,
  gateOf,
  isStandardCrate,
  DefKind,
  describeDefKind,
  hasAttribute,
  INTEGER_TYPES,
  NO_ATTRIBUTES,
  Repr,
  Visibility,
} from '@whittle/expand/internal';
export type { AttributeFlag, IntegerTypeName } from '@whittle/expand/internal';
export * from './features.js';
export * from './lang-items.js';
export * from './schema/crate.js';
export * from './schema/expressions.js';
export * from './schema/items.js';
export { localId } from './schema/local-id.js';
export * from './schema/patterns.js';
export * from './schema/types.js';
export * from './visit.js';
export * from './lower-crate.js';
export { hirFormat } from './format.js';
export { foreignIdsOf } from './references.js';
export { printCrate } from './print/items.js';
export * from './api/fingerprint.js';
export type { LoweringContext } from './api/lower.js';
