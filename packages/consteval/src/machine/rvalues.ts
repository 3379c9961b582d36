/** Evaluates the right side of an assignment into its destination. */
import type { BinaryOp, CastKind, Rvalue } from '@whittle/mir/internal';
import {
  fieldsOf,
  offsetOfPath,
  planUnsizing,
  POINTER_SIZE,
  vtableEntries,
  type NewMetadata,
} from '@whittle/trans/internal';
import { binary, numericCast, widthOf } from './arithmetic.js';
import { fail } from './failure.js';
import type { Frame } from './frame.js';
import { bitsOf, integer, type Located, type Scalar } from './memory.js';
import {
  elementOf,
  fieldOf,
  lengthOf,
  partOf,
  readDiscriminant,
  vtableIn,
  writePointer,
  writeVariant,
} from './values.js';

export function assign(frame: Frame, target: Located, rvalue: Rvalue): void {
  switch (rvalue.kind) {
    case 'use':
      return frame.copy(target, frame.operand(rvalue.operand));
    case 'repeat':
      return repeat(frame, target, frame.operand(rvalue.operand));
    case 'ref':
    case 'rawPointer':
      return writePointer(frame.memory, target, frame.place(rvalue.place));
    case 'length':
      return frame.write(target, BigInt(lengthOf(frame.place(rvalue.place))));
    case 'discriminant':
      return frame.write(target, readDiscriminant(frame.tcx, frame.memory, frame.place(rvalue.place)));
    case 'offsetOf':
      return frame.write(target, BigInt(offsetOfPath(frame.layoutOf(rvalue.ty), rvalue.fields)));
    case 'cast':
      return cast(frame, target, rvalue.cast, frame.operand(rvalue.operand));
    case 'binary':
      return frame.write(target, binaryOf(frame, rvalue.op, frame.operand(rvalue.left), frame.operand(rvalue.right)));
    case 'unary': {
      const { ty } = target.layout;
      const bits = bitsOf(frame.scalar(rvalue.operand));
      if (ty.kind === 'float') return frame.write(target, bits ^ (1n << BigInt(ty.bits - 1)));
      return frame.write(target, BigInt.asUintN(widthOf(ty), rvalue.op === 'not' ? ~bits : -bits));
    }
    case 'aggregate':
      return aggregate(frame, target, rvalue);
  }
}

function binaryOf(frame: Frame, op: BinaryOp, left: Located, right: Located): bigint {
  return binary(op, left.layout.ty, bitsOf(frame.read(left)), bitsOf(frame.read(right)));
}

/** Doubles what is filled until all is. */
function repeat(frame: Frame, target: Located, element: Located): void {
  const { size } = target.layout;
  if (size === 0) return;
  frame.copy(elementOf(target, 0), element);
  for (let filled = element.layout.size; filled < size; filled *= 2) {
    frame.memory.copy(partOf(target, filled, target.layout), target, Math.min(filled, size - filled));
  }
}

function aggregate(frame: Frame, target: Located, { aggregate: what, operands }: Rvalue & { kind: 'aggregate' }): void {
  const variant = what.kind === 'adt' ? what.variant : 0;
  const unionField = what.kind === 'adt' ? what.unionField : null;
  operands.forEach((operand, index) => {
    const part =
      what.kind === 'array' ? elementOf(target, index) : fieldOf(frame.tcx, target, variant, unionField ?? index);
    frame.copy(part, frame.operand(operand));
  });
  writeVariant(frame.memory, target, variant);
}

function cast(frame: Frame, target: Located, kind: CastKind, source: Located): void {
  switch (kind) {
    case 'numeric':
    case 'pointerToAddress':
    case 'addressToPointer':
      return frame.write(target, numericCast(source.layout.ty, target.layout.ty, bitsOf(frame.read(source))));
    case 'unsize':
      return unsize(frame, target, source);
    case 'reifyFnPointer':
    case 'closureFnPointer':
      return frame.memory.write(target, POINTER_SIZE, {
        bits: 0n,
        provenance: { kind: 'function', ty: source.layout.ty },
      });
    case 'transmute':
      return transmute(frame, target, source);
    case 'pointer':
    case 'unsafeFnPointer':
    case 'mutToConstPointer':
    case 'arrayToPointer':
      return frame.copy(target, source);
  }
}

export function transmute(frame: Frame, target: Located, source: Located): void {
  const { size, isUninhabited } = target.layout;
  if (size !== source.layout.size)
    fail(`transmuting from ${source.layout.size}-byte type to ${size}-byte type is not possible`);
  if (isUninhabited) fail('constructing invalid value: encountered a value of an uninhabited type');
  frame.memory.copy(target, source, size);
}

function unsize(frame: Frame, target: Located, source: Located): void {
  const { tcx, memory } = frame;
  const { path, metadata } = planUnsizing(tcx, source.layout, target.layout);
  for (const changed of path) {
    for (let index = 0; index < fieldsOf(target.layout).length; index++) {
      if (index !== changed) frame.copy(fieldOf(tcx, target, 0, index), fieldOf(tcx, source, 0, index));
    }
    target = fieldOf(tcx, target, 0, changed);
    source = fieldOf(tcx, source, 0, changed);
  }
  frame.copy(partOf(target, 0, source.layout), source);
  if (metadata.kind !== 'same') memory.write(target, POINTER_SIZE, newMetadata(frame, metadata, source), POINTER_SIZE);
}

function newMetadata(
  { tcx, memory }: Frame,
  metadata: Exclude<NewMetadata, { kind: 'same' }>,
  source: Located,
): Scalar {
  if (metadata.kind === 'length') return integer(BigInt(metadata.length));
  if (metadata.kind === 'vtable') return { bits: 0n, provenance: metadata };
  const entry = vtableEntries(tcx, vtableIn(memory.read(source, POINTER_SIZE, POINTER_SIZE)))[metadata.slot];
  return typeof entry === 'object' && entry.kind === 'vtable'
    ? { bits: 0n, provenance: entry }
    : fail('using a vtable for another trait');
}
