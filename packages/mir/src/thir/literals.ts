/** The values of literals, and the bits of numbers. */
import type * as hir from '@whittle/hir/internal';
import { POINTER_BITS, type Ty } from '@whittle/ty/internal';
import type { ConstValue } from '../syntax/values.js';

export function literalValue(literal: hir.Literal, ty: Ty, isNegated: boolean): ConstValue {
  switch (literal.kind) {
    case 'str':
      return { kind: 'str', text: literal.value };
    case 'byteStr':
    case 'cStr':
      return { kind: 'bytes', bytes: Uint8Array.from(literal.value) };
    case 'int':
    case 'float':
      if (ty.kind === 'float') {
        const magnitude = parseFloatAs(literal.value, ty.bits);
        return { kind: 'scalar', bits: floatToBits(isNegated ? -magnitude : magnitude, ty.bits) };
      }
      return { kind: 'scalar', bits: toBits(isNegated ? -BigInt(literal.value) : BigInt(literal.value), ty) };
    case 'bool':
    case 'char':
    case 'byte':
      return { kind: 'scalar', bits: BigInt(literal.value) };
  }
}

/** The unsigned bits of an integer, `bool`, `char` or address. */
export function toBits(value: bigint, ty: Ty): bigint {
  return BigInt.asUintN(ty.kind === 'int' ? ty.bits : POINTER_BITS, value);
}

export function fromBits(bits: bigint, ty: Ty): bigint {
  return ty.kind === 'int' && ty.signed ? BigInt.asIntN(ty.bits, bits) : bits;
}

export function floatToBits(value: number, width: number): bigint {
  const view = new DataView(new ArrayBuffer(8));
  if (width === 32) view.setFloat32(4, value);
  else view.setFloat64(0, value);
  return view.getBigUint64(0);
}

export function floatFromBits(bits: bigint, width: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, bits);
  return width === 32 ? view.getFloat32(4) : view.getFloat64(0);
}

/** Rounding to `f64` and then to `f32` is wrong only where the first step lands halfway between two `f32` values. */
function parseFloatAs(text: string, width: number): number {
  const wide = Number(text);
  const narrow = Math.fround(wide);
  if (width === 64 || narrow === wide) return wide;
  if (!Number.isFinite(narrow)) return narrow;
  const neighbour = 2 * wide - narrow;
  if (Math.fround(neighbour) !== neighbour) return narrow;
  const side = compareExactly(text, wide);
  return side === 0 ? narrow : side > 0 ? Math.max(narrow, neighbour) : Math.min(narrow, neighbour);
}

/** Enough to make an integer of any value halfway between two `f32` values. */
const HALFWAY_SCALE = 150;

function compareExactly(text: string, halfway: number): number {
  const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  const power = Number(exponent) - fraction.length;
  const written = (BigInt(whole + fraction) * 10n ** BigInt(Math.max(power, 0))) << BigInt(HALFWAY_SCALE);
  const rounded = BigInt(halfway * 2 ** HALFWAY_SCALE) * 10n ** BigInt(Math.max(-power, 0));
  return written === rounded ? 0 : written > rounded ? 1 : -1;
}
