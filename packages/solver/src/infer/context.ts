/** The inference context: variables, what they are bound to, and snapshots that undo bindings. */
import { NO_SPAN, type Span } from '@whittle/diagnostics/internal';
import { Flags, instantiateBinder, instantiatePredicate, plainlyLacks, TypeFolder } from '@whittle/ty/internal';
import type { Binder, Const, GenericArg, GenericArgs, GenericParamDef, InferKind } from '@whittle/ty/internal';
import type { Interned, ParamEnv, Predicate, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { goalSite, makeCause, type GoalSite, type Obligation } from '../obligation.js';
import { SearchGraph } from '../select/search-graph.js';
import { solverState, type SolverState } from '../state.js';
import { registerHiddenType, type HiddenType } from './hidden-types.js';
import { RegionStore, type OutlivesConstraint } from './regions.js';
import { COVARIANT, INVARIANT, Relation, type TypeError } from './relate.js';

/** `topmost` serves coherence, `anyFinal` type checking, and `any` trans, which sees through everything. */
export type ProjectionMode = 'topmost' | 'anyFinal' | 'any';

export interface InferOptions {
  /** `ignore` (default): fresh regions are `erased`. `collect`: they are variables, and relations are recorded. */
  readonly regions?: 'ignore' | 'collect';
  /** Default `anyFinal`. */
  readonly projection?: ProjectionMode;
  /** Whether a goal that another crate could make true is ambiguous instead of false. */
  readonly intercrate?: boolean;
  /** The opaque types whose hidden types may be inferred here. */
  readonly definingOpaques?: readonly DefId[];
  /** Lets the borrow checker number region variables itself. */
  readonly createRegion?: (universe: number) => Region;
}

export interface Variable {
  readonly self: GenericArg;
  value: GenericArg | null;
  /** It can name the placeholders of this universe and of lower ones. */
  universe: number;
  readonly span: Span;
  /** The name of the generic parameter that it stands for. */
  readonly param: string | null;
}

/** A projection that was normalized to `ty`, provided that `obligations` hold. */
export interface Projected {
  readonly env: ParamEnv;
  readonly ty: Ty;
  readonly obligations: readonly Obligation[];
}

const NO_OPTIONS: InferOptions = {};
const NO_OPAQUES: readonly DefId[] = [];

export class InferCtxt {
  readonly state: SolverState;
  readonly projection: ProjectionMode;
  readonly intercrate: boolean;
  readonly definingOpaques: readonly DefId[];
  /** Tells apart the settings under which one goal has different answers. */
  readonly modeKey: number;
  readonly regions: RegionStore;
  readonly search = new SearchGraph();
  readonly variables: Variable[] = [];
  /** The variables bound so far, in order, mixed with actions that undo other changes. */
  readonly trail: (Variable | (() => void))[] = [];
  readonly hidden: HiddenType[] = [];
  /** Set when an error was reported or an error type met; ambiguities are then not reported. */
  tainted = false;
  universe = 0;
  private projections: Map<Ty, Projected | 'recursive'> | null = null;
  private openSnapshots = 0;

  constructor(
    readonly tcx: TyCtxt,
    readonly options: InferOptions = NO_OPTIONS,
  ) {
    this.state = solverState(tcx);
    this.projection = options.projection ?? 'anyFinal';
    this.intercrate = options.intercrate ?? false;
    this.definingOpaques = options.definingOpaques ?? NO_OPAQUES;
    this.regions = new RegionStore(this, options.regions === 'collect', options.createRegion ?? null);
    const projectionKey = this.projection === 'any' ? 2 : this.projection === 'topmost' ? 1 : 0;
    this.modeKey = projectionKey * 4 + (this.intercrate ? 2 : 0) + (this.regions.collects ? 1 : 0);
  }

  newTyVar(span: Span, param: string | null = null): Ty {
    return this.newTypeVariable('general', span, param);
  }

  newIntVar(): Ty {
    return this.newTypeVariable('int', NO_SPAN, null);
  }

  newFloatVar(): Ty {
    return this.newTypeVariable('float', NO_SPAN, null);
  }

  newConstVar(span: Span, param: string | null = null): Const {
    const self = this.tcx.mkInferConst(this.variables.length);
    this.variables.push({ self, value: null, universe: this.universe, span, param });
    return self;
  }

  newRegion(): Region {
    return this.regions.fresh(this.universe);
  }

  freshArgFor({ kind, name }: GenericParamDef, span: Span): GenericArg {
    if (kind === 'lifetime') return this.newRegion();
    return kind === 'type' ? this.newTyVar(span, name) : this.newConstVar(span, name);
  }

  freshArgsFor(def: DefId, span: Span): GenericArgs {
    return this.tcx.mkArgs(this.tcx.genericsOf(def).params.map((param) => this.freshArgFor(param, span)));
  }

  instantiateWithFresh<T>(binder: Binder<T>): T {
    return binder.boundVars === 0 ? binder.value : instantiateBinder(this.tcx, binder, () => this.newRegion());
  }

  instantiateWithPlaceholders<T>(binder: Binder<T>): T {
    if (binder.boundVars === 0) return binder.value;
    const universe = ++this.universe;
    return instantiateBinder(this.tcx, binder, (index) => this.tcx.mkPlaceholderRegion(universe, index));
  }

  /** Opens an assumption, which holds for whichever regions suit. */
  predicateWithFresh<P extends Predicate>(predicate: P): P {
    return predicate.boundVars === 0 ? predicate : instantiatePredicate(this.tcx, predicate, () => this.newRegion());
  }

  /** Opens a goal, which must hold for regions of which nothing is known. */
  predicateWithPlaceholders<P extends Predicate>(predicate: P): P {
    if (predicate.boundVars === 0) return predicate;
    const universe = ++this.universe;
    return instantiatePredicate(this.tcx, predicate, (index) => this.tcx.mkPlaceholderRegion(universe, index));
  }

  /** An unbound variable resolves to its root, so `===` says whether two are unified. */
  shallowResolve(ty: Ty): Ty {
    if (ty.kind !== 'infer') return ty;
    const first = this.variables[ty.index];
    let resolved: Ty = ty;
    while (resolved.kind === 'infer') {
      const value = this.variables[resolved.index].value as Ty | null;
      if (value === null) break;
      resolved = value;
    }
    if (resolved !== ty) this.shorten(first, resolved);
    return resolved;
  }

  shallowResolveConst(constant: Const): Const {
    let resolved = constant;
    while (resolved.kind === 'infer') {
      const value = this.variables[resolved.index].value as Const | null;
      if (value === null) break;
      resolved = value;
    }
    return resolved;
  }

  /** Replaces every bound variable, in anything that can be folded. */
  resolve<T>(value: T): T {
    if (this.trail.length === 0 || plainlyLacks(value, Flags.infer)) return value;
    return new Resolver(this, Flags.infer).fold(value);
  }

  /** As `resolve`, but leaves regions as they are, and so skips the types that have no other variables. */
  resolveTypes<T>(value: T): T {
    if (this.trail.length === 0 || plainlyLacks(value, Flags.nonRegionInfer)) return value;
    return new Resolver(this, Flags.nonRegionInfer).fold(value);
  }

  /** Root type, integer and float variables that are still unbound. */
  unresolvedVariables(): Ty[] {
    const unbound: Ty[] = [];
    for (const { self, value } of this.variables) if (value === null && self.sort === 'type') unbound.push(self);
    return unbound;
  }

  originOf(variable: Ty | Const): { readonly span: Span; readonly param: string | null } {
    return variable.kind === 'infer' ? this.variables[variable.index] : { span: NO_SPAN, param: null };
  }

  /** Null on success; a failure changes nothing. So it is with `sub`, `lub` and `eqArgs`. */
  eq(site: GoalSite, expected: GenericArg, found: GenericArg): TypeError | null {
    return expected === found ? null : new Relation(this, site, true).attempt(expected, found, INVARIANT);
  }

  /** Two type variables are simply unified. */
  sub(site: GoalSite, subtype: Ty, supertype: Ty): TypeError | null {
    if (subtype === supertype) return null;
    return new Relation(this, site, true).attempt(supertype, subtype, -COVARIANT);
  }

  /** On success `a` is the bound. Binders must be equal. */
  lub(site: GoalSite, a: Ty, b: Ty): TypeError | null {
    return this.eq(site, a, b);
  }

  eqArgs(site: GoalSite, expected: GenericArgs, found: GenericArgs): TypeError | null {
    return expected === found ? null : new Relation(this, site, true).attempt(expected, found, INVARIANT);
  }

  /** As `eq`, but an opaque type equals only itself: choosing an impl never defines one. */
  unify<T extends GenericArg | GenericArgs>(site: GoalSite, a: T, b: T): boolean {
    return a === b || new Relation(this, site, false).attempt(a, b, INVARIANT) === null;
  }

  canEq(env: ParamEnv, a: Ty, b: Ty): boolean {
    return a === b || this.probe(() => this.eq(goalSite(makeCause(NO_SPAN), env), a, b) === null);
  }

  /** Runs `action` and undoes it. Variables made inside stay valid, and unbound. */
  probe<T>(action: () => T): T {
    const constraints = this.regions.constraints.length;
    const trail = this.openSnapshot();
    const result = action();
    this.closeSnapshot(trail, constraints, false);
    return result;
  }

  /** Keeps what `action` did only if `isOk` says so. */
  commitIf<T>(action: () => T, isOk: (result: T) => boolean): T {
    const constraints = this.regions.constraints.length;
    const trail = this.openSnapshot();
    const result = action();
    this.closeSnapshot(trail, constraints, isOk(result));
    return result;
  }

  /** Gives the length of the trail, which `closeSnapshot` takes along with the number of region constraints. */
  openSnapshot(): number {
    this.openSnapshots++;
    return this.trail.length;
  }

  closeSnapshot(trailLength: number, constraintCount: number, keep: boolean): void {
    this.openSnapshots--;
    if (keep) return;
    const { trail, regions } = this;
    while (trail.length > trailLength) {
      const entry = trail.pop();
      if (typeof entry === 'function') entry();
      else if (entry) entry.value = null;
    }
    if (regions.constraints.length > constraintCount) regions.constraints.length = constraintCount;
  }

  /** Runs `action`, and says whether it related the placeholders that it made in an impossible way. */
  leaksPlaceholders(action: () => void): boolean {
    const { universe } = this;
    const start = this.regions.constraints.length;
    action();
    return this.regions.leaks(universe, start);
  }

  /** Records `hidden` for an opaque type of the defining set, and asks for its bounds. `eq` and `sub` call it too. */
  registerHiddenType(site: GoalSite, opaque: Ty, hidden: Ty): TypeError | null {
    return registerHiddenType(this, site, opaque, hidden);
  }

  hiddenTypes(): readonly HiddenType[] {
    return this.hidden;
  }

  /** In `collect` mode: what has been recorded since the last call. */
  takeOutlivesConstraints(): OutlivesConstraint[] {
    return this.regions.takeResolved();
  }

  bind(variable: Variable, value: GenericArg): void {
    variable.value = value;
    this.trail.push(variable);
  }

  /** Gives a bound variable an equal value with fewer variables in it, unless a rollback could make that wrong. */
  shorten(variable: Variable, value: GenericArg): void {
    if (this.openSnapshots === 0) variable.value = value;
  }

  onRollback(undo: () => void): void {
    if (this.openSnapshots > 0) this.trail.push(undo);
  }

  projected(alias: Ty): Projected | 'recursive' | undefined {
    return this.projections?.get(alias);
  }

  rememberProjected(alias: Ty, result: Projected | 'recursive'): void {
    const projections = (this.projections ??= new Map<Ty, Projected | 'recursive'>());
    projections.set(alias, result);
    this.onRollback(() => projections.delete(alias));
  }

  private newTypeVariable(kind: InferKind, span: Span, param: string | null): Ty {
    const self = this.tcx.mkInferTy(kind, this.variables.length);
    this.variables.push({ self, value: null, universe: this.universe, span, param });
    return self;
  }
}

class Resolver extends TypeFolder {
  constructor(
    private readonly infcx: InferCtxt,
    private readonly flags: number,
  ) {
    super(infcx.tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & this.flags) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    if (ty.kind !== 'infer') return this.superFoldTy(ty);
    const value = this.infcx.shallowResolve(ty);
    if (value.kind === 'infer') return value;
    const resolved = this.ty(value);
    this.infcx.shorten(this.infcx.variables[ty.index], resolved);
    return resolved;
  }

  protected override foldRegion(region: Region): Region {
    return this.infcx.regions.resolve(region);
  }

  protected override foldConst(constant: Const): Const {
    return this.superFoldConst(this.infcx.shallowResolveConst(constant));
  }
}
