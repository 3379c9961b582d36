/** The edges of a body's control-flow graph, and orders in which to visit its blocks. */
import { bug } from '@whittle/diagnostics/internal';
import { START_BLOCK, type BasicBlock, type BlockId, type Terminator } from './body.js';

type Blocks = readonly { readonly terminator: Terminator }[];

/** Every block that control can go to next. An unwind edge comes last. */
export function successors(terminator: Terminator): BlockId[] {
  const blocks = new Array<BlockId>(edgeCount(terminator));
  for (let edge = 0; edge < blocks.length; edge++) blocks[edge] = successorAt(terminator, edge);
  return blocks;
}

export function edgeCount(terminator: Terminator): number {
  switch (terminator.kind) {
    case 'goto':
      return terminator.imaginary === null ? 1 : 2;
    case 'switch':
    case 'switchVariant':
      return terminator.targets.length + 1;
    case 'call':
    case 'drop':
    case 'checked':
    case 'boundsCheck':
      return (terminator.target === null ? 0 : 1) + (terminator.unwind === null ? 0 : 1);
    case 'return':
    case 'resume':
    case 'unreachable':
      return 0;
  }
}

/** One of the `successors`, without making the list. */
export function successorAt(terminator: Terminator, edge: number): BlockId {
  switch (terminator.kind) {
    case 'goto':
      return edge === 0 ? terminator.target : (terminator.imaginary ?? noSuchEdge());
    case 'switch':
    case 'switchVariant':
      return edge < terminator.targets.length ? terminator.targets[edge] : terminator.otherwise;
    case 'call':
    case 'drop':
    case 'checked':
    case 'boundsCheck':
      return (edge === 0 ? terminator.target : null) ?? terminator.unwind ?? noSuchEdge();
    case 'return':
    case 'resume':
    case 'unreachable':
      return noSuchEdge();
  }
}

function noSuchEdge(): never {
  return bug('a terminator has fewer edges');
}

/** The same terminator with each edge redirected. */
export function mapSuccessors(terminator: Terminator, map: (block: BlockId) => BlockId): Terminator {
  switch (terminator.kind) {
    case 'goto':
      return {
        kind: 'goto',
        target: map(terminator.target),
        imaginary: mapOptional(terminator.imaginary, map),
        span: terminator.span,
      };
    case 'switch':
    case 'switchVariant':
      return { ...terminator, targets: terminator.targets.map(map), otherwise: map(terminator.otherwise) };
    case 'call': {
      const { kind, callee, args, destination, target, unwind, span, source } = terminator;
      return {
        kind,
        callee,
        args,
        destination,
        target: mapOptional(target, map),
        unwind: mapOptional(unwind, map),
        span,
        source,
      };
    }
    case 'drop': {
      const { kind, place, isReplace, target, unwind, span } = terminator;
      return { kind, place, isReplace, target: map(target), unwind: mapOptional(unwind, map), span };
    }
    case 'checked':
    case 'boundsCheck':
      return { ...terminator, target: map(terminator.target), unwind: mapOptional(terminator.unwind, map) };
    case 'return':
    case 'resume':
    case 'unreachable':
      return terminator;
  }
}

function mapOptional(block: BlockId | null, map: (block: BlockId) => BlockId): BlockId | null {
  return block === null ? null : map(block);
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
  /** For each block that has been met, how many of its edges are still to be followed. */
  const edgesLeft = new Array<number | undefined>(blocks.length);
  const path = [START_BLOCK];
  while (path.length > 0) {
    const block = path[path.length - 1];
    const { terminator } = blocks[block];
    const left = edgesLeft[block] ?? edgeCount(terminator);
    edgesLeft[block] = left - 1;
    if (left === 0) {
      order.push(block);
      path.pop();
    } else {
      const next = redirect(successorAt(terminator, left - 1));
      if (edgesLeft[next] === undefined) path.push(next);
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
  const renumbered = new Array<BlockId>(blocks.length);
  for (let index = 0; index < order.length; index++) renumbered[order[index]] = index;
  const renumber = (block: BlockId) => renumbered[redirect(block)];
  return order.map((block) => {
    const { statements, terminator, isCleanup } = blocks[block];
    return { statements, terminator: mapSuccessors(terminator, renumber), isCleanup };
  });
}
