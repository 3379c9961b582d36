/** The state of inference in one body, and the small operations that every check uses. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { Fulfillment, InferCtxt, makeCause, makeObligation, mustHold, normalize } from '@whittle/solver/internal';
import type { Cause, CauseCode, GoalSite, Obligation } from '@whittle/solver/internal';
import { allPredicatesOf, eraseRegions, Flags, flagsOf, isTyVar, moduleOf, printTy } from '@whittle/ty/internal';
import { referencesError, traitPredicate } from '@whittle/ty/internal';
import type { FnSig, GenericArg, GenericArgs, ParamEnv, Predicate, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { createLowering, type Lowering } from '../collect/lower/index.js';
import type { DeferredCall } from './calls/overloaded.js';
import { reportCannotInfer } from './errors/ambiguity.js';
import { reportUnmetObligations } from './errors/obligations.js';
import type { DeferredCast } from './expr/cast.js';
import type { Divergence } from './expr/divergence.js';
import type { Breakable, ReturnScope } from './expr/jumps.js';
import { LazyMap } from './lazy-map.js';
import type { Adjustment, BindingMode, CapturedPlace, CastKind, Place, UserType } from './results.js';

/** A closure whose body is checked and whose captures are not yet known. */
export interface CheckedClosure {
  readonly expr: hir.ClosureExpr;
  readonly ty: Extract<Ty, { kind: 'closure' }>;
}

export class FnCtxt {
  readonly infcx: InferCtxt;
  readonly fulfillment: Fulfillment;
  readonly env: ParamEnv;
  readonly module: DefId;
  private loweringContext: Lowering | null = null;

  // The tables of `TypeckResults`, with inference variables still in them.
  readonly nodeTypes: Ty[];
  readonly nodeArgs: (GenericArgs | undefined)[];
  readonly typeDependentDefs: (DefId | undefined)[];
  readonly adjustments: (readonly Adjustment[] | undefined)[];
  readonly fieldIndices: (readonly number[] | undefined)[];
  readonly bindingModes: (BindingMode | undefined)[];
  readonly patternAdjustments: (readonly Ty[] | undefined)[];
  readonly baseFieldTypes = new LazyMap<number, readonly Ty[]>();
  readonly castKinds = new LazyMap<number, CastKind>();
  readonly closureCaptures = new LazyMap<DefId, readonly CapturedPlace[]>();
  readonly closureKindOrigins = new LazyMap<DefId, { readonly span: Span; readonly place: Place }>();
  signature: FnSig | null = null;
  readonly closureSignatures = new LazyMap<DefId, FnSig>();
  readonly userTypes = new LazyMap<number, UserType>();
  readonly nestedBodyTypes = new LazyMap<DefId, Ty>();

  /** The pattern that declares each variable; its type is the variable's. */
  readonly variables: hir.BindingPattern[];
  /** The variables that stand for the result of an expression of type `!`. */
  readonly divergingVariables: Ty[] = [];
  /** Inner closures come before those around them. */
  readonly closures = new LazyMap<DefId, CheckedClosure>();
  /** Operators and index expressions that went through a trait, and may yet turn out to be built in. */
  readonly overloadedOperators: (hir.UnaryExpr | hir.BinaryExpr | hir.AssignOpExpr | hir.IndexExpr)[] = [];

  // Work that waits for more to be known.
  readonly deferredCalls = new LazyMap<DefId, DeferredCall[]>();
  readonly deferredCasts: DeferredCast[] = [];
  readonly deferredRepeats: hir.RepeatExpr[] = [];
  readonly deferredNegations: hir.UnaryExpr[] = [];
  readonly deferredSized: { readonly ty: Ty; readonly span: Span; readonly rule: string }[] = [];

  // Where the walk is.
  divergence: Divergence = null;
  returnScope: ReturnScope | null = null;
  readonly breakables = new LazyMap<number, Breakable>();

  constructor(
    readonly tcx: TyCtxt,
    readonly owner: DefId,
    readonly body: hir.Body,
    definingOpaques: readonly DefId[],
  ) {
    this.infcx = new InferCtxt(tcx, { definingOpaques });

    this.fulfillment = new Fulfillment(this.infcx);
    this.env = tcx.paramEnvOf(owner);
    this.infcx.tainted =
      body.hasErrors || (tcx.diagnostics.errorCount > 0 && referencesError(allPredicatesOf(tcx, owner)));
    this.module = moduleOf(tcx, owner);
    const count = body.idCount;
    this.nodeTypes = new Array(count);
    this.nodeArgs = new Array(count);
    this.typeDependentDefs = new Array(count);
    this.adjustments = new Array(count);
    this.fieldIndices = new Array(count);
    this.bindingModes = new Array(count);
    this.patternAdjustments = new Array(count);
    this.variables = new Array(count);
  }

  get lowering(): Lowering {
    return (this.loweringContext ??= createLowering(this.tcx, this.owner, {
      inferTy: (span, param) => this.infcx.newTyVar(span, param?.name),
      inferConst: (span, param) => this.infcx.newConstVar(span, param?.name),
      inferRegion: () => this.tcx.regions.erased,
      normalize: (ty, span) => this.resolveWithObligations(this.normalize(span, ty)),
    }));
  }

  error(code: string | null, span: Span, message: string): DiagnosticBuilder {
    this.infcx.tainted = true;
    return this.tcx.diagnostics.error(code, span, message);
  }

  /** The type of something whose fault is already reported. */
  errorType(): Ty {
    this.infcx.tainted = true;
    return this.tcx.types.error;
  }

  hasError(ty: Ty): boolean {
    return (this.resolve(ty).flags & Flags.error) !== 0;
  }

  /** A type for a message, in backticks. */
  show(ty: GenericArg): string {
    return `\`${printTy(this.tcx, this.infcx.resolve(ty))}\``;
  }

  writeType(id: number, ty: Ty): Ty {
    if (ty.flags & Flags.error) this.infcx.tainted = true;
    return (this.nodeTypes[id] = ty);
  }

  newVar(span: Span): Ty {
    return this.infcx.newTyVar(span);
  }

  mkRef(pointee: Ty, mutable: boolean): Ty {
    return this.tcx.mkRef(this.tcx.regions.erased, pointee, mutable);
  }

  shallow(ty: Ty): Ty {
    return ty.kind === 'infer' ? this.infcx.shallowResolve(ty) : ty;
  }

  resolve(ty: Ty): Ty {
    return ty.flags & Flags.nonRegionInfer ? this.infcx.resolve(ty) : ty;
  }

  /** Resolves `ty`, drawing first on whatever the pending obligations can tell. */
  resolveWithObligations(ty: Ty): Ty {
    const resolved = this.resolve(ty);
    if (!(resolved.flags & Flags.nonRegionInfer)) return resolved;
    this.selectObligations();
    return this.resolve(resolved);
  }

  /** Resolves a type whose outermost part must be known by now, or else is an error. */
  structurallyResolve(span: Span, ty: Ty): Ty {
    const resolved = this.resolveWithObligations(ty);
    if (!isTyVar(resolved)) return resolved;
    if (!this.infcx.tainted) reportCannotInfer(this, span, resolved);
    this.infcx.eq(this.site(span), resolved, this.tcx.types.error);
    return this.errorType();
  }

  cause(span: Span, code?: CauseCode): Cause {
    return makeCause(span, this.owner, code);
  }

  /** A site whose goals are registered with the body. */
  site(span: Span): GoalSite {
    return this.fulfillment.at(this.cause(span), this.env);
  }

  /** A site whose goals are only collected, for attempts that may be undone. */
  trialSite(span: Span): GoalSite {
    return { cause: this.cause(span), env: this.env, depth: 0, out: [] };
  }

  /** Brings a value from a signature into the body: regions are erased and projections replaced. */
  normalize<T>(span: Span, value: T, site: GoalSite | null = null): T {
    const flags = flagsOf(value);
    const erased = flags & Flags.freeRegion ? eraseRegions(this.tcx, value) : value;
    if (!(flags & (Flags.projection | Flags.unevaluated))) return erased;
    return normalize(this.infcx, site ?? this.site(span), erased);
  }

  obligation(cause: Cause, predicate: Predicate): Obligation {
    return makeObligation(cause, this.env, predicate);
  }

  traitObligation(cause: Cause, traitRef: TraitRef): Obligation {
    return makeObligation(cause, this.env, traitPredicate(traitRef));
  }

  requireTrait(cause: Cause, trait: hir.LangItem, args: readonly GenericArg[]): void {
    const def = this.tcx.requireLangItem(trait, cause.span);
    this.fulfillment.register(this.traitObligation(cause, this.tcx.mkTraitRef(def, args)));
  }

  /** Whether `ty` is certain to implement a trait that has no parameters. */
  implements(span: Span, trait: hir.LangItem, ty: Ty): boolean {
    const def = this.tcx.langItem(trait);
    return def !== null && mustHold(this.infcx, this.traitObligation(this.cause(span), this.tcx.mkTraitRef(def, [ty])));
  }

  selectObligations(): void {
    const errors = this.fulfillment.selectWherePossible();
    if (errors.length > 0) reportUnmetObligations(this, errors);
  }
}
