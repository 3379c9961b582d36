/** Lowers calls and drops, inlining the callee where that pays. */
import { bug } from '@whittle/diagnostics/internal';
import type { CallTerminator } from '@whittle/mir/internal';
import { dropGlueOf, tracksCaller, VTABLE_DROP_SLOT, vtableSlotOf, type Instance } from '@whittle/trans/internal';
import { zeroOf, type Signature, type Value } from '../lir/code.js';
import { inlineCall } from '../optimize/inline.js';
import type { FunctionContext } from './context.js';
import { isWorthInlining } from './inlining.js';
import { passArgument } from './values/abi.js';
import { addressOf, pointerTo, typesOfLeaves, type Datum } from './values/datum.js';
import { vtableEntry } from './values/parts.js';
import { Destination, lowerOperand, operandLeaves } from './values/places.js';

const DROP_SIGNATURE: Signature = { parameters: ['i32'], results: [] };

/** `callee` is null for a call through a function pointer. */
export function lowerCall(context: FunctionContext, terminator: CallTerminator, callee: Instance | null): void {
  const { builder, tcx } = context;
  const target = new Destination(context, terminator.destination);
  const { leaves } = target.layout;
  const args: Value[] = leaves === null ? [addressOf(builder, target.memory)] : [];
  let entry: Value | null = null;
  for (let index = 0; index < terminator.args.length; index++) {
    const arg = terminator.args[index];
    passArgument(builder, args, lowerOperand(context, arg), arg.kind === 'move');
    // The method takes the receiver without its vtable.
    if (callee?.kind === 'virtual') entry ??= vtableEntry(builder, args.pop() ?? null, vtableSlotOf(tcx, callee));
  }
  let results: readonly Value[];
  if (callee !== null && entry === null) {
    results = callInstance(context, callee, args);
  } else {
    if (callee && tracksCaller(tcx, callee)) args.push(context.location());
    const signature = { parameters: builder.typesOf(args), results: typesOfLeaves(leaves) };
    results = builder.call(
      null,
      signature,
      [...args, entry ?? operandLeaves(context, terminator.callee)[0]],
      context.pad,
    );
  }
  if (leaves !== null) target.setLeaves(results);
}

/** `args` are without the caller's location, which is added where it is wanted. */
export function callInstance(context: FunctionContext, instance: Instance, args: Value[]): readonly Value[] {
  const { builder, routines, tcx } = context;
  const routine = routines.of(instance);
  const { signature } = routine;
  if (args.length < signature.parameters.length && tracksCaller(tcx, instance)) args.push(context.location());
  if (args.length !== signature.parameters.length) bug(`a call of \`${instance.def}\` has the wrong arguments`);
  const template =
    isWorthInlining(routine, builder.code, routines.budget[context.temperature]) && routines.templateOf(routine);
  if (!template) return builder.call(routine, signature, args, context.pad);
  return inlineCall(builder, template, args, context.pad) ?? signature.results.map(zeroOf);
}

/** Support functions never panic, so they can be called from the middle of a block. */
export function callSupport(context: FunctionContext, name: string, args: Value[]): readonly Value[] {
  const { unwind } = context;
  context.unwind = null;
  const results = callInstance(context, context.routines.support(name), args);
  context.unwind = unwind;
  return results;
}

export function lowerDrop(context: FunctionContext, value: Datum): void {
  const { builder, tcx } = context;
  const { needsDrop, ty } = value.layout;
  if (!needsDrop) return;
  if (ty.kind !== 'dynamic') return void callInstance(context, dropGlueOf(tcx, ty), pointerTo(builder, value));
  const glue = vtableEntry(builder, value.metadata, VTABLE_DROP_SLOT);
  const [drop, done] = [builder.newBlock(), builder.newBlock()];
  builder.branch(glue, drop, done);
  builder.continueIn(drop);
  builder.call(null, DROP_SIGNATURE, [addressOf(builder, value), glue], context.pad);
  builder.jump(done);
  builder.continueIn(done);
}
