/** Appends instructions and blocks to the code of one routine, folding constants on the way. */
import {
  callMayUnwind,
  endWithJump,
  i32,
  knownI32,
  NO_REGISTER,
  NONE,
  switchTarget,
  typeOfValue,
  type Block,
  type Code,
  type Exit,
  type Label,
  type Register,
  type Routine,
  type Signature,
  type SlotAddress,
  type Value,
} from './code.js';
import { fold } from './fold.js';
import {
  CALL,
  I32,
  loadOperator,
  MEMORY_COPY,
  MOVE,
  SELECT,
  storeOperator,
  type Operator,
  type ValueType,
} from './operators.js';

/** Supplies the block that an unwinding call goes to. It is asked only when a call can unwind. */
export type LandingPad = () => Label | null;

export const NO_LANDING_PAD: LandingPad = () => null;

/** `memory.copy` is a call into the engine, so shorter copies are done a word at a time. */
const LONGEST_UNROLLED_COPY = 64;

const ZERO_CASE: readonly number[] = [0];

export class Builder {
  readonly code: Code;
  /** The block that is being filled. */
  label: Label = 0;
  private block: Block;

  constructor(parameters: readonly ValueType[]) {
    this.block = emptyBlock();
    this.code = { parameterCount: parameters.length, registers: parameters.slice(), slots: [], blocks: [this.block] };
  }

  typeOf(value: Value): ValueType {
    return typeOfValue(this.code, value);
  }

  typesOf(values: readonly Value[]): ValueType[] {
    return values.map((value) => this.typeOf(value));
  }

  newRegister(type: ValueType): Register {
    return this.code.registers.push(type) - 1;
  }

  newSlot(size: number, align: number): SlotAddress {
    return { kind: 'slot', slot: this.code.slots.push({ size, align }) - 1, offset: 0 };
  }

  /** A block ends with `unreachable` until it is given another exit. */
  newBlock(): Label {
    return this.code.blocks.push(emptyBlock()) - 1;
  }

  continueIn(label: Label): void {
    this.label = label;
    this.block = this.code.blocks[label];
  }

  append(op: Operator, result: Register, args: Value[], offset = 0): void {
    this.block.instructions.push({ op, result, args, offset, call: null });
  }

  move(target: Register, value: Value): void {
    this.append(MOVE, target, [value]);
  }

  /** A new register with the value that `register` has now. */
  snapshot(register: Register): Register {
    const copy = this.newRegister(this.code.registers[register]);
    this.move(copy, register);
    return copy;
  }

  compute(op: Operator, ...args: Value[]): Value {
    const folded = op.kind === 'pure' ? fold(op, args) : null;
    if (folded !== null) return folded;
    const result = this.newRegister(op.type ?? this.typeOf(args[0]));
    this.append(op, result, args);
    return result;
  }

  select(condition: Value, ifTrue: Value, ifFalse: Value): Value {
    return this.compute(SELECT, ifTrue, ifFalse, condition);
  }

  offset(address: Value, bytes: number): Value {
    return bytes === 0 ? address : this.compute(I32.add, address, i32(bytes));
  }

  load(type: ValueType, size: number, address: Value, offset: number): Register {
    const result = this.newRegister(type);
    this.append(loadOperator(type, size), result, [address], offset);
    return result;
  }

  store(size: number, address: Value, offset: number, value: Value): void {
    this.append(storeOperator(this.typeOf(value), size), NO_REGISTER, [address, value], offset);
  }

  /** Copies between ranges that are disjoint or the same. */
  copyBytes(target: Value, targetOffset: number, source: Value, sourceOffset: number, size: number): void {
    if (size > LONGEST_UNROLLED_COPY) {
      const args = [this.offset(target, targetOffset), this.offset(source, sourceOffset), i32(size)];
      return this.append(MEMORY_COPY, NO_REGISTER, args);
    }
    for (let done = 0, step = 8; done < size; done += step) {
      while (done + step > size) step >>= 1;
      const word = this.load(step === 8 ? 'i64' : 'i32', step, source, sourceOffset + done);
      this.store(step, target, targetOffset + done, word);
    }
  }

  /** Calls `callee`, or with a null one the table entry that the last argument names. */
  call(callee: Routine | null, signature: Signature, args: Value[], pad: LandingPad): readonly Register[] {
    const types = signature.results;
    const results: Register[] = types.length === 0 ? NONE : new Array<Register>(types.length);
    for (let index = 0; index < types.length; index++) results[index] = this.newRegister(types[index]);
    this.callInto(results, callee, signature, args, pad);
    return results;
  }

  callInto(results: Register[], callee: Routine | null, signature: Signature, args: Value[], pad: LandingPad): void {
    const call = { callee, signature, results };
    this.block.instructions.push({ op: CALL, result: NO_REGISTER, args, offset: 0, call });
    const cleanup = callMayUnwind(call) ? pad() : null;
    if (cleanup === null) return;
    const next = this.newBlock();
    this.exit('invoke', NONE, [next, cleanup]);
    this.continueIn(next);
  }

  jump(target: Label): void {
    endWithJump(this.block, target);
  }

  branch(condition: Value, ifTrue: Label, ifFalse: Label): void {
    this.switchOn(condition, ZERO_CASE, [ifFalse, ifTrue]);
  }

  switchOn(value: Value, cases: readonly number[], targets: Label[]): void {
    const known = knownI32(value);
    if (known !== null) return this.jump(switchTarget({ cases, targets }, known));
    this.exit('switch', [value], targets);
    this.block.cases = cases;
  }

  /** Unwinds into `pad`, or into the caller. */
  unwind(pad: LandingPad): void {
    const cleanup = pad();
    if (cleanup === null) this.exit('unwind', NONE, NONE);
    else this.jump(cleanup);
  }

  exit(exit: Exit, args: Value[], targets: Label[]): void {
    this.block.exit = exit;
    this.block.args = args;
    this.block.targets = targets;
  }
}

function emptyBlock(): Block {
  return { instructions: [], exit: 'unreachable', args: NONE, cases: NONE, targets: NONE };
}
