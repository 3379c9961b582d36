/** Writes the values that a match leaves out as Rust patterns. */
import { quotedListOf } from '@whittle/diagnostics/internal';
import { intRange, isBox, type AdtTy, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { IntegerRange } from './constructors.js';
import type { Witness } from './matrix.js';

const LISTED_WITNESSES = 3;

/** "`A`, `B`, `C` and 2 more". */
export function listWitnesses(tcx: TyCtxt, witnesses: readonly Witness[]): string {
  const listed = witnesses.slice(0, LISTED_WITNESSES).map((witness) => printWitness(tcx, witness));
  const more = witnesses.length - listed.length;
  return more === 0 ? quotedListOf(listed) : `\`${listed.join('`, `')}\` and ${more} more`;
}

export function printWitness(tcx: TyCtxt, { ctor, ty, fields }: Witness): string {
  const printFields = (count: number) =>
    Array.from({ length: count }, (_, index) => (index < fields.length ? printWitness(tcx, fields[index]) : '_'));
  if (ctor.kind === 'range') return printRange(ctor, ty);
  if (ctor.kind === 'slice') {
    const elements = printFields(ctor.prefix + ctor.suffix);
    return `[${(ctor.isOpen ? elements.toSpliced(ctor.prefix, 0, '..') : elements).join(', ')}]`;
  }
  if (ctor.kind !== 'single' && ctor.kind !== 'variant') return '_';
  if (ty.kind === 'ref') return `&${ty.mutable ? 'mut ' : ''}${printFields(1)[0]}`;
  if (ty.kind === 'tuple')
    return `(${printFields(ty.elements.length).join(', ')}${ty.elements.length === 1 ? ',' : ''})`;
  if (ty.kind !== 'adt' || isBox(tcx, ty)) return `box ${printFields(1)[0]}`;
  return printVariant(tcx, ty, ctor.kind === 'variant' ? ctor.index : 0, printFields);
}

function printVariant(tcx: TyCtxt, ty: AdtTy, index: number, printFields: (count: number) => string[]): string {
  const adt = tcx.adtDef(ty.def);
  const { def, name, shape, fields } = adt.variants[index];
  const isInPrelude = (['Some', 'None', 'Ok', 'Err'] as const).some((item) => tcx.isLangItem(def, item));
  const path = adt.kind === 'enum' && !isInPrelude ? `${tcx.def(adt.def).name}::${name}` : name;
  const parts = printFields(fields.length);
  if (shape !== 'struct') return shape === 'unit' ? path : `${path}(${parts.join(', ')})`;
  const named = parts.flatMap((part, position) => (part === '_' ? [] : [`${fields[position].name}: ${part}`]));
  return `${path} { ${[...named, ...(named.length < parts.length ? ['..'] : [])].join(', ')} }`;
}

function printRange({ low, high }: IntegerRange, ty: Ty): string {
  if (ty.kind === 'int') {
    const { min, max } = intRange(ty);
    if (low < min) return high > max ? '_' : high < min ? `..${ty.name}::MIN` : `..=${printValue(high, ty)}`;
    if (high > max) return `${printValue(low > max ? max : low, ty)}..`;
  }
  return low === high ? printValue(low, ty) : `${printValue(low, ty)}..=${printValue(high, ty)}`;
}

function printValue(value: bigint, ty: Ty): string {
  if (ty.kind === 'bool') return String(value === 1n);
  if (ty.kind === 'int') {
    const { min, max } = intRange(ty);
    return value === max ? `${ty.name}::MAX` : value === min && ty.signed ? `${ty.name}::MIN` : `${value}_${ty.name}`;
  }
  if (value === 0n) return "'\\0'";
  const character = String.fromCodePoint(Number(value));
  return /[ -~]/.test(character) ? `'${character.replace(/['\\]/, '\\$&')}'` : `'\\u{${value.toString(16)}}'`;
}
