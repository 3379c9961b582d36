/** Turns a branch that only picks one of two values into `select`, which no processor can mispredict. */
import {
  countPredecessors,
  endWithJump,
  i32,
  instruction,
  type Block,
  type Code,
  type Instruction,
} from '../lir/code.js';
import { I32, MOVE, SELECT } from '../lir/operators.js';

/** Returns whether any branch went away. */
export function introduceSelects(code: Code): boolean {
  const { blocks } = code;
  if (blocks.length < 3) return false;
  const predecessors = countPredecessors(blocks);
  let changed = false;
  for (let label = 0; label < blocks.length; label++) {
    const block = blocks[label];
    const { targets } = block;
    if (block.exit !== 'switch' || targets.length !== 2) continue;
    const equal = predecessors[targets[0]] === 1 ? soleMove(blocks[targets[0]]) : null;
    const other = predecessors[targets[1]] === 1 ? soleMove(blocks[targets[1]]) : null;
    const target = (equal ?? other)?.result;
    if (target === undefined || (equal && other && equal.result !== other.result)) continue;
    const join = equal ? blocks[targets[0]].targets[0] : targets[0];
    if (join !== (other ? blocks[targets[1]].targets[0] : targets[1])) continue;
    const ifOther = other?.args[0] ?? target;
    const ifEqual = equal?.args[0] ?? target;
    // A constant is often a tag, on which a caller that inlines this can thread a jump.
    if (typeof ifOther !== 'number' || typeof ifEqual !== 'number') continue;
    block.instructions.push(instruction(SELECT, target, [ifOther, ifEqual, differsFromCase(code, block)]));
    endWithJump(block, join);
    changed = true;
  }
  return changed;
}

function soleMove({ instructions, exit }: Block): Instruction | null {
  return exit === 'jump' && instructions.length === 1 && instructions[0].op === MOVE ? instructions[0] : null;
}

function differsFromCase(code: Code, { instructions, args, cases }: Block) {
  if (cases[0] === 0) return args[0];
  const condition = code.registers.push('i32') - 1;
  instructions.push(instruction(I32.ne, condition, [args[0], i32(cases[0])]));
  return condition;
}
