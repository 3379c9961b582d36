export type { InstanceKind } from './instances/instance.js';
export type { InstanceList, ListedInstance, ListedResolution, Term } from './list/schema.js';
