/** Walks the types that repeated `*` leads through. */
import type { Span } from '@whittle/diagnostics/internal';
import { Fulfillment, mayHold, type Obligation } from '@whittle/solver/internal';
import { builtinDeref, isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';
import type { Adjustment } from '../results.js';

export class Autoderef {
  /** The type that has been reached. */
  ty: Ty;
  overflowed = false;
  /** The dereferences so far, each through `Deref` for now even where `DerefMut` will be needed. */
  readonly adjustments: Adjustment[] = [];
  /** What must hold for those dereferences. */
  readonly obligations: Obligation[] = [];

  constructor(
    private readonly fcx: FnCtxt,
    private readonly span: Span,
    start: Ty,
    private readonly reportsOverflow = true,
  ) {
    this.ty = fcx.resolve(start);
  }

  /** Takes one more step, if there is one. */
  advance(): boolean {
    const { fcx, span } = this;
    if (this.adjustments.length > fcx.tcx.recursionLimit) {
      if (this.reportsOverflow && !this.overflowed) reportAutoderefOverflow(fcx, span, this.ty);
      this.overflowed = true;
      return false;
    }
    const builtin = builtinDeref(fcx.tcx, this.ty, false);
    const target = builtin ?? this.overloadedTarget();
    if (!target) return false;
    this.ty = fcx.resolve(target);
    const step = builtin ? DEREF : ({ kind: 'overloadedDeref', mutable: false, span } as const);
    this.adjustments.push({ step, target: this.ty });
    return true;
  }

  /** Registers the obligations of the steps taken, and gives their adjustments. */
  commit(): Adjustment[] {
    this.fcx.fulfillment.registerAll(this.obligations);
    return [...this.adjustments];
  }

  private overloadedTarget(): Ty | null {
    const { fcx, ty, span } = this;
    const { tcx, infcx } = fcx;
    if (ty.kind !== 'adt' && ty.kind !== 'param' && ty.kind !== 'alias' && ty.kind !== 'dynamic') return null;
    const deref = tcx.langItem('deref');
    const targetItem = tcx.langItem('deref_target');
    if (!deref || !targetItem) return null;
    const site = fcx.trialSite(span);
    const traitRef = tcx.mkTraitRef(deref, [ty]);
    if (!mayHold(infcx, fcx.traitObligation(site.cause, traitRef))) return null;
    const target = fcx.normalize(span, tcx.mkProjection(targetItem, traitRef.args) as Ty, site);
    if (site.out.length === 0 || !isTyVar(fcx.shallow(target))) {
      this.obligations.push(...site.out);
      return target;
    }
    const fulfillment = new Fulfillment(infcx);
    fulfillment.registerAll(site.out);
    if (fulfillment.selectWherePossible().length > 0) return null;
    this.obligations.push(...fulfillment.pendingObligations());
    return target;
  }
}

export function reportAutoderefOverflow(fcx: FnCtxt, span: Span, ty: Ty): void {
  fcx
    .error('E0055', span, `reached the recursion limit while auto-dereferencing ${fcx.show(ty)}`)
    .primary('deref recursion limit reached')
    .help(`consider increasing the limit with \`#![recursion_limit = "${fcx.tcx.recursionLimit * 2}"]\``);
}

export const DEREF = { kind: 'deref' } as const;
