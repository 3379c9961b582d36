/** The AST's types. The schemas of the same names are loaded only by code that reads or writes the format. */
export type * from './atoms.js';
export type * from './expressions.js';
export type * from './items.js';
export type * from './paths.js';
export type * from './patterns.js';
export type * from './tokens.js';
export type * from './types.js';
