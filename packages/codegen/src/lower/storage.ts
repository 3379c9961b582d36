/** Decides which locals of a body need memory, or a register that can be assigned again. */
import type { Body, Operand, Place, Rvalue, Terminator } from '@whittle/mir/internal';

/**
 * How a local of a small type is kept.
 * - `value`: it is assigned once and as a whole, so it is only a name for what was assigned.
 * - `variable`: it has a register for each leaf.
 * - `dropped`: as `variable`, unless its type needs drop, which takes its address.
 * - `memory`: its address is taken.
 */
export type Storage = 'value' | 'variable' | 'dropped' | 'memory';

export function storageOf(body: Body): readonly Storage[] {
  return new StorageAnalysis(body).storage;
}

const RANKS: Readonly<Record<Storage, number>> = { value: 0, variable: 1, dropped: 2, memory: 3 };

/** The borrow checker has shown that the one assignment of a local comes before all its reads, but not its drops. */
class StorageAnalysis {
  readonly storage: Storage[];
  private readonly isAssigned: (boolean | undefined)[];

  constructor({ locals, argumentCount, blocks }: Body) {
    this.storage = locals.map(() => 'value');
    this.isAssigned = new Array<boolean | undefined>(locals.length);
    for (let local = 1; local <= argumentCount; local++) this.isAssigned[local] = true;
    for (let block = 0; block < blocks.length; block++) {
      const { statements, terminator } = blocks[block];
      for (let index = 0; index < statements.length; index++) {
        this.visitRvalue(statements[index].rvalue);
        this.assign(statements[index].place);
      }
      this.visitTerminator(terminator);
    }
  }

  private visitRvalue(rvalue: Rvalue): void {
    switch (rvalue.kind) {
      case 'use':
      case 'repeat':
      case 'cast':
      case 'unary':
        return this.read(rvalue.operand);
      case 'ref':
      case 'rawPointer':
        return this.visit(rvalue.place, 'memory');
      case 'length':
      case 'discriminant':
        return this.visit(rvalue.place, 'value');
      case 'aggregate':
        return this.readAll(rvalue.operands);
      case 'binary':
        this.read(rvalue.left);
        return this.read(rvalue.right);
      case 'offsetOf':
    }
  }

  private visitTerminator(terminator: Terminator): void {
    switch (terminator.kind) {
      case 'switch':
        return this.read(terminator.operand);
      case 'switchVariant':
        return this.visit(terminator.place, 'value');
      case 'call':
        this.read(terminator.callee);
        this.readAll(terminator.args);
        return this.assign(terminator.destination);
      case 'drop':
        this.raise(terminator.place.local, 'variable');
        return this.visit(terminator.place, 'dropped');
      case 'checked':
        this.read(terminator.left);
        this.read(terminator.right);
        return this.assign(terminator.destination);
      case 'boundsCheck':
        this.read(terminator.index);
        return this.read(terminator.length);
      default:
    }
  }

  private readAll(operands: readonly Operand[]): void {
    for (let index = 0; index < operands.length; index++) this.read(operands[index]);
  }

  private read(operand: Operand): void {
    if (operand.kind !== 'const') this.visit(operand.place, 'value');
  }

  private assign(place: Place): void {
    const isWhole = place.projection.length === 0;
    this.visit(place, isWhole && !this.isAssigned[place.local] ? 'value' : 'variable');
    if (isWhole) this.isAssigned[place.local] = true;
  }

  /** What happens behind a pointer asks nothing of the local that holds the pointer. */
  private visit({ local, projection }: Place, needed: Storage): void {
    for (let index = 0; index < projection.length; index++) {
      const { kind } = projection[index];
      if (kind === 'deref') return;
      if (kind === 'index') return this.raise(local, 'memory');
    }
    if (needed !== 'value') this.raise(local, needed);
  }

  private raise(local: number, needed: Storage): void {
    if (RANKS[needed] > RANKS[this.storage[local]]) this.storage[local] = needed;
  }
}
