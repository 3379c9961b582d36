export * from './contract.js';
export * from './obligation.js';
