/** The operators of LIR. All but `move` and `call` are WebAssembly instructions. */

export type ValueType = 'i32' | 'i64' | 'f32' | 'f64';
export type IntegerType = 'i32' | 'i64';
export type FloatType = 'f32' | 'f64';

/** For keys. */
export const TYPE_NUMBERS: Readonly<Record<ValueType, number>> = { i32: 0, i64: 1, f32: 2, f64: 3 };

/** An instruction of the first three kinds can be dropped when nothing uses its result. */
export type OperatorKind = 'move' | 'pure' | 'load' | 'store' | 'call' | 'effect';

export interface Operator {
  readonly kind: OperatorKind;
  readonly name: string;
  readonly encoding: readonly number[];
  /** The type of the result, or of the value that a store takes. Null where it has none or it varies. */
  readonly type: ValueType | null;
  /** How many bytes a load or a store touches. */
  readonly size: number;
}

export const STACK_POINTER_GLOBAL = 0;
export const STACK_LIMIT_GLOBAL = 1;

export const MOVE = operator('move', 'move', null);
export const CALL = operator('call', 'call', null);
/** Takes the value for a true condition, the value for a false one, and the condition. */
export const SELECT = operator('pure', 'select', null, 0x1b);
export const MEMORY_COPY = operator('effect', 'copy', null, 0xfc, 10, 0, 0);
export const MEMORY_FILL = operator('effect', 'fill', null, 0xfc, 11, 0);
export const MEMORY_SIZE = operator('effect', 'size', 'i32', 0x3f, 0);
export const MEMORY_GROW = operator('effect', 'grow', 'i32', 0x40, 0);
export const GET_STACK_POINTER = operator('effect', 'getStackPointer', 'i32', 0x23, STACK_POINTER_GLOBAL);
export const SET_STACK_POINTER = operator('effect', 'setStackPointer', null, 0x24, STACK_POINTER_GLOBAL);

export const I32 = integerOperators('i32', 0x45, 0x67);
export const I64 = integerOperators('i64', 0x50, 0x79);
export const F32 = floatOperators('f32', 0x5b, 0x8b);
export const F64 = floatOperators('f64', 0x61, 0x99);

export type IntegerOperators = typeof I32;
export type FloatOperators = typeof F32;

export const WRAP = operator('pure', 'wrap', 'i32', 0xa7);
export const EXTEND_SIGNED = operator('pure', 'extendSigned', 'i64', 0xac);
export const EXTEND_UNSIGNED = operator('pure', 'extendUnsigned', 'i64', 0xad);
export const EXTEND_8 = operator('pure', 'extend8', 'i32', 0xc0);
export const EXTEND_16 = operator('pure', 'extend16', 'i32', 0xc1);
export const DEMOTE = operator('pure', 'demote', 'f32', 0xb6);
export const PROMOTE = operator('pure', 'promote', 'f64', 0xbb);

/** By the type of the result, from the other type of the same size. */
export const REINTERPRET: Readonly<Record<ValueType, Operator>> = {
  i32: operator('pure', 'reinterpret', 'i32', 0xbc),
  i64: operator('pure', 'reinterpret', 'i64', 0xbd),
  f32: operator('pure', 'reinterpret', 'f32', 0xbe),
  f64: operator('pure', 'reinterpret', 'f64', 0xbf),
};

const LOADS = accessOperators('load', 0x28, 0x2d, 0x2f);
const STORES = accessOperators('store', 0x36, 0x3a, 0x3b);

/** A load of one or two bytes extends with zeros. */
export function loadOperator(type: ValueType, size: number): Operator {
  return size === 1 ? LOADS.byte : size === 2 ? LOADS.half : LOADS[type];
}

export function storeOperator(type: ValueType, size: number): Operator {
  return size === 1 ? STORES.byte : size === 2 ? STORES.half : STORES[type];
}

export function integerToFloat(from: IntegerType, signed: boolean, to: FloatType): Operator {
  return operator('pure', 'convert', to, (to === 'f32' ? 0xb2 : 0xb7) + (from === 'i64' ? 2 : 0) + (signed ? 0 : 1));
}

/** Saturates, and turns NaN into 0, as Rust's casts do. */
export function floatToInteger(from: FloatType, to: IntegerType, signed: boolean): Operator {
  return operator('pure', 'truncate', to, 0xfc, (to === 'i64' ? 4 : 0) + (from === 'f64' ? 2 : 0) + (signed ? 0 : 1));
}

function operator(kind: OperatorKind, name: string, type: ValueType | null, ...encoding: number[]): Operator {
  return { kind, name, encoding, type, size: 0 };
}

/** Operators whose opcodes follow one another. */
function series<const Name extends string>(type: ValueType, first: number, names: readonly Name[]) {
  const entries = names.map((name, index) => [name, operator('pure', name, type, first + index)]);
  return Object.fromEntries(entries) as Readonly<Record<Name, Operator>>;
}

function integerOperators(type: IntegerType, comparisons: number, arithmetic: number) {
  return {
    ...series('i32', comparisons, ['eqz', 'eq', 'ne', 'ltS', 'ltU', 'gtS', 'gtU', 'leS', 'leU', 'geS', 'geU']),
    ...series(type, arithmetic, ['clz', 'ctz', 'popcnt', 'add', 'sub', 'mul', 'divS', 'divU', 'remS', 'remU']),
    ...series(type, arithmetic + 10, ['and', 'or', 'xor', 'shl', 'shrS', 'shrU', 'rotl', 'rotr']),
  };
}

function floatOperators(type: FloatType, comparisons: number, arithmetic: number) {
  return {
    ...series('i32', comparisons, ['eq', 'ne', 'lt', 'gt', 'le', 'ge']),
    ...series(type, arithmetic, ['abs', 'neg', 'ceil', 'floor', 'trunc', 'nearest', 'sqrt']),
    ...series(type, arithmetic + 7, ['add', 'sub', 'mul', 'div', 'min', 'max', 'copysign']),
  };
}

function accessOperators(kind: 'load' | 'store', first: number, byte: number, half: number) {
  const access = (type: ValueType, size: number, opcode: number): Operator => ({
    kind,
    name: kind,
    encoding: [opcode, Math.log2(size)],
    type,
    size,
  });
  return {
    i32: access('i32', 4, first),
    i64: access('i64', 8, first + 1),
    f32: access('f32', 4, first + 2),
    f64: access('f64', 8, first + 3),
    byte: access('i32', 1, byte),
    half: access('i32', 2, half),
  };
}
