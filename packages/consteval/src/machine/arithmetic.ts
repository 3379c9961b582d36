/** Arithmetic, comparisons and casts on the unsigned bits of numbers. */
import { isComparison, type ArithmeticOp, type BinaryOp, type ComparisonOp } from '@whittle/mir/internal';
import { intRange, type IntTy, type Ty } from '@whittle/ty/internal';
import { fail } from './failure.js';

/** The message of each arithmetic panic, at compile time and at run time. */
export const OVERFLOW_MESSAGES: Readonly<Record<ArithmeticOp | 'neg', string>> = {
  add: 'attempt to add with overflow',
  sub: 'attempt to subtract with overflow',
  mul: 'attempt to multiply with overflow',
  div: 'attempt to divide with overflow',
  rem: 'attempt to calculate the remainder with overflow',
  shl: 'attempt to shift left with overflow',
  shr: 'attempt to shift right with overflow',
  neg: 'attempt to negate with overflow',
};

export const ZERO_DIVISOR_MESSAGES = {
  div: 'attempt to divide by zero',
  rem: 'attempt to calculate the remainder with a divisor of zero',
} as const;

const SYMBOLS = { add: '+', sub: '-', mul: '*', div: '/', rem: '%', shl: '<<', shr: '>>' } as const;

/** Says at compile time which operation overflows. A left operand that is not known is null. */
export function describeOverflow(
  op: ArithmeticOp | 'neg',
  ty: Ty,
  left: bigint | null,
  rightTy: Ty,
  right: bigint,
): string {
  const show = (type: Ty, bits: bigint | null) =>
    bits === null || type.kind !== 'int' ? '_' : `${integerValue(type, bits)}_${type.name}`;
  const action =
    op === 'neg'
      ? `negate \`${show(ty, right)}\``
      : `compute \`${show(ty, left)} ${SYMBOLS[op]} ${show(rightTy, right)}\``;
  return `attempt to ${action}, which would overflow`;
}

/** The number that the bits of an integer, `bool` or `char` stand for. */
export function integerValue(ty: Ty, bits: bigint): bigint {
  return ty.kind === 'int' && ty.signed ? BigInt.asIntN(ty.bits, bits) : bits;
}

export function widthOf(ty: Ty): number {
  return ty.kind === 'int' || ty.kind === 'float' ? ty.bits : ty.kind === 'bool' ? 1 : 32;
}

/** Integers wrap, and the amount of a shift is masked. */
export function binary(op: BinaryOp, ty: Ty, left: bigint, right: bigint): bigint {
  if (ty.kind === 'float') return floatBinary(op, ty.bits, floatValue(ty.bits, left), floatValue(ty.bits, right));
  const a = integerValue(ty, left);
  const b = op === 'shl' || op === 'shr' ? right & BigInt(widthOf(ty) - 1) : integerValue(ty, right);
  return isComparison(op) ? compare(op, a, b) : BigInt.asUintN(widthOf(ty), exact(op, a, b));
}

export function overflows(op: ArithmeticOp, ty: Ty, left: bigint, right: bigint): boolean {
  if (op === 'shl' || op === 'shr') return right >= widthOf(ty);
  const result = exact(op === 'rem' ? 'div' : op, integerValue(ty, left), integerValue(ty, right));
  return integerValue(ty, BigInt.asUintN(widthOf(ty), result)) !== result;
}

export function numericCast(from: Ty, to: Ty, bits: bigint): bigint {
  if (from.kind === 'float') {
    const value = floatValue(from.bits, bits);
    if (to.kind === 'int') return BigInt.asUintN(to.bits, saturate(value, to));
    return from === to ? bits : floatBits(widthOf(to), value);
  }
  const value = integerValue(from, bits);
  if (to.kind !== 'float') return BigInt.asUintN(widthOf(to), value);
  return floatBits(to.bits, to.bits === 64 ? Number(value) : roundToOdd(value));
}

export function floatValue(width: number, bits: bigint): number {
  if (width === 32) return new Float32Array(Uint32Array.of(Number(bits)).buffer)[0];
  return new Float64Array(BigUint64Array.of(bits).buffer)[0];
}

/** The sign and payload of a NaN differ between machines, so every NaN that is computed is the same one. */
export function floatBits(width: number, value: number): bigint {
  if (Number.isNaN(value)) return width === 32 ? 0x7fc00000n : 0x7ff8000000000000n;
  if (width === 32) return BigInt(new Uint32Array(Float32Array.of(value).buffer)[0]);
  return new BigUint64Array(Float64Array.of(value).buffer)[0];
}

function exact(op: Exclude<BinaryOp, ComparisonOp>, a: bigint, b: bigint): bigint {
  switch (op) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * b;
    case 'div':
      return b === 0n ? fail(ZERO_DIVISOR_MESSAGES.div) : a / b;
    case 'rem':
      return b === 0n ? fail(ZERO_DIVISOR_MESSAGES.rem) : a % b;
    case 'shl':
      return a << b;
    case 'shr':
      return a >> b;
    case 'bitAnd':
      return a & b;
    case 'bitOr':
      return a | b;
    case 'bitXor':
      return a ^ b;
  }
}

function floatBinary(op: BinaryOp, width: number, a: number, b: number): bigint {
  if (isComparison(op)) return compare(op, a, b);
  return floatBits(
    width,
    op === 'add' ? a + b : op === 'sub' ? a - b : op === 'mul' ? a * b : op === 'div' ? a / b : a % b,
  );
}

function compare<T extends number | bigint>(op: ComparisonOp, a: T, b: T): bigint {
  const holds =
    op === 'eq'
      ? a === b
      : op === 'ne'
        ? a !== b
        : op === 'lt'
          ? a < b
          : op === 'le'
            ? a <= b
            : op === 'gt'
              ? a > b
              : a >= b;
  return holds ? 1n : 0n;
}

function saturate(value: number, ty: IntTy): bigint {
  const { min, max } = intRange(ty);
  return Number.isNaN(value) ? 0n : value <= min ? min : value >= max ? max : BigInt(Math.trunc(value));
}

/** An `f64` that rounds to the same `f32` as `value` does: its last bit stands for all that are cut off. */
function roundToOdd(value: bigint): number {
  if (value < 0n) return -roundToOdd(-value);
  const shift = BigInt(Math.max(value.toString(2).length - 53, 0));
  const top = value >> shift;
  return Number((top << shift === value ? top : top | 1n) << shift);
}
