/** The dominator tree and the loops of a reducible graph whose blocks are in reverse postorder. */
import { filled, type Block, type Label } from './code.js';

export interface DominatorTree {
  readonly parent: readonly Label[];
  /** How many blocks each block dominates, itself included. */
  readonly size: readonly number[];
  /** Each block's place in a preorder walk of the tree. */
  readonly position: readonly number[];
}

export interface Loops {
  /** The header of the innermost loop that holds each block, or -1. A header is in its own loop. */
  readonly innermost: readonly Label[];
  /** For a header, the header of the loop around its own, or -1. */
  readonly outer: readonly Label[];
}

type Graph = readonly Pick<Block, 'targets'>[];

/** Back edges never change dominance in a reducible graph, so one pass over the forward edges is enough. */
export function dominatorTree(blocks: Graph): DominatorTree {
  const parent = filled(blocks.length, -1);
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) {
      const target = targets[index];
      if (target > label) parent[target] = parent[target] < 0 ? label : commonDominator(parent, parent[target], label);
    }
  }
  const size = filled(blocks.length, 1);
  for (let label = blocks.length - 1; label > 0; label--) size[parent[label]] += size[label];
  const position = filled(blocks.length, 0);
  const nextFree = filled(blocks.length, 1);
  for (let label = 1; label < blocks.length; label++) {
    position[label] = nextFree[parent[label]];
    nextFree[parent[label]] += size[label];
    nextFree[label] = position[label] + 1;
  }
  return { parent, size, position };
}

export function dominates({ size, position }: DominatorTree, above: Label, below: Label): boolean {
  return position[above] <= position[below] && position[below] < position[above] + size[above];
}

/** Null where the graph has no loop. */
export function findLoops(blocks: Graph): Loops | null {
  if (!hasBackEdge(blocks)) return null;
  const predecessors = blocks.map((): Label[] => []);
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) predecessors[targets[index]].push(label);
  }
  const innermost = filled(blocks.length, -1);
  const outer = filled(blocks.length, -1);
  for (let header = blocks.length - 1; header >= 0; header--) {
    // Sources are in ascending order.
    if (predecessors[header].length === 0 || predecessors[header][predecessors[header].length - 1] < header) continue;
    const pending = predecessors[header].filter((source) => source >= header);
    innermost[header] = header;
    for (let member = pending.pop(); member !== undefined; member = pending.pop()) {
      if (innermost[member] < 0) {
        innermost[member] = header;
      } else {
        member = innermost[member];
        while (outer[member] >= 0) member = outer[member];
        if (member === header) continue;
        outer[member] = header;
      }
      for (const source of predecessors[member]) pending.push(source);
    }
  }
  return { innermost, outer };
}

export function loopContains({ innermost, outer }: Loops, header: Label, label: Label): boolean {
  let loop = innermost[label];
  while (loop > header) loop = outer[loop];
  return loop === header;
}

function hasBackEdge(blocks: Graph): boolean {
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) if (targets[index] <= label) return true;
  }
  return false;
}

function commonDominator(parent: readonly Label[], a: Label, b: Label): Label {
  while (a !== b) {
    if (a > b) a = parent[a];
    else b = parent[b];
  }
  return a;
}
