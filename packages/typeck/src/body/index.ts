/** Inference in bodies, and the passes over its results. */
export * from './results.js';
