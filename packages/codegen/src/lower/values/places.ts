/** Lowers the places and operands of MIR. */
import type { Operand, Place, Projection } from '@whittle/mir/internal';
import { i32, type Value } from '../../lir/code.js';
import { I32 } from '../../lir/operators.js';
import type { FunctionContext } from '../context.js';
import { lowerConstant } from './constants.js';
import { copyDatum, isWholeValue, partOf, readLeaves, split, writeLeaves, type Datum } from './datum.js';
import { dereference, elementAt, elementLayout, fieldOf, lengthOf } from './parts.js';

export function lowerPlace(context: FunctionContext, { local, projection }: Place): Datum {
  let datum = context.local(local);
  let variant = 0;
  for (let index = 0; index < projection.length; index++) {
    const step = projection[index];
    if (step.kind !== 'downcast') datum = project(context, datum, variant, step);
    variant = step.kind === 'downcast' ? step.variant : 0;
  }
  return datum;
}

export function lowerOperand(context: FunctionContext, operand: Operand): Datum {
  return operand.kind === 'const' ? lowerConstant(context, operand) : lowerPlace(context, operand.place);
}

export function lowerOperands(context: FunctionContext, operands: readonly Operand[]): Datum[] {
  const lowered = new Array<Datum>(operands.length);
  for (let index = 0; index < operands.length; index++) lowered[index] = lowerOperand(context, operands[index]);
  return lowered;
}

export function operandLeaves(context: FunctionContext, operand: Operand): readonly Value[] {
  return readLeaves(context.builder, lowerOperand(context, operand));
}

/** Where a result goes. The place is evaluated once, before the value is. */
export class Destination {
  readonly layout;
  private readonly datum: Datum | null;

  constructor(
    private readonly context: FunctionContext,
    private readonly place: Place,
  ) {
    this.datum = context.isBinding(place) ? null : lowerPlace(context, place);
    this.layout = this.datum?.layout ?? context.localLayout(place.local);
  }

  /** The memory of a value that is too large to be split. */
  get memory(): Datum {
    return this.datum ?? this.context.local(this.place.local);
  }

  setLeaves(values: readonly Value[]): void {
    if (this.datum) writeLeaves(this.context.builder, this.datum, values);
    else this.context.bind(this.place.local, split(this.layout, values));
  }

  set(source: Datum): void {
    if (this.datum) copyDatum(this.context.builder, this.datum, source);
    else if (this.layout.leaves === null) this.context.bind(this.place.local, source);
    else if (source.layout === this.layout && isWholeValue(source)) this.context.bind(this.place.local, source);
    else this.setLeaves(readLeaves(this.context.builder, source));
  }
}

function project(
  context: FunctionContext,
  base: Datum,
  variant: number,
  step: Exclude<Projection, { kind: 'downcast' }>,
): Datum {
  const { builder, tcx } = context;
  switch (step.kind) {
    case 'deref':
      return dereference(context, base);
    case 'field':
      return fieldOf(context, base, variant, step.index);
    case 'index':
      return elementAt(builder, base, readLeaves(builder, context.local(step.local))[0]);
    case 'constantIndex': {
      if (step.fromEnd) return elementAt(builder, base, builder.compute(I32.sub, lengthOf(base), i32(step.offset)));
      const element = elementLayout(base.layout);
      return partOf(base, step.offset * element.size, element);
    }
    case 'subslice': {
      const element = elementLayout(base.layout);
      const offset = step.from * element.size;
      if (base.metadata !== null) {
        return partOf(base, offset, base.layout, builder.compute(I32.sub, base.metadata, i32(step.from + step.to)));
      }
      return partOf(
        base,
        offset,
        context.routines.layouts.of(tcx.mkArray(element.ty, tcx.mkUsize(step.to - step.from))),
      );
    }
  }
}
