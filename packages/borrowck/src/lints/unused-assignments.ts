/** The lint `unused_assignments`. */
import { successors, type BlockId } from '@whittle/mir/internal';
import { needsDrop } from '@whittle/solver/internal';
import { fullSpanOf, overwritesLocal, type Access } from '../accesses.js';
import type { BodyContext } from '../context.js';

/** A value that is not overwritten within this many blocks is taken to be read. */
const SEARCH_LIMIT = 32;

/** Leaves out variables that a destructor or a raw pointer could read unseen. */
export function reportUnusedAssignments(cx: BodyContext): void {
  const { tcx, env, body, accesses } = cx;
  const { hygiene } = tcx.diagnostics.sourceMap;
  body.localInfo.forEach((info, local) => {
    if (info.role !== 'variable' || !info.variable.mutable || info.variable.name.startsWith('_')) return;
    const all = accesses.of(local);
    const isLent = ({ kind, node }: Access) =>
      kind === 'mutable' || (node.kind === 'assign' && node.rvalue.kind === 'rawPointer');
    if (hygiene.expansionOf(info.span) || all.some(isLent) || needsDrop(tcx, env, body.locals[local])) return;
    // A variable that nothing else reads is reported as unused instead.
    if (!all.some((access, index) => isRead(access) && all[index + 1]?.node !== access.node)) return;
    for (const write of all.filter((access) => access.kind === 'write' && overwritesLocal(access))) {
      const span = fullSpanOf(write.node);
      if (hygiene.expansionOf(span) || mayBeRead(cx, write)) continue;
      tcx.diagnostics
        .lint('unused_assignments', span, `value assigned to \`${info.variable.name}\` is never read`)
        .help('maybe it is overwritten before being read?');
    }
  });
}

function isRead(access: Access): boolean {
  return (
    !overwritesLocal(access) &&
    access.node.kind !== 'ascribe' &&
    !(access.node.kind === 'fakeRead' && access.node.cause === 'let')
  );
}

function mayBeRead({ body, points, accesses }: BodyContext, write: Access): boolean {
  const pending = new Set<BlockId>();
  const readsFrom = (block: BlockId, first: number): boolean => {
    const next = accesses
      .between(write.place.local, first, points.terminatorOf(block))
      .find((access) => isRead(access) || overwritesLocal(access));
    if (next) return isRead(next);
    for (const successor of successors(body.blocks[block].terminator))
      if (!body.blocks[successor].isCleanup) pending.add(successor);
    return false;
  };
  if (readsFrom(points.blockOf(write.point), write.point + 1)) return true;
  for (const block of pending) if (pending.size > SEARCH_LIMIT || readsFrom(block, points.startOf(block))) return true;
  return false;
}
