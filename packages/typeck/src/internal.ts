export * from './body/index.js';
export { collectTables as storedTables } from './collect/providers.js';
export { checkItems } from './items/check-items.js';
export { providers } from './providers.js';
