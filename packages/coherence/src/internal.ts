import type { Providers, StoredTable } from '@whittle/ty/internal';
import { implParents, implParentsTable } from './graph/build.js';

export const providers: Partial<Providers> = { implParents };
export const storedTables: readonly StoredTable[] = [implParentsTable];

export * from './check.js';
export * from './format.js';
export * from './graph/describe.js';
export type { CoherenceContext } from './api/stage.js';
export * from './api/type-names.js';
