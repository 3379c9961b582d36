export type { TyCtxt } from './context.js';
