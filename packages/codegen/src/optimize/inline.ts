/** Copies the code of a callee into its caller. Constant arguments fold on the way, and untaken branches are left out. */
import type { Builder, LandingPad } from '../lir/builder.js';
import {
  countAssignments,
  countPredecessors,
  filled,
  knownI32,
  NO_REGISTER,
  NONE,
  switchTarget,
  type Block,
  type Code,
  type Instruction,
  type Label,
  type Register,
  type Value,
} from '../lir/code.js';
import { fold } from '../lir/fold.js';

/** What is worth knowing about a callee's code only once, however many times it is copied. */
export interface Template {
  readonly code: Code;
  readonly assignments: readonly number[];
  readonly predecessors: readonly number[];
  readonly returnCount: number;
}

export function templateOf(code: Code): Template {
  let returnCount = 0;
  for (let label = 0; label < code.blocks.length; label++) if (code.blocks[label].exit === 'return') returnCount++;
  return { code, assignments: countAssignments(code), predecessors: countPredecessors(code.blocks), returnCount };
}

/** Returns the callee's results, or null where it never returns for these arguments. */
export function inlineCall(builder: Builder, template: Template, args: readonly Value[], pad: LandingPad) {
  return new Copier(builder, template, args, pad).copy();
}

class Copier {
  private readonly values: (Value | undefined)[];
  private readonly slots: number[];
  private readonly labels: Label[];
  private results: readonly Value[] | null = null;
  private continuation: Label = -1;

  constructor(
    private readonly builder: Builder,
    private readonly template: Template,
    args: readonly Value[],
    private readonly pad: LandingPad,
  ) {
    const { registers, slots, blocks } = template.code;
    this.values = new Array<Value | undefined>(registers.length);
    for (let index = 0; index < args.length; index++) this.values[index] = args[index];
    this.slots = slots.length === 0 ? NONE : filled(slots.length, -1);
    this.labels = filled(blocks.length, -1);
    this.labels[0] = builder.label;
  }

  copy(): readonly Value[] | null {
    const { blocks } = this.template.code;
    for (let label = 0; label < blocks.length; label++) {
      if (this.labels[label] < 0) continue;
      this.builder.continueIn(this.labels[label]);
      const block = blocks[label];
      const { instructions } = block;
      const plain = instructions.length - (block.exit === 'invoke' ? 1 : 0);
      for (let index = 0; index < plain; index++) this.copyInstruction(instructions[index], this.pad);
      if (block.exit === 'invoke') this.copyInstruction(instructions[plain], this.padAt(block.targets[1]));
      this.copyExit(block);
    }
    this.builder.continueIn(this.continuation < 0 ? this.builder.newBlock() : this.continuation);
    return this.results;
  }

  private padAt(label: Label): LandingPad {
    return () => this.label(label);
  }

  private copyInstruction({ op, result, args, offset, call }: Instruction, pad: LandingPad): void {
    const copied = this.copyValues(args);
    if (call) {
      const results = call.results.slice();
      for (let index = 0; index < results.length; index++) results[index] = this.register(results[index]);
      return this.builder.callInto(results, call.callee, call.signature, copied, pad);
    }
    if (result === NO_REGISTER) return this.builder.append(op, result, copied, offset);
    const folded = op.kind === 'pure' ? fold(op, copied) : op.kind === 'move' ? copied[0] : null;
    if (folded === null) {
      this.builder.append(op, this.register(result), copied, offset);
    } else if (
      typeof folded !== 'number' &&
      this.template.assignments[result] === 1 &&
      this.values[result] === undefined
    ) {
      this.values[result] = folded;
    } else {
      this.builder.move(this.register(result), folded);
    }
  }

  private copyExit(block: Block): void {
    switch (block.exit) {
      case 'jump':
      case 'invoke':
        return this.goTo(block.targets[0]);
      case 'switch': {
        const value = this.value(block.args[0]);
        const known = knownI32(value);
        if (known !== null) return this.goTo(switchTarget(block, known));
        const targets = block.targets.slice();
        for (let index = 0; index < targets.length; index++) targets[index] = this.label(targets[index]);
        return this.builder.switchOn(value, block.cases, targets);
      }
      case 'return':
        return this.copyReturn(this.copyValues(block.args));
      case 'unwind':
        return this.builder.unwind(this.pad);
      case 'unreachable':
        return;
    }
  }

  private copyReturn(values: readonly Value[]): void {
    const { builder } = this;
    if (this.template.returnCount === 1) {
      this.results = values;
      this.continuation = builder.label;
      return;
    }
    if (this.results === null) {
      this.results = values.map((value) => builder.newRegister(builder.typeOf(value)));
      this.continuation = builder.newBlock();
    }
    for (let index = 0; index < values.length; index++) builder.move(this.results[index] as Register, values[index]);
    builder.jump(this.continuation);
  }

  private goTo(target: Label): void {
    if (this.template.predecessors[target] === 1) this.labels[target] = this.builder.label;
    else this.builder.jump(this.label(target));
  }

  private label(label: Label): Label {
    if (this.labels[label] < 0) this.labels[label] = this.builder.newBlock();
    return this.labels[label];
  }

  private copyValues(values: readonly Value[]): Value[] {
    const copied = values.slice();
    for (let index = 0; index < copied.length; index++) copied[index] = this.value(copied[index]);
    return copied;
  }

  private value(value: Value): Value {
    if (typeof value === 'number') return this.values[value] ?? this.register(value);
    if (value.kind !== 'slot') return value;
    if (this.slots[value.slot] < 0) {
      const { size, align } = this.template.code.slots[value.slot];
      this.slots[value.slot] = this.builder.newSlot(size, align).slot;
    }
    return { kind: 'slot', slot: this.slots[value.slot], offset: value.offset };
  }

  private register(register: Register): Register {
    return (this.values[register] ??= this.builder.newRegister(this.template.code.registers[register])) as Register;
  }
}
