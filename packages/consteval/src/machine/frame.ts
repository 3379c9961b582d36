/** One call in progress: its locals, and the places and operands that name them. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Body, ConstOperand, Operand, Place, Projection } from '@whittle/mir/internal';
import { layoutOf, Monomorphizer, POINTER_SIZE, type Layout, type Layouts } from '@whittle/trans/internal';
import {
  Flags,
  isNumeric,
  type Allocation,
  type Const,
  type GenericArg,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import { literalPointer } from '../literals.js';
import { fail, stop } from './failure.js';
import { bitsOf, integer, type Located, type Memory, type Scalar } from './memory.js';
import { dereference, elementOf, fieldOf, lengthOf, partOf } from './values.js';

/** What a frame needs of the evaluation around it. */
export interface Machine {
  readonly tcx: TyCtxt;
  readonly memory: Memory;
  readonly layouts: Layouts;
  /** The value of a named or promoted constant of `frame`. */
  constantOf(frame: Frame, operand: ConstOperand): Allocation;
}

export class Frame {
  readonly tcx: TyCtxt;
  readonly memory: Memory;
  readonly types: Monomorphizer;
  /** What is being executed. */
  span: Span;
  private readonly locals: (Located | undefined)[] = [];
  private readonly owned: Allocation[] = [];
  private readonly constants = new Map<ConstOperand, Located>();

  constructor(
    readonly machine: Machine,
    readonly body: Body,
    /** The body whose promoted constants this one names: itself, unless it is one of them. */
    readonly owner: Body,
    args: readonly GenericArg[],
    /** The place that a `#[track_caller]` function reports as its own. */
    readonly caller: Span | null,
  ) {
    this.tcx = machine.tcx;
    this.memory = machine.memory;
    this.types = new Monomorphizer(machine.tcx, args);
    this.span = body.span;
  }

  layoutOf(ty: Ty): Layout {
    return this.machine.layouts.of(this.types.type(ty));
  }

  local(index: number): Located {
    return (this.locals[index] ??= this.temporary(this.layoutOf(this.body.locals[index])));
  }

  /** Memory that lasts until the frame returns. */
  temporary(layout: Layout): Located {
    const located = this.memory.allocate(layout);
    this.owned.push(located.provenance);
    return located;
  }

  /** Ends the frame. A pointer to one of its locals dangles from now on. */
  release(): void {
    for (const allocation of this.owned) this.memory.release(allocation);
  }

  place({ local, projection }: Place): Located {
    let located = this.local(local);
    let variant = 0;
    for (const step of projection) {
      if (step.kind !== 'downcast') located = this.project(located, variant, step);
      variant = step.kind === 'downcast' ? step.variant : 0;
    }
    return located;
  }

  operand(operand: Operand): Located {
    if (operand.kind !== 'const') return this.place(operand.place);
    let located = this.constants.get(operand);
    if (!located) this.constants.set(operand, (located = this.constant(operand)));
    return located;
  }

  scalar(operand: Operand): Scalar {
    if (operand.kind === 'const' && operand.value.kind === 'scalar') return integer(operand.value.bits);
    return this.read(this.operand(operand));
  }

  read(located: Located): Scalar {
    return this.memory.read(located, located.layout.size);
  }

  write(target: Located, bits: bigint): void {
    this.memory.write(target, target.layout.size, integer(bits));
  }

  /** An aggregate is copied with whatever gaps it has, but a number must have a value. */
  copy(target: Located, source: Located): void {
    const { ty, isUninhabited } = target.layout;
    if (isUninhabited) fail('read a value of an uninhabited type');
    if (isNumeric(ty) || ty.kind === 'bool' || ty.kind === 'char') this.read(source);
    this.memory.copy(target, source, target.layout.size);
  }

  typeLevelValue(constant: Const): bigint {
    const value = this.types.constant(constant);
    return value.kind === 'value' ? value.value : stop(value.flags & Flags.error ? 'reported' : 'tooGeneric');
  }

  private project(base: Located, variant: number, step: Exclude<Projection, { kind: 'downcast' }>): Located {
    const { tcx } = this;
    switch (step.kind) {
      case 'deref':
        return dereference(tcx, this.memory, base);
      case 'field':
        return fieldOf(tcx, base, variant, step.index);
      case 'index':
        return elementOf(base, Number(bitsOf(this.read(this.local(step.local)))));
      case 'constantIndex':
        return elementOf(base, step.fromEnd ? lengthOf(base) - step.offset : step.offset);
      case 'subslice': {
        const { element } = base.layout;
        const length = (step.fromEnd ? lengthOf(base) - step.to : step.to) - step.from;
        const offset = step.from * (element?.size ?? 0);
        if (base.metadata || !element) return partOf(base, offset, base.layout, integer(BigInt(length)));
        return partOf(base, offset, layoutOf(tcx, tcx.mkArray(element.ty, tcx.mkUsize(length))));
      }
    }
  }

  private constant(operand: ConstOperand): Located {
    const { value } = operand;
    const layout = this.layoutOf(operand.ty);
    if (value.kind === 'item' || value.kind === 'promoted') {
      return { provenance: this.machine.constantOf(this, operand), offset: 0, layout, metadata: null };
    }
    const located = this.temporary(layout);
    if (value.kind === 'scalar') this.write(located, value.bits);
    else if (value.kind === 'typeLevel') this.write(located, this.typeLevelValue(value.const));
    else if (value.kind !== 'zeroSized') {
      const { target, length } = literalPointer(this.tcx, value);
      this.memory.write(located, POINTER_SIZE, { bits: 0n, provenance: target });
      if (layout.size > POINTER_SIZE) this.memory.write(located, POINTER_SIZE, integer(BigInt(length)), POINTER_SIZE);
    }
    return located;
  }
}
