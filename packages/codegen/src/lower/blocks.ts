/** Lowers the blocks of a body in order, leaving out those that no lowered block leads to. */
import { bug } from '@whittle/diagnostics/internal';
import { RETURN_LOCAL, START_BLOCK, type CallTerminator, type Statement, type Terminator } from '@whittle/mir/internal';
import { offsetOfPath, resolveCall, type CallSite, type Instance } from '@whittle/trans/internal';
import { NO_LANDING_PAD } from '../lir/builder.js';
import { i32, NONE } from '../lir/code.js';
import { lowerCall, lowerDrop } from './calls.js';
import type { FunctionContext } from './context.js';
import { lowerIntrinsic } from './intrinsics.js';
import { lowerAggregate, lowerRepeat } from './operations/aggregates.js';
import { lowerCast } from './operations/casts.js';
import { lowerBoundsCheck, lowerChecked } from './operations/checks.js';
import { binaryOperation, unaryOperation } from './operations/numbers.js';
import { discriminantOf, switchOnInteger, switchOnVariant } from './operations/switches.js';
import { pointerTo, readLeaves } from './values/datum.js';
import { lengthOf } from './values/parts.js';
import { Destination, lowerOperand, lowerOperands, lowerPlace, operandLeaves } from './values/places.js';

export function lowerBody(context: FunctionContext): void {
  const { builder, labels, body, routines } = context;
  const calls = routines.program.instances.get(context.instance) ?? NONE;
  let nextCall = 0;
  context.goTo(START_BLOCK);
  for (let block = START_BLOCK; block < body.blocks.length; block++) {
    if (labels[block] < 0) continue;
    const { statements, terminator } = body.blocks[block];
    builder.continueIn(labels[block]);
    context.block = block;
    for (let index = 0; index < statements.length; index++) lowerStatement(context, statements[index]);
    while (nextCall < calls.length && calls[nextCall].block < block) nextCall++;
    context.span = terminator.span;
    lowerTerminator(context, terminator, nextCall < calls.length ? calls[nextCall] : undefined);
  }
  if (context.abortLabel === null) return;
  builder.continueIn(context.abortLabel);
  const abort = routines.of(routines.langItem('panic_cannot_unwind'));
  builder.call(abort, abort.signature, [], NO_LANDING_PAD);
}

function lowerStatement(context: FunctionContext, { place, rvalue, span }: Statement): void {
  context.span = span;
  const target = new Destination(context, place);
  // Computing an rvalue has no effect, so an empty one needs no code.
  if (target.layout.size === 0 && target.layout.metadata === 'none') return;
  switch (rvalue.kind) {
    case 'use':
      return target.set(lowerOperand(context, rvalue.operand));
    case 'repeat':
      return lowerRepeat(context, target, lowerOperand(context, rvalue.operand));
    case 'ref':
    case 'rawPointer':
      return target.setLeaves(pointerTo(context.builder, lowerPlace(context, rvalue.place)));
    case 'length':
      return target.setLeaves([lengthOf(lowerPlace(context, rvalue.place))]);
    case 'discriminant':
      return target.setLeaves(discriminantOf(context, lowerPlace(context, rvalue.place), target.layout));
    case 'offsetOf':
      return target.setLeaves([i32(offsetOfPath(context.layoutOf(rvalue.ty), rvalue.fields))]);
    case 'cast':
      return lowerCast(context, target, rvalue.cast, lowerOperand(context, rvalue.operand));
    case 'binary':
      return target.setLeaves(
        binaryOperation(context, rvalue.op, lowerOperand(context, rvalue.left), lowerOperand(context, rvalue.right)),
      );
    case 'unary':
      return target.setLeaves(unaryOperation(context, rvalue.op, lowerOperand(context, rvalue.operand)));
    case 'aggregate':
      return lowerAggregate(context, target, rvalue);
  }
}

function lowerTerminator(context: FunctionContext, terminator: Terminator, site: CallSite | undefined): void {
  const { builder } = context;
  switch (terminator.kind) {
    case 'goto':
      return context.goTo(terminator.target);
    case 'switch': {
      const { operand, values, targets, otherwise } = terminator;
      return switchOnInteger(context, operandLeaves(context, operand), values, targets, otherwise);
    }
    case 'switchVariant': {
      const { place, variants, targets, otherwise } = terminator;
      return switchOnVariant(context, lowerPlace(context, place), variants, targets, otherwise);
    }
    case 'return': {
      const result = context.local(RETURN_LOCAL);
      return builder.exit('return', result.layout.leaves ? readLeaves(builder, result).slice() : NONE, NONE);
    }
    case 'resume':
      return builder.unwind(context.outerPad);
    case 'unreachable':
      return;
    default:
      context.unwind = terminator.unwind;
      if (terminator.kind === 'call') lowerAnyCall(context, terminator, site);
      else if (terminator.kind === 'drop') lowerDrop(context, lowerPlace(context, terminator.place));
      else if (terminator.kind === 'checked') lowerChecked(context, terminator);
      else lowerBoundsCheck(context, terminator);
      if (terminator.target !== null) context.goTo(terminator.target);
  }
}

function lowerAnyCall(context: FunctionContext, terminator: CallTerminator, site: CallSite | undefined): void {
  const intrinsic = context.facts.intrinsics[context.block];
  if (intrinsic === undefined) return lowerCall(context, terminator, calleeOf(context, terminator, site));
  const target = new Destination(context, terminator.destination);
  lowerIntrinsic(context, intrinsic, lowerOperands(context, terminator.args), target);
}

/** The collector has resolved the calls of all but the support functions, which it does not see. */
function calleeOf(context: FunctionContext, { callee }: CallTerminator, site: CallSite | undefined): Instance | null {
  if (site?.block === context.block) return site.resolution.instance;
  const ty = callee.kind === 'const' ? context.types.type(callee.ty) : lowerPlace(context, callee.place).layout.ty;
  if (ty.kind !== 'fnDef') return null;
  return resolveCall(context.tcx, ty)?.instance ?? bug(`a call of \`${ty.def}\` resolves to nothing`);
}
