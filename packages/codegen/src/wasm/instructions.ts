/** Writes the values and instructions of one routine, and the frame that holds its slots. */
import { bug } from '@whittle/diagnostics/internal';
import type { Provenance } from '@whittle/ty/internal';
import {
  filled,
  NO_REGISTER,
  type Code,
  type Instruction,
  type Routine,
  type Signature,
  type Value,
} from '../lir/code.js';
import { I32, STACK_LIMIT_GLOBAL, STACK_POINTER_GLOBAL } from '../lir/operators.js';
import type { ByteWriter } from './byte-writer.js';
import { assignLocals, soleResult, type Locals } from './locals.js';
import { EMPTY_BLOCK_TYPE, OPCODES, VALUE_TYPE_CODES } from './opcodes.js';

/** Gives numbers to what code refers to, and so brings it into the module. */
export interface Linker {
  functionIndex(routine: Routine): number;
  typeIndex(signature: Signature): number;
  addressOf(target: Provenance): number;
}

const STACK_ALIGN = 16;
/** A larger frame is cut to this size, which no stack can hold either. */
const LARGEST_FRAME = 0x4000_0000;

const TRAP_IF_LESS = [...I32.ltS.encoding, OPCODES.if, EMPTY_BLOCK_TYPE, OPCODES.unreachable, OPCODES.end];

export class InstructionWriter {
  private readonly locals: Locals;
  private readonly slotOffsets: number[];
  private frameSize = 0;
  private frameAlign = STACK_ALIGN;
  private framePointer = -1;
  /** Holds the caller's stack pointer, in a frame that is aligned beyond the stack. */
  private savedStackPointer = -1;
  private scratch = -1;

  constructor(
    private readonly out: ByteWriter,
    private readonly linker: Linker,
    private readonly code: Code,
  ) {
    this.locals = assignLocals(code);
    this.slotOffsets = filled(code.slots.length, -1);
    if (code.slots.length > 0) this.layOutFrame();
  }

  /** Declares the locals, and returns their number. It is known only after the body is written which are needed. */
  declareLocals(out: ByteWriter): number {
    const { types } = this.locals;
    let runs = 0;
    for (let index = 0; index < types.length; index++) if (index === 0 || types[index] !== types[index - 1]) runs++;
    out.unsigned(runs);
    for (let start = 0, end = 1; start < types.length; end++) {
      if (end < types.length && types[end] === types[start]) continue;
      out.unsigned(end - start);
      out.byte(VALUE_TYPE_CODES[types[start]]);
      start = end;
    }
    return this.code.parameterCount + this.locals.types.length;
  }

  /** On overflow it traps with the stack pointer below the limit, which is how a host knows the cause. */
  enterFrame(): void {
    if (this.framePointer < 0) return;
    const { out } = this;
    out.indexed(OPCODES.globalGet, STACK_POINTER_GLOBAL);
    if (this.savedStackPointer >= 0) out.indexed(OPCODES.localTee, this.savedStackPointer);
    this.withConstant(this.frameSize, I32.sub.encoding);
    if (this.savedStackPointer >= 0) this.withConstant(-this.frameAlign, I32.and.encoding);
    out.indexed(OPCODES.localTee, this.framePointer);
    out.indexed(OPCODES.globalSet, STACK_POINTER_GLOBAL);
    out.indexed(OPCODES.localGet, this.framePointer);
    out.indexed(OPCODES.globalGet, STACK_LIMIT_GLOBAL);
    out.sequence(TRAP_IF_LESS);
  }

  /** Unwinding skips this: whoever catches a panic restores the stack pointer. */
  leaveFrame(): void {
    if (this.framePointer < 0) return;
    if (this.savedStackPointer >= 0) this.out.indexed(OPCODES.localGet, this.savedStackPointer);
    else this.frameAddress(this.frameSize);
    this.out.indexed(OPCODES.globalSet, STACK_POINTER_GLOBAL);
  }

  /** Writes an instruction, unless it is nested in a later one. */
  statement(instruction: Instruction): void {
    const result = soleResult(instruction);
    if (result !== NO_REGISTER && this.locals.nested[result]) return;
    this.expression(instruction);
    if (result !== NO_REGISTER) return this.assign(result);
    if (instruction.call === null) return;
    const { results } = instruction.call;
    for (let index = results.length - 1; index >= 0; index--) this.assign(results[index]);
  }

  values(values: readonly Value[]): void {
    for (let index = 0; index < values.length; index++) this.value(values[index]);
  }

  value(value: Value): void {
    const { out } = this;
    if (typeof value === 'number') {
      const nested = this.locals.nested[value];
      return nested ? this.expression(nested) : out.indexed(OPCODES.localGet, this.locals.indices[value]);
    }
    switch (value.kind) {
      case 'i32':
        return this.constant(value.bits);
      case 'i64':
        out.byte(OPCODES.i64Const);
        return out.signed64(value.bits);
      case 'f32':
        out.byte(OPCODES.f32Const);
        return out.fixed32(value.bits);
      case 'f64':
        out.byte(OPCODES.f64Const);
        out.fixed32(Number(BigInt.asIntN(32, value.bits)));
        return out.fixed32(Number(value.bits >> 32n));
      case 'slot':
        return this.frameAddress(this.slotOffsets[value.slot] + value.offset);
      case 'data':
        return this.constant(this.linker.addressOf(value.target) + value.offset);
    }
  }

  /** Puts an `i32` in a local, where it can be read several times before the next instruction. */
  hold(value: Value): number {
    if (typeof value === 'number' && !this.locals.nested[value]) return this.locals.indices[value];
    if (this.scratch < 0) this.scratch = this.newLocal();
    this.value(value);
    this.out.indexed(OPCODES.localSet, this.scratch);
    return this.scratch;
  }

  /** Applies a binary operator to the top of the stack and a constant. */
  withConstant(constant: number, operator: readonly number[]): void {
    this.constant(constant);
    this.out.sequence(operator);
  }

  private expression(instruction: Instruction): void {
    const { op, args, call } = instruction;
    if (op.kind === 'load' || op.kind === 'store') return this.access(instruction);
    this.values(args);
    if (!call) return this.out.sequence(op.encoding);
    if (call.callee) return this.out.indexed(OPCODES.call, this.linker.functionIndex(call.callee));
    this.out.indexed(OPCODES.callIndirect, this.linker.typeIndex(call.signature));
    this.out.byte(0);
  }

  private access({ op, args, offset }: Instruction): void {
    const address = args[0];
    if (typeof address !== 'number' && address.kind === 'slot' && address.offset >= 0) {
      this.frameAddress(0);
      offset += this.slotOffsets[address.slot] + address.offset;
    } else {
      this.value(address);
    }
    if (args.length > 1) this.value(args[1]);
    this.out.sequence(op.encoding);
    this.out.unsigned(offset >>> 0);
  }

  private assign(register: number): void {
    const local = this.locals.indices[register];
    if (local < 0) this.out.byte(OPCODES.drop);
    else this.out.indexed(OPCODES.localSet, local);
  }

  private constant(value: number): void {
    this.out.byte(OPCODES.i32Const);
    this.out.signed(value | 0);
  }

  private frameAddress(offset: number): void {
    if (this.framePointer < 0) bug('a routine without a frame uses a slot');
    this.out.indexed(OPCODES.localGet, this.framePointer);
    if (offset !== 0) this.withConstant(offset, I32.add.encoding);
  }

  private newLocal(): number {
    return this.code.parameterCount + this.locals.types.push('i32') - 1;
  }

  /** Gives room to the slots that are still used. */
  private layOutFrame(): void {
    const { blocks } = this.code;
    let end = -1;
    for (let label = 0; label < blocks.length; label++) {
      const { instructions, args } = blocks[label];
      for (let index = 0; index < instructions.length; index++) end = this.placeSlots(instructions[index].args, end);
      end = this.placeSlots(args, end);
    }
    if (end < 0) return;
    this.frameSize = Math.min(Math.ceil(end / STACK_ALIGN) * STACK_ALIGN, LARGEST_FRAME);
    this.framePointer = this.newLocal();
    if (this.frameAlign > STACK_ALIGN) this.savedStackPointer = this.newLocal();
  }

  /** Returns the new end of the frame, which is -1 while it has no slot. */
  private placeSlots(args: readonly Value[], end: number): number {
    for (let index = 0; index < args.length; index++) {
      const arg = args[index];
      if (typeof arg === 'number' || arg.kind !== 'slot' || this.slotOffsets[arg.slot] >= 0) continue;
      const { size, align } = this.code.slots[arg.slot];
      this.slotOffsets[arg.slot] = Math.ceil(Math.max(end, 0) / align) * align;
      end = this.slotOffsets[arg.slot] + size;
      this.frameAlign = Math.max(this.frameAlign, align);
    }
    return end;
  }
}
