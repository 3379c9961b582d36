/** Removes empty and unreachable blocks, joins chains, and puts what is left in reverse postorder. */
import { countPredecessors, endWithJump, filled, NONE, type Block, type Code, type Label } from '../lir/code.js';

export function simplifyGraph(code: Code): void {
  if (code.blocks[0].targets.length === 0) {
    if (code.blocks.length > 1) code.blocks = [code.blocks[0]];
    return;
  }
  let blocks = reorder(code.blocks);
  // Going backward, a block's successors are already as simple as they get.
  let changed = false;
  for (let label = blocks.length - 1; label >= 0; label--) if (simplifyExit(blocks, label)) changed = true;
  if (changed) blocks = reorder(blocks);
  code.blocks = joinChains(blocks);
}

function simplifyExit(blocks: readonly Block[], label: Label): boolean {
  const block = blocks[label];
  const { targets } = block;
  let changed = false;
  for (let index = 0; index < targets.length; index++) {
    const target = blocks[targets[index]];
    if (target.exit === 'jump' && target.instructions.length === 0 && targets[index] > label) {
      targets[index] = target.targets[0];
      changed = true;
    }
  }
  if (block.exit === 'invoke' && isBare(blocks[targets[1]], 'unwind')) {
    endWithJump(block, targets[0]);
    changed = true;
  } else if (block.exit === 'switch' && simplifySwitch(blocks, block)) {
    changed = true;
  }
  if (block.exit !== 'jump') return changed;
  const next = blocks[block.targets[0]];
  if (!isBare(next, 'unwind') && !isBare(next, 'unreachable')) return changed;
  block.exit = next.exit;
  block.targets = NONE;
  return true;
}

/** Drops the cases that go where the default does, and a default that is never taken. */
function simplifySwitch(blocks: readonly Block[], block: Block): boolean {
  const { cases, targets } = block;
  let last = cases.length;
  while (last > 0 && isBare(blocks[targets[last]], 'unreachable')) last--;
  const otherwise = targets[last];
  let distinct = 0;
  while (distinct < last && differs(blocks, targets[distinct], otherwise)) distinct++;
  if (distinct === cases.length && last > 0) return false;
  const isKept = (_: number, index: number) => index < last && differs(blocks, targets[index], otherwise);
  block.cases = cases.filter(isKept);
  block.targets = [...targets.filter(isKept), otherwise];
  if (block.cases.length === 0) endWithJump(block, otherwise);
  return true;
}

function differs(blocks: readonly Block[], a: Label, b: Label): boolean {
  return a !== b && !(isBare(blocks[a], 'unwind') && isBare(blocks[b], 'unwind'));
}

function isBare(block: Block, exit: Block['exit']): boolean {
  return block.exit === exit && block.instructions.length === 0;
}

/** Appends each block to the one that jumps to it, if nothing else leads there. The order stays a reverse postorder. */
function joinChains(blocks: Block[]): Block[] {
  const predecessors = countPredecessors(blocks);
  const labels = filled(blocks.length, 0);
  const kept: Block[] = [];
  for (let label = 0; label < blocks.length; label++) {
    if (labels[label] < 0) continue;
    const block = blocks[label];
    labels[label] = kept.push(block) - 1;
    while (block.exit === 'jump' && predecessors[block.targets[0]] === 1) {
      const next = blocks[block.targets[0]];
      labels[block.targets[0]] = -1;
      for (let index = 0; index < next.instructions.length; index++) block.instructions.push(next.instructions[index]);
      block.exit = next.exit;
      block.args = next.args;
      block.cases = next.cases;
      block.targets = next.targets;
    }
  }
  if (kept.length < blocks.length) relabel(kept, labels);
  return kept;
}

function reorder(blocks: readonly Block[]): Block[] {
  const postorder: Label[] = [];
  const remaining = filled(blocks.length, -1);
  const path = [0];
  remaining[0] = blocks[0].targets.length;
  while (path.length > 0) {
    const label = path[path.length - 1];
    if (remaining[label] === 0) {
      postorder.push(label);
      path.pop();
      continue;
    }
    const target = blocks[label].targets[--remaining[label]];
    if (remaining[target] >= 0) continue;
    remaining[target] = blocks[target].targets.length;
    path.push(target);
  }
  const labels = remaining;
  const ordered = new Array<Block>(postorder.length);
  for (let label = 0; label < ordered.length; label++) {
    const old = postorder[ordered.length - 1 - label];
    ordered[label] = blocks[old];
    labels[old] = label;
  }
  relabel(ordered, labels);
  return ordered;
}

function relabel(blocks: readonly Block[], labels: readonly Label[]): void {
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) targets[index] = labels[targets[index]];
  }
}
