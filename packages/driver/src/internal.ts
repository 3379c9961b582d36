export * from './compile.js';
export * from './host.js';
export * from './options.js';
export * from './run.js';
export * from './session.js';
export * from './sources.js';
export * from './stages.js';
export * from './workspace.js';
