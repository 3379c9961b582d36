export type { CrateId, CrateOptions, DefId } from './crate-options.js';
