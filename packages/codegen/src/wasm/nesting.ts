/**
 * Arranges a reducible graph as a tree, after Ramsey's "Beyond Relooper". A block with one way in is written where that
 * edge leaves. Any other follows the `end` of a `block` that opens at its dominator, so that `br` reaches it.
 */
import type { Block, Label } from '../lir/code.js';
import { dominatorTree, findLoops, loopContains } from '../lir/dominators.js';

export interface Nesting {
  /** How much code is written under each block. */
  readonly weight: readonly number[];
  readonly isLoopHeader: readonly boolean[];
  /** Whether edges to the block are written as `br`. */
  readonly isLabelled: readonly boolean[];
  /** The labelled blocks that follow each block, last first. Those of a header are in its loop. */
  readonly followers: readonly (readonly Label[] | null)[];
  /** The blocks that follow each header's loop, last first. Engines compile a loop better without them in it. */
  readonly loopExits: readonly (readonly Label[] | null)[];
}

export function arrange(blocks: readonly Block[]): Nesting {
  const { parent, size } = dominatorTree(blocks);
  const loops = findLoops(blocks);
  const entries = new Array<number>(blocks.length).fill(0);
  blocks.forEach(({ targets }, label) => {
    // A `br_table` can only name labels.
    for (const target of targets) if (target > label) entries[target] += targets.length > 2 ? 2 : 1;
  });
  const isLabelled = entries.map((count) => count > 1);
  const followers = new Array<Label[] | null>(blocks.length).fill(null);
  const loopExits = new Array<Label[] | null>(blocks.length).fill(null);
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
    } else if (isLabelled[label]) {
      (followers[parent[label]] ??= []).push(label);
    }
  }
  const isLoopHeader = blocks.map((_, label) => loops?.innermost[label] === label);
  return { weight: size, isLoopHeader, isLabelled, followers, loopExits };
}

/** A call that panics is shortest where it is. */
function isDeadEnd({ exit }: Block, entries: number): boolean {
  return exit === 'unreachable' && entries === 1;
}
