export * from './artifact-error.js';
export * from './common.js';
export * from './context.js';
export * from './crate-options.js';
export * from './format.js';
export * from './schema.js';
