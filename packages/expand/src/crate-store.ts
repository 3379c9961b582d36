/** What name resolution needs from other crates, and the data that each crate leaves for it. */
import { Group } from '@whittle/parser/internal';
import { choice, defId, edition, flag, list, maybe, record, span, text } from '@whittle/wire/internal';
import type { CrateId, DefId, Infer } from '@whittle/wire/internal';
import { DefKind, Visibility, type Definition } from './definitions/definition.js';

/** Each method reads one stored value, and is asked for each key at most once in a compilation. */
export interface CrateStore {
  /** Loads the crate that `extern crate name` means where no `--extern` names it: a standard one, or one under `-L`. */
  findCrate(name: string): CrateId | null;
  definition(def: DefId): Definition | null;
  /** From `CrateNames.modules` of the crate of `def`. */
  moduleChildren(def: DefId): readonly ModuleChild[];
  /** From `CrateNames.macros` of the crate of `def`. */
  macro(def: DefId): StoredMacro | null;
  /** From `CrateNames.traitItems` of all loaded crates and their dependencies. */
  traitsWithItem(name: string): readonly DefId[];
  /** From the lang items of all loaded crates and their dependencies. */
  langItem(name: string): DefId | null;
}

export const Namespace = choice('type', 'value', 'macro');
export type Namespace = Infer<typeof Namespace>;

/** A name that a module, an enum or a trait defines or re-exports. `def` is null for a primitive type. */
export const ModuleChild = record({
  name: text,
  namespace: Namespace,
  def: maybe(defId),
  defKind: maybe(DefKind),
  primitive: maybe(text),
  /** Repeats the definition's attribute, so that a path need not read the record of each segment. */
  unsupported: maybe(text),
  /** The feature that the name needs, for the same reason. */
  gate: maybe(text),
  visibility: Visibility,
});
export interface ModuleChild extends Infer<typeof ModuleChild> {}

export const StoredMacro = record({
  def: defId,
  name: text,
  span,
  edition,
  syntax: choice('macroRules', 'macro'),
  body: Group,
  /** The name of the built-in macro that this one declares. */
  builtin: maybe(text),
  /** `#[macro_export(local_inner_macros)]`. */
  hasLocalInnerMacros: flag,
});
export interface StoredMacro extends Infer<typeof StoredMacro> {}

export const CrateNames = record({
  modules: list(record({ def: defId, children: list(ModuleChild) })),
  macros: list(StoredMacro),
  /** For each name of an associated function or constant, the traits of this crate that declare one. */
  traitItems: list(record({ name: text, traits: list(defId) })),
});
export interface CrateNames extends Infer<typeof CrateNames> {}
