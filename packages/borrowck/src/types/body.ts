/** Checks the types of a body again, this time with regions, and so collects its constraints and its loans. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  operandAt,
  placeTy,
  RETURN_LOCAL,
  type BuiltStatement,
  type CallTerminator,
  type Local,
  type Place,
} from '@whittle/mir/internal';
import { eraseRegions, Flags, flagsOf, instantiateBinder, type GenericArg, type Ty } from '@whittle/ty/internal';
import { fullSpanOf } from '../accesses.js';
import { isConstantBody, type BodyContext } from '../context.js';
import { reasonOf, type Category } from '../regions/graph.js';
import { proveSized, requireImpliedBounds } from './bounds.js';
import type { TypeChecker } from './checker.js';
import { typeOfOperand, typeOfPlace } from './operands.js';
import { INVOLVES_REGIONS, involvesRegions } from './region-free.js';
import { signatureOf, typeOfRvalue } from './rvalues.js';
import { annotateVariable, ascribe, writtenType } from './user-types.js';

export function checkTypes(checker: TypeChecker): void {
  declareLocals(checker);
  checkBlocks(checker);
}

/** A promoted constant is checked with the body that uses it. Its own borrows last for ever. */
export function typeOfPromoted(checker: TypeChecker, index: number): Ty {
  const { body, localTypes } = checker;
  checker.body = body.promoted[index];
  const [result] = (checker.localTypes = checker.body.locals.map((ty) => checker.renumber(ty)));
  checkBlocks(checker);
  checker.body = body;
  checker.localTypes = localTypes;
  return result;
}

function checkBlocks(checker: TypeChecker): void {
  const { body, graph, borrowRegions } = checker;
  let point = 0;
  for (let block = 0; block < body.blocks.length; block++, point++) {
    const { statements, terminator } = body.blocks[block];
    for (let index = 0; index < statements.length; index++, point++) {
      const statement = statements[index];
      const ty = checkStatement(checker, statement);
      if (
        ty?.kind === 'ref' &&
        statement.kind === 'assign' &&
        statement.rvalue.kind === 'ref' &&
        body === checker.cx.body
      )
        borrowRegions[point] = graph.idOf(ty.region);
    }
    if (terminator.kind === 'call') {
      checkCall(checker, terminator);
      settleType(checker, terminator.destination.local, null);
    } else
      for (let index = 0, operand; (operand = operandAt(terminator, index)); index++)
        if (operand.kind === 'const') typeOfOperand(checker, operand, terminator.span);
  }
  for (const annotation of body.annotations) writtenType(checker, annotation);
}

function declareLocals(checker: TypeChecker): void {
  const { tcx, universal, localTypes, cx } = checker;
  const { locals, localInfo } = cx.body;
  for (let local = 0; local < locals.length; local++) {
    const erased = locals[local];
    const info = localInfo[local];
    const written =
      local > universal.inputs.length ? null : local === RETURN_LOCAL ? universal.output : universal.inputs[local - 1];
    const declared = written && checker.normalize(checker.renumber(written), reasonOf('internal', info.span));
    let ty = erased;
    if (declared && eraseRegions(tcx, declared) === erased) ty = declared;
    else if (erased.flags & Flags.erasedRegion && !takesTypeOfValue(cx, local)) ty = checker.renumber(erased);
    localTypes.push(ty);
    if (declared && declared !== ty)
      checker.equate(ty, declared, reasonOf('internal', local === RETURN_LOCAL ? firstReturnSpan(cx) : info.span));
    if (info.role === 'variable') annotateVariable(checker, info.variable, ty, declared ? 'internal' : 'annotation');
  }
  const { returnAnnotation, span } = cx.body;
  if (returnAnnotation)
    checker.equate(localTypes[RETURN_LOCAL], writtenType(checker, returnAnnotation), reasonOf('internal', span));
}

/**
 * A temporary that gets one value and is then only read needs no regions of its own: whatever it would ask of them, it
 * asks of the value's. Its entry in `localTypes` stays erased until that value is met.
 */
function takesTypeOfValue({ body, accesses }: BodyContext, local: Local): boolean {
  const { role } = body.localInfo[local];
  const first = accesses.firstOf(local);
  if ((role !== 'operand' && role !== 'temporary') || first?.kind !== 'write' || first.place.projection.length > 0)
    return false;
  for (let access = first.next; access; access = access.next) {
    const { kind, node, place } = access;
    if (node.kind === 'ascribe') return false;
    const isRead =
      kind === 'move' ||
      kind === 'copy' ||
      kind === 'shared' ||
      kind === 'discriminant' ||
      kind === 'drop' ||
      kind === 'storageDead';
    const isThroughReference = place.projection.length > 0 && body.locals[local].kind === 'ref';
    if (!isRead && !isThroughReference) return false;
  }
  return true;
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
  else settleType(checker, statement.place.local, null);
  return ty;
}

function checkAssignment(checker: TypeChecker, place: Place, ty: Ty, span: Span): void {
  settleType(checker, place.local, ty);
  const target = typeOfPlace(checker, place, span);
  proveSized(checker, target, span);
  if (target !== ty) checker.subtype(ty, target, reasonOf(categoryOfWrite(checker, place), span));
}

/** Gives a local that waits for the type of its value that type, or else regions of its own. */
function settleType(checker: TypeChecker, local: Local, value: Ty | null): void {
  const erased = checker.localTypes[local];
  if ((erased.flags & Flags.erasedRegion) === 0) return;
  const isSameShape = value && !((value.flags | erased.flags) & (Flags.alias | Flags.boundRegion | Flags.error));
  checker.localTypes[local] = isSameShape ? value : checker.renumber(erased);
}

function categoryOfWrite({ cx, body }: TypeChecker, { local, projection }: Place): Category {
  if (body !== cx.body) return 'boring';
  if (projection.length > 0 || body.localInfo[local].role === 'variable') return 'assignment';
  return local !== RETURN_LOCAL ? 'boring' : isConstantBody(body) ? 'constantValue' : 'return';
}

function checkCall(checker: TypeChecker, call: CallTerminator): void {
  const { tcx, graph } = checker;
  const span = fullSpanOf(call);
  const callee = typeOfOperand(checker, call.callee, span);
  const args = call.args.map((arg) => typeOfOperand(checker, arg, span));
  const involves = (arg: GenericArg) => involvesRegions(tcx, arg);
  const result = placeTy(tcx, checker.body.locals, call.destination);
  if (callee.kind === 'fnDef' && !args.some(involves) && !callee.args.some(involves) && !involves(result)) return;
  const bound = signatureOf(checker, callee);
  if (!bound || (flagsOf(bound.value) & INVOLVES_REGIONS) === 0) return;
  const boring = reasonOf('boring', span);
  const written = bound.boundVars === 0 ? bound.value : instantiateBinder(tcx, bound, () => graph.newVariable());
  const { inputs, output } = checker.normalize(written, boring);
  for (const ty of written.inputs) requireImpliedBounds(checker, ty, boring);
  requireImpliedBounds(checker, written.output, boring);
  const syntax = call.source?.syntax;
  const isWritten = syntax === 'call' || syntax === 'method' || syntax === 'callable';
  const reason = isWritten ? reasonOf('callArgument', span) : boring;
  for (let index = 0; index < inputs.length; index++) checker.subtype(args[index], inputs[index], reason);
  if (call.target !== null && output.flags & (Flags.freeRegion | Flags.boundRegion | Flags.opaque)) {
    checkAssignment(checker, call.destination, output, span);
  }
}
