/** The edges of a body's control-flow graph, and orders in which to visit its blocks. */
import { START_BLOCK, type BasicBlock, type BlockId, type Terminator } from './body.js';

type Blocks = readonly { readonly terminator: Terminator }[];

/** Every block that control can go to next. An unwind edge comes last. */
export function successors(terminator: Terminator): BlockId[] {
  switch (terminator.kind) {
    case 'goto':
      return terminator.imaginary === null ? [terminator.target] : [terminator.target, terminator.imaginary];
    case 'switch':
    case 'switchVariant':
      return [...terminator.targets, terminator.otherwise];
    case 'call':
    case 'drop':
    case 'checked':
    case 'boundsCheck': {
      const { target, unwind } = terminator;
      if (target === null) return unwind === null ? [] : [unwind];
      return unwind === null ? [target] : [target, unwind];
    }
    case 'return':
    case 'resume':
    case 'unreachable':
      return [];
  }
}

/** The same terminator with each edge redirected. */
export function mapSuccessors(terminator: Terminator, map: (block: BlockId) => BlockId): Terminator {
  const mapOptional = (block: BlockId | null) => (block === null ? null : map(block));
  switch (terminator.kind) {
    case 'goto':
      return {
        kind: 'goto',
        target: map(terminator.target),
        imaginary: mapOptional(terminator.imaginary),
        span: terminator.span,
      };
    case 'switch':
    case 'switchVariant':
      return { ...terminator, targets: terminator.targets.map(map), otherwise: map(terminator.otherwise) };
    case 'call':
      return { ...terminator, target: mapOptional(terminator.target), unwind: mapOptional(terminator.unwind) };
    case 'drop':
    case 'checked':
    case 'boundsCheck':
      return { ...terminator, target: map(terminator.target), unwind: mapOptional(terminator.unwind) };
    case 'return':
    case 'resume':
    case 'unreachable':
      return terminator;
  }
}

/** For each block, the blocks with an edge to it, once for each edge. */
export function predecessors(blocks: Blocks): BlockId[][] {
  const result = blocks.map((): BlockId[] => []);
  blocks.forEach(({ terminator }, block) => {
    for (const successor of successors(terminator)) result[successor].push(block);
  });
  return result;
}

/** The reachable blocks, each before its successors except along back edges. Earlier edges lead to earlier blocks. */
function reversePostorder(blocks: Blocks, redirect: (block: BlockId) => BlockId): BlockId[] {
  const order: BlockId[] = [];
  const seen = new Uint8Array(blocks.length);
  const path = [START_BLOCK];
  const pending = [successors(blocks[START_BLOCK].terminator)];
  seen[START_BLOCK] = 1;
  while (path.length > 0) {
    const edge = pending[pending.length - 1].pop();
    const next = edge === undefined ? edge : redirect(edge);
    if (next === undefined) {
      order.push(path[path.length - 1]);
      path.pop();
      pending.pop();
    } else if (!seen[next]) {
      seen[next] = 1;
      path.push(next);
      pending.push(successors(blocks[next].terminator));
    }
  }
  return order.reverse();
}

/** The blocks that are reachable once each edge is redirected, renumbered in reverse postorder. */
export function inReversePostorder<S>(
  blocks: readonly BasicBlock<S>[],
  redirect: (block: BlockId) => BlockId = (block) => block,
): BasicBlock<S>[] {
  const order = reversePostorder(blocks, redirect);
  const renumbered = new Int32Array(blocks.length);
  order.forEach((block, index) => (renumbered[block] = index));
  const renumber = (block: BlockId) => renumbered[redirect(block)];
  return order.map((block) => {
    const { statements, terminator, isCleanup } = blocks[block];
    return { statements, terminator: mapSuccessors(terminator, renumber), isCleanup };
  });
}
