export * from './emit-module.js';
export * from './host/run.js';
export type { CodegenOptions } from './lower/routines.js';
