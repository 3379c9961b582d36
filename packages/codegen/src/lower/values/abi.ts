/**
 * The calling convention. A small value is passed as its leaves, a large one as the address of a copy that the callee
 * owns, and an unsized one as a wide pointer. A large result goes to an address that is the first argument. The
 * location for `#[track_caller]` is the last.
 */
import type { Layout } from '@whittle/trans/internal';
import type { Builder } from '../../lir/builder.js';
import type { Signature, Value } from '../../lir/code.js';
import type { ValueType } from '../../lir/operators.js';
import {
  copyDatum,
  inMemory,
  newTemporary,
  pointerTo,
  readLeaves,
  split,
  typeOfLeaf,
  typesOfLeaves,
  type Datum,
} from './datum.js';

export function signatureOf(parameters: readonly Layout[], result: Layout, tracksCaller: boolean): Signature {
  const types: ValueType[] = result.leaves === null ? ['i32'] : [];
  for (let index = 0; index < parameters.length; index++) {
    const { leaves, metadata } = parameters[index];
    if (leaves !== null) for (let at = 0; at < leaves.length; at++) types.push(typeOfLeaf(leaves[at]));
    else if (metadata === 'none') types.push('i32');
    else types.push('i32', 'i32');
  }
  if (tracksCaller) types.push('i32');
  return { parameters: types.slice(), results: typesOfLeaves(result.leaves) };
}

/** The parameters as the callee sees them. */
export function receiveArguments(parameters: readonly Layout[], result: Layout): Datum[] {
  const received = new Array<Datum>(parameters.length);
  let next = result.leaves === null ? 1 : 0;
  for (let index = 0; index < parameters.length; index++) {
    const layout = parameters[index];
    if (layout.leaves === null) {
      received[index] = inMemory(layout, next++, 0, layout.metadata === 'none' ? null : next++);
    } else {
      const registers = new Array<Value>(layout.leaves.length);
      for (let at = 0; at < registers.length; at++) registers[at] = next++;
      received[index] = split(layout, registers);
    }
  }
  return received;
}

/** Appends an argument to `values`. The callee may change the memory of one that is moved. */
export function passArgument(builder: Builder, values: Value[], argument: Datum, isMoved: boolean): void {
  const { layout } = argument;
  if (layout.leaves !== null) {
    const leaves = readLeaves(builder, argument);
    for (let index = 0; index < leaves.length; index++) values.push(leaves[index]);
  } else if (isMoved || layout.metadata !== 'none') {
    values.push(...pointerTo(builder, argument));
  } else {
    const copy = newTemporary(builder, layout);
    copyDatum(builder, copy, argument);
    values.push(...pointerTo(builder, copy));
  }
}
