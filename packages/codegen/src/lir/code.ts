/**
 * LIR, the form between MIR and WebAssembly: a control-flow graph over typed registers and stack slots, with no Rust
 * types left. Inlining and scalar replacement work on it, so they cost no substitution and no trait selection.
 */
import type { Instance } from '@whittle/trans/internal';
import type { Provenance } from '@whittle/ty/internal';
import type { Operator, ValueType } from './operators.js';

/** Indexes `Code.registers`. A register may be assigned many times, but a parameter never is. */
export type Register = number;

export const NO_REGISTER: Register = -1;

export type Value = Register | Immediate;

export type Immediate = Bits32 | Bits64 | SlotAddress | DataAddress;

/** The bits are signed. */
export interface Bits32 {
  readonly kind: 'i32' | 'f32';
  readonly bits: number;
}

export interface Bits64 {
  readonly kind: 'i64' | 'f64';
  readonly bits: bigint;
}

export interface SlotAddress {
  readonly kind: 'slot';
  readonly slot: number;
  readonly offset: number;
}

/** An address in the data segment, or a function's index in the table. */
export interface DataAddress {
  readonly kind: 'data';
  readonly target: Provenance;
  readonly offset: number;
}

/** Passes change instructions in place. */
export interface Instruction {
  op: Operator;
  result: Register;
  /** A load takes an address, a store an address and a value, and an indirect call its callee last. */
  args: Value[];
  /** What a load or a store adds to its address. */
  offset: number;
  readonly call: Call | null;
}

export interface Call {
  /** Null for an indirect call. */
  readonly callee: Routine | null;
  readonly signature: Signature;
  readonly results: readonly Register[];
}

/** Indexes `Code.blocks`. */
export type Label = number;

/**
 * How a block ends.
 * - `switch` goes to the target of the case that equals its `i32` argument, or else to the last target.
 * - `invoke` follows a call, and goes to its first target, or to its second when the call unwinds.
 * - `unwind` starts or goes on unwinding into the caller.
 */
export type Exit = 'jump' | 'switch' | 'invoke' | 'return' | 'unwind' | 'unreachable';

export interface Block {
  instructions: Instruction[];
  exit: Exit;
  args: Value[];
  cases: readonly number[];
  targets: Label[];
}

export interface Slot {
  readonly size: number;
  readonly align: number;
}

/** The graph is reducible, and no edge leads to block 0. Once simplified, the blocks are in reverse postorder. */
export interface Code {
  /** The first registers hold the parameters. */
  readonly parameterCount: number;
  readonly registers: ValueType[];
  readonly slots: Slot[];
  blocks: Block[];
}

export interface Signature {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

/** A function of the module. */
export interface Routine {
  /** That of the instance that it was made for, or -1. */
  readonly id: number;
  readonly source: Instance | { readonly kind: 'import' | 'export'; readonly name: string };
  readonly signature: Signature;
  /** Null for an import, before the routine is lowered, and once one that is never inlined is written. */
  code: Code | null;
  /** True until the code shows otherwise. */
  mayUnwind: boolean;
  /** Roughly the number of instructions that inlining would add. */
  cost: number;
  /** Its number in the module, or -1 until something refers to it. */
  index: number;
}

export function newRoutine(source: Routine['source'], signature: Signature, mayUnwind: boolean): Routine {
  return { id: 'id' in source ? source.id : -1, source, signature, code: null, mayUnwind, cost: 0, index: -1 };
}

/** Shared by all that have none. Passes replace the elements of such lists, but never add to them. */
export const NONE: never[] = [];

export const ZERO = i32(0);
export const ONE = i32(1);

export function i32(value: number): Bits32 {
  return { kind: 'i32', bits: value | 0 };
}

export function i64(value: bigint): Bits64 {
  return { kind: 'i64', bits: BigInt.asIntN(64, value) };
}

export function immediate(type: ValueType, bits: bigint): Bits32 | Bits64 {
  if (type === 'i64' || type === 'f64') return { kind: type, bits: BigInt.asIntN(64, bits) };
  return { kind: type, bits: Number(BigInt.asIntN(32, bits)) };
}

export function zeroOf(type: ValueType): Immediate {
  return type === 'i32' ? ZERO : immediate(type, 0n);
}

/** The value of a constant `i32`, or null for anything else. */
export function knownI32(value: Value): number | null {
  return typeof value !== 'number' && value.kind === 'i32' ? value.bits : null;
}

export function typeOfValue(code: Code, value: Value): ValueType {
  if (typeof value === 'number') return code.registers[value];
  return value.kind === 'slot' || value.kind === 'data' ? 'i32' : value.kind;
}

export function instruction(op: Operator, result: Register, args: Value[], offset = 0): Instruction {
  return { op, result, args, offset, call: null };
}

export function callMayUnwind({ callee }: Call): boolean {
  return callee === null || callee.mayUnwind;
}

/** Where a `switch` goes for a known argument. */
export function switchTarget({ cases, targets }: Pick<Block, 'cases' | 'targets'>, value: number): Label {
  const index = cases.indexOf(value);
  return targets[index < 0 ? cases.length : index];
}

export function endWithJump(block: Block, target: Label): void {
  block.exit = 'jump';
  block.args = NONE;
  block.targets = [target];
}

/** `Array.prototype.fill` is a call into the engine, which costs more than this loop for the usual few elements. */
export function filled(length: number, value: number): number[] {
  const numbers = new Array<number>(length);
  for (let index = 0; index < length; index++) numbers[index] = value;
  return numbers;
}

/** How many times each register is assigned. */
export function countAssignments({ registers, parameterCount, blocks }: Code): number[] {
  const counts = filled(registers.length, 0);
  for (let register = 0; register < parameterCount; register++) counts[register] = 1;
  for (let label = 0; label < blocks.length; label++) {
    const { instructions } = blocks[label];
    for (let index = 0; index < instructions.length; index++) {
      const { result, call } = instructions[index];
      if (result !== NO_REGISTER) counts[result]++;
      else if (call !== null) countRegisters(counts, call.results);
    }
  }
  return counts;
}

/** How many times each register is read. */
export function countUses({ registers, blocks }: Code): number[] {
  const counts = filled(registers.length, 0);
  for (let label = 0; label < blocks.length; label++) {
    const { instructions, args } = blocks[label];
    for (let index = 0; index < instructions.length; index++) countRegisters(counts, instructions[index].args);
    countRegisters(counts, args);
  }
  return counts;
}

/** How many edges lead to each block. */
export function countPredecessors(blocks: readonly Pick<Block, 'targets'>[]): number[] {
  const counts = filled(blocks.length, 0);
  for (let label = 0; label < blocks.length; label++) {
    const { targets } = blocks[label];
    for (let index = 0; index < targets.length; index++) counts[targets[index]]++;
  }
  return counts;
}

function countRegisters(counts: number[], values: readonly Value[]): void {
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'number') counts[value]++;
  }
}
