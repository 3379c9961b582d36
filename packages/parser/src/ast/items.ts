/** Items, and the file that holds them. Traits, impls and `extern` blocks hold the same nodes as modules. */
import { choice, flag, lazy, list, maybe, oneOf, record, span, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { Ident } from './atoms.js';
import { Block, Expr } from './expressions.js';
import { Attribute, MacroCall, Path } from './paths.js';
import { Pattern } from './patterns.js';
import { Group } from './tokens.js';
import { Abi, Bound, Generics, Type } from './types.js';

const abi: Schema<Abi> = lazy(() => Abi);
const attrs: Schema<readonly Attribute[]> = list(lazy(() => Attribute));
const block: Schema<Block> = lazy(() => Block);
const bound: Schema<Bound> = lazy(() => Bound);
const call: Schema<MacroCall> = lazy(() => MacroCall);
const expr: Schema<Expr> = lazy(() => Expr);
const generics: Schema<Generics> = lazy(() => Generics);
const item: Schema<Item> = lazy(() => Item);
const path: Schema<Path> = lazy(() => Path);
const pattern: Schema<Pattern> = lazy(() => Pattern);
const type: Schema<Type> = lazy(() => Type);
const useTree: Schema<UseTree> = lazy(() => UseTree);

/** `pub(crate)`, `pub(self)`, `pub(super)` and `pub(in path)` are all restricted to a path. */
export const Visibility = oneOf(
  variant('inherited', { span }),
  variant('public', { span }),
  variant('restricted', { path, span }),
);
export type Visibility = Infer<typeof Visibility>;

export const Safety = choice('default', 'unsafe', 'safe');
export type Safety = Infer<typeof Safety>;

export const SimpleUseTree = variant('simple', { prefix: path, rename: maybe(Ident), span });
export interface SimpleUseTree extends Infer<typeof SimpleUseTree> {}

export const GlobUseTree = variant('glob', { prefix: path, span });
export interface GlobUseTree extends Infer<typeof GlobUseTree> {}

export const NestedUseTree = variant('nested', { prefix: path, trees: list(useTree), span });
export interface NestedUseTree extends Infer<typeof NestedUseTree> {}

export type UseTree = SimpleUseTree | GlobUseTree | NestedUseTree;
export const UseTree: Schema<UseTree> = oneOf(SimpleUseTree, GlobUseTree, NestedUseTree);

/** `&self` is the binding `self` with a reference to `implicitSelf`. A parameter with no name has a wildcard. */
export const Param = record({ attrs, pattern, type, span });
export interface Param extends Infer<typeof Param> {}

/** With `hasSelf`, the first parameter is `self`. `span` runs from the first qualifier to the end of the return type. */
export const FnSignature = record({
  isConst: flag,
  isAsync: flag,
  safety: Safety,
  abi: maybe(abi),
  hasSelf: flag,
  params: list(Param),
  output: maybe(type),
  span,
});
export interface FnSignature extends Infer<typeof FnSignature> {}

export const FieldDef = record({ attrs, visibility: Visibility, name: maybe(Ident), type, span });
export interface FieldDef extends Infer<typeof FieldDef> {}

export const VariantData = record({ shape: choice('named', 'tuple', 'unit'), fields: list(FieldDef) });
export interface VariantData extends Infer<typeof VariantData> {}

export const Variant = record({
  attrs,
  visibility: Visibility,
  name: Ident,
  data: VariantData,
  discriminant: maybe(expr),
  span,
});
export interface Variant extends Infer<typeof Variant> {}

/** Every item has these. `span` leaves out the outer attributes. */
const common = { attrs, visibility: Visibility, span };

export const ExternCrateItem = variant('externCrate', { ...common, name: Ident, rename: maybe(Ident) });
export interface ExternCrateItem extends Infer<typeof ExternCrateItem> {}

export const UseItem = variant('use', { ...common, tree: useTree });
export interface UseItem extends Infer<typeof UseItem> {}

/** `items` is null for `mod name;`. */
export const ModuleItem = variant('module', { ...common, isUnsafe: flag, name: Ident, items: maybe(list(item)) });
export interface ModuleItem extends Infer<typeof ModuleItem> {}

export const FnItem = variant('fn', {
  ...common,
  isDefault: flag,
  name: Ident,
  generics,
  signature: FnSignature,
  body: maybe(block),
});
export interface FnItem extends Infer<typeof FnItem> {}

export const ConstItem = variant('const', {
  ...common,
  isDefault: flag,
  name: Ident,
  generics,
  type,
  value: maybe(expr),
});
export interface ConstItem extends Infer<typeof ConstItem> {}

export const StaticItem = variant('static', {
  ...common,
  safety: Safety,
  isMutable: flag,
  name: Ident,
  type,
  value: maybe(expr),
});
export interface StaticItem extends Infer<typeof StaticItem> {}

export const TypeAliasItem = variant('typeAlias', {
  ...common,
  isDefault: flag,
  name: Ident,
  generics,
  bounds: list(bound),
  type: maybe(type),
});
export interface TypeAliasItem extends Infer<typeof TypeAliasItem> {}

export const StructItem = variant('struct', { ...common, name: Ident, generics, data: VariantData });
export interface StructItem extends Infer<typeof StructItem> {}

export const UnionItem = variant('union', { ...common, name: Ident, generics, data: VariantData });
export interface UnionItem extends Infer<typeof UnionItem> {}

export const EnumItem = variant('enum', { ...common, name: Ident, generics, variants: list(Variant) });
export interface EnumItem extends Infer<typeof EnumItem> {}

export const TraitItem = variant('trait', {
  ...common,
  isUnsafe: flag,
  isAuto: flag,
  name: Ident,
  generics,
  supertraits: list(bound),
  items: list(item),
});
export interface TraitItem extends Infer<typeof TraitItem> {}

export const TraitAliasItem = variant('traitAlias', { ...common, name: Ident, generics, bounds: list(bound) });
export interface TraitAliasItem extends Infer<typeof TraitAliasItem> {}

/** `headerSpan` covers all but the braces. */
export const ImplItem = variant('impl', {
  ...common,
  isDefault: flag,
  isUnsafe: flag,
  isConst: flag,
  isNegative: flag,
  generics,
  trait: maybe(path),
  selfType: type,
  items: list(item),
  headerSpan: span,
});
export interface ImplItem extends Infer<typeof ImplItem> {}

/** `impl Trait for .. {}`. */
export const AutoImplItem = variant('autoImpl', { ...common, isUnsafe: flag, generics, trait: path });
export interface AutoImplItem extends Infer<typeof AutoImplItem> {}

export const ExternBlockItem = variant('externBlock', { ...common, isUnsafe: flag, abi, items: list(item) });
export interface ExternBlockItem extends Infer<typeof ExternBlockItem> {}

/** The body of `macro name(a) { b }` is stored as `{ (a) => { b } }`. */
export const MacroDefinitionItem = variant('macroDefinition', {
  ...common,
  syntax: choice('macroRules', 'macro'),
  name: Ident,
  body: Group,
});
export interface MacroDefinitionItem extends Infer<typeof MacroDefinitionItem> {}

export const MacroItem = variant('macro', { ...common, call });
export interface MacroItem extends Infer<typeof MacroItem> {}

export type Item =
  | ExternCrateItem
  | UseItem
  | ModuleItem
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
  | AutoImplItem
  | ExternBlockItem
  | MacroDefinitionItem
  | MacroItem;
export const Item: Schema<Item> = oneOf(
  ExternCrateItem,
  UseItem,
  ModuleItem,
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
  AutoImplItem,
  ExternBlockItem,
  MacroDefinitionItem,
  MacroItem,
);

/** A recovered file lost items to a syntax error. */
export const File = record({ attrs, items: list(item), isRecovered: flag, span });
export interface File extends Infer<typeof File> {}
