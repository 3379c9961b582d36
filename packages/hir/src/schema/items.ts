/** Items and the other nodes that a `DefId` leads to. Names, visibility and attributes are in the `Definition`. */
import { choice, defId, flag, list, maybe, oneOf, record, span, text, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { Body } from './expressions.js';
import { Bound, FnDecl, Generics, Ident, Path, Type } from './types.js';

/** `span` is of the whole item; its `Definition` has that of the header. */
const node = { def: defId, span };

/** A tuple field is named by its index. */
export const FieldDef = record({ def: defId, name: Ident, type: Type, span });
export interface FieldDef extends Infer<typeof FieldDef> {}

export const VariantData = record({
  shape: choice('named', 'tuple', 'unit'),
  fields: list(FieldDef),
  ctor: maybe(defId),
});
export interface VariantData extends Infer<typeof VariantData> {}

/** `discriminant` names an `anonConst` node. */
export const Variant = record({ def: defId, name: Ident, data: VariantData, discriminant: maybe(defId), span });
export interface Variant extends Infer<typeof Variant> {}

/** `abi` is `Rust` where no `extern` is written. */
export const FnSignature = record({ isUnsafe: flag, isConst: flag, abi: text, decl: FnDecl, span });
export interface FnSignature extends Infer<typeof FnSignature> {}

export const ModItem = variant('mod', { ...node, items: list(defId) });
export interface ModItem extends Infer<typeof ModItem> {}

/** Free, associated or foreign. Required, uncallable, intrinsic and foreign functions have no body. */
export const FnItem = variant('fn', {
  ...node,
  generics: Generics,
  signature: FnSignature,
  paramNames: list(Ident),
  body: maybe(Body),
  isForeign: flag,
});
export interface FnItem extends Infer<typeof FnItem> {}

/** Free or associated. */
export const ConstItem = variant('const', { ...node, generics: Generics, type: Type, body: maybe(Body) });
export interface ConstItem extends Infer<typeof ConstItem> {}

/** `isUnsafe` holds for a foreign static that is not declared `safe`. */
export const StaticItem = variant('static', {
  ...node,
  type: Type,
  mutable: flag,
  body: maybe(Body),
  isForeign: flag,
  isUnsafe: flag,
});
export interface StaticItem extends Infer<typeof StaticItem> {}

/** A free alias, an associated type in a trait or an impl, or a foreign type. */
export const TypeAliasItem = variant('typeAlias', {
  ...node,
  generics: Generics,
  bounds: list(Bound),
  type: maybe(Type),
});
export interface TypeAliasItem extends Infer<typeof TypeAliasItem> {}

export const StructItem = variant('struct', { ...node, generics: Generics, data: VariantData });
export interface StructItem extends Infer<typeof StructItem> {}

export const UnionItem = variant('union', { ...node, generics: Generics, data: VariantData });
export interface UnionItem extends Infer<typeof UnionItem> {}

export const EnumItem = variant('enum', { ...node, generics: Generics, variants: list(Variant) });
export interface EnumItem extends Infer<typeof EnumItem> {}

/** `isAuto` also holds where the crate has `impl Trait for .. {}`, which leaves no node of its own. */
export const TraitItem = variant('trait', {
  ...node,
  generics: Generics,
  supertraits: list(Bound),
  items: list(defId),
  isUnsafe: flag,
  isAuto: flag,
});
export interface TraitItem extends Infer<typeof TraitItem> {}

export const TraitAliasItem = variant('traitAlias', { ...node, generics: Generics, bounds: list(Bound) });
export interface TraitAliasItem extends Infer<typeof TraitAliasItem> {}

/** A `trait` whose `res` is `error` makes it a trait impl all the same. `isDefault` is for `default impl`. */
export const ImplItem = variant('impl', {
  ...node,
  generics: Generics,
  trait: maybe(Path),
  selfType: Type,
  items: list(defId),
  polarity: choice('positive', 'negative'),
  isUnsafe: flag,
  isDefault: flag,
});
export interface ImplItem extends Infer<typeof ImplItem> {}

/** The parent in its `Definition` is the enclosing item, variant, closure or const parameter. */
export const AnonConstNode = variant('anonConst', {
  ...node,
  body: Body,
  position: choice('arrayLength', 'repeatCount', 'discriminant', 'argument', 'paramDefault'),
});
export interface AnonConstNode extends Infer<typeof AnonConstNode> {}

/**
 * `impl Trait` in the return type of the function `owner`, or in the alias `owner`. Its bounds name the owner's own
 * parameters. It captures all type and const parameters in scope, and the lifetime parameters (early or late) listed.
 */
export const OpaqueNode = variant('opaque', {
  ...node,
  owner: defId,
  origin: choice('return', 'traitReturn', 'traitImplReturn', 'alias'),
  bounds: list(Bound),
  capturedLifetimes: list(defId),
});
export interface OpaqueNode extends Infer<typeof OpaqueNode> {}

export type Node =
  | ModItem
  | FnItem
  | ConstItem
  | StaticItem
  | TypeAliasItem
  | StructItem
  | UnionItem
  | EnumItem
  | TraitItem
  | TraitAliasItem
  | ImplItem
  | AnonConstNode
  | OpaqueNode;
export const Node: Schema<Node> = oneOf(
  ModItem,
  FnItem,
  ConstItem,
  StaticItem,
  TypeAliasItem,
  StructItem,
  UnionItem,
  EnumItem,
  TraitItem,
  TraitAliasItem,
  ImplItem,
  AnonConstNode,
  OpaqueNode,
);
