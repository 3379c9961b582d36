export type { Report } from '@whittle/diagnostics/internal';
export { ArtifactError, type Context, type CrateId, type DefId } from '@whittle/wire/internal';
export { listItems, type LibraryItem } from './api/items.js';
export { buildLibrary, decode, encode, type Library, type LibraryResult } from './api/library.js';
