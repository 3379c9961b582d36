/** All the queries that this package answers. */
import type { Providers } from '@whittle/ty/internal';
import { bodyProviders } from './body/index.js';
import { collectProviders } from './collect/providers.js';

export const providers: Partial<Providers> = { ...collectProviders, ...bodyProviders };
