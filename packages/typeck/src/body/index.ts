/** Inference in bodies, and the passes over its results. */
export { auditBodies, checkBodies } from './check-bodies.js';
export { bodyProviders } from './providers.js';
export * from './results.js';
export { typeckOf } from './typeck.js';
export { opaquesDefinedBy } from './infer/opaque-types.js';
