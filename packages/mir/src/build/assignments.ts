/** Lowers assignments. The right side is evaluated before the left. */
import { needsDrop } from '@whittle/solver/internal';
import { copyOf, useOf } from '../syntax/values.js';
import type { AssignExpr, AssignOpExpr } from '../thir/tree.js';
import type { Builder } from './builder.js';
import { lowerAssignedOperand, lowerHeldOperand } from './operands.js';
import { lowerPlace } from './places.js';
import { emitBinary } from './rvalues.js';

/** The new value is stored even if dropping the old one panics. */
export function lowerAssign(builder: Builder, { target, value, span }: AssignExpr): void {
  const { scopes } = builder;
  const dropsOld = needsDrop(builder.tcx, builder.env, target.ty);
  scopes.enter(span);
  const rvalue = useOf(dropsOld ? lowerHeldOperand(builder, value) : lowerAssignedOperand(builder, value, target));
  const place = lowerPlace(builder, target);
  scopes.forget();
  if (!dropsOld) return builder.assign(place, rvalue, span);
  const [next, unwind] = [builder.newBlock(), builder.newBlock(true)];
  builder.terminate({ kind: 'drop', place, isReplace: true, target: next, unwind, span: target.span }, unwind);
  builder.assign(place, rvalue, target.span);
  builder.goto(scopes.unwind(), span, next);
  builder.assign(place, rvalue, target.span);
}

/** Only for primitive types: others call their trait's method. */
export function lowerAssignOp(builder: Builder, { op, target, value, span }: AssignOpExpr): void {
  builder.scopes.enter(span);
  const right = lowerAssignedOperand(builder, value, target);
  const place = lowerPlace(builder, target);
  emitBinary(builder, place, { op, left: copyOf(place), right, ty: target.ty, span });
  builder.scopes.forget();
}
