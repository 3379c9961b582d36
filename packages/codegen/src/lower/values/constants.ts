/** Lowers constants: a small one to immediates, and a large one to its place in the data segment. */
import { literalPointer, readBits } from '@whittle/consteval/internal';
import { bug, FatalError } from '@whittle/diagnostics/internal';
import type { ConstOperand } from '@whittle/mir/internal';
import { POINTER_SIZE, type Layout, type Leaf } from '@whittle/trans/internal';
import type { Allocation, Provenance } from '@whittle/ty/internal';
import { i32, immediate, NONE, type DataAddress, type Value } from '../../lir/code.js';
import type { FunctionContext } from '../context.js';
import { inMemory, leavesOf, split, typeOfLeaf, type Datum } from './datum.js';

export function lowerConstant(context: FunctionContext, { ty, value }: ConstOperand): Datum {
  const { tcx, types, instance } = context;
  const layout = context.layoutOf(ty);
  switch (value.kind) {
    case 'scalar':
      return split(layout, numberLeaves(leavesOf(layout), value.bits));
    case 'zeroSized':
      return split(layout, NONE);
    case 'str':
    case 'bytes':
    case 'staticAddress': {
      const { target, length } = literalPointer(tcx, value);
      return split(layout, layout.size > POINTER_SIZE ? [dataAddress(target), i32(length)] : [dataAddress(target)]);
    }
    case 'item':
      return fromAllocation(layout, tcx.constValue(tcx.mkUnevaluatedConst(value.def, types.list(value.args))));
    case 'promoted':
      return fromAllocation(
        layout,
        tcx.promotedValues(tcx.mkUnevaluatedConst(instance.def, instance.args))[value.index],
      );
    case 'typeLevel': {
      const constant = types.constant(value.const);
      if (constant.kind !== 'value') bug('a const parameter has no value');
      return split(layout, numberLeaves(leavesOf(layout), constant.value));
    }
  }
}

export function dataAddress(target: Provenance, offset = 0): DataAddress {
  return { kind: 'data', target, offset };
}

/** The leaves of one number, which may be negative. */
export function numberLeaves(leaves: readonly Leaf[], bits: bigint): Value[] {
  if (leaves.length === 0) return NONE;
  const low = numberLeaf(leaves[0], bits);
  return leaves.length === 1 ? [low] : [low, numberLeaf(leaves[1], bits >> 64n)];
}

function numberLeaf(leaf: Leaf, bits: bigint): Value {
  const type = typeOfLeaf(leaf);
  const number = Number(bits);
  if (type !== 'i32' || !Number.isSafeInteger(number)) return immediate(type, BigInt.asUintN(8 * leaf.size, bits));
  return i32(leaf.size === 4 ? number : number & ((1 << (8 * leaf.size)) - 1));
}

function fromAllocation(layout: Layout, allocation: Allocation | null): Datum {
  if (allocation === null) throw new FatalError();
  const { bytes, pointers } = allocation;
  const { leaves } = layout;
  // A union can hold a pointer where it has a wider leaf.
  const isWhole = (at: number) => leaves?.some(({ offset, size }) => offset === at && size === POINTER_SIZE);
  if (leaves === null || (pointers && ![...pointers.keys()].every(isWhole)))
    return inMemory(layout, dataAddress(allocation));
  const values = leaves.map((leaf) => {
    const bits = readBits(bytes, leaf.offset, leaf.size);
    const target = pointers?.get(leaf.offset);
    return target ? dataAddress(target, Number(bits)) : immediate(typeOfLeaf(leaf), bits);
  });
  return split(layout, values);
}
