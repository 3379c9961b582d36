export type { CrateId, CrateOptions, DefId } from './crate-options.js';
export { ArtifactError, type Refusal } from './artifact-error.js';
export type { Context } from './context.js';
