/** The queries about item signatures, which `typeck` provides. Results mention the item's own parameters. */
import type { DefId } from '@whittle/wire/internal';
import type {
  AdtDef,
  AssocItem,
  Discriminants,
  GenericPredicates,
  Generics,
  ImplHeader,
  OpaqueDef,
  TraitDef,
  Variance,
} from '../data/items.js';
import type { SpannedPredicate } from '../data/predicates.js';
import type { PolyFnSig, Term, Ty } from '../data/types.js';

export interface ItemQueries {
  /** Fields, variants, constructors, closures and inline constants have the generics of what encloses them. */
  genericsOf(def: DefId): Generics;
  /**
   * Not normalized. An impl gives its self type; a function or tuple constructor its `fnDef`; a unit constructor or a
   * variant its ADT; a const parameter its declared type; an associated type its value; an opaque type its hidden type.
   */
  typeOf(def: DefId): Ty;
  /** The default of a type or const parameter, in terms of the parameters before it. */
  paramDefault(param: DefId): Term;
  /** For a function or a tuple constructor. */
  fnSig(def: DefId): PolyFnSig;
  /** Written and implicit (`Sized`) bounds, inferred outlives bounds, and for a trait `Self: Trait`. */
  predicatesOf(def: DefId): GenericPredicates;
  /** The bounds on `Self` of a trait, one level deep. */
  superPredicatesOf(trait: DefId): readonly SpannedPredicate[];
  /** What `Self: Trait` implies: the above, and the bounds of `trait Sub: Super<Name: Bound>`. */
  impliedPredicatesOf(trait: DefId): readonly SpannedPredicate[];
  /** The bounds of a trait's associated type or of an opaque type, on that alias with its identity arguments. */
  itemBounds(def: DefId): readonly SpannedPredicate[];
  /** One for each of `genericsOf(def).params`; for an ADT, function, constructor or opaque type. */
  variancesOf(def: DefId): readonly Variance[];
  adtDef(def: DefId): AdtDef;
  discriminants(enumDef: DefId): Discriminants;
  traitDef(def: DefId): TraitDef;
  /** Null for an inherent impl, for `impl Trait for ..`, and where the trait did not resolve. */
  implHeader(impl: DefId): ImplHeader | null;
  /** The items of a trait or impl in source order, then the types that stand for `impl Trait` in its methods. */
  assocItems(container: DefId): readonly AssocItem[];
  assocItem(def: DefId): AssocItem;
  opaqueDef(def: DefId): OpaqueDef;
  /** The inherent impls, in all crates, of the types with this `inherentImplKey`. */
  inherentImpls(key: string): readonly DefId[];
}
