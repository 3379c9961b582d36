export type { GraphItem, GraphNode, GraphTrait, SpecializationGraph } from './format.js';
