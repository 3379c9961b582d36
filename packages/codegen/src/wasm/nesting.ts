/**
 * Arranges a reducible graph as a tree, after Ramsey's "Beyond Relooper". A block with one way in is written where that
 * edge leaves. Any other follows the `end` of a `block` that opens at its dominator, so that `br` reaches it.
 */
import { filled, type Block, type Label } from '../lir/code.js';
import { dominatorTree, findLoops, loopContains, type Loops } from '../lir/dominators.js';

export interface Nesting {
  /** How much code is written under each block. */
  readonly weight: readonly number[];
  readonly loops: Loops | null;
  /** Whether edges to the block are written as `br`. */
  readonly isLabelled: readonly (true | undefined)[];
  /** The labelled blocks that follow each block, last first. Those of a header are in its loop. */
  readonly followers: readonly (readonly Label[] | undefined)[];
  /** The blocks that follow each header's loop, last first. Engines compile a loop better without them in it. */
  readonly loopExits: readonly (readonly Label[] | undefined)[];
}

export function arrange(blocks: readonly Block[]): Nesting {
  const { parent, size } = dominatorTree(blocks);
  const loops = findLoops(blocks);
  const entries = filled(blocks.length, 0);
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) {
      // A `br_table` can only name labels.
      if (targets[index] > label) entries[targets[index]] += targets.length > 2 ? 2 : 1;
    }
  }
  const isLabelled = new Array<true | undefined>(blocks.length);
  const followers = new Array<Label[] | undefined>(blocks.length);
  const loopExits = new Array<Label[] | undefined>(loops ? blocks.length : 0);
  for (let label = blocks.length - 1; label > 0; label--) {
    let left = -1;
    if (loops && !isDeadEnd(blocks[label], entries[label])) {
      for (let loop = loops.innermost[parent[label]]; loop >= 0 && !loopContains(loops, loop, label);) {
        left = loop;
        loop = loops.outer[loop];
      }
    }
    if (left >= 0) {
      isLabelled[label] = true;
      (loopExits[left] ??= []).push(label);
    } else if (entries[label] > 1) {
      isLabelled[label] = true;
      (followers[parent[label]] ??= []).push(label);
    }
  }
  return { weight: size, loops, isLabelled, followers, loopExits };
}

/** A call that panics is shortest where it is. */
function isDeadEnd({ exit }: Block, entries: number): boolean {
  return exit === 'unreachable' && entries === 1;
}
