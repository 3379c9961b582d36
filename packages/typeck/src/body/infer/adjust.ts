/** Records adjustments, and makes a place mutable once it is known to be used so. */
import type * as hir from '@whittle/hir/internal';
import { isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import { lookUpOperator, writeCallee } from '../method/operator.js';
import type { Adjustment, AdjustmentStep } from '../results.js';

export function applyAdjustments(fcx: FnCtxt, expr: hir.Expr, adjustments: readonly Adjustment[]): void {
  if (adjustments.length === 0) return;
  const { step, target } = adjustments[0];
  if (step.kind === 'neverToAny' && isTyVar(fcx.shallow(target))) fcx.divergingVariables.push(target);
  const earlier = fcx.adjustments[expr.id]?.[0].step;
  // A value that never exists needs no further steps. Any other earlier ones were a reborrow, which these include.
  fcx.adjustments[expr.id] =
    earlier?.kind === 'neverToAny'
      ? [{ step: earlier, target: adjustments[adjustments.length - 1].target }]
      : adjustments;
  if (adjustments.some(({ step }) => step.kind === 'borrow' && step.mutable)) makePlaceMutable(fcx, expr);
}

export function borrowAdjustment(fcx: FnCtxt, pointee: Ty, mutable: boolean, twoPhase = false): Adjustment {
  const step = !mutable ? SHARED_BORROW : twoPhase ? TWO_PHASE_BORROW : MUTABLE_BORROW;
  return { step, target: fcx.mkRef(pointee, mutable) };
}

const SHARED_BORROW: AdjustmentStep = { kind: 'borrow', mutable: false, twoPhase: false };
const MUTABLE_BORROW: AdjustmentStep = { kind: 'borrow', mutable: true, twoPhase: false };
const TWO_PHASE_BORROW: AdjustmentStep = { kind: 'borrow', mutable: true, twoPhase: true };

/**
 * Switches the overloaded dereferences and indexings along a place to `DerefMut` and `IndexMut`. Where one has no
 * mutable form it stays as it is, and the borrow checker reports the write.
 */
export function makePlaceMutable(fcx: FnCtxt, place: hir.Expr): void {
  const chain: hir.Expr[] = [];
  for (let expr: hir.Expr | null = place; expr; expr = placeBase(expr)) chain.push(expr);
  let isInUnion = false;
  for (const expr of chain.reverse()) {
    const ty = fcx.nodeTypes[expr.id] as Ty | undefined;
    if (!ty) continue;
    let source = fcx.shallow(ty);
    if (source.kind === 'adt' && fcx.tcx.adtDef(source.def).kind === 'union') isInUnion = true;
    const adjustments = fcx.adjustments[expr.id];
    if (adjustments?.some(({ step }) => step.kind === 'overloadedDeref')) {
      fcx.adjustments[expr.id] = adjustments.map((adjustment) => {
        const { step, target } = adjustment;
        const before = source;
        source = fcx.shallow(target);
        if (step.kind !== 'overloadedDeref' || step.mutable) return adjustment;
        if (!lookUpOperator(fcx, fcx.cause(expr.span), 'deref_mut', [before])) return adjustment;
        if (isInUnion && before.kind === 'adt' && fcx.tcx.adtDef(before.def).isManuallyDrop) {
          fcx
            .error(null, expr.span, 'not automatically applying `DerefMut` on `ManuallyDrop` union field')
            .help('writing to this reference calls the destructor for the old value; add an explicit `*` to do so');
        }
        return { step: { ...step, mutable: true }, target };
      });
    }
    if (expr.kind === 'index') makeOperatorMutable(fcx, expr, expr.base, 'index_mut');
    if (expr.kind === 'unary' && expr.operator === '*') makeOperatorMutable(fcx, expr, expr.operand, 'deref_mut');
  }
}

/** Whether the expression names a location rather than making a value. */
export function isPlaceExpr(fcx: FnCtxt, expr: hir.Expr): boolean {
  switch (expr.kind) {
    case 'path': {
      const res = expr.path.kind === 'resolved' ? expr.path.path.res : null;
      return res?.kind === 'local' || res?.kind === 'error' || (res?.kind === 'def' && res.defKind === 'static');
    }
    case 'unary':
      return expr.operator === '*';
    case 'field':
    case 'index':
      return fcx.adjustments[expr.base.id]?.some(isDeref) === true || isPlaceExpr(fcx, expr.base);
    default:
      return expr.kind === 'error';
  }
}

/** Whether the expression is a variable, a static, a dereference, a field or an element, whatever it is part of. */
export function isSyntacticPlace(fcx: FnCtxt, expr: hir.Expr): boolean {
  return expr.kind === 'field' || expr.kind === 'index' || isPlaceExpr(fcx, expr);
}

function isDeref({ step }: Adjustment): boolean {
  return step.kind === 'deref' || step.kind === 'overloadedDeref';
}

function placeBase(expr: hir.Expr): hir.Expr | null {
  if (expr.kind === 'field' || expr.kind === 'index') return expr.base;
  return expr.kind === 'unary' && expr.operator === '*' ? expr.operand : null;
}

function makeOperatorMutable(fcx: FnCtxt, expr: hir.Expr, base: hir.Expr, trait: 'index_mut' | 'deref_mut'): void {
  const [method, args] = [fcx.typeDependentDefs[expr.id], fcx.nodeArgs[expr.id]];
  if (!method || !args || fcx.tcx.isLangItem(fcx.tcx.parent(method), trait)) return;
  const callee = lookUpOperator(fcx, fcx.cause(expr.span), trait, args as readonly Ty[]);
  if (!callee) return;
  writeCallee(fcx, expr, callee);
  fcx.adjustments[base.id] = fcx.adjustments[base.id]?.map((adjustment) => {
    const { step, target } = adjustment;
    if (target.kind !== 'ref' || isDeref(adjustment)) return adjustment;
    return step.kind === 'borrow'
      ? borrowAdjustment(fcx, target.pointee, true)
      : { step, target: fcx.mkRef(target.pointee, true) };
  });
}
