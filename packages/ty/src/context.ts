/** The `TyCtxt`: the interner, the definitions and the queries of one compilation. */
import {
  bug,
  FatalError,
  LIMITS,
  NO_SPAN,
  type Diagnostics,
  type Edition,
  type Span,
} from '@whittle/diagnostics/internal';
import { editionAt, hasFeature, NO_ATTRIBUTES } from '@whittle/hir/internal';
import type { Crate, Definition, Feature, LangItem, Node } from '@whittle/hir/internal';
import { crateOf, type CrateId, type DefId } from '@whittle/wire/internal';
import { methodOpaqueAssocParts, methodOpaqueName } from './data/method-opaques.js';
import { Interner } from './intern/interner.js';
import { QueryEngine, type Provider } from './queries/engine.js';
import type { Providers, Queries } from './queries/index.js';
import { readFromAllLibraries, type LibraryStore, type StoredTable } from './queries/libraries.js';

export interface TyCtxt extends Context, Queries {}

export interface TyCtxtInput {
  /** Null where every crate is a library, as when a stage starts from a `.wlib`. */
  readonly hir: Crate | null;
  readonly libraries: LibraryStore;
  readonly diagnostics: Diagnostics;
  readonly providers: Partial<Providers>;
}

export function createTyCtxt(input: TyCtxtInput): TyCtxt {
  const context = new Context(input);
  const { engine } = context;
  const queries = Object.entries(input.providers).map(([name, provider]) => {
    const compute = provider as Provider<unknown, unknown>;
    const query = { name, compute, onCycle: compute.onCycle ?? {} };
    const table = engine.providedTable(query);
    return [name, { value: (key: unknown) => engine.run(query, table, key) }] as const;
  });
  // Unlike assignment, this keeps the object's fields fast however many are added.
  return Object.defineProperties(context, Object.fromEntries(queries)) as TyCtxt;
}

/** The tables that the `TyCtxt` itself reads from libraries. */
export const storedTables: readonly StoredTable[] = [
  { name: 'definitions', entries: (tcx) => tcx.crate.definitions.map((definition) => [definition.id, definition]) },
  { name: 'langItems', entries: (tcx) => tcx.crate.langItems.map(({ name, def }) => [name, def]) },
  { name: 'diagnosticItems', entries: (tcx) => tcx.crate.diagnosticItems.map(({ name, def }) => [name, def]) },
  { name: 'traitItems', entries: (tcx) => tcx.crate.names.traitItems.map(({ name, traits }) => [name, traits]) },
];

class Context extends Interner {
  readonly hir: Crate | null;
  readonly localCrate: CrateId | null;
  readonly libraries: LibraryStore;
  readonly diagnostics: Diagnostics;
  /** The depth that trait goals and autoderef may reach. */
  readonly recursionLimit: number;
  readonly engine = new QueryEngine(this as Context as TyCtxt);
  /** By the number of an id. Those of the HIR come first. */
  private readonly definitions: (Definition | null)[] = [];
  private readonly hirNodes: (Node | null)[];
  private readonly langItems = new Map<string, DefId | null>();
  private readonly diagnosticItems = new Map<string, DefId | null>();

  constructor({ hir, libraries, diagnostics }: TyCtxtInput) {
    super();
    this.hir = hir;
    this.localCrate = hir?.options.id ?? null;
    this.libraries = libraries;
    this.diagnostics = diagnostics;
    this.recursionLimit = Math.min(hir?.recursionLimit ?? LIMITS.solverDepth.value, LIMITS.recursionLimit.value);
    for (const definition of hir?.definitions ?? []) this.definitions[this.numbers.of(definition.id)] = definition;
    this.hirNodes = this.definitions.map(() => null);
    if (!hir) return;
    for (const node of hir.nodes) this.hirNodes[this.numbers.of(node.def)] = node;
    for (const { name, def } of hir.langItems) this.langItems.set(name, def);
    for (const { name, def } of hir.diagnosticItems) this.diagnosticItems.set(name, def);
  }

  /** The local HIR, for the passes that cannot run without one. */
  get crate(): Crate {
    return this.hir ?? bug('there is no local crate');
  }

  isLocal(def: DefId): boolean {
    const crate = this.localCrate;
    if (this.numbers.of(def) < this.hirNodes.length) return true;
    // Only the types that stand for a method's `impl Trait` are local without being in the HIR.
    return crate !== null && methodOpaqueAssocParts(def) !== null && crateOf(def) === crate;
  }

  def(def: DefId): Definition {
    const number = this.numbers.of(def);
    const known = number < this.definitions.length ? this.definitions[number] : null;
    return known ?? this.findDef(def) ?? bug(`there is no definition \`${def}\``);
  }

  findDef(def: DefId): Definition | null {
    const { definitions } = this;
    const number = this.numbers.of(def);
    while (definitions.length <= number) definitions.push(null);
    return (definitions[number] ??= this.methodOpaqueDefinition(def) ?? this.storedDefinition(def));
  }

  /** For anything but a crate's root. */
  parent(def: DefId): DefId {
    return this.def(def).parent ?? bug(`\`${def}\` has no parent`);
  }

  /** Null for foreign definitions, and for those inside a node: variants, fields, closures, parameters. */
  hirNode(def: DefId): Node | null {
    const number = this.numbers.of(def);
    return number < this.hirNodes.length ? this.hirNodes[number] : null;
  }

  langItem(name: LangItem): DefId | null {
    const known = this.langItems.get(name);
    return known === undefined ? this.loadNamedItem(this.langItems, 'langItems', name) : known;
  }

  /** Stops the compilation where a crate without the standard library lacks the item. */
  requireLangItem(name: LangItem, span: Span = NO_SPAN): DefId {
    const def = this.langItem(name);
    if (def) return def;
    this.diagnostics.error(null, span, `requires \`${name}\` lang_item`);
    throw new FatalError();
  }

  isLangItem(def: DefId, name: LangItem): boolean {
    return def === this.langItem(name);
  }

  langItemOf(def: DefId): LangItem | null {
    return this.def(def).attributes.lang as LangItem | null;
  }

  diagnosticItem(name: string): DefId | null {
    const known = this.diagnosticItems.get(name);
    return known === undefined ? this.loadNamedItem(this.diagnosticItems, 'diagnosticItems', name) : known;
  }

  /** The traits of all crates, in scope or not, that have a function or constant of this name. */
  traitsWithItem(name: string): DefId[] {
    const local = this.hir?.names.traitItems.find((entry) => entry.name === name)?.traits ?? [];
    return [...local, ...readFromAllLibraries<DefId>(this as Context as TyCtxt, 'traitItems', name)];
  }

  hasFeature(feature: Feature): boolean {
    return this.hir !== null && hasFeature(this.hir, feature);
  }

  editionAt(span: Span): Edition {
    return editionAt(this.crate, this.diagnostics.sourceMap.hygiene, span);
  }

  private storedDefinition(def: DefId): Definition | null {
    if (this.isLocal(def) || !this.libraries.crates().includes(crateOf(def))) return null;
    return (this.libraries.read(crateOf(def), 'definitions', def) as Definition | undefined) ?? null;
  }

  private methodOpaqueDefinition(id: DefId): Definition | null {
    const parts = methodOpaqueAssocParts(id);
    if (!parts) return null;
    const method = this.def(parts.method);
    const name = methodOpaqueName(method.name, parts.index);
    return { ...method, id, kind: 'assocType', name, attributes: NO_ATTRIBUTES, hasSelf: false };
  }

  private loadNamedItem(cache: Map<string, DefId | null>, table: string, name: string): DefId | null {
    let def: DefId | null = null;
    for (const crate of this.libraries.crates()) {
      def ??= (this.libraries.read(crate, table, name) as DefId | undefined) ?? null;
    }
    cache.set(name, def);
    return def;
  }
}
