/** Rewrites the locals of final MIR. */
import type { BasicBlock } from '../syntax/body.js';
import type { Local, Operand, Place, PlaceOperand } from '../syntax/values.js';
import { rewriteRvalue, rewriteTerminator, type Rewriter } from '../syntax/visit.js';

/** `useOf` can turn a move into a copy. It sees the operand before it is renamed. */
export function renameLocals(
  { statements, terminator, isCleanup }: BasicBlock,
  rename: (local: Local) => Local,
  useOf: (operand: PlaceOperand) => PlaceOperand['kind'] = ({ kind }) => kind,
): BasicBlock {
  const place = ({ local, projection }: Place): Place => ({
    local: rename(local),
    projection: projection.map((step) => (step.kind === 'index' ? { kind: 'index', local: rename(step.local) } : step)),
  });
  const operand = (old: Operand): Operand =>
    old.kind === 'const' ? old : { kind: useOf(old), place: place(old.place) };
  const rewriter: Rewriter = { place, operand };
  return {
    statements: statements.map((statement) => ({
      kind: 'assign',
      place: place(statement.place),
      rvalue: rewriteRvalue(statement.rvalue, rewriter),
      span: statement.span,
    })),
    terminator: rewriteTerminator(terminator, rewriter),
    isCleanup,
  };
}
