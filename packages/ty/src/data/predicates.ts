/** Trait references, predicates, and the environments made of them. */
import type { Span } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { AliasTy, Binder, Const, GenericArg, GenericArgs, Region, Ty } from './types.js';

/** `args[0]: def<args[1..]>`. */
export interface TraitRef {
  readonly def: DefId;
  readonly args: GenericArgs;
}

export type PolyTraitRef = Binder<TraitRef>;

/** A predicate is its own binder: every field is under `for<...>` with `boundVars` variables, even when that is 0. */
type PredicateOf<Kind extends string, Fields> = { readonly kind: Kind; readonly boundVars: number } & Readonly<Fields>;

export type TraitPredicate = PredicateOf<'trait', { traitRef: TraitRef }>;
/** `alias == term`, where `alias` is a projection. */
export type ProjectionPredicate = PredicateOf<'projection', { alias: AliasTy; term: Ty }>;
/** `longer: shorter`. */
export type RegionOutlivesPredicate = PredicateOf<'regionOutlives', { longer: Region; shorter: Region }>;
export type TypeOutlivesPredicate = PredicateOf<'typeOutlives', { ty: Ty; region: Region }>;
export type WellFormedPredicate = PredicateOf<'wellFormed', { arg: GenericArg }>;
export type ConstHasTypePredicate = PredicateOf<'constHasType', { constant: Const; ty: Ty }>;
/** A boolean bound with `!` or `||` at its top; `A + B` at the top is always lowered to two predicates. */
export type FormulaPredicate = PredicateOf<'formula', { formula: Formula }>;

export type Predicate =
  | TraitPredicate
  | ProjectionPredicate
  | RegionOutlivesPredicate
  | TypeOutlivesPredicate
  | WellFormedPredicate
  | ConstHasTypePredicate
  | FormulaPredicate;

/**
 * A boolean combination of bounds. Each atom binds its own variables, and the enclosing `FormulaPredicate` binds none,
 * so an atom can be taken out as it stands. `Iterator<Item = u8>` is an `and` of two atoms.
 */
export type Formula =
  | { readonly kind: 'atom'; readonly predicate: Predicate }
  | { readonly kind: 'not'; readonly operand: Formula }
  | { readonly kind: 'and'; readonly operands: readonly Formula[] }
  | { readonly kind: 'or'; readonly operands: readonly Formula[] };

/** A predicate with the bound that wrote it. */
export interface SpannedPredicate {
  readonly predicate: Predicate;
  readonly span: Span;
}

/** The assumptions under which goals are proved, already elaborated. Made by `tcx.mkParamEnv`. */
export interface ParamEnv {
  /** Equal for environments with equal clauses in the same order. */
  readonly id: number;
  readonly clauses: readonly Predicate[];
}

export function traitPredicate(traitRef: TraitRef, boundVars = 0): TraitPredicate {
  return { kind: 'trait', boundVars, traitRef };
}

export function projectionPredicate(alias: AliasTy, term: Ty, boundVars = 0): ProjectionPredicate {
  return { kind: 'projection', boundVars, alias, term };
}

export function regionOutlives(longer: Region, shorter: Region, boundVars = 0): RegionOutlivesPredicate {
  return { kind: 'regionOutlives', boundVars, longer, shorter };
}

export function typeOutlives(ty: Ty, region: Region, boundVars = 0): TypeOutlivesPredicate {
  return { kind: 'typeOutlives', boundVars, ty, region };
}

export function wellFormed(arg: GenericArg, boundVars = 0): WellFormedPredicate {
  return { kind: 'wellFormed', boundVars, arg };
}

export function constHasType(constant: Const, ty: Ty): ConstHasTypePredicate {
  return { kind: 'constHasType', boundVars: 0, constant, ty };
}

export function formulaPredicate(formula: Formula): FormulaPredicate {
  return { kind: 'formula', boundVars: 0, formula };
}

/** Puts `value` under a binder. It must already be shifted for it, which a closed value always is. */
export function bind<T>(value: T, boundVars = 0): Binder<T> {
  return { value, boundVars };
}

export function polyTraitRefOf(predicate: TraitPredicate): PolyTraitRef {
  return bind(predicate.traitRef, predicate.boundVars);
}

export function selfTypeOf(reference: { readonly args: GenericArgs }): Ty {
  return reference.args[0] as Ty;
}

/** A short text that is equal exactly for equal predicates of one `TyCtxt`. */
export function predicateKey(predicate: Predicate): string {
  switch (predicate.kind) {
    case 'trait':
      return `t${predicate.boundVars},${predicate.traitRef.args.id},${predicate.traitRef.def}`;
    case 'projection':
      return `p${predicate.boundVars},${predicate.alias.id},${predicate.term.id}`;
    case 'regionOutlives':
      return `o${predicate.boundVars},${predicate.longer.id},${predicate.shorter.id}`;
    case 'typeOutlives':
      return `o${predicate.boundVars},${predicate.ty.id},${predicate.region.id}`;
    case 'wellFormed':
      return `w${predicate.boundVars},${predicate.arg.id}`;
    case 'constHasType':
      return `c${predicate.constant.id},${predicate.ty.id}`;
    case 'formula':
      return formulaKey(predicate.formula);
  }
}

function formulaKey(formula: Formula): string {
  switch (formula.kind) {
    case 'atom':
      return predicateKey(formula.predicate);
    case 'not':
      return `!${formulaKey(formula.operand)}`;
    case 'and':
    case 'or':
      return `${formula.kind}(${formula.operands.map(formulaKey).join(' ')})`;
  }
}

/** The type that a predicate is about, if it is a bound on one. */
export function boundedTypeOf(predicate: Predicate): Ty | null {
  if (predicate.kind === 'trait') return predicate.traitRef.args[0] as Ty;
  if (predicate.kind === 'projection') return predicate.alias.args[0] as Ty;
  return predicate.kind === 'typeOutlives' ? predicate.ty : null;
}
