/** Every query that a package asks of one above it in the pipeline. The driver binds their providers. */
import type { BodyQueries, ConstQueries } from './bodies.js';
import type { Provider } from './engine.js';
import type { ItemQueries } from './items.js';
import type { TraitQueries } from './traits.js';
import type { ValueQueries } from './values.js';

/** Each takes at most one argument, which is its key in the cache. */
export interface Queries extends ItemQueries, TraitQueries, BodyQueries, ConstQueries, ValueQueries {}

export type Providers = {
  readonly [Name in keyof Queries]: Provider<Parameters<Queries[Name]>[0], ReturnType<Queries[Name]>>;
};
