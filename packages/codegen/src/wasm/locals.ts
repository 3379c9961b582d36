/** Decides where each register lives: on the operand stack, or in a local that it shares with others. */
import {
  countAssignments,
  countUses,
  filled,
  NO_REGISTER,
  type Block,
  type Code,
  type Instruction,
  type Register,
  type Value,
} from '../lir/code.js';
import type { ValueType } from '../lir/operators.js';

export interface Locals {
  /** For a register that stays on the operand stack, the instruction to write where it is read. */
  readonly nested: readonly (Instruction | undefined)[];
  /** The local of every other register, or -1 where nothing reads it. */
  readonly indices: readonly number[];
  /** The types of the locals after the parameters. */
  readonly types: ValueType[];
}

export function assignLocals(code: Code): Locals {
  const uses = countUses(code);
  const nester = new Nester(uses, countAssignments(code));
  for (let label = 0; label < code.blocks.length; label++) nester.visit(code.blocks[label]);
  const { nested } = nester;
  const indices = filled(code.registers.length, -1);
  const types: ValueType[] = [];
  const needed: Register[] = [];
  for (let register = 0; register < code.registers.length; register++) {
    if (register < code.parameterCount) indices[register] = register;
    else if (uses[register] > 0 && !nested[register]) needed.push(register);
  }
  const newLocal = (register: Register) => code.parameterCount + types.push(code.registers[register]) - 1;
  if (needed.length <= FEW_LOCALS) for (const register of needed) indices[register] = newLocal(register);
  else shareLocals(code, needed, indices, newLocal);
  return { nested, indices, types };
}

/** The one register that an instruction assigns, if there is just one. */
export function soleResult({ result, call }: Instruction): Register {
  return call?.results.length === 1 ? call.results[0] : result;
}

/** An engine's baseline compiler does work for every local at every branch, but a few are not worth sharing. */
const FEW_LOCALS = 40;

/** Nests an instruction in its only reader when nothing lies between the two, so no effects change places. */
class Nester {
  readonly nested: (Instruction | undefined)[];
  private instructions: readonly Instruction[] = [];
  /** The last instruction of the block that has no place yet. */
  private previous = -1;

  constructor(
    private readonly uses: readonly number[],
    private readonly assignments: readonly number[],
  ) {
    this.nested = new Array<Instruction | undefined>(uses.length);
  }

  visit({ instructions, args, exit }: Block): void {
    this.instructions = instructions;
    this.previous = instructions.length - 1;
    // The `try` around an invoked call must not take in other calls.
    if (exit === 'invoke') this.nestInto(instructions[this.previous--].args, false);
    else this.nestInto(args, true);
    while (this.previous >= 0) this.nestInto(instructions[this.previous--].args, true);
  }

  private nestInto(values: readonly Value[], allowCalls: boolean): void {
    for (let index = values.length - 1; index >= 0 && this.previous >= 0; index--) {
      const value = values[index];
      if (typeof value !== 'number' || this.uses[value] !== 1 || this.assignments[value] !== 1) continue;
      const candidate = this.instructions[this.previous];
      if (value !== soleResult(candidate)) continue;
      if (candidate.call && !allowCalls) return;
      this.nested[value] = candidate;
      this.previous--;
      this.nestInto(candidate.args, allowCalls);
    }
  }
}

/** A linear scan over the ranges of positions in which registers are live. */
function shareLocals(code: Code, needed: Register[], indices: number[], newLocal: (register: Register) => number) {
  const { starts, ends } = liveRanges(code);
  const byEnd = needed.toSorted((a, b) => ends[a] - ends[b]);
  const free: Record<ValueType, number[]> = { i32: [], i64: [], f32: [], f64: [] };
  let expired = 0;
  for (const register of needed.sort((a, b) => starts[a] - starts[b])) {
    for (; ends[byEnd[expired]] < starts[register]; expired++) {
      free[code.registers[byEnd[expired]]].push(indices[byEnd[expired]]);
    }
    indices[register] = free[code.registers[register]].pop() ?? newLocal(register);
  }
}

/**
 * Nesting delays no read past an assignment to a local, so positions in the flat order are good enough. A register
 * that may carry a value between blocks is taken to be live through every loop that its range starts or ends in.
 */
function liveRanges({ blocks, registers }: Code): { starts: number[]; ends: number[] } {
  const starts = filled(registers.length, -1);
  const ends = filled(registers.length, -1);
  const { firstBlock, lastBlock } = loopExtents(blocks);
  const blockStarts = [0];
  blocks.forEach(({ instructions }, label) => blockStarts.push(blockStarts[label] + instructions.length + 1));
  const homes = filled(registers.length, -1);
  let position = 0;
  let label = 0;
  const touch = (register: Value, isAssignment: boolean) => {
    if (typeof register !== 'number' || register === NO_REGISTER) return;
    if (starts[register] < 0) {
      starts[register] = position;
      homes[register] = label;
      if (!isAssignment) widen(register);
    } else if (homes[register] !== label) {
      widen(register);
    }
    ends[register] = Math.max(ends[register], position);
  };
  const widen = (register: Register) => {
    if (firstBlock[homes[register]] >= 0) starts[register] = blockStarts[firstBlock[homes[register]]];
    if (lastBlock[label] >= 0) ends[register] = blockStarts[lastBlock[label] + 1] - 1;
  };
  for (; label < blocks.length; label++, position++) {
    for (const { args, result, call } of blocks[label].instructions) {
      for (const arg of args) touch(arg, false);
      touch(result, true);
      if (call) for (const register of call.results) touch(register, true);
      position++;
    }
    for (const arg of blocks[label].args) touch(arg, false);
  }
  return { starts, ends };
}

/** For each block, the ends of the widest run of blocks around it that back edges span, or -1. */
function loopExtents(blocks: readonly Block[]): { firstBlock: number[]; lastBlock: number[] } {
  const reach = filled(blocks.length, -1);
  blocks.forEach(({ targets }, label) => {
    for (const target of targets) if (target <= label) reach[target] = label;
  });
  const firstBlock = filled(blocks.length, -1);
  const lastBlock = filled(blocks.length, -1);
  for (let first = 0; first < blocks.length; first++) {
    let last = reach[first];
    if (last < 0) continue;
    for (let label = first; label <= last; label++) last = Math.max(last, reach[label]);
    firstBlock.fill(first, first, last + 1);
    lastBlock.fill(last, first, last + 1);
    first = last;
  }
  return { firstBlock, lastBlock };
}
