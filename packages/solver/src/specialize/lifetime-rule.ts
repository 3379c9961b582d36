/** Lifetimes never decide dispatch: an impl is chosen only if it holds whatever the erased lifetimes were. */
import { bug, NO_SPAN } from '@whittle/diagnostics/internal';
import { mapFreeRegions, traitPredicate, typesIn } from '@whittle/ty/internal';
import type { ParamEnv, Predicate, Region, TraitRef, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { implOf, type Impl } from '../impls/headers.js';
import { InferCtxt } from '../infer/context.js';
import type { OutlivesBound, OutlivesConstraint } from '../infer/regions.js';
import { makeCause, makeObligation, type Obligation } from '../obligation.js';
import { impliedOutlivesBounds } from '../outlives/implied-bounds.js';
import { unmetConstraints } from '../outlives/resolve.js';
import { applicableImpls, matchingImpls } from '../select/candidates.js';
import { confirm } from '../select/confirm.js';
import { isOpenGoal } from '../select/select.js';
import { ancestors } from './ancestors.js';
import { splitFamilyArgs } from './family-signature.js';
import { mostGeneral } from './order.js';

/** An impl that is passed over. */
export interface Skip {
  readonly impl: Impl;
  /** The trait reference with a name for each lifetime, in whose terms `constraint` is. */
  readonly named: TraitRef;
  readonly constraint: OutlivesConstraint;
  /** False where no choice of lifetimes would do, as with a false higher-ranked bound. The impl just does not apply. */
  readonly canHold: boolean;
}

/**
 * Each erased lifetime becomes a parameter of its own. Type checking proved one of the most general impls, so what
 * that impl needs is known of them, and nothing else is:
 *
 *     impl<T: 'static> Owned for T {}
 *     impl Owned for &'static str {}      // chosen for `&'a str`: the first impl shows that 'a: 'static
 */
export class LifetimeRule {
  private readonly named: TraitRef;
  private readonly lifetimes: Region[] = [];
  private readonly infcx: InferCtxt;
  private assumptions: (readonly OutlivesBound[])[] | null = null;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly env: ParamEnv,
    traitRef: TraitRef,
    private readonly roots: readonly Impl[],
  ) {
    this.infcx = new InferCtxt(tcx, { regions: 'collect', projection: 'any' });
    this.named = mapFreeRegions(tcx, traitRef, () => {
      const index = this.lifetimes.length;
      const region = tcx.mkEarlyParamRegion(index, `'${index < 26 ? String.fromCharCode(97 + index) : index}`);
      this.lifetimes.push(region);
      return region;
    });
  }

  /** An impl can inherit code from its ancestors, whose outlives bounds it need not repeat, so they must hold too. */
  obstacleTo(impl: Impl): Skip | null {
    const { tcx, roots } = this;
    const unproved = ancestors(tcx, impl.def).filter((def) => roots.length > 1 || def !== roots[0].def);
    const needed = unproved.flatMap((def) =>
      this.constraintsOf(def, true, (predicate) => isExemptMarker(tcx, predicate)),
    );
    if (needed.length === 0) return null;
    for (const known of (this.assumptions ??= roots.map((root) => this.knownFrom(root)))) {
      const constraint = unmetConstraints(this.infcx, needed, known).at(0);
      if (!constraint) continue;
      const allStatic = this.lifetimes.map((longer) => ({ longer, shorter: tcx.regions.static }));
      return {
        impl,
        named: this.named,
        constraint,
        canHold: unmetConstraints(this.infcx, needed, allStatic).length === 0,
      };
    }
    return null;
  }

  private knownFrom(root: Impl): OutlivesBound[] {
    const wellFormed = typesIn(this.named.args).flatMap((ty) => impliedOutlivesBounds(this.tcx, this.env, ty));
    return [...this.constraintsOf(root.def, false, (predicate) => this.hasSeveralProofs(predicate)), ...wellFormed];
  }

  /** Type checking may have used any of the proofs, so what one of them needs is not known to hold. */
  private hasSeveralProofs(predicate: Predicate): boolean {
    const { infcx } = this;
    if (predicate.kind !== 'trait') return predicate.kind === 'formula';
    const goal = makeObligation(makeCause(NO_SPAN), this.env, infcx.resolve(predicate));
    const matching = isOpenGoal(infcx, goal.predicate.traitRef) ? [] : matchingImpls(infcx, goal);
    return matching.length > 1 && mostGeneral(this.tcx, applicableImpls(infcx, goal, matching)).length > 1;
  }

  private constraintsOf(
    def: DefId,
    isCalled: boolean,
    isExempt: (predicate: Predicate) => boolean,
  ): OutlivesConstraint[] {
    const { infcx } = this;
    const impl = implOf(this.tcx, def) ?? bug(`\`${def}\` implements no trait`);
    const nested: Obligation[] = [];
    const goal = makeObligation(
      makeCause(NO_SPAN),
      this.env,
      traitPredicate(isCalled ? asPassedTo(this.tcx, impl, this.named) : this.named),
    );
    return infcx.probe(() => {
      const fulfillment = new Fulfillment(infcx, isExempt);
      confirm(infcx, goal, { kind: 'impl', impl }, nested);
      fulfillment.registerAll(nested);
      fulfillment.selectWherePossible();
      return infcx.regions.takeResolved();
    });
  }
}

/**
 * An argument `&'a (dyn Trait + 'b)` can be passed as `&'a (dyn Trait + 'a)`, which is what `&dyn Trait` means. So a
 * member that takes one does not ask for two lifetimes to be equal.
 */
function asPassedTo(tcx: TyCtxt, member: Impl, call: TraitRef): TraitRef {
  if (tcx.def(member.def).family === null) return call;
  const { written, inputs, output } = splitFamilyArgs(tcx, call);
  const declared = splitFamilyArgs(tcx, member.traitRef).inputs;
  const passed = inputs.map((input, index) => {
    const own = declared[index];
    const isPlain = own.kind === 'ref' && own.pointee.kind === 'dynamic' && own.pointee.region === own.region;
    if (!isPlain || input.kind !== 'ref' || input.pointee.kind !== 'dynamic') return input;
    return tcx.mkRef(input.region, tcx.mkDynamic(input.pointee.bounds, input.region), input.mutable);
  });
  return tcx.mkTraitRef(call.def, [...written, ...passed, output]);
}

function isExemptMarker(tcx: TyCtxt, predicate: Predicate): boolean {
  if (predicate.kind !== 'trait' || tcx.def(predicate.traitRef.def).kind !== 'trait') return false;
  return tcx.traitDef(predicate.traitRef.def).specializationKind === 'marker';
}
