/** Checks the types of a body again, this time with regions, and so collects its constraints and its loans. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  operandsOf,
  RETURN_LOCAL,
  type BlockId,
  type BuiltStatement,
  type CallTerminator,
  type Place,
} from '@whittle/mir/internal';
import { eraseRegions, Flags, flagsOf, instantiateBinder, type Region, type Ty } from '@whittle/ty/internal';
import { fullSpanOf } from '../accesses.js';
import { isConstantBody, type BodyContext } from '../context.js';
import type { Point } from '../points.js';
import { reasonOf, type Category, type RegionId } from '../regions/graph.js';
import { proveSized, requireImpliedBounds } from './bounds.js';
import { INVOLVES_REGIONS, type TypeChecker } from './checker.js';
import { typeOfOperand, typeOfPlace } from './operands.js';
import { signatureOf, typeOfRvalue } from './rvalues.js';
import { annotateVariable, ascribe, writtenType } from './user-types.js';

/** Gives the region of each borrow, by its point. */
export function checkTypes(checker: TypeChecker): Map<Point, RegionId> {
  const { points } = checker.cx;
  const borrowRegions = new Map<Point, RegionId>();
  declareLocals(checker);
  checkBlocks(checker, (block, index, region) =>
    borrowRegions.set(points.startOf(block) + index, checker.graph.idOf(region)),
  );
  return borrowRegions;
}

/** A promoted constant is checked with the body that uses it. Its own borrows last for ever. */
export function typeOfPromoted(checker: TypeChecker, index: number): Ty {
  const { body, localTypes } = checker;
  checker.body = body.promoted[index];
  const [result] = (checker.localTypes = checker.body.locals.map((ty) => checker.renumber(ty)));
  checkBlocks(checker, () => undefined);
  checker.body = body;
  checker.localTypes = localTypes;
  return result;
}

function checkBlocks(checker: TypeChecker, onBorrow: (block: BlockId, index: number, region: Region) => void): void {
  checker.body.blocks.forEach(({ statements, terminator }, block) => {
    statements.forEach((statement, index) => {
      const ty = checkStatement(checker, statement);
      if (ty?.kind === 'ref' && statement.kind === 'assign' && statement.rvalue.kind === 'ref')
        onBorrow(block, index, ty.region);
    });
    if (terminator.kind === 'call') checkCall(checker, terminator);
    else
      for (const operand of operandsOf(terminator))
        if (operand.kind === 'const') typeOfOperand(checker, operand, terminator.span);
  });
  for (const annotation of checker.body.annotations) writtenType(checker, annotation);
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
    if (declared)
      checker.equate(ty, declared, local === RETURN_LOCAL ? reasonOf('internal', firstReturnSpan(cx)) : reason);
    if (info.role === 'variable') annotateVariable(checker, info.variable, ty, declared ? 'internal' : 'annotation');
  });
  const { returnAnnotation, span } = cx.body;
  if (returnAnnotation)
    checker.equate(localTypes[RETURN_LOCAL], writtenType(checker, returnAnnotation), reasonOf('internal', span));
}

/** Where a function gives its `impl Trait` a type. */
function firstReturnSpan({ accesses, body }: BodyContext): Span {
  const writes = accesses.of(RETURN_LOCAL).map(({ node }) => fullSpanOf(node));
  return writes.reduce((first, span) => (span.lo < first.lo ? span : first), writes.at(0) ?? body.span);
}

/** Gives the type of the value that is assigned, if any. */
function checkStatement(checker: TypeChecker, statement: BuiltStatement): Ty | null {
  if (statement.kind === 'ascribe') ascribe(checker, statement.place, statement.userType, statement.variance);
  if (statement.kind !== 'assign') return null;
  const ty = typeOfRvalue(checker, statement.rvalue, statement.span);
  if (ty) checkAssignment(checker, statement.place, ty, statement.span);
  return ty;
}

function checkAssignment(checker: TypeChecker, place: Place, ty: Ty, span: Span): void {
  const target = typeOfPlace(checker, place, span);
  proveSized(checker, target, span);
  if (target !== ty) checker.subtype(ty, target, reasonOf(categoryOfWrite(checker, place), span));
}

function categoryOfWrite({ cx, body }: TypeChecker, { local, projection }: Place): Category {
  if (body !== cx.body) return 'boring';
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
  for (const ty of [...written.inputs, written.output]) requireImpliedBounds(checker, ty, boring);
  const syntax = call.source?.syntax;
  const isWritten = syntax === 'call' || syntax === 'method' || syntax === 'callable';
  const reason = isWritten ? reasonOf('callArgument', span) : boring;
  inputs.forEach((input, index) => checker.subtype(args[index], input, reason));
  if (call.target !== null && output.flags & (Flags.freeRegion | Flags.boundRegion | Flags.opaque)) {
    checkAssignment(checker, call.destination, output, span);
  }
}
