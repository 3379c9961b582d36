export * from './crate-store.js';
export * from './definitions/definition.js';
export * from './expand-crate.js';
export * from './source-loader.js';
