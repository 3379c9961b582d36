/** Computes pure operators at compile time, where their arguments allow it. */
import { i32, i64, ONE, ZERO, type Bits32, type Bits64, type Immediate, type Value } from './code.js';
import { I32, SELECT, type Operator } from './operators.js';

/** The result of `op` as a constant or as one of its arguments, or null where it has to be computed at run time. */
export function fold(op: Operator, args: readonly Value[]): Value | null {
  const left = args[0];
  if (args.length === 1) return typeof left === 'number' ? null : foldUnary(op, left);
  const right = args[1];
  if (op === SELECT) {
    const condition = args[2];
    if (typeof condition === 'number' || condition.kind !== 'i32') return null;
    return condition.bits !== 0 ? left : right;
  }
  if (typeof right === 'number') {
    return typeof left !== 'number' && isCommutative(op) ? foldIdentity(op, right, left) : null;
  }
  if (typeof left === 'number') return foldIdentity(op, left, right);
  if (left.kind === 'i32' && right.kind === 'i32') return foldI32(op.name, left.bits, right.bits);
  if (left.kind === 'i64' && right.kind === 'i64') return foldI64(op.name, left.bits, right.bits);
  if (op === I32.add && right.kind === 'i32') {
    const offset = right.bits;
    if (left.kind === 'slot') return { kind: 'slot', slot: left.slot, offset: (left.offset + offset) | 0 };
    if (left.kind === 'data') return { kind: 'data', target: left.target, offset: (left.offset + offset) | 0 };
  }
  return foldIdentity(op, left, right);
}

function isCommutative({ name }: Operator): boolean {
  return name === 'add' || name === 'mul' || name === 'and' || name === 'or' || name === 'xor';
}

function foldIdentity(op: Operator, value: Value, constant: Immediate): Value | null {
  if (constant.kind !== 'i32' && constant.kind !== 'i64') return null;
  const small = Number(constant.bits);
  switch (op.name) {
    case 'add':
    case 'sub':
    case 'or':
    case 'xor':
    case 'shl':
    case 'shrS':
    case 'shrU':
      return small === 0 ? value : null;
    case 'mul':
      return small === 1 ? value : small === 0 ? constant : null;
    case 'divS':
    case 'divU':
      return small === 1 ? value : null;
    case 'and':
      return small === -1 ? value : small === 0 ? constant : null;
    case 'ltU':
      return small === 0 ? ZERO : null;
    case 'geU':
      return small === 0 ? ONE : null;
    default:
      return null;
  }
}

function foldUnary(op: Operator, value: Immediate): Value | null {
  if (value.kind === 'slot' || value.kind === 'data') return null;
  switch (op.name) {
    case 'eqz':
      return flag(Number(value.bits) === 0);
    case 'clz':
      return value.kind === 'i32' ? i32(Math.clz32(value.bits)) : null;
    case 'wrap':
      return i32(Number(BigInt.asIntN(32, BigInt(value.bits))));
    case 'extendSigned':
      return i64(BigInt(value.bits));
    case 'extendUnsigned':
      return i64(BigInt(Number(value.bits) >>> 0));
    case 'extend8':
      return i32((Number(value.bits) << 24) >> 24);
    case 'extend16':
      return i32((Number(value.bits) << 16) >> 16);
    case 'reinterpret':
      return { kind: op.type, bits: value.bits } as Bits32 | Bits64;
    default:
      return null;
  }
}

function foldI32(name: string, a: number, b: number): Value | null {
  switch (name) {
    case 'add':
      return i32(a + b);
    case 'sub':
      return i32(a - b);
    case 'mul':
      return i32(Math.imul(a, b));
    case 'divU':
      return b === 0 ? null : i32((a >>> 0) / (b >>> 0));
    case 'remU':
      return b === 0 ? null : i32((a >>> 0) % (b >>> 0));
    case 'and':
      return i32(a & b);
    case 'or':
      return i32(a | b);
    case 'xor':
      return i32(a ^ b);
    case 'shl':
      return i32(a << b);
    case 'shrS':
      return i32(a >> b);
    case 'shrU':
      return i32(a >>> b);
    default:
      return name.endsWith('U') ? foldComparison(name, a >>> 0, b >>> 0) : foldComparison(name, a, b);
  }
}

function foldI64(name: string, a: bigint, b: bigint): Value | null {
  switch (name) {
    case 'add':
      return i64(a + b);
    case 'sub':
      return i64(a - b);
    case 'mul':
      return i64(a * b);
    case 'and':
      return i64(a & b);
    case 'or':
      return i64(a | b);
    case 'xor':
      return i64(a ^ b);
    case 'shl':
      return i64(a << (b & 63n));
    case 'shrS':
      return i64(a >> (b & 63n));
    case 'shrU':
      return i64(BigInt.asUintN(64, a) >> (b & 63n));
    default:
      if (!name.endsWith('U')) return foldComparison(name, a, b);
      return foldComparison(name, BigInt.asUintN(64, a), BigInt.asUintN(64, b));
  }
}

function foldComparison<T extends number | bigint>(name: string, a: T, b: T): Value | null {
  switch (name) {
    case 'eq':
      return flag(a === b);
    case 'ne':
      return flag(a !== b);
    case 'ltS':
    case 'ltU':
      return flag(a < b);
    case 'gtS':
    case 'gtU':
      return flag(a > b);
    case 'leS':
    case 'leU':
      return flag(a <= b);
    case 'geS':
    case 'geU':
      return flag(a >= b);
    default:
      return null;
  }
}

function flag(holds: boolean): Immediate {
  return holds ? ONE : ZERO;
}
