/** The entry point: resolves the names in an expanded crate and lowers it to HIR. */
import { exportNames, TraitsInScope, type ExpandedCrate } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';
import { checkAttributes } from './checks/attributes.js';
import { findEntryPoint } from './checks/entry-point.js';
import { checkFeatureAttributes } from './checks/feature-attributes.js';
import { collectNamedItems } from './checks/named-items.js';
import { lintNames } from './lints/naming.js';
import { lintUnsafeCode } from './lints/unsafe-code.js';
import { lintUnusedImports, lintUnusedMacros } from './lints/unused.js';
import { addNode, newBodyState, type Lowering } from './lower/context.js';
import { lowerItems } from './lower/items/items.js';
import { droppedParams, markLateBound } from './resolve/late-bound.js';
import { Scopes } from './resolve/scopes.js';
import type { Crate } from './schema/crate.js';
import type { Node } from './schema/items.js';

/** Errors go to the diagnostics that the crate was expanded with, and leave error nodes in the result. */
export function lowerCrate(expanded: ExpandedCrate): Crate {
  const { resolver, syntax } = expanded;
  const { diagnostics, definitions } = resolver;
  const cx = createLowering(expanded);
  checkFeatureAttributes(cx, expanded.attrs);
  checkAttributes(cx);
  addNode(cx, () => ({
    kind: 'mod',
    def: resolver.root.def,
    span: expanded.root.span,
    items: lowerItems(cx, expanded.items),
  }));
  const nodes = finishedNodes(cx);
  const entry = findEntryPoint(expanded);
  const crate: Crate = {
    options: resolver.options,
    files: diagnostics.sourceMap.localFiles(),
    includedBytes: [],
    environment: [],
    hygiene: diagnostics.sourceMap.hygiene.toData(),
    lintScopes: syntax.lintScopes,
    features: [...resolver.features],
    recursionLimit: expanded.recursionLimit,
    dependencies: [...resolver.dependencies],
    libraries: [],
    definitions: definitions.all(),
    nodes,
    names: exportNames(resolver),
    langItems: namedList(cx.langItems),
    diagnosticItems: namedList(collectNamedItems(resolver, 'diagnosticItem')),
    entry,
  };
  if (!diagnostics.lintLevels.allAllowed && diagnostics.errorCount === 0) {
    lintUnusedImports(resolver);
    lintUnusedMacros(resolver);
    lintNames(crate, cx.misnamedVariables, diagnostics);
    lintUnsafeCode(crate, diagnostics);
  }
  return crate;
}

function createLowering({ resolver, syntax }: ExpandedCrate): Lowering {
  const { diagnostics, definitions } = resolver;
  return {
    resolver,
    diagnostics,
    definitions,
    syntax,
    scopes: new Scopes(diagnostics.sourceMap.hygiene),
    traitsInScope: new TraitsInScope(resolver),
    langItems: collectNamedItems(resolver, 'lang'),
    nodes: [],
    loweredInBlocks: new Set(),
    misnamedVariables: [],
    autoTraits: new Set(),
    module: resolver.root,
    owner: resolver.root.def,
    container: null,
    body: newBodyState(0),
    errorNodes: 0,
  };
}

/** Adds the facts that depend on nodes lowered later. */
function finishedNodes({ nodes, autoTraits, definitions }: Lowering): Node[] {
  const lowered = nodes.filter((node) => node !== null);
  const byDef = new Map<DefId, Node>();
  for (const node of lowered) if (node.kind === 'typeAlias' || node.kind === 'opaque') byDef.set(node.def, node);
  const crate = { nodes: byDef, definitions, seenAliases: new Set<DefId>() };
  return lowered.map((node) => {
    if (node.kind === 'typeAlias') droppedParams(crate, node.def);
    if (node.kind === 'fn') return markLateBound(crate, node);
    return node.kind === 'trait' && autoTraits.has(node.def) ? { ...node, isAuto: true } : node;
  });
}

function namedList(items: ReadonlyMap<string, DefId>) {
  return [...items].map(([name, def]) => ({ name, def }));
}
