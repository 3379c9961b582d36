/** Writes the body of one function: its graph as structured control flow. */
import { filled, type Block, type Code, type Label } from '../lir/code.js';
import { I32 } from '../lir/operators.js';
import type { ByteWriter } from './byte-writer.js';
import { InstructionWriter, type Linker } from './instructions.js';
import { arrange, type Nesting } from './nesting.js';
import { EMPTY_BLOCK_TYPE, OPCODES, PANIC_TAG } from './opcodes.js';

/** Writes the declarations of the locals to `head`, and the instructions to `out`. Returns the number of locals. */
export function writeFunctionBody(head: ByteWriter, out: ByteWriter, linker: Linker, code: Code): number {
  const instructions = new InstructionWriter(out, linker, code);
  instructions.enterFrame();
  new ControlWriter(out, instructions, code.blocks).write();
  out.byte(OPCODES.end);
  return instructions.declareLocals(head);
}

/** Work that is put off: the stack of these takes the place of recursion as deep as the function is long. */
interface Step {
  readonly kind: 'block' | 'edge' | 'end';
  readonly label: Label;
}

const END: Step = { kind: 'end', label: -1 };
const LARGEST_TABLE = 0x8000;

interface Case {
  readonly value: number;
  readonly target: Label;
}

class ControlWriter {
  private readonly nesting: Nesting;
  private readonly steps: Step[] = [];
  /** The depth of the construct that a `br` to each block names: its `block` at first, and then its `loop`. */
  private readonly depths: number[];
  private readonly isStarted: (boolean | undefined)[];
  private depth = 0;
  private lastEnd = -1;

  constructor(
    private readonly out: ByteWriter,
    private readonly instructions: InstructionWriter,
    private readonly blocks: readonly Block[],
  ) {
    this.nesting = arrange(blocks);
    this.depths = filled(blocks.length, -1);
    this.isStarted = new Array<boolean | undefined>(blocks.length);
  }

  write(): void {
    this.block(0);
    for (let step = this.steps.pop(); step; step = this.steps.pop()) {
      if (step.kind === 'end') this.close();
      else if (step.kind === 'block') this.block(step.label);
      else this.edge(step.label);
    }
    if (this.lastEnd === this.out.length) this.out.byte(OPCODES.unreachable);
  }

  private block(label: Label): void {
    const { loops, loopExits, followers } = this.nesting;
    this.isStarted[label] = true;
    if (loops?.innermost[label] === label) {
      this.openLabels(loopExits[label]);
      this.depths[label] = this.open(OPCODES.loop);
      this.steps.push(END);
    }
    this.openLabels(followers[label]);
    const block = this.blocks[label];
    const plain = block.instructions.length - (block.exit === 'invoke' ? 1 : 0);
    for (let index = 0; index < plain; index++) this.instructions.statement(block.instructions[index]);
    this.exit(block);
  }

  private openLabels(labels: readonly Label[] | undefined): void {
    if (labels === undefined) return;
    for (let index = 0; index < labels.length; index++) {
      const label = labels[index];
      this.depths[label] = this.open(OPCODES.block);
      this.steps.push({ kind: 'block', label }, END);
    }
  }

  private exit(block: Block): void {
    const { out, instructions, steps } = this;
    const { targets } = block;
    switch (block.exit) {
      case 'jump':
        steps.push({ kind: 'edge', label: targets[0] });
        return;
      case 'switch':
        return targets.length === 2 ? this.twoWay(block) : this.manyWay(block);
      case 'invoke':
        this.open(OPCODES.try);
        instructions.statement(block.instructions[block.instructions.length - 1]);
        out.indexed(OPCODES.catch, PANIC_TAG);
        steps.push({ kind: 'edge', label: targets[0] }, END, { kind: 'edge', label: targets[1] });
        return;
      case 'return':
        instructions.values(block.args);
        instructions.leaveFrame();
        if (this.depth > 0) out.byte(OPCODES.return);
        this.lastEnd = -1;
        return;
      case 'unwind':
        return out.indexed(OPCODES.throw, PANIC_TAG);
      case 'unreachable':
        return out.byte(OPCODES.unreachable);
    }
  }

  private edge(target: Label): void {
    if (!this.isBranch(target)) this.block(target);
    else if (!this.fallsInto(target)) this.out.indexed(OPCODES.br, this.distance(target));
  }

  /** One side is taken by `br_if` or inside an `if`, and the other follows, so a run of checks does not nest. */
  private twoWay({ args, cases, targets }: Block): void {
    const takesEqual = this.costOfTaking(targets[0]) < this.costOfTaking(targets[1]);
    const taken = targets[takesEqual ? 0 : 1];
    const following = targets[takesEqual ? 1 : 0];
    this.instructions.value(args[0]);
    if (cases[0] !== 0) this.instructions.withConstant(cases[0], (takesEqual ? I32.eq : I32.ne).encoding);
    else if (takesEqual) this.out.sequence(I32.eqz.encoding);
    this.steps.push({ kind: 'edge', label: following });
    if (this.isBranch(taken)) return this.out.indexed(OPCODES.brIf, this.distance(taken));
    this.open(OPCODES.if);
    this.steps.push(END, { kind: 'block', label: taken });
  }

  private costOfTaking(target: Label): number {
    return !this.isBranch(target) ? 2 * this.nesting.weight[target] : this.fallsInto(target) ? 1 : 0;
  }

  private manyWay({ args, cases, targets }: Block): void {
    const sorted = cases.map((value, index) => ({ value, target: targets[index] })).sort((a, b) => a.value - b.value);
    this.search(this.instructions.hold(args[0]), sorted, targets[cases.length]);
  }

  /** Halves the cases until they are few, or dense enough for a table. */
  private search(local: number, cases: readonly Case[], otherwise: Label): void {
    const { out, instructions } = this;
    const lowest = cases[0].value;
    const span = cases[cases.length - 1].value - lowest + 1;
    if (cases.length <= 3) {
      for (const { value, target } of cases) {
        out.indexed(OPCODES.localGet, local);
        instructions.withConstant(value, I32.eq.encoding);
        out.indexed(OPCODES.brIf, this.distance(target));
      }
      return out.indexed(OPCODES.br, this.distance(otherwise));
    }
    out.indexed(OPCODES.localGet, local);
    if (span <= 8 * cases.length && span <= LARGEST_TABLE) {
      if (lowest !== 0) instructions.withConstant(lowest, I32.sub.encoding);
      const table = new Array<Label>(span + 1).fill(otherwise);
      for (const { value, target } of cases) table[value - lowest] = target;
      out.indexed(OPCODES.brTable, span);
      for (const target of table) out.unsigned(this.distance(target));
      return;
    }
    const middle = cases.length >> 1;
    instructions.withConstant(cases[middle].value, I32.ltS.encoding);
    this.open(OPCODES.if);
    this.search(local, cases.slice(0, middle), otherwise);
    this.close();
    this.search(local, cases.slice(middle), otherwise);
  }

  private isBranch(target: Label): boolean {
    return this.nesting.isLabelled[target] ?? this.isStarted[target] ?? false;
  }

  /** Whether the next thing to be written is the `end` of the target's own `block`. */
  private fallsInto(target: Label): boolean {
    return !this.isStarted[target] && this.depths[target] === this.depth && this.steps[this.steps.length - 1] === END;
  }

  private distance(target: Label): number {
    return this.depth - this.depths[target];
  }

  private open(opcode: number): number {
    this.out.indexed(opcode, EMPTY_BLOCK_TYPE);
    return ++this.depth;
  }

  private close(): void {
    this.out.byte(OPCODES.end);
    this.depth--;
    this.lastEnd = this.out.length;
  }
}
