/** The data of name resolution: modules, the bindings in them, imports and scopes. */
import type { Diagnostics, Span } from '@whittle/diagnostics/internal';
import type { Ident, ParseSession, Path } from '@whittle/parser/internal';
import type { CrateId, CrateOptions, DefId } from '@whittle/wire/internal';
import type { CrateStore, Namespace } from '../crate-store.js';
import { INTEGER_TYPES, type DefKind, type Visibility } from '../definitions/definition.js';
import type { DefinitionTable } from '../definitions/table.js';
import type { MacroTable } from '../expansion/macro-table.js';

export const NAMESPACES: readonly Namespace[] = ['type', 'value', 'macro'];

/** The first segment of a path that starts with `::`, or of an import in edition 2015. */
export const PATH_ROOT = '{{root}}';

export const PRIMITIVE_TYPES = [...INTEGER_TYPES, 'f32', 'f64', 'bool', 'char', 'str'] as const;
export type PrimitiveTypeName = (typeof PRIMITIVE_TYPES)[number];

/** What a name in a module means. Every import of a name shares its `Meaning`, so a function can become a family. */
export type Meaning =
  | { readonly kind: 'def'; readonly defKind: DefKind; def: DefId }
  | { readonly kind: 'primitive'; readonly name: PrimitiveTypeName }
  /** With `unsupported`, a standard item that Whittle lacks, which is reported where a path names it. */
  | { readonly kind: 'error'; readonly unsupported?: string };

export const ERROR_MEANING: Meaning = { kind: 'error' };

/** One expansion of a macro, within the tree of all of them. What is written out has none. */
export interface ExpansionNode {
  readonly parent: ExpansionNode | null;
  readonly depth: number;
}

export interface Binding {
  readonly meaning: Meaning;
  readonly visibility: Visibility;
  /** Of the item's header or the import; null for what another crate or the language provides. */
  readonly span: Span | null;
  readonly expansion: ExpansionNode | null;
  /** The import that made this binding, and the binding that it imports. */
  readonly import: Import | null;
  readonly source: Binding | null;
  /** A different meaning that another glob gives to the same name. Using the name is then an error. */
  readonly rival: Binding | null;
  /** The feature that a name from a standard crate needs. A named import is checked itself, and has none. */
  readonly gate: string | null;
}

/** All that is known of one name in one namespace of one module. */
export interface NameSlot {
  explicit: Binding | null;
  glob: Binding | null;
  /** Unresolved imports that may yet define the name. */
  pending: Set<Import> | null;
}

/** A module, an enum, a trait, or a block with items in it. */
export interface Module {
  readonly kind: 'mod' | 'enum' | 'trait' | 'block';
  /** For a block, that of the module around it. */
  readonly def: DefId;
  readonly nearestMod: DefId;
  readonly parent: Module | null;
  readonly hasImplicitPrelude: boolean;
  readonly slots: Record<Namespace, Map<string, NameSlot> | undefined>;
  /** Traits imported `as _`. */
  readonly unnamed: Binding[];
  readonly globs: Import[];
  /** The one of `globs` whose names are not copied into `slots`. */
  lazyGlob: { readonly import: Import; readonly from: Module } | null;
  /** The globs that import from this module, and those of them that are not lazy. */
  readonly globImporters: Import[];
  readonly copiedBy: Import[];
  unexpandedMacros: number;
  /** An error that is already reported may have cost it names, so that missing ones are not worth reporting. */
  isIncomplete: boolean;
}

export interface Import {
  readonly kind: 'single' | 'glob' | 'externCrate';
  readonly scope: Scope;
  /** The path of the module that it imports from. */
  readonly modulePath: readonly Ident[];
  /** For a glob, both are `*`. */
  readonly source: Ident;
  readonly target: Ident;
  /** `use a::{self}` imports only a type or a module. */
  readonly isTypeOnly: boolean;
  readonly visibility: Visibility;
  /** Of its own tree, and of the whole `use` item. */
  readonly span: Span;
  readonly itemSpan: Span;
  readonly isPrelude: boolean;
  /** Null until `modulePath` is resolved. */
  from: PathBase | 'failed' | null;
  /** A namespace is absent while undecided, and null once the name is known not to be there. */
  readonly found: Partial<Record<Namespace, Binding | null>>;
  isUsed: boolean;
}

/** Where the next segment of a path is looked up. */
export type PathBase = Module | 'lexical' | 'externPrelude' | 'rootAndExternPrelude';

/** The `macro_rules!` macros that are textually in scope, innermost first. A call may turn out to define more. */
export type MacroRulesScope = MacroRulesLink | null;

export interface MacroRulesLink {
  /** Null for the place of a macro call, whose `previous` becomes the scope at the end of its output. */
  readonly name: string | null;
  readonly binding: Binding | null;
  readonly module: Module;
  previous: MacroRulesScope;
  isPending: boolean;
}

export interface Scope {
  readonly module: Module;
  readonly macroRules: MacroRulesScope;
  readonly expansion: ExpansionNode | null;
}

export interface Resolver {
  readonly options: CrateOptions;
  readonly session: ParseSession;
  readonly diagnostics: Diagnostics;
  readonly store: CrateStore;
  readonly definitions: DefinitionTable;
  readonly macros: MacroTable;
  readonly features: ReadonlySet<string>;
  readonly root: Module;
  readonly modules: Map<DefId, Module>;
  readonly imports: Import[];
  unresolvedImports: Import[];
  /** The crates that a path can start with; a function where the crate is loaded only when it is named. */
  readonly externPrelude: Map<string, Binding | (() => CrateId | null)>;
  /** The crates that `#[macro_use]` was written on, the last first, and the names listed in it. */
  readonly macroUses: { readonly module: Module; readonly names: ReadonlySet<string> | null }[];
  prelude: Module | 'pending' | null;
  readonly dependencies: Set<CrateId>;
  /** For each name of an associated function or constant, the local traits that declare one. */
  readonly traitItems: Map<string, DefId[]>;
  /** The paths in the bounds of each local trait alias. */
  readonly traitAliases: { readonly def: DefId; readonly scope: Scope; readonly paths: readonly Path[] }[];
}

export function sameMeaning(a: Meaning, b: Meaning): boolean {
  if (a.kind === 'def') return b.kind === 'def' && a.def === b.def;
  return a.kind === 'primitive' ? b.kind === 'primitive' && a.name === b.name : b.kind === 'error';
}

export function createBinding(
  meaning: Meaning,
  visibility: Visibility,
  span: Span | null = null,
  expansion: ExpansionNode | null = null,
): Binding {
  return { meaning, visibility, span, expansion, import: null, source: null, rival: null, gate: null };
}

export function defMeaning(defKind: DefKind, def: DefId): Meaning {
  return { kind: 'def', defKind, def };
}
