/**
 * A Rust value while it is being lowered: in memory, or split into the leaves of its layout. An integer narrower than
 * 32 bits is always kept zero-extended, whatever its sign.
 */
import { bug } from '@whittle/diagnostics/internal';
import type { Layout, Leaf } from '@whittle/trans/internal';
import type { Builder } from '../../lir/builder.js';
import { i32, NONE, zeroOf, type Register, type Value } from '../../lir/code.js';
import { REINTERPRET, type ValueType } from '../../lir/operators.js';

export interface Datum {
  readonly layout: Layout;
  /** Null for a split value. */
  readonly address: Value | null;
  /** From `address`, or from the start of the split value that this is a part of. */
  readonly offset: number;
  /** The length or the vtable of an unsized value. */
  readonly metadata: Value | null;
  /** The leaves of the whole split value, and what holds each. */
  readonly leaves: readonly Leaf[];
  readonly values: readonly Value[];
  /** Whether those are registers that can be assigned again. */
  readonly isVariable: boolean;
}

export function inMemory(layout: Layout, address: Value, offset = 0, metadata: Value | null = null): Datum {
  return { layout, address, offset, metadata, leaves: NONE, values: NONE, isVariable: false };
}

export function split(layout: Layout, values: readonly Value[], isVariable = false): Datum {
  return { layout, address: null, offset: 0, metadata: null, leaves: leavesOf(layout), values, isVariable };
}

export function partOf(whole: Datum, at: number, layout: Layout, metadata: Value | null = null): Datum {
  const { address, offset, leaves, values, isVariable } = whole;
  return { layout, address, offset: offset + at, metadata, leaves, values, isVariable };
}

export function leavesOf(layout: Layout): readonly Leaf[] {
  return layout.leaves ?? bug('a value that lives in memory is used as scalars');
}

export function typeOfLeaf({ size, isFloat }: Leaf): ValueType {
  return isFloat ? (size === 8 ? 'f64' : 'f32') : size === 8 ? 'i64' : 'i32';
}

export function typesOfLeaves(leaves: readonly Leaf[] | null): readonly ValueType[] {
  return leaves === null || leaves.length === 0 ? NONE : leaves.map(typeOfLeaf);
}

export function zeroes(layout: Layout): Value[] {
  return leavesOf(layout).map(zeroOfLeaf);
}

function zeroOfLeaf(leaf: Leaf): Value {
  return zeroOf(typeOfLeaf(leaf));
}

export function newVariable(builder: Builder, layout: Layout): Datum {
  const leaves = leavesOf(layout);
  const registers = new Array<Value>(leaves.length);
  for (let index = 0; index < leaves.length; index++) registers[index] = builder.newRegister(typeOfLeaf(leaves[index]));
  return split(layout, registers, true);
}

export function newTemporary(builder: Builder, layout: Layout): Datum {
  return inMemory(layout, layout.size === 0 ? i32(layout.align) : builder.newSlot(layout.size, layout.align));
}

export function addressOf(builder: Builder, datum: Datum): Value {
  return builder.offset(datum.address ?? bug('a split value has no address'), datum.offset);
}

/** The leaves of a pointer to the value. */
export function pointerTo(builder: Builder, datum: Datum): Value[] {
  const address = addressOf(builder, datum);
  return datum.metadata === null ? [address] : [address, datum.metadata];
}

/** Whether `values` are the leaves of this very value, and stay so. */
export function isWholeValue({ layout, leaves, offset, isVariable }: Datum): boolean {
  return layout.leaves === leaves && offset === 0 && !isVariable;
}

/** The leaves as they are now: later assignments do not change what is returned. */
export function readLeaves(builder: Builder, datum: Datum): readonly Value[] {
  if (isWholeValue(datum)) return datum.values;
  const leaves = leavesOf(datum.layout);
  const values = new Array<Value>(leaves.length);
  for (let index = 0; index < leaves.length; index++) values[index] = readLeaf(builder, datum, leaves[index]);
  return values;
}

export function readLeaf(builder: Builder, datum: Datum, leaf: Leaf): Value {
  const offset = datum.offset + leaf.offset;
  if (datum.address !== null) return builder.load(typeOfLeaf(leaf), leaf.size, datum.address, offset);
  const value = datum.values[indexOfLeaf(datum.leaves, offset)];
  return reinterpret(builder, datum.isVariable ? builder.snapshot(value as Register) : value, typeOfLeaf(leaf));
}

export function writeLeaves(
  builder: Builder,
  target: Datum,
  values: readonly Value[],
  leaves = leavesOf(target.layout),
): void {
  for (let index = 0; index < leaves.length; index++) {
    const offset = target.offset + leaves[index].offset;
    if (target.address !== null) {
      builder.store(leaves[index].size, target.address, offset, values[index]);
    } else {
      const register = target.values[indexOfLeaf(target.leaves, offset)] as Register;
      builder.move(register, reinterpret(builder, values[index], builder.typeOf(register)));
    }
  }
}

/** Puts the leaves of a part, which starts at `offset`, among those of a value that is being put together. */
export function insertLeaves(
  builder: Builder,
  whole: Layout,
  into: Value[],
  offset: number,
  leaves: readonly Leaf[],
  values: readonly Value[],
): void {
  const all = leavesOf(whole);
  for (let index = 0; index < leaves.length; index++) {
    const at = indexOfLeaf(all, offset + leaves[index].offset);
    into[at] = reinterpret(builder, values[index], typeOfLeaf(all[at]));
  }
}

export function copyDatum(builder: Builder, target: Datum, source: Datum): void {
  if (target.layout.leaves !== null) return writeLeaves(builder, target, readLeaves(builder, source));
  if (target.address === null || source.address === null) bug('a large value is not in memory');
  builder.copyBytes(target.address, target.offset, source.address, source.offset, target.layout.size);
}

export function reinterpret(builder: Builder, value: Value, type: ValueType): Value {
  return builder.typeOf(value) === type ? value : builder.compute(REINTERPRET[type], value);
}

function indexOfLeaf(leaves: readonly Leaf[], offset: number): number {
  for (let index = 0; index < leaves.length; index++) if (leaves[index].offset === offset) return index;
  return bug('a part of a split value is none of its leaves');
}
