export type { CrateStore } from './crate-store.js';
export type { SourceLoader } from './source-loader.js';
