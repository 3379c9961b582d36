export * from './syntax/body.js';
export * from './syntax/body-builder.js';
export * from './syntax/graph.js';
export * from './syntax/values.js';
