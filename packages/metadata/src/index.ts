export type { Report } from '@whittle/diagnostics';
export { ArtifactError, type Context, type CrateId, type DefId } from '@whittle/wire';
export { listItems, type LibraryItem } from './api/items.js';
export { buildLibrary, decode, encode, type Library, type LibraryResult } from './api/library.js';
