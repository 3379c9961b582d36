export type { Report } from '@whittle/diagnostics/internal';
export { ArtifactError, type Context, type DefId } from '@whittle/wire/internal';
export { ancestors, buildGraph, decode, encode, specializes, translateSubsts, type GraphResult } from './api/stage.js';
export type { Substs } from './api/type-names.js';
export type { GraphItem, GraphNode, GraphTrait, SpecializationGraph } from './format.js';
