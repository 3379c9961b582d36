export * from './emit-module.js';
export * from './host/run.js';
