/** Works off obligations as inference goes on. */
import { Flags, isTyVar, walk, type GenericArg, type ParamEnv, type Predicate, type Ty } from '@whittle/ty/internal';
import { OVERFLOW, type Failure, type FulfillmentError } from '../failure.js';
import { canonicalShape } from '../infer/canonical.js';
import type { InferCtxt, Variable } from '../infer/context.js';
import { withPredicate, type Cause, type GoalSite, type Obligation, type TraitObligation } from '../obligation.js';
import { holdsTrivially } from '../rules/trivial.js';
import { canonicalGoal, evaluateCanonical } from '../select/evaluate.js';
import { isYes, type Certainty } from '../select/search-graph.js';
import { stepFamilyCall } from '../specialize/family-call.js';
import { traitInfo } from '../state.js';
import { StartedGoals, type Pending } from './started-goals.js';
import { DONE, step, stepTrait, type Outcome } from './step.js';

const NO_ERRORS: readonly FulfillmentError[] = [];

/** A stalled goal is looked at again only when a variable that it waits on is bound, so long bodies stay linear. */
export class Fulfillment {
  private readonly inbox: Obligation[] = [];
  // Most fulfillments never see a goal stall, and many see no goal at all.
  private waiting: Map<Variable, Pending[]> | null = null;
  private stalled: Set<Pending> | null = null;
  private started: StartedGoals | null = null;
  /** How much of the trail has been looked at. */
  private cursor: number;
  private count = 0;

  /** `isExempt` names goals that count as proved. */
  constructor(
    readonly infcx: InferCtxt,
    private readonly isExempt: ((predicate: Predicate) => boolean) | null = null,
  ) {
    this.cursor = infcx.trail.length;
  }

  /** A site whose new goals are registered here: `normalize(infcx, fulfillment.at(cause, env), ty)`. */
  at(cause: Cause, env: ParamEnv): GoalSite {
    return { cause, env, depth: 0, out: this.inbox };
  }

  register(obligation: Obligation): void {
    this.inbox.push(obligation);
  }

  registerAll(obligations: readonly Obligation[]): void {
    for (const obligation of obligations) this.inbox.push(obligation);
  }

  /** Costs almost nothing when nothing has changed. */
  selectWherePossible(): readonly FulfillmentError[] {
    if (!this.stalled?.size) this.cursor = this.infcx.trail.length;
    if (this.inbox.length === 0 && this.cursor === this.infcx.trail.length) return NO_ERRORS;
    const errors: FulfillmentError[] = [];
    let queue = this.wake();
    for (const obligation of this.inbox) this.enqueue(queue, obligation, null);
    this.inbox.length = 0;
    for (; queue.length > 0; queue = this.wake()) {
      // Nested goals are appended while this runs.
      for (const pending of queue) this.process(pending, queue, errors);
    }
    if (this.started) for (const pending of this.started.takeCycles()) fail(pending, { kind: 'cycle' }, errors);
    return errors;
  }

  selectAllOrError(): readonly FulfillmentError[] {
    const errors = this.selectWherePossible();
    if (errors.length > 0 || !this.stalled?.size) return errors;
    const ambiguous = this.pendingObligations().map((obligation): FulfillmentError => ({
      kind: 'ambiguous',
      obligation,
    }));
    for (const pending of this.stalled) pending.state = 'done';
    this.stalled.clear();
    return ambiguous;
  }

  pendingObligations(): Obligation[] {
    const stalled = [...(this.stalled ?? [])].sort((a, b) => a.order - b.order);
    return [...stalled.map(({ obligation }) => obligation), ...this.inbox];
  }

  /** The stalled obligations that wait on this unbound variable. Call `selectWherePossible` first. */
  pendingOn(variable: Ty): Obligation[] {
    const root = this.infcx.shallowResolve(variable);
    const waiting = root.kind === 'infer' ? this.waiting?.get(this.infcx.variables[root.index]) : undefined;
    if (!waiting) return [];
    const stalled = [...new Set(waiting)].filter(({ state }) => state === 'stalled');
    return stalled.sort((a, b) => a.order - b.order).map(({ obligation }) => obligation);
  }

  private enqueue(queue: Pending[], obligation: Obligation, parent: Pending | null): void {
    if (holdsTrivially(this.infcx, obligation.predicate) || this.isExempt?.(obligation.predicate)) return;
    const root = parent?.root ?? { failed: false };
    const pending: Pending = { obligation, order: this.count++, root, parent, needs: null, state: 'new' };
    if (parent) (parent.needs ??= []).push(pending);
    queue.push(pending);
  }

  private wake(): Pending[] {
    const { trail } = this.infcx;
    const woken: Pending[] = [];
    for (; this.waiting && this.cursor < trail.length; this.cursor++) {
      const entry = trail[this.cursor];
      const waiting = typeof entry === 'function' ? undefined : this.waiting.get(entry);
      if (!waiting) continue;
      this.waiting.delete(entry as Variable);
      for (const pending of waiting) {
        if (pending.state !== 'stalled') continue;
        pending.state = 'woken';
        woken.push(pending);
      }
    }
    this.cursor = trail.length;
    return woken.length > 1 ? woken.sort((a, b) => a.order - b.order) : woken;
  }

  private process(pending: Pending, queue: Pending[], errors: FulfillmentError[]): void {
    const nested: Obligation[] = [];
    const outcome = this.advance(pending, nested);
    for (const obligation of nested) this.enqueue(queue, obligation, pending);
    if (outcome.kind === 'stalled') return this.stall(pending, outcome.on);
    if (pending.state === 'woken') this.stalled?.delete(pending);
    pending.state = 'done';
    if (outcome.kind !== 'done') fail(pending, outcome, errors);
  }

  private advance(pending: Pending, nested: Obligation[]): Outcome {
    const { infcx } = this;
    const { obligation } = pending;
    const { predicate } = obligation;
    if (predicate.kind === 'projection' && pending.state === 'new') {
      const resolved = withPredicate(obligation, infcx.resolveTypes(predicate));
      const { alias, term } = resolved.predicate;
      const isOpen = ((alias.flags | term.flags) & Flags.infer) !== 0;
      return isOpen && this.startedGoals().isRepeat(pending, alias, resolved.predicate, 'ambiguous')
        ? DONE
        : step(infcx, resolved, nested);
    }
    if (predicate.kind !== 'trait') return step(infcx, obligation, nested);
    const trait = traitInfo(infcx.tcx, infcx.state, predicate.traitRef.def);
    const self = infcx.shallowResolve(predicate.traitRef.args[0] as Ty);
    if (isTyVar(self) && !trait.isFamily) return { kind: 'stalled', on: self };
    if (pending.state === 'woken' && holdsTrivially(infcx, predicate)) return DONE;
    const goal = withPredicate(obligation, infcx.resolveTypes(predicate));
    return trait.isFamily ? stepFamilyCall(infcx, goal, nested) : this.advanceTrait(pending, goal, nested);
  }

  private advanceTrait(pending: Pending, goal: TraitObligation, nested: Obligation[]): Outcome {
    const { args } = goal.predicate.traitRef;
    const isClosed = (args.flags & (Flags.nonRegionInfer | Flags.error)) === 0;
    if (isClosed && pending.root.failed) return DONE;
    const known = isClosed ? evaluateClosed(this.infcx, goal) : 'ambiguous';
    if (known === 'yes') return DONE;
    if (known === 'overflow' || goal.depth > this.infcx.tcx.recursionLimit) return OVERFLOW;
    return this.startedGoals().isRepeat(pending, args, goal.predicate, known)
      ? DONE
      : stepTrait(this.infcx, goal, nested);
  }

  private startedGoals(): StartedGoals {
    return (this.started ??= new StartedGoals(this.infcx));
  }

  private stall(pending: Pending, on: GenericArg | null): void {
    const { infcx } = this;
    pending.state = 'stalled';
    (this.stalled ??= new Set()).add(pending);
    if (on?.kind === 'infer' && infcx.variables[on.index].value === null) return this.waitFor(on.index, pending);
    walk(infcx.resolveTypes(on ?? pending.obligation.predicate), (arg) => {
      if (arg.kind === 'infer' && arg.sort !== 'region') this.waitFor(arg.index, pending);
      return (arg.flags & Flags.nonRegionInfer) !== 0;
    });
  }

  private waitFor(index: number, pending: Pending): void {
    const variable = this.infcx.variables[index];
    const waiting = (this.waiting ??= new Map<Variable, Pending[]>()).get(variable);
    if (!waiting) this.waiting.set(variable, [pending]);
    else if (waiting[waiting.length - 1] !== pending) waiting.push(pending);
  }
}

function fail({ root, obligation }: Pending, failure: Failure, errors: FulfillmentError[]): void {
  if (!root.failed) errors.push({ obligation, ...failure });
  root.failed = true;
}

/** For a goal without type variables. `yes` means that its proof would add nothing: no constraint, no hidden type. */
function evaluateClosed(infcx: InferCtxt, goal: TraitObligation): Certainty {
  const { traitRef } = goal.predicate;
  const hasRegions = infcx.regions.collects && (traitRef.args.flags & Flags.regionInfer) !== 0;
  const shape = hasRegions ? canonicalGoal(infcx, goal, traitRef, canonicalShape) : null;
  if (shape?.relatesRegions) return 'yesModuloRegions';
  const canonical = canonicalGoal(infcx, goal, traitRef);
  const certainty = evaluateCanonical(infcx, goal, canonical);
  if (!isYes(certainty)) return certainty;
  if (shape && certainty !== 'yes') shape.relatesRegions = true;
  if (!canonical.certainty) return 'yesModuloRegions';
  return infcx.regions.collects ? certainty : 'yes';
}
