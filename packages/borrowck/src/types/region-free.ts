/** Recognizes the bodies that leave region inference nothing to do. */
import { operandsOf, type BuiltBody, type BuiltStatement, type Operand } from '@whittle/mir/internal';
import { Flags, type TyCtxt } from '@whittle/ty/internal';
import { INVOLVES_REGIONS } from './checker.js';

/** Whether no type in a function or constant has a region, and it names no item whose bounds could bring one in. */
export function isRegionFree(tcx: TyCtxt, body: BuiltBody): boolean {
  if (body.locals.some(({ flags }) => flags & (INVOLVES_REGIONS | Flags.closure))) return false;
  const { params, lateBound } = tcx.genericsOf(body.def);
  if (params.length + lateBound.length + body.annotations.length > 0) return false;
  const isPlain = (operand: Operand): boolean => operand.kind !== 'const' || operand.value.kind === 'scalar';
  const isPlainStatement = (statement: BuiltStatement): boolean =>
    statement.kind !== 'assign' ||
    (statement.rvalue.kind !== 'aggregate' && operandsOf(statement.rvalue).every(isPlain));
  return body.blocks.every(
    ({ statements, terminator }) => statements.every(isPlainStatement) && operandsOf(terminator).every(isPlain),
  );
}
