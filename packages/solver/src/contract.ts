/** The signatures of the solver's entry points. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import type {
  Binder,
  Const,
  GenericArg,
  GenericArgs,
  ParamEnv,
  Predicate,
  Region,
  TraitRef,
  Ty,
  TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Cause, Obligation } from './obligation.js';

export type ProjectionMode = 'topmost' | 'anyFinal' | 'any';

export interface InferOptions {
  /** `ignore` (default): fresh regions are `erased`. `collect`: they are variables, and relations are recorded. */
  readonly regions?: 'ignore' | 'collect';
  /** Default `anyFinal`. */
  readonly projection?: ProjectionMode;
  /** The opaque types whose hidden types may be inferred here. */
  readonly definingOpaques?: readonly DefId[];
  /** Lets the borrow checker number region variables itself. */
  readonly createRegion?: (universe: number) => Region;
}

export interface TypeError {
  readonly kind:
    'types' | 'consts' | 'cyclic' | 'mutability' | 'arity' | 'arraySize' | 'signature' | 'traits' | 'regions';
  /** The innermost parts that differ. */
  readonly expected: GenericArg | null;
  readonly found: GenericArg | null;
}

/** `longer: shorter`. A type is always a parameter, a placeholder, an alias or a variable: others are taken apart. */
export interface OutlivesConstraint {
  readonly longer: Region | Ty;
  readonly shorter: Region;
  readonly cause: Cause;
}

/** Where goals come from and where new ones go. A `Fulfillment` gives one with `at(cause, env)`. */
export interface GoalSite {
  readonly cause: Cause;
  readonly env: ParamEnv;
  readonly depth: number;
  readonly out: Obligation[];
}
export declare function goalSite(cause: Cause, env: ParamEnv, out?: Obligation[]): GoalSite;

export declare class InferCtxt {
  constructor(tcx: TyCtxt, options?: InferOptions);
  readonly tcx: TyCtxt;
  newTyVar(span: Span, param?: string | null): Ty;
  newIntVar(): Ty;
  newFloatVar(): Ty;
  newConstVar(span: Span, param?: string | null): Const;
  newRegion(): Region;
  freshArgsFor(def: DefId, span: Span): GenericArgs;
  instantiateWithFresh<T>(binder: Binder<T>): T;
  instantiateWithPlaceholders<T>(binder: Binder<T>): T;
  /** An unbound variable resolves to its root, so `===` says whether two are unified. */
  shallowResolve(ty: Ty): Ty;
  shallowResolveConst(value: Const): Const;
  /** Deep; takes anything that `ty` can fold. */
  resolve<T>(value: T): T;
  /** Root type, integer and float variables that are still unbound. */
  unresolvedVariables(): Ty[];
  originOf(variable: Ty | Const): { readonly span: Span; readonly param: string | null };
  /** Each gives null on success. A failure changes nothing. Two type variables are simply unified. */
  eq(site: GoalSite, expected: GenericArg, found: GenericArg): TypeError | null;
  sub(site: GoalSite, subtype: Ty, supertype: Ty): TypeError | null;
  eqArgs(site: GoalSite, expected: GenericArgs, found: GenericArgs): TypeError | null;
  /** On success `a` is the bound. Binders must be equal. */
  lub(site: GoalSite, a: Ty, b: Ty): TypeError | null;
  canEq(env: ParamEnv, a: Ty, b: Ty): boolean;
  /** Runs `action` and undoes it. Variables made inside stay valid, and unbound. */
  probe<T>(action: () => T): T;
  /** Keeps what `action` did only if `isOk` says so. */
  commitIf<T>(action: () => T, isOk: (result: T) => boolean): T;
  /** Runs `action`, and says whether it related the placeholders that it made in an impossible way. */
  leaksPlaceholders(action: () => void): boolean;
  /** Records `hidden` for an opaque type of the defining set, and asks for its bounds. `eq` and `sub` call it too. */
  registerHiddenType(site: GoalSite, opaque: Ty, hidden: Ty): TypeError | null;
  hiddenTypes(): readonly { readonly opaque: Ty; readonly hidden: Ty; readonly span: Span }[];
  /** In `collect` mode: what has been recorded since the last call. */
  takeOutlivesConstraints(): OutlivesConstraint[];
  /** Set when an error was reported or an error type met; ambiguities are then not reported. */
  tainted: boolean;
}

export interface FulfillmentError {
  readonly kind: 'unimplemented' | 'mismatch' | 'ambiguous' | 'overflow' | 'other';
  /** The leaf that failed; `rootObligation` gives what was registered. */
  readonly obligation: Obligation;
}

/** Obligations in progress. A stalled one is looked at again only when a variable that it waits on is bound. */
export declare class Fulfillment {
  constructor(infcx: InferCtxt);
  readonly infcx: InferCtxt;
  /** A site whose new goals are registered here: `normalize(infcx, fulfillment.at(cause, env), ty)`. */
  at(cause: Cause, env: ParamEnv): GoalSite;
  register(obligation: Obligation): void;
  registerAll(obligations: readonly Obligation[]): void;
  /** Costs almost nothing when nothing has changed. */
  selectWherePossible(): readonly FulfillmentError[];
  selectAllOrError(): readonly FulfillmentError[];
  pendingObligations(): Obligation[];
  /** The stalled obligations that wait on this unbound variable. Call `selectWherePossible` first. */
  pendingOn(variable: Ty): Obligation[];
}

export declare function reportFulfillmentErrors(infcx: InferCtxt, errors: readonly FulfillmentError[]): void;

/** Replaces projections (and unevaluated constants) in anything foldable; an undecided one becomes a variable. */
export declare function normalize<T>(infcx: InferCtxt, site: GoalSite, value: T): T;

export type Certainty = 'yes' | 'yesModuloRegions' | 'ambiguous' | 'overflow' | 'no';
/** These three leave no trace in `infcx`. `mustHold` ignores regions. */
export declare function evaluate(infcx: InferCtxt, obligation: Obligation): Certainty;
export declare function mayHold(infcx: InferCtxt, obligation: Obligation): boolean;
export declare function mustHold(infcx: InferCtxt, obligation: Obligation): boolean;

export type ImplSource =
  | { readonly kind: 'impl'; readonly impl: DefId; readonly args: GenericArgs }
  /** A where-clause, or a bound of an alias. */
  | { readonly kind: 'param' }
  /** `dyn Trait: Super`; `traitRef` is the supertrait. */
  | { readonly kind: 'object'; readonly traitRef: Binder<TraitRef> }
  /** Decided by the trait and the self type: Sized, Copy/Clone, Fn*, auto traits, Unsize... */
  | { readonly kind: 'builtin' }
  | { readonly kind: 'upcast' };

export type Selection =
  | { readonly kind: 'selected'; readonly source: ImplSource; readonly nested: readonly Obligation[] }
  | { readonly kind: 'ambiguous' }
  | { readonly kind: 'failed'; readonly error: FulfillmentError };

/** Picks the one way to prove a trait obligation, and unifies with it. */
export declare function select(infcx: InferCtxt, obligation: Obligation): Selection;

/** What must hold for `arg`, and everything in it, to be well-formed; goes to `site.out`, normalized. */
export declare function requireWellFormed(infcx: InferCtxt, site: GoalSite, arg: GenericArg): void;
/** The same for a where-clause, or for an impl's trait reference (then its supertraits are required too). */
export declare function requirePredicateWellFormed(infcx: InferCtxt, site: GoalSite, predicate: Predicate): void;

/** Closes over supertraits and outlives components, without duplicates. */
export declare function elaborate(tcx: TyCtxt, predicates: readonly Predicate[]): Predicate[];
/** `traitRef` first. */
export declare function supertraits(tcx: TyCtxt, traitRef: Binder<TraitRef>): Binder<TraitRef>[];
export declare function supertraitDefs(tcx: TyCtxt, trait: DefId): readonly DefId[];
/** Elaborates and normalizes; `tcx.paramEnvOf(def)` is this over the predicates of `def`. */
export declare function makeParamEnv(tcx: TyCtxt, predicates: readonly Predicate[], cause: Cause): ParamEnv;

export interface OutlivesBound {
  readonly longer: Region | Ty;
  readonly shorter: Region;
}
/** The regions, parameters, placeholders, variables and aliases that must outlive `'a` for `ty: 'a`. */
export declare function outlivesComponents(tcx: TyCtxt, ty: Ty): (Region | Ty)[];
/** What a function or impl may assume because `ty` is well-formed. */
export declare function impliedOutlivesBounds(tcx: TyCtxt, env: ParamEnv, ty: Ty): OutlivesBound[];
/** The regions that an alias outlives by its declared bounds. */
export declare function declaredRegionBounds(tcx: TyCtxt, alias: Ty): Region[];
/** For item checks in `collect` mode: solves the recorded constraints, and gives those that cannot hold. */
export declare function resolveRegions(
  infcx: InferCtxt,
  env: ParamEnv,
  assumedWellFormed: readonly Ty[],
): OutlivesConstraint[];
/** E0309, E0310, E0311 for types; for regions `regionCode` (E0477, E0478, E0491, E0308, E0276...). */
export declare function reportRegionErrors(
  tcx: TyCtxt,
  errors: readonly OutlivesConstraint[],
  regionCode?: string,
): void;

/** These take types without inference variables, ignore regions, and are cached. */
export declare function isCopy(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean;
export declare function isSized(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean;
export declare function isFreeze(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean;
export declare function needsDrop(tcx: TyCtxt, env: ParamEnv, ty: Ty): boolean;
export declare function implementsTrait(tcx: TyCtxt, env: ParamEnv, traitRef: TraitRef): boolean;
/** Mode `any` (the default) also reveals opaque types. */
export declare function normalizeErasingRegions<T>(tcx: TyCtxt, env: ParamEnv, value: T, mode?: ProjectionMode): T;

export declare function isDynCompatible(tcx: TyCtxt, trait: DefId): boolean;
/** E0038. */
export declare function reportDynIncompatible(tcx: TyCtxt, span: Span, trait: DefId): void;
/** Whether a trait's function has a vtable slot; false for those with `Self: Sized`. */
export declare function isVtableMethod(tcx: TyCtxt, method: DefId): boolean;
/** Whether all the where-clauses of `def` hold for ground `args`; if not, its vtable slot stays empty. */
export declare function predicatesHold(tcx: TyCtxt, def: DefId, args: GenericArgs): boolean;

/**
 * Selection at trans, with the lifetime rule. Null if it fails, or if the answer depends on parameters of `env`.
 * For a function family pass `{ def: family, args }`: `impl` is the member, and `args` are the member's.
 */
export declare function selectInstance(tcx: TyCtxt, env: ParamEnv, traitRef: TraitRef): ImplSource | null;

/** An impl that the lifetime rule passed over, or a call of a family with no best member. */
export interface DispatchFault {
  readonly traitRef: TraitRef;
}
/**
 * What `selectInstance` and `normalizeErasingRegions` have met since the last call. Trans calls it after each
 * statement or terminator (it is an empty array nearly always), and adds the instantiation chain to each report.
 */
export declare function takeDispatchFaults(tcx: TyCtxt): readonly DispatchFault[];
export declare function reportDispatchFault(tcx: TyCtxt, fault: DispatchFault, span: Span): DiagnosticBuilder;

/** `impl`, then the impls that it specializes, nearest first. The trait is not listed. */
export declare function ancestors(tcx: TyCtxt, impl: DefId): readonly DefId[];
/** The arguments of `target`, an ancestor of `impl` or its trait, that correspond to `args` of `impl`. */
export declare function translateSubsts(
  tcx: TyCtxt,
  env: ParamEnv,
  impl: DefId,
  args: GenericArgs,
  target: DefId,
): GenericArgs;
export interface LeafDefinition {
  readonly item: DefId;
  /** The impl that holds `item`, or the trait. */
  readonly container: DefId;
  /** Whether no impl below can override it. */
  readonly isFinal: boolean;
}
/** The definition of `traitItem` that `impl` has or inherits. */
export declare function leafDefinition(tcx: TyCtxt, impl: DefId, traitItem: DefId): LeafDefinition | null;
/** The definitions that `impl` would inherit if it left `traitItem` out: for `Super::name` and E0520. */
export declare function inheritedDefinitions(tcx: TyCtxt, impl: DefId, traitItem: DefId): readonly LeafDefinition[];
export declare function specializes(tcx: TyCtxt, child: DefId, parent: DefId): boolean;

/** For W0003: whether no crate could ever make all of `predicates` hold. If one could, `reason` says who. */
export declare function neverHolds(
  tcx: TyCtxt,
  predicates: readonly Predicate[],
): { readonly never: boolean; readonly reason: string | null; readonly impl: DefId | null };
