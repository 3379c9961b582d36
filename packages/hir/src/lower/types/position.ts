/** What the place of a type decides about it: elided lifetimes, `impl Trait`, and the lifetime of a bare `dyn`. */
import type { DefId } from '@whittle/wire/internal';
import { ERROR_LIFETIME, INFERRED, STATIC, type Elision } from '../../resolve/lifetimes.js';
import type { OpaqueNode } from '../../schema/items.js';
import type { GenericParam, LifetimeRes, WherePredicate } from '../../schema/types.js';

export interface TypePosition {
  readonly elision: Elision;
  readonly implTrait: ImplTraitRule;
  readonly objectDefault: LifetimeRes;
  readonly isInBody: boolean;
}

export type ImplTraitRule =
  /** A synthetic parameter of `owner`, added to these lists. */
  | {
      readonly kind: 'param';
      readonly owner: DefId;
      readonly params: GenericParam[];
      readonly predicates: WherePredicate[];
    }
  | {
      readonly kind: 'opaque';
      readonly owner: DefId;
      readonly origin: OpaqueNode['origin'];
      /** The parameters of the owner and of its trait or impl. */
      readonly inScope: () => readonly GenericParam[];
      /** Inside the bounds of another opaque type, gathers the lifetimes that it must capture too. */
      readonly outerCaptures?: Set<DefId>;
    }
  /** `place` completes "is not allowed in". */
  | { readonly kind: 'forbidden'; readonly place: string };

/** A place in an item's signature that does not allow `impl Trait`. */
export function itemPosition(elision: Elision, place: string): TypePosition {
  return { elision, implTrait: { kind: 'forbidden', place }, objectDefault: STATIC, isInBody: false };
}

export function bodyPosition(place: string): TypePosition {
  const elision: Elision = { kind: 'same', res: INFERRED };
  return { elision, implTrait: { kind: 'forbidden', place }, objectDefault: INFERRED, isInBody: true };
}

export function withoutImplTrait(position: TypePosition, place: string): TypePosition {
  return withImplTrait(position, { kind: 'forbidden', place });
}

export function withImplTrait(
  { elision, objectDefault, isInBody }: TypePosition,
  implTrait: ImplTraitRule,
): TypePosition {
  return { elision, implTrait, objectDefault, isInBody };
}

export function withElision({ implTrait, objectDefault, isInBody }: TypePosition, elision: Elision): TypePosition {
  return { elision, implTrait, objectDefault, isInBody };
}

export function withObjectDefault(
  { elision, implTrait, isInBody }: TypePosition,
  objectDefault: LifetimeRes,
): TypePosition {
  return { elision, implTrait, objectDefault, isInBody };
}

/** The lifetime of a `dyn` type that nothing around it bounds. */
export function unboundedObjectDefault(position: TypePosition): LifetimeRes {
  return position.isInBody ? INFERRED : STATIC;
}

/** The lifetime of a `dyn` type where there are several candidates. Its traits may yet decide, so nothing is reported. */
export function undecidedObjectDefault(position: TypePosition): LifetimeRes {
  return position.isInBody ? INFERRED : ERROR_LIFETIME;
}
