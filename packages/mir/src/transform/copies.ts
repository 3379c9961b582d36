/** Copy propagation: a local that is only another name for one that never changes is replaced by that one. */
import { isArgument, type Body, type Statement } from '../syntax/body.js';
import { RETURN_LOCAL, type Local, type Place, type PlaceOperand } from '../syntax/values.js';
import { destinationOf } from '../syntax/visit.js';
import { renameLocals } from './rename.js';

export function propagateCopies(body: Body): Body {
  const isStable = stableLocals(body);
  const roots = body.locals.map((_, local) => local);
  /** A callee may change the memory of what is moved into it, so a value with two live names is always copied. */
  const isShared = new Set<Local>();
  const isKept = ({ place, rvalue }: Statement) => {
    if (rvalue.kind !== 'use' || rvalue.operand.kind === 'const') return true;
    const source = rvalue.operand.place;
    const areStable = [place, source].every(({ local, projection }) => projection.length === 0 && isStable[local]);
    if (!areStable || body.locals[place.local] !== body.locals[source.local]) return true;
    // In reverse postorder, the one assignment of the source has been seen.
    roots[place.local] = roots[source.local];
    if (rvalue.operand.kind === 'copy') isShared.add(roots[source.local]);
    return false;
  };
  const pruned = body.blocks.map((block) => ({ ...block, statements: block.statements.filter(isKept) }));
  const locals = body.locals.slice(0, body.argumentCount + 1);
  const numbers = new Map(locals.map((_, local) => [local, local]));
  const rename = (local: Local) => {
    const number = numbers.get(roots[local]) ?? locals.push(body.locals[local]) - 1;
    numbers.set(roots[local], number);
    return number;
  };
  const useOf = ({ kind, place }: PlaceOperand) =>
    isShared.has(roots[place.local]) && !isIndirect(place) ? 'copy' : kind;
  return { ...body, locals, blocks: pruned.map((block) => renameLocals(block, rename, useOf)) };
}

/** Those that get one value, as a whole, and are neither borrowed nor dropped. */
function stableLocals(body: Body): boolean[] {
  const changes = body.locals.map((_, local): number => (isArgument(body, local) ? 1 : 0));
  const assign = (place: Place) => {
    if (!isIndirect(place)) changes[place.local] += place.projection.length === 0 ? 1 : Infinity;
  };
  for (const { statements, terminator } of body.blocks) {
    for (const { place, rvalue } of statements) {
      assign(place);
      const borrows = rvalue.kind === 'ref' || rvalue.kind === 'rawPointer';
      if (borrows && !isIndirect(rvalue.place)) changes[rvalue.place.local] = Infinity;
    }
    const destination = destinationOf(terminator);
    if (destination) assign(destination);
    if (terminator.kind === 'drop') changes[terminator.place.local] = Infinity;
  }
  return changes.map((count, local) => count === 1 && local !== RETURN_LOCAL);
}

function isIndirect({ projection }: Place): boolean {
  return projection.some(({ kind }) => kind === 'deref');
}
