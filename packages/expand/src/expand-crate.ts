/** The entry point: expands a crate's macros, loads its modules and resolves its imports. */
import { FatalError, LIMITS, type Diagnostics } from '@whittle/diagnostics/internal';
import { parseMeta, type Attribute, type File, type Item, type ParseSession } from '@whittle/parser/internal';
import { rootOf, type CrateOptions, type DefId } from '@whittle/wire/internal';
import { configure } from './cfg/index.js';
import { queueRenamedDerives } from './collect/attribute-macros.js';
import { recordAttributes, type Collector, type Expander } from './collect/collector.js';
import { collectItems } from './collect/items.js';
import { directoryOfFile } from './collect/module-files.js';
import type { CrateStore } from './crate-store.js';
import { digestAttributes, listWordsOf, stringValueOf } from './definitions/digest-attributes.js';
import { STANDARD_LIBRARY } from './definitions/stability.js';
import { DefinitionTable } from './definitions/table.js';
import { ExpandedSyntax } from './expansion/expanded-syntax.js';
import { expandAll } from './expansion/fixpoint.js';
import { finalizeMacroUse } from './expansion/macro-paths.js';
import { MacroTable } from './expansion/macro-table.js';
import { addTestMain } from './expansion/test-main.js';
import { injectStandardCrates } from './imports/extern-crates.js';
import { finalizeImports } from './imports/finalize.js';
import { resolveTraitAliases } from './imports/trait-aliases.js';
import type { Resolver } from './resolve/model.js';
import { createModule } from './resolve/modules.js';
import type { SourceLoader } from './source-loader.js';

export interface ExpandInput {
  readonly options: CrateOptions;
  /** The root file, which is already in the source map. */
  readonly root: File;
  readonly loader: SourceLoader;
  readonly store: CrateStore;
  readonly diagnostics: Diagnostics;
}

export interface ExpandedCrate {
  readonly resolver: Resolver;
  readonly syntax: ExpandedSyntax;
  readonly root: File;
  /** The root's attributes and items, after `cfg`. */
  readonly attrs: readonly Attribute[];
  readonly items: readonly Item[];
  readonly recursionLimit: number | null;
  /** In a test build, the function that runs the tests. */
  readonly harnessMain: DefId | null;
}

/** Throws a `FatalError` where a macro fails: whatever is reported after that is mostly its echo. */
export function expandCrate(input: ExpandInput): ExpandedCrate {
  const { options, root, loader, diagnostics } = input;
  const session: ParseSession = { diagnostics, edition: options.edition };
  const configured = configure({ session, options }, root.attrs);
  const attrs = configured ?? [];
  const items = configured ? root.items : [];
  const resolver = createResolver(input, session, attrs);
  const recursionLimit = recursionLimitOf(session, attrs);
  const expander: Expander = {
    resolver,
    loader,
    syntax: new ExpandedSyntax(),
    depthLimit: recursionLimit ?? LIMITS.macroDepth.value,
    found: [],
    possibleDerives: [],
    tests: [],
    uses: [],
    tokenCount: 0,
    hasFailedMacros: false,
  };
  const collector: Collector = {
    expander,
    module: resolver.root,
    macroRules: null,
    expansion: null,
    parent: resolver.root.def,
    container: null,
    directory: directoryOfFile(diagnostics.sourceMap.file(root.span.file)?.name ?? ''),
  };
  recordAttributes(collector, root, attrs, 'crate');
  injectStandardCrates(resolver, attrs);
  collectItems(collector, items);
  expandAll(expander);
  if (queueRenamedDerives(expander)) expandAll(expander);
  const harness = options.test ? addTestMain(collector, root.span) : null;
  diagnostics.lintLevels.addScopes(expander.syntax.lintScopes);
  if (expander.hasFailedMacros && diagnostics.errorCount > 0) throw new FatalError();
  finalizeImports(resolver);
  resolveTraitAliases(resolver);
  for (const { use, wasExpanded } of expander.uses) finalizeMacroUse(resolver, use, wasExpanded);
  const { syntax } = expander;
  const harnessMain = (harness && syntax.defs.get(harness)) ?? null;
  return { resolver, syntax, root, attrs, items: harness ? [...items, harness] : items, recursionLimit, harnessMain };
}

function createResolver(
  { options, root: file, store, diagnostics }: ExpandInput,
  session: ParseSession,
  attrs: readonly Attribute[],
): Resolver {
  const named = (name: string) => attrs.filter((attribute) => attribute.name === name);
  const features = new Set(named('feature').flatMap((attribute) => listWordsOf(parseMeta(session, attribute))));
  if (named(STANDARD_LIBRARY).length > 0) features.add(STANDARD_LIBRARY);
  const root = createModule('mod', rootOf(options.id), null, named('no_implicit_prelude').length > 0);
  root.isIncomplete = file.isRecovered;
  const definitions = new DefinitionTable(store);
  definitions.addRoot(root.def, {
    kind: 'mod',
    name: options.name,
    span: file.span,
    attributes: digestAttributes(session, attrs),
  });
  return {
    options,
    session,
    diagnostics,
    store,
    definitions,
    macros: new MacroTable(session, store),
    features,
    root,
    modules: new Map([[root.def, root]]),
    imports: [],
    unresolvedImports: [],
    externPrelude: new Map(),
    macroUses: [],
    prelude: null,
    dependencies: new Set(),
    traitItems: new Map(),
    traitAliases: [],
  };
}

function recursionLimitOf(session: ParseSession, attrs: readonly Attribute[]): number | null {
  const attribute = attrs.find(({ name }) => name === 'recursion_limit');
  const written = attribute ? stringValueOf(parseMeta(session, attribute)) : null;
  if (!attribute || written === null) return null;
  if (/^\+?\d+$/.test(written) && Number(written) < 2 ** 64)
    return Math.min(Number(written), LIMITS.recursionLimit.value);
  session.diagnostics.error(null, attribute.span, '`limit` must be a non-negative integer');
  return null;
}
