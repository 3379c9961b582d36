/** Checks the types of a body again, this time with regions, and so collects its constraints and its loans. */
import type { Span } from '@whittle/diagnostics/internal';
import { operandsOf, RETURN_LOCAL, type BuiltStatement, type CallTerminator, type Place } from '@whittle/mir/internal';
import { eraseRegions, Flags, flagsOf, instantiateBinder, type Ty } from '@whittle/ty/internal';
import { fullSpanOf } from '../accesses.js';
import { isConstantBody } from '../context.js';
import type { Point } from '../points.js';
import { reasonOf, type Category, type RegionId } from '../regions/graph.js';
import { INVOLVES_REGIONS, type TypeChecker } from './checker.js';
import { typeOfOperand, typeOfPlace } from './operands.js';
import { signatureOf, typeOfRvalue } from './rvalues.js';
import { annotateVariable, ascribe } from './user-types.js';

/** Gives the region of each borrow, by its point. */
export function checkTypes(checker: TypeChecker): Map<Point, RegionId> {
  const { body, points } = checker.cx;
  const borrowRegions = new Map<Point, RegionId>();
  declareLocals(checker);
  body.blocks.forEach(({ statements, terminator }, block) => {
    statements.forEach((statement, index) => {
      const ty = checkStatement(checker, statement);
      if (ty?.kind !== 'ref' || statement.kind !== 'assign' || statement.rvalue.kind !== 'ref') return;
      borrowRegions.set(points.startOf(block) + index, checker.graph.idOf(ty.region));
    });
    if (terminator.kind === 'call') checkCall(checker, terminator);
    else for (const operand of operandsOf(terminator)) if (operand.kind === 'const') typeOfOperand(checker, operand, terminator.span);
  });
  return borrowRegions;
}

function declareLocals(checker: TypeChecker): void {
  const { tcx, universal, localTypes, cx } = checker;
  const { locals, localInfo } = cx.body;
  const signature = [universal.output, ...universal.inputs];
  locals.forEach((erased, local) => {
    const info = localInfo[local];
    const reason = reasonOf('internal', info.span);
    const declared = local < signature.length ? checker.normalize(checker.renumber(signature[local]), reason) : null;
    const ty = declared && eraseRegions(tcx, declared) === erased ? declared : checker.renumber(erased);
    localTypes.push(ty);
    if (declared) checker.equate(ty, declared, reasonOf('opaqueType', checker.hiddenTypeSpan(declared) ?? info.span));
    if (info.role === 'variable') annotateVariable(checker, info.variable, ty);
  });
}

/** Gives the type of the value that is assigned, if any. */
function checkStatement(checker: TypeChecker, statement: BuiltStatement): Ty | null {
  if (statement.kind === 'ascribe') ascribe(checker, statement.place, statement.userType, statement.isExact);
  if (statement.kind !== 'assign') return null;
  const ty = typeOfRvalue(checker, statement.rvalue, statement.span);
  if (ty) checkAssignment(checker, statement.place, ty, statement.span);
  return ty;
}

function checkAssignment(checker: TypeChecker, place: Place, ty: Ty, span: Span): void {
  const target = typeOfPlace(checker, place, span);
  if (target !== ty) checker.subtype(ty, target, reasonOf(categoryOfWrite(checker, place), span));
}

function categoryOfWrite({ cx: { body } }: TypeChecker, { local, projection }: Place): Category {
  if (projection.length > 0 || body.localInfo[local].role === 'variable') return 'assignment';
  return local !== RETURN_LOCAL ? 'boring' : isConstantBody(body) ? 'constantValue' : 'return';
}

function checkCall(checker: TypeChecker, call: CallTerminator): void {
  const { tcx, graph } = checker;
  const span = fullSpanOf(call);
  const bound = signatureOf(checker, typeOfOperand(checker, call.callee, span));
  const args = call.args.map((arg) => typeOfOperand(checker, arg, span));
  if (!bound || (flagsOf(bound.value) & INVOLVES_REGIONS) === 0) return;
  const boring = reasonOf('boring', span);
  const written = bound.boundVars === 0 ? bound.value : instantiateBinder(tcx, bound, () => graph.newVariable());
  const { inputs, output } = checker.normalize(written, boring);
  for (const ty of [...written.inputs, written.output]) checker.requireImpliedBounds(ty, boring);
  const syntax = call.source?.syntax;
  const isWritten = syntax === 'call' || syntax === 'method' || syntax === 'callable';
  const reason = isWritten ? reasonOf('callArgument', span) : boring;
  inputs.forEach((input, index) => checker.subtype(args[index], input, reason));
  if (call.target !== null && output.flags & (Flags.freeRegion | Flags.boundRegion | Flags.opaque)) {
    checkAssignment(checker, call.destination, output, span);
  }
}
