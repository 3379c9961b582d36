/**
 * The calling convention. A small value is passed as its leaves, a large one as the address of a copy that the callee
 * owns, and an unsized one as a wide pointer. A large result goes to an address that is the first argument. The
 * location for `#[track_caller]` is the last.
 */
import type { Layout } from '@whittle/trans/internal';
import type { Builder } from '../../lir/builder.js';
import type { Signature, Value } from '../../lir/code.js';
import type { ValueType } from '../../lir/operators.js';
import { copyDatum, inMemory, newTemporary, pointerTo, readLeaves, split, typeOfLeaf, type Datum } from './datum.js';

export function signatureOf(parameters: readonly Layout[], result: Layout, tracksCaller: boolean): Signature {
  const types: ValueType[] = result.leaves === null ? ['i32'] : [];
  for (const layout of parameters) {
    if (layout.leaves !== null) for (const leaf of layout.leaves) types.push(typeOfLeaf(leaf));
    else if (layout.metadata === 'none') types.push('i32');
    else types.push('i32', 'i32');
  }
  if (tracksCaller) types.push('i32');
  return { parameters: types, results: result.leaves?.map(typeOfLeaf) ?? [] };
}

/** The parameters as the callee sees them. */
export function receiveArguments(parameters: readonly Layout[], result: Layout): Datum[] {
  let next = result.leaves === null ? 1 : 0;
  return parameters.map((layout) => {
    if (layout.leaves === null) return inMemory(layout, next++, 0, layout.metadata === 'none' ? null : next++);
    return split(
      layout,
      layout.leaves.map(() => next++),
    );
  });
}

/** Appends an argument to `values`. The callee may change the memory of one that is moved. */
export function passArgument(builder: Builder, values: Value[], argument: Datum, isMoved: boolean): void {
  const { layout } = argument;
  if (layout.leaves !== null) {
    for (const value of readLeaves(builder, argument)) values.push(value);
  } else if (isMoved || layout.metadata !== 'none') {
    values.push(...pointerTo(builder, argument));
  } else {
    const copy = newTemporary(builder, layout);
    copyDatum(builder, copy, argument);
    values.push(...pointerTo(builder, copy));
  }
}
