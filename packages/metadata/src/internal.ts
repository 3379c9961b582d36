export * from './container/header.js';
export * from './container/reader.js';
export * from './library-set.js';
export * from './write-library.js';
export { containerOf, type Library, type MetadataContext } from './api/library.js';
