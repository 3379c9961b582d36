/** Spells out the coercions, dereferences and borrows that type checking found to be implied. */
import { bug } from '@whittle/diagnostics/internal';
import { findAssocItem, type Ty } from '@whittle/ty/internal';
import type { Adjustment } from '@whittle/typeck/internal';
import { makeBorrow, makeCall, makeCast, makeDeref, makeFunction, type Lowering, type Site } from './lowering.js';
import type { Expr } from './tree.js';

export function applyAdjustment(cx: Lowering, site: Site, operand: Expr, { step, target: ty }: Adjustment): Expr {
  const { span, isExtended } = site;
  switch (step.kind) {
    case 'neverToAny':
      return ty.kind === 'never' ? operand : { kind: 'neverToAny', ty, span, isExtended, operand };
    case 'deref':
      return makeDeref(site, ty, operand);
    case 'overloadedDeref':
      return overloadedDeref(cx, site, operand, ty, step.mutable);
    case 'borrow':
      return makeBorrow(site, ty, !step.mutable ? 'shared' : step.twoPhase ? 'twoPhase' : 'mutable', operand);
    case 'rawBorrow':
      return { kind: 'rawBorrow', ty, span, isExtended, operand, mutable: step.mutable };
    case 'pointer':
      return makeCast(site, ty, step.coercion, operand);
  }
}

function overloadedDeref(cx: Lowering, site: Site, operand: Expr, target: Ty, mutable: boolean): Expr {
  const { tcx } = cx;
  const name = mutable ? 'deref_mut' : 'deref';
  const method = findAssocItem(tcx, tcx.requireLangItem(name), name, 'value') ?? bug(`there is no method \`${name}\``);
  const callee = makeFunction(cx, site.span, method.def, tcx.mkArgs([operand.ty]));
  const referenceTo = (ty: Ty) => tcx.mkRef(tcx.regions.erased, ty, mutable);
  const receiver = makeBorrow(site, referenceTo(operand.ty), mutable ? 'mutable' : 'shared', operand);
  return makeDeref(site, target, makeCall(site, referenceTo(target), 'deref', callee, [receiver]));
}
