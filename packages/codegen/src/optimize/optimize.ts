/** Runs the passes over one routine, whose calls are already inlined, and sums up the result for its callers. */
import { callMayUnwind, type Code, type Routine } from '../lir/code.js';
import { removeDeadCode } from './dead-code.js';
import { promoteSlots } from './promote-slots.js';
import { propagate } from './propagate.js';
import { introduceSelects } from './selects.js';
import { simplifyGraph } from './simplify-graph.js';
import { threadJumps } from './thread-jumps.js';

/** Each round can free the slots whose addresses were held in the slots of the round before. */
const MOST_ROUNDS = 4;

export function finishRoutine(routine: Routine, code: Code): void {
  optimize(code);
  if (introduceSelects(code)) simplifyGraph(code);
  routine.code = code;
  routine.mayUnwind = mayUnwind(code);
  routine.cost = costOf(code);
}

function optimize(code: Code): void {
  simplifyGraph(code);
  promoteSlots(code);
  for (let round = 1; ; round++) {
    if (propagate(code)) simplifyGraph(code);
    if (removeDeadCode(code) && code.blocks.length > 1) simplifyGraph(code);
    if (round === MOST_ROUNDS) return;
    const threaded = threadJumps(code);
    if (threaded) simplifyGraph(code);
    if (!promoteSlots(code) && !threaded) return;
  }
}

function mayUnwind({ blocks }: Code): boolean {
  for (let label = 0; label < blocks.length; label++) {
    const { instructions, exit } = blocks[label];
    if (exit === 'unwind') return true;
    for (let index = instructions.length - (exit === 'invoke' ? 2 : 1); index >= 0; index--) {
      const { call } = instructions[index];
      if (call !== null && callMayUnwind(call)) return true;
    }
  }
  return false;
}

function costOf({ blocks }: Code): number {
  let cost = 0;
  for (let label = 0; label < blocks.length; label++) {
    const { instructions, targets } = blocks[label];
    cost += targets.length + instructions.length;
    for (let index = 0; index < instructions.length; index++) {
      if (instructions[index].call !== null) cost += instructions[index].args.length >> 1;
    }
  }
  return cost;
}
