/** `@whittle/testing`: what the tests of every package share. */
export * from './compiler.js';
export * from './marks.js';
export * from './programs.js';
export * from './command.js';
