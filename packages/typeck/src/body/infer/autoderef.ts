/** Walks the types that repeated `*` leads through. */
import { NO_SPAN, type Span } from '@whittle/diagnostics/internal';
import { Fulfillment, InferCtxt, makeCause, makeObligation, mayHold, type Obligation } from '@whittle/solver/internal';
import { builtinDeref, defineQuery, defineState, Flags, isTyVar, traitPredicate, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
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
    if (!deref || !targetItem || (ty.kind === 'adt' && !mayHaveDeref(fcx, deref, ty.def))) return null;
    const isShared = fcx.env.clauses.length === 0 && !(ty.flags & DEPENDS_ON_BODY);
    const known = isShared ? knownTargets(tcx).get(ty) : undefined;
    if (known) return known;
    const site = fcx.trialSite(span);
    const traitRef = tcx.mkTraitRef(deref, [ty]);
    if (!mayHold(infcx, fcx.traitObligation(site.cause, traitRef))) return null;
    const target = fcx.normalize(span, tcx.mkProjection(targetItem, traitRef.args) as Ty, site);
    if (isShared && site.out.length === 0 && !(target.flags & DEPENDS_ON_BODY)) knownTargets(tcx).set(ty, target);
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

const DEPENDS_ON_BODY = Flags.infer | Flags.alias | Flags.placeholder | Flags.closure | Flags.error;

/** Every method call on a `Vec` or a `String` looks behind it, most of them twice. */
const knownTargets = defineState(() => new Map<Ty, Ty>());

/** False for nearly every struct and enum, whatever its arguments. */
function mayHaveDeref({ tcx, env }: FnCtxt, deref: DefId, adt: DefId): boolean {
  return (
    hasDerefImpl(tcx, adt) || env.clauses.some((clause) => clause.kind === 'trait' && clause.traitRef.def === deref)
  );
}

const hasDerefImpl = defineQuery(
  'hasDerefImpl',
  (tcx, adt: DefId) => {
    const infcx = new InferCtxt(tcx);
    const traitRef = tcx.mkTraitRef(tcx.requireLangItem('deref'), [tcx.mkAdt(adt, infcx.freshArgsFor(adt, NO_SPAN))]);
    return mayHold(infcx, makeObligation(makeCause(NO_SPAN), tcx.emptyParamEnv, traitPredicate(traitRef)));
  },
  { recover: () => true },
);

function reportAutoderefOverflow(fcx: FnCtxt, span: Span, ty: Ty): void {
  fcx
    .error('E0055', span, `reached the recursion limit while auto-dereferencing ${fcx.show(ty)}`)
    .primary('deref recursion limit reached')
    .help(`consider increasing the limit with \`#![recursion_limit = "${fcx.tcx.recursionLimit * 2}"]\``);
}

export const DEREF = { kind: 'deref' } as const;
