export type * from './ast/index.js';
export type * as ast from './ast/index.js';
export * from './entry.js';
export * from './meta.js';
export * from './session.js';
export * from './tokens/dollar-crate.js';
export * from './validate/items.js';
