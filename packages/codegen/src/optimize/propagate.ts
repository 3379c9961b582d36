/** Copy and constant propagation, in one pass over blocks in reverse postorder. */
import {
  countAssignments,
  countPredecessors,
  endWithJump,
  filled,
  knownI32,
  NO_REGISTER,
  switchTarget,
  type Code,
  type Instruction,
  type Label,
  type Register,
  type Value,
} from '../lir/code.js';
import { dominates, dominatorTree, type DominatorTree } from '../lir/dominators.js';
import { fold } from '../lir/fold.js';
import { MOVE } from '../lir/operators.js';

/** Returns whether it decided a branch, which leaves the graph to be simplified. */
export function propagate(code: Code): boolean {
  return hasMove(code) && new Propagation(code).run();
}

/** Everything is folded as it is built, so only a move can bring news. */
function hasMove({ blocks }: Code): boolean {
  for (let label = 0; label < blocks.length; label++) {
    const { instructions } = blocks[label];
    for (let index = 0; index < instructions.length; index++) if (instructions[index].op === MOVE) return true;
  }
  return false;
}

class Propagation {
  private readonly assignments: readonly number[];
  private readonly dominators: DominatorTree | null;
  /** What each register was last seen to be a copy of. */
  private readonly sources: (Value | null | undefined)[];
  /** Whether that holds wherever the assignment dominates, and not only until the next one. */
  private readonly lasting: (boolean | undefined)[];
  /** The block and the time of the last assignment seen. Time counts instructions. */
  private readonly assignedIn: Label[];
  private readonly assignedAt: number[];
  private label: Label = 0;
  private time = 0;
  /** Control has gone through every instruction seen since this time. */
  private straightSince = 0;

  constructor(private readonly code: Code) {
    const count = code.registers.length;
    this.assignments = countAssignments(code);
    this.dominators = code.blocks.length > 1 ? dominatorTree(code.blocks) : null;
    this.sources = new Array<Value | undefined>(count);
    this.lasting = new Array<boolean | undefined>(count);
    this.assignedIn = filled(count, -1);
    for (let register = 0; register < code.parameterCount; register++) this.assignedIn[register] = 0;
    this.assignedAt = filled(count, 0);
  }

  run(): boolean {
    const { blocks } = this.code;
    const predecessors = countPredecessors(blocks);
    let decided = false;
    for (this.label = 0; this.label < blocks.length; this.label++) {
      const block = blocks[this.label];
      const followsOn = predecessors[this.label] === 1 && this.dominators?.parent[this.label] === this.label - 1;
      if (!followsOn) this.straightSince = this.time;
      for (let index = 0; index < block.instructions.length; index++) this.visit(block.instructions[index]);
      this.replace(block.args);
      const known = block.exit === 'switch' ? knownI32(block.args[0]) : null;
      if (known === null) continue;
      endWithJump(block, switchTarget(block, known));
      decided = true;
    }
    return decided;
  }

  private visit(instruction: Instruction): void {
    this.time++;
    const folded =
      this.replace(instruction.args) && instruction.op.kind === 'pure' ? fold(instruction.op, instruction.args) : null;
    if (folded !== null) {
      instruction.op = MOVE;
      instruction.args = [folded];
    }
    const { op, result, args, call } = instruction;
    if (result !== NO_REGISTER) this.assign(result, op === MOVE && args[0] !== result ? args[0] : null);
    else if (call) for (let index = 0; index < call.results.length; index++) this.assign(call.results[index], null);
  }

  private assign(register: Register, source: Value | null): void {
    this.sources[register] = source;
    this.lasting[register] =
      source !== null && this.assignments[register] === 1 && (typeof source !== 'number' || this.isSettled(source));
    this.assignedIn[register] = this.label;
    this.assignedAt[register] = this.time;
  }

  /** Whether the register has one assignment, which every path to this point goes through. */
  private isSettled(register: Register): boolean {
    const label = this.assignedIn[register];
    if (this.assignments[register] !== 1 || label < 0) return false;
    return this.dominators === null || dominates(this.dominators, label, this.label);
  }

  private replace(args: Value[]): boolean {
    let replaced = false;
    for (let index = 0; index < args.length; index++) {
      const arg = args[index];
      if (typeof arg !== 'number') continue;
      const source = this.sources[arg] ?? null;
      if (source === null || !this.stillHolds(arg, source)) continue;
      args[index] = source;
      replaced = true;
    }
    return replaced;
  }

  private stillHolds(register: Register, source: Value): boolean {
    if (this.lasting[register] && (typeof source !== 'number' || this.isSettled(register))) return true;
    const time = this.assignedAt[register];
    return time > this.straightSince && (typeof source !== 'number' || this.assignedAt[source] < time);
  }
}
