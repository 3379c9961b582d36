export type { Substs } from '@whittle/coherence';
export type { Report } from '@whittle/diagnostics/internal';
export { ArtifactError, type Context, type DefId } from '@whittle/wire/internal';
export { collectInstances, decode, encode, getImplMethod, selectImpl } from './api/stage.js';
export type { ImplMethod, InstancesResult, SelectedImpl } from './api/stage.js';
export type { InstanceKind } from './instances/instance.js';
export type { InstanceList, ListedInstance, ListedResolution, Term } from './list/schema.js';
