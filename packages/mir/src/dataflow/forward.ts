/** Solves "may" problems that flow forwards: a fact holds at a block if it holds on some path there. */
import { START_BLOCK, type BlockId, type Terminator } from '../syntax/body.js';
import type { BuiltBlock, BuiltStatement } from '../syntax/built.js';
import { edgeCount, successorAt } from '../syntax/graph.js';
import { EMPTY_SET, SetJoiner, type BitSet } from './bit-set.js';

export interface ForwardAnalysis {
  readonly entry: BitSet;
  statement(state: BitSet, statement: BuiltStatement): BitSet;
  /** The effects that come before the terminator picks a successor. */
  terminator(state: BitSet, terminator: Terminator): BitSet;
  /** The effects on the way to one successor, such as the write of a call's result. */
  edge(state: BitSet, terminator: Terminator, successor: BlockId): BitSet;
}

/** The state at the start of each block. With blocks in reverse postorder, it takes a sweep for each level of loops. */
export function solveForward(blocks: readonly BuiltBlock[], analysis: ForwardAnalysis): BitSet[] {
  const states = blocks.map(() => EMPTY_SET);
  const isStale = blocks.map(() => true);
  const joiner = new SetJoiner();
  states[START_BLOCK] = analysis.entry;
  for (let restart = START_BLOCK; restart < blocks.length;) {
    const first = restart;
    restart = blocks.length;
    for (let block = first; block < blocks.length; block++) {
      if (!isStale[block]) continue;
      isStale[block] = false;
      const { terminator } = blocks[block];
      const atExit = analysis.terminator(stateAtTerminator(blocks[block], states[block], analysis), terminator);
      for (let edge = 0, count = edgeCount(terminator); edge < count; edge++) {
        const successor = successorAt(terminator, edge);
        const joined = joiner.union(states[successor], analysis.edge(atExit, terminator, successor));
        if (joined === states[successor]) continue;
        states[successor] = joined;
        isStale[successor] = true;
        if (successor <= block) restart = Math.min(restart, successor);
      }
    }
  }
  return states;
}

export function stateAtTerminator(block: BuiltBlock, atStart: BitSet, analysis: ForwardAnalysis): BitSet {
  let state = atStart;
  for (const statement of block.statements) state = analysis.statement(state, statement);
  return state;
}
