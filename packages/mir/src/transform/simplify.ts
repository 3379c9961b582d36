/** Tidies a control-flow graph: skips empty blocks, joins chains, and removes what cannot be reached. */
import { gotoBlock, START_BLOCK, type BasicBlock, type BlockId, type Terminator } from '../syntax/body.js';
import { edgeCount, inReversePostorder, successorAt } from '../syntax/graph.js';

/** The result is in reverse postorder, and nothing jumps to its first block. */
export function simplifyGraph<S>(blocks: readonly BasicBlock<S>[]): BasicBlock<S>[] {
  if (edgeCount(blocks[START_BLOCK].terminator) === 0) return [blocks[START_BLOCK]];
  const skip = emptyBlockSkipper(blocks);
  const edgesInto = new Array<number>(blocks.length).fill(0);
  const reachable = [START_BLOCK];
  edgesInto[START_BLOCK] = 1;
  for (let index = 0; index < reachable.length; index++) {
    const { terminator } = blocks[reachable[index]];
    for (let edge = 0, count = edgeCount(terminator); edge < count; edge++) {
      const target = skip(successorAt(terminator, edge));
      if (edgesInto[target]++ === 0) reachable.push(target);
    }
  }
  const joined = blocks.slice();
  for (let index = 0; index < reachable.length; index++) {
    const block = reachable[index];
    // A block that is joined to the one before it has lost its only edge.
    if (edgesInto[block] === 0) continue;
    let { statements, terminator } = blocks[block];
    let grown: S[] | null = null;
    while (terminator.kind === 'goto' && terminator.imaginary === null && edgesInto[skip(terminator.target)] === 1) {
      const target = skip(terminator.target);
      const added = blocks[target].statements;
      if (added.length > 0) {
        statements = grown ??= statements.slice();
        for (const statement of added) grown.push(statement);
      }
      edgesInto[target] = 0;
      terminator = blocks[target].terminator;
    }
    if (terminator !== blocks[block].terminator)
      joined[block] = { statements, terminator, isCleanup: blocks[block].isCleanup };
  }
  return inReversePostorder(joined, skip);
}

/** Gives the first block at or after its argument that does more than jump. */
function emptyBlockSkipper(blocks: readonly BasicBlock<unknown>[]): (block: BlockId) => BlockId {
  const known = new Array<BlockId | undefined>(blocks.length);
  return (start) => {
    let block = start;
    while (known[block] === undefined) {
      // Marking the block at once also ends an empty loop.
      known[block] = block;
      block = onlyTargetOf(blocks[block]) ?? block;
    }
    const end = known[block] ?? block;
    for (let link = start; known[link] !== end; link = onlyTargetOf(blocks[link]) ?? end) known[link] = end;
    return end;
  };
}

function onlyTargetOf({ statements, terminator }: BasicBlock<unknown>): BlockId | null {
  return statements.length === 0 && terminator.kind === 'goto' && terminator.imaginary === null
    ? terminator.target
    : null;
}

/** Removes the edges that final MIR has no use for. It is not for the borrow checker, which checks dead code too. */
export function pruneEdges<S>(blocks: readonly BasicBlock<S>[]): BasicBlock<S>[] {
  const skip = emptyBlockSkipper(blocks);
  const onlyDoes = (block: BlockId, kind: 'resume' | 'unreachable') =>
    blocks[block].statements.length === 0 && blocks[block].terminator.kind === kind;
  const prune = (terminator: Terminator): Terminator => {
    if (terminator.kind === 'call') {
      const { kind, callee, args, destination, target, unwind, span } = terminator;
      const isIdle = unwind !== null && onlyDoes(skip(unwind), 'resume');
      return isIdle ? { kind, callee, args, destination, target, unwind: null, span } : terminator;
    }
    if (terminator.kind === 'drop' || terminator.kind === 'checked' || terminator.kind === 'boundsCheck') {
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
  return blocks.map((block) => {
    const terminator = prune(block.terminator);
    return terminator === block.terminator
      ? block
      : { statements: block.statements, terminator, isCleanup: block.isCleanup };
  });
}
