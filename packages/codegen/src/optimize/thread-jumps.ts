/**
 * Jump threading: a block that sets a tag and jumps to a switch on that tag goes straight to the right case. It removes
 * the `Option` between an inlined `next` and the `match` of a `for` loop.
 */
import {
  instruction,
  knownI32,
  switchTarget,
  type Block,
  type Code,
  type Instruction,
  type Value,
} from '../lir/code.js';
import { MOVE } from '../lir/operators.js';

/** The most moves that are copied to get past a block. */
const MOST_MOVES = 6;

/** Returns whether any edge changed. */
export function threadJumps({ blocks }: Code): boolean {
  if (blocks.length < 4) return false;
  // Going past the header of a loop would give the loop a second entry.
  const isHeader = new Array<boolean | undefined>(blocks.length);
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) if (targets[index] <= label) isHeader[targets[index]] = true;
  }
  let changed = false;
  for (let label = 0; label < blocks.length; label++) {
    const block = blocks[label];
    while (block.exit === 'jump' && !isHeader[block.targets[0]] && threadThrough(block, blocks[block.targets[0]])) {
      changed = true;
    }
  }
  return changed;
}

function threadThrough(block: Block, next: Block): boolean {
  const moves = next.instructions;
  if (next.exit !== 'switch' || moves.length > MOST_MOVES || !moves.every(isMove)) return false;
  const afterBlock = valueBefore(moves, next.args[0]);
  const known = afterBlock === null ? null : knownI32(valueBefore(block.instructions, afterBlock) ?? afterBlock);
  if (known === null) return false;
  for (const { result, args } of moves) block.instructions.push(instruction(MOVE, result, [args[0]]));
  block.targets = [switchTarget(next, known)];
  return true;
}

function isMove({ op }: Instruction): boolean {
  return op === MOVE;
}

/** What `value`, read after the instructions, equals before them; null where they compute it. */
function valueBefore(instructions: readonly Instruction[], value: Value): Value | null {
  for (let index = instructions.length - 1; index >= 0 && typeof value === 'number'; index--) {
    const { op, result, args, call } = instructions[index];
    if (result === value && op === MOVE) value = args[0];
    else if (result === value || call?.results.includes(value)) return null;
  }
  return value;
}
