/** Builds tuples, structs, variants, closures and arrays. */
import { frozenBytes, writeBits } from '@whittle/consteval/internal';
import type { Rvalue } from '@whittle/mir/internal';
import { fieldsOf, integerLeaves, type FieldLayout, type Layout } from '@whittle/trans/internal';
import type { Provenance } from '@whittle/ty/internal';
import { i32, NO_REGISTER, NONE, ZERO, type Value } from '../../lir/code.js';
import { I32, MEMORY_FILL } from '../../lir/operators.js';
import type { FunctionContext } from '../context.js';
import { dataAddress, numberLeaves } from '../values/constants.js';
import {
  addressOf,
  copyDatum,
  inMemory,
  insertLeaves,
  leavesOf,
  partOf,
  readLeaves,
  split,
  writeLeaves,
  zeroes,
  type Datum,
} from '../values/datum.js';
import { elementLayout } from '../values/parts.js';
import { lowerOperands, type Destination } from '../values/places.js';

/** A longer array of literals is copied from the data segment. */
const MOST_STORED_LITERALS = 8;

export function lowerAggregate(
  context: FunctionContext,
  target: Destination,
  { aggregate, operands }: Rvalue & { kind: 'aggregate' },
): void {
  const { layout } = target;
  if (aggregate.kind === 'array') {
    const parts = lowerOperands(context, operands);
    const table = parts.length > MOST_STORED_LITERALS && layout.size > 0 ? literalTable(layout, parts) : null;
    if (table) return target.set(table);
    const element = elementLayout(layout);
    const fields = operands.map((_, index) => ({ offset: index * element.size, layout: element }));
    return assemble(context, target, 0, fields, parts);
  }
  const variant = aggregate.kind === 'adt' ? aggregate.variant : 0;
  const fields = fieldsOf(layout, variant);
  const unionField = aggregate.kind === 'adt' ? aggregate.unionField : null;
  const parts = lowerOperands(context, operands);
  assemble(context, target, variant, unionField === null ? fields : [fields[unionField]], parts);
}

/** Writes the fields and the tag of one variant. */
export function assemble(
  { builder }: FunctionContext,
  target: Destination,
  variant: number,
  fields: readonly FieldLayout[],
  parts: readonly Datum[],
): void {
  const { layout } = target;
  const { tag } = layout;
  const bits = tag?.values[variant] ?? null;
  const tagLeaves = tag && bits !== null ? integerLeaves(tag.offset, tag.size) : NONE;
  const tagValues = numberLeaves(tagLeaves, bits ?? 0n);
  if (layout.leaves === null) {
    for (let index = 0; index < fields.length; index++) {
      copyDatum(builder, partOf(target.memory, fields[index].offset, fields[index].layout), parts[index]);
    }
    return writeLeaves(builder, target.memory, tagValues, tagLeaves);
  }
  const values = zeroes(layout);
  for (let index = 0; index < fields.length; index++) {
    const { offset, layout: field } = fields[index];
    if (field.size > 0)
      insertLeaves(builder, layout, values, offset, leavesOf(field), readLeaves(builder, parts[index]));
  }
  insertLeaves(builder, layout, values, 0, tagLeaves, tagValues);
  target.setLeaves(values);
}

export function lowerRepeat(context: FunctionContext, target: Destination, operand: Datum): void {
  const { builder } = context;
  const { layout } = target;
  const { size } = operand.layout;
  if (layout.size === 0) return target.setLeaves([]);
  const element = operand.layout.leaves ? split(operand.layout, readLeaves(builder, operand)) : operand;
  if (layout.count <= 4) {
    const fields = Array.from({ length: layout.count }, (_, index) => ({
      offset: index * size,
      layout: operand.layout,
    }));
    return assemble(context, target, 0, fields, new Array<Datum>(layout.count).fill(element));
  }
  const start = addressOf(builder, target.memory);
  const byte = repeatedByte(element);
  if (byte !== null) return builder.append(MEMORY_FILL, NO_REGISTER, [start, byte, i32(layout.size)]);
  const end = builder.offset(start, layout.size);
  const cursor = builder.newRegister('i32');
  const [step, done] = [builder.newBlock(), builder.newBlock()];
  builder.move(cursor, start);
  builder.jump(step);
  builder.continueIn(step);
  copyDatum(builder, inMemory(operand.layout, cursor), element);
  builder.append(I32.add, cursor, [cursor, i32(size)]);
  builder.branch(builder.compute(I32.ne, cursor, end), step, done);
  builder.continueIn(done);
}

function repeatedByte({ layout, address, values }: Datum): Value | null {
  if (address !== null) return null;
  if (layout.size === 1) return values[0] ?? ZERO;
  const isZero = (value: Value) => typeof value !== 'number' && 'bits' in value && Number(value.bits) === 0;
  return values.every(isZero) ? ZERO : null;
}

/** Null unless every element is made of numbers and addresses that are known by now. */
function literalTable(layout: Layout, elements: readonly Datum[]): Datum | null {
  const bytes = new Uint8Array(layout.size);
  const pointers = new Map<number, Provenance>();
  for (const [index, { layout: element, leaves, values }] of elements.entries()) {
    if (leaves !== element.leaves) return null;
    for (const [at, value] of values.entries()) {
      if (typeof value === 'number' || value.kind === 'slot') return null;
      const offset = index * element.size + leaves[at].offset;
      writeBits(bytes, offset, leaves[at].size, BigInt(value.kind === 'data' ? value.offset : value.bits));
      if (value.kind === 'data') pointers.set(offset, value.target);
    }
  }
  return inMemory(layout, dataAddress(frozenBytes(bytes, layout.align, pointers)));
}
