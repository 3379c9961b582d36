export * from './body/index.js';
export { opaquesOf } from './collect/hir-index.js';
export { collectTables as storedTables } from './collect/providers.js';
export { checkItems } from './items/check-items.js';
export { assumedWellFormed } from './items/proof.js';
export { providers } from './providers.js';
