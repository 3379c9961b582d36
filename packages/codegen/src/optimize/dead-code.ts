/** Removes the instructions whose results nothing reads. */
import { countUses, type Code, type Instruction, type Value } from '../lir/code.js';

/** Returns whether a block became empty, which leaves the graph to be simplified. */
export function removeDeadCode(code: Code): boolean {
  const uses = countUses(code);
  let emptied = false;
  for (let label = code.blocks.length - 1; label >= 0; label--) {
    const block = code.blocks[label];
    const { instructions } = block;
    let first = instructions.length;
    for (let index = instructions.length - 1; index >= 0; index--) {
      const instruction = instructions[index];
      if (!isDead(instruction, uses)) instructions[--first] = instruction;
      else forget(instruction.args, uses);
    }
    if (first === 0) continue;
    block.instructions = instructions.slice(first);
    emptied ||= block.instructions.length === 0;
  }
  return emptied;
}

function forget(args: readonly Value[], uses: number[]): void {
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (typeof arg === 'number') uses[arg]--;
  }
}

function isDead({ op: { kind }, result, args }: Instruction, uses: readonly number[]): boolean {
  if (kind === 'move') return uses[result] === 0 || args[0] === result;
  return (kind === 'pure' || kind === 'load') && uses[result] === 0;
}
