/** The one object shape behind every type, region and constant. */
import type { DefId } from '@whittle/wire/internal';
import type {
  AliasKind,
  Const,
  DynBounds,
  GenericArg,
  GenericArgs,
  InferKind,
  Interned,
  List,
  PolyFnSig,
  Region,
  Ty,
} from '../data/types.js';

/** Sizes stop growing here, so that they stay small integers however often a type doubles. */
export const SIZE_CEILING = 2 ** 29;

/**
 * It has the fields of every kind, so that each read of `ty.kind` in the compiler sees a single hidden class. Only the
 * interner sees it as such; everything else sees the unions of `data/types.ts`.
 */
export class InternedNode {
  outerBinder = 0;
  size = 1;
  def: DefId | null = null;
  args: GenericArgs | null = null;
  index = 0;
  name = '';
  pointee: Ty | null = null;
  region: Region | null = null;
  mutable = false;
  element: Ty | null = null;
  elements: List<Ty> | null = null;
  length: Const | null = null;
  aliasKind: AliasKind | null = null;
  inferKind: InferKind | null = null;
  debruijn = 0;
  universe = 0;
  signed = false;
  bits = 0;
  sig: PolyFnSig | null = null;
  bounds: DynBounds | null = null;
  scope: DefId | null = null;
  ty: Ty | null = null;
  value: bigint | null = null;
  /** The list that holds just this node. */
  alone: GenericArgs | null = null;

  constructor(
    readonly sort: GenericArg['sort'],
    readonly kind: GenericArg['kind'],
    readonly id: number,
    public flags: number,
  ) {}

  /** Accounts for a part that stands under `binders` binders of this node. */
  include(part: Interned, binders = 0): void {
    this.flags |= part.flags;
    this.outerBinder = Math.max(this.outerBinder, part.outerBinder - binders);
    this.size = Math.min(this.size + part.size, SIZE_CEILING);
  }
}

/** Whether `value` is a type, a region or a constant. */
export function isGenericArg(value: unknown): value is GenericArg {
  return value instanceof InternedNode;
}

/** Whether `value` is an interned list, as opposed to a plain array. */
export function isList(value: unknown): value is GenericArgs {
  return Array.isArray(value) && (value as Partial<Interned>).id !== undefined;
}
