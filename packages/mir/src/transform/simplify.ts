/** Tidies a control-flow graph: skips empty blocks, joins chains, and removes what cannot be reached. */
import { gotoBlock, START_BLOCK, type BasicBlock, type BlockId, type Terminator } from '../syntax/body.js';
import { inReversePostorder, successors } from '../syntax/graph.js';

/** The result is in reverse postorder, and nothing jumps to its first block. */
export function simplifyGraph<S>(blocks: readonly BasicBlock<S>[]): BasicBlock<S>[] {
  const skip = emptyBlockSkipper(blocks);
  const edgesInto = new Int32Array(blocks.length);
  const reachable = [START_BLOCK];
  edgesInto[START_BLOCK] = 1;
  for (const block of reachable) {
    for (const successor of successors(blocks[block].terminator)) {
      const target = skip(successor);
      if (edgesInto[target]++ === 0) reachable.push(target);
    }
  }
  const joined = blocks.slice();
  const isAbsorbed = new Uint8Array(blocks.length);
  for (const block of reachable) {
    if (isAbsorbed[block]) continue;
    let { statements, terminator } = blocks[block];
    let grown: S[] | null = null;
    while (terminator.kind === 'goto' && terminator.imaginary === null && edgesInto[skip(terminator.target)] === 1) {
      const target = skip(terminator.target);
      statements = grown ??= statements.slice();
      for (const statement of blocks[target].statements) grown.push(statement);
      isAbsorbed[target] = 1;
      terminator = blocks[target].terminator;
    }
    if (grown) joined[block] = { statements, terminator, isCleanup: blocks[block].isCleanup };
  }
  return inReversePostorder(joined, skip);
}

/** Gives the first block at or after its argument that does more than jump. */
function emptyBlockSkipper(blocks: readonly BasicBlock<unknown>[]): (block: BlockId) => BlockId {
  const known = new Int32Array(blocks.length).fill(-1);
  const chain: BlockId[] = [];
  return (start) => {
    let block = start;
    while (known[block] < 0) {
      // Marking the block at once also ends an empty loop.
      known[block] = block;
      const { statements, terminator } = blocks[block];
      if (statements.length > 0 || terminator.kind !== 'goto' || terminator.imaginary !== null) break;
      chain.push(block);
      block = terminator.target;
    }
    const end = known[block];
    for (let link = chain.pop(); link !== undefined; link = chain.pop()) known[link] = end;
    return end;
  };
}

/** Removes the edges that final MIR has no use for. It is not for the borrow checker, which checks dead code too. */
export function pruneEdges<S>(blocks: readonly BasicBlock<S>[]): BasicBlock<S>[] {
  const skip = emptyBlockSkipper(blocks);
  const onlyDoes = (block: BlockId, kind: 'resume' | 'unreachable') =>
    blocks[block].statements.length === 0 && blocks[block].terminator.kind === kind;
  const prune = (terminator: Terminator): Terminator => {
    if ('unwind' in terminator) {
      return terminator.unwind !== null && onlyDoes(skip(terminator.unwind), 'resume')
        ? { ...terminator, unwind: null }
        : terminator;
    }
    if (terminator.kind !== 'switch' && terminator.kind !== 'switchVariant') return terminator;
    if (
      terminator.kind === 'switch' &&
      terminator.operand.kind === 'const' &&
      terminator.operand.value.kind === 'scalar'
    ) {
      const taken = terminator.targets[terminator.values.indexOf(terminator.operand.value.bits)];
      return gotoBlock(taken ?? terminator.otherwise, terminator.span);
    }
    const targets = terminator.targets.map(skip);
    const written = skip(terminator.otherwise);
    // Where no other value can occur, the last case needs no comparison.
    const otherwise = onlyDoes(written, 'unreachable') ? (targets.at(-1) ?? written) : written;
    const isKept = (_: unknown, index: number) => targets[index] !== otherwise;
    if (!targets.some(isKept)) return gotoBlock(otherwise, terminator.span);
    return terminator.kind === 'switch'
      ? { ...terminator, values: terminator.values.filter(isKept), targets: targets.filter(isKept), otherwise }
      : { ...terminator, variants: terminator.variants.filter(isKept), targets: targets.filter(isKept), otherwise };
  };
  return blocks.map(({ statements, terminator, isCleanup }) => ({
    statements,
    terminator: prune(terminator),
    isCleanup,
  }));
}
