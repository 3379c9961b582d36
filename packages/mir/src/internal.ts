export * from './syntax/body.js';
export * from './syntax/body-builder.js';
export * from './syntax/graph.js';
export * from './syntax/values.js';
export * from './syntax/built.js';
export * from './syntax/print.js';
export * from './syntax/typing.js';
export * from './syntax/visit.js';
