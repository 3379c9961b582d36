/** Finds the routines whose code came out the same, such as derived methods of types that are laid out alike. */
import type { Provenance } from '@whittle/ty/internal';
import type { Code, Exit, Instruction, Register, Routine, Value } from '../lir/code.js';
import { TYPE_NUMBERS, type ValueType } from '../lir/operators.js';
import { KeyWriter, numberIn } from './key-writer.js';

/** Longer code is seldom repeated. */
const LONGEST_CODE = 120;

const EXIT_NUMBERS: Readonly<Record<Exit, number>> = {
  jump: 0,
  switch: 1,
  invoke: 2,
  return: 3,
  unwind: 4,
  unreachable: 5,
};

/** What a value is, where it is no number. It follows on from `TYPE_NUMBERS`, and the registers follow it. */
const SLOT = 4;
const DATA = 5;
const FIRST_REGISTER = 6;

export class CodeKeys {
  private readonly calleeNumbers = new Map<Routine, number>();
  private readonly dataNumbers = new Map<unknown, number>();

  /** Routines with equal keys do the same; null is for one that is not worth comparing. */
  of({ signature, cost }: Routine, code: Code): string | null {
    if (cost > LONGEST_CODE || code.registers.length > 4 * LONGEST_CODE) return null;
    const key = new KeyWriter();
    addTypes(key, signature.parameters);
    addTypes(key, signature.results);
    for (let label = 0; label < code.blocks.length; label++) {
      const { instructions, exit, args, cases, targets } = code.blocks[label];
      key.add(instructions.length);
      for (let index = 0; index < instructions.length; index++) this.addInstruction(key, code, instructions[index]);
      key.add(EXIT_NUMBERS[exit]);
      this.addValues(key, code, args);
      addNumbers(key, exit === 'switch' ? cases : []);
      addNumbers(key, targets);
    }
    return key.finish();
  }

  private addInstruction(key: KeyWriter, code: Code, { op, result, args, offset, call }: Instruction): void {
    // A move and a call have no encoding.
    addNumbers(key, op.encoding);
    key.add(call === null ? 0 : 1 + call.results.length);
    if (call === null) {
      addResult(key, code, result);
      key.add(offset);
    } else {
      for (let index = 0; index < call.results.length; index++) addResult(key, code, call.results[index]);
      key.add(call.callee === null ? 0 : 1 + numberIn(this.calleeNumbers, call.callee));
    }
    this.addValues(key, code, args);
  }

  private addValues(key: KeyWriter, { slots }: Code, values: readonly Value[]): void {
    key.add(values.length);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value === 'number') {
        key.add(FIRST_REGISTER + value);
      } else if (value.kind === 'slot') {
        key.add(SLOT);
        addNumbers(key, [value.slot, slots[value.slot].size, slots[value.slot].align, value.offset]);
      } else if (value.kind === 'data') {
        key.add(DATA);
        addNumbers(key, [numberIn(this.dataNumbers, identityOf(value.target)), value.offset]);
      } else {
        key.add(TYPE_NUMBERS[value.kind]);
        if (typeof value.bits === 'number') key.add(value.bits);
        else key.addBig(value.bits);
      }
    }
  }
}

function addResult(key: KeyWriter, { registers }: Code, register: Register): void {
  key.add(register < 0 ? 0 : 4 * (1 + register) + TYPE_NUMBERS[registers[register]]);
}

function addTypes(key: KeyWriter, types: readonly ValueType[]): void {
  key.add(types.length);
  for (let index = 0; index < types.length; index++) key.add(TYPE_NUMBERS[types[index]]);
}

function addNumbers(key: KeyWriter, numbers: readonly number[]): void {
  key.add(numbers.length);
  for (let index = 0; index < numbers.length; index++) key.add(numbers[index]);
}

function identityOf(target: Provenance): unknown {
  return target.kind === 'static' ? target.def : target.kind === 'function' ? target.ty : target;
}
