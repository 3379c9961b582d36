export * from './common.js';
export * from './crate-options.js';
export * from './schema.js';
