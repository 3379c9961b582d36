export type { Crate } from './schema/crate.js';
