/** Turns a branch that only picks one of two values into `select`, which no processor can mispredict. */
import {
  countPredecessors,
  endWithJump,
  i32,
  instruction,
  type Block,
  type Code,
  type Instruction,
  type Label,
} from '../lir/code.js';
import { I32, MOVE, SELECT } from '../lir/operators.js';

/** Returns whether any branch went away. */
export function introduceSelects(code: Code): boolean {
  const { blocks } = code;
  if (blocks.length < 3) return false;
  const predecessors = countPredecessors(blocks);
  const soleMove = (label: Label): Instruction | null => {
    const { instructions, exit } = blocks[label];
    const isArm = predecessors[label] === 1 && exit === 'jump' && instructions.length === 1;
    return isArm && instructions[0].op === MOVE ? instructions[0] : null;
  };
  let changed = false;
  for (const block of blocks) {
    if (block.exit !== 'switch' || block.targets.length !== 2) continue;
    const [equal, other] = block.targets.map(soleMove);
    const [join, otherJoin] = block.targets.map((label) => (soleMove(label) ? blocks[label].targets[0] : label));
    const target = (equal ?? other)?.result;
    if (target === undefined || join !== otherJoin || (equal && other && equal.result !== other.result)) continue;
    const values = [other, equal].map((move) => move?.args[0] ?? target);
    // A constant is often a tag, on which a caller that inlines this can thread a jump.
    if (values.some((value) => typeof value !== 'number')) continue;
    block.instructions.push(instruction(SELECT, target, [...values, differsFromCase(code, block)]));
    endWithJump(block, join);
    changed = true;
  }
  return changed;
}

function differsFromCase(code: Code, { instructions, args, cases }: Block) {
  if (cases[0] === 0) return args[0];
  const condition = code.registers.push('i32') - 1;
  instructions.push(instruction(I32.ne, condition, [args[0], i32(cases[0])]));
  return condition;
}
