export type { ProjectionMode } from './infer/context.js';
