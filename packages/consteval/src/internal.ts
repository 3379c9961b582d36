export * from './checks/crate.js';
export * from './literals.js';
export { OVERFLOW_MESSAGES, ZERO_DIVISOR_MESSAGES } from './machine/arithmetic.js';
export { frozenBytes, readBits, writeBits } from './machine/memory.js';
export * from './providers.js';
export * from './type-facts.js';
