import type { Providers, StoredTable } from '@whittle/ty/internal';
import { paramEnvOf } from './env/param-env.js';
import { implShapesTable } from './impls/impl-index.js';

export const providers: Partial<Providers> = { paramEnvOf };
export const storedTables: readonly StoredTable[] = [implShapesTable];

export { describeFutureImpl, hasNegativeImpl, neverHolds } from './boolean/negation.js';
export { dependsOnOwnNegation } from './boolean/paradox.js';
export { areSatisfiable, asFormula } from './boolean/satisfiable.js';
export { elaborate, instantiateImplied, supertraitDefs, supertraits } from './env/elaborate.js';
export { makeParamEnv } from './env/param-env.js';
export * from './explain/explain-selection.js';
export { proofsForImpl, type ProofNode } from './explain/proof-tree.js';
export type { FulfillmentError } from './failure.js';
export { Fulfillment } from './fulfill/fulfillment.js';
export * from './impls/headers.js';
export { allImpls, implsMatching } from './impls/impl-index.js';
export { orphanViolation, type OrphanViolation } from './impls/orphan.js';
export { shapeOf, ShapeTree } from './impls/shape-tree.js';
export { InferCtxt, type InferOptions, type ProjectionMode } from './infer/context.js';
export type { OutlivesBound, OutlivesConstraint } from './infer/regions.js';
export type { TypeError } from './infer/relate.js';
export * from './obligation.js';
export { aliasArgumentComponents, declaredRegionBounds, outlivesComponents } from './outlives/components.js';
export { impliedOutlivesBounds, normalKeepingRegions } from './outlives/implied-bounds.js';
export { resolveRegions } from './outlives/resolve.js';
export { normalizeErasingRegions } from './project/erasing-regions.js';
export { normalize } from './project/normalize.js';
export { describeGoal, describeSkip, reportDispatchFault } from './report/dispatch-faults.js';
export { reportFulfillmentErrors } from './report/fulfillment-errors.js';
export { reportRegionErrors } from './report/region-errors.js';
export { isDynCompatible, isVtableMethod, requiresSizedSelf } from './rules/dyn-compatibility.js';
export { isTriviallySized, isTriviallyWellFormed } from './rules/trivial.js';
export * from './rules/type-properties.js';
export * from './rules/well-formed.js';
export { matchingImpls } from './select/candidates.js';
export type { ImplSource } from './select/confirm.js';
export { evaluate, mayHold, mustHold } from './select/evaluate.js';
export { isYes } from './select/search-graph.js';
export { select } from './select/select.js';
export {
  ancestors,
  inheritedDefinitions,
  leafDefinition,
  translateSubsts,
  translateSubstsKeepingRegions,
} from './specialize/ancestors.js';
export { takeDispatchFaults, type DispatchFault } from './specialize/dispatch.js';
export { membersThatMayApply } from './specialize/family-call.js';
export * from './specialize/family-signature.js';
export * from './specialize/intersection.js';
export * from './specialize/order.js';
export { selectInstance } from './specialize/select-instance.js';
export { familyCall } from './explain/family-call.js';
export { printBounds } from './report/bounds.js';
