/** Expands one macro call or one item's derives, and collects what comes out. */
import { FatalError, LIMITS, type ExpansionId, type Span } from '@whittle/diagnostics/internal';
import { parseFragment } from '@whittle/parser/internal';
import type {
  Expr,
  FragmentKind,
  Fragments,
  Item,
  MacroCall,
  Pattern,
  Statement,
  Type,
} from '@whittle/parser/internal';
import { crateOf, type CrateId, type DefId } from '@whittle/wire/internal';
import { expandBuiltin, expandDerive, type BuiltinContext } from '../builtin/index.js';
import { scopeOf, type CallInvocation, type Collector, type DeriveInvocation } from '../collect/collector.js';
import { collectDerivedImpl } from '../collect/derived-impls.js';
import { collectItems } from '../collect/items.js';
import { joinPath } from '../collect/module-files.js';
import { walk } from '../collect/syntax-walk.js';
import { resolveImports } from '../imports/fixpoint.js';
import { applyMacro } from '../macro-rules/index.js';
import type { Resolver } from '../resolve/model.js';
import { findMacro } from './macro-paths.js';
import type { Macro } from './macro-table.js';

/** Returns the walk's state at the end of the output. */
export function expandCall({ at, call, fragment }: CallInvocation, macro: Macro): Collector {
  const inner = enter(at, call.span, macro);
  const output = produce(inner, macro, call, fragment);
  at.expander.syntax.outputs.set(call, output);
  if (!output) return inner;
  if (fragment === 'expr') walk(inner).outputOf(call, output as Expr);
  else if (fragment === 'type') walk(inner).type(output as Type);
  else if (fragment === 'pattern') walk(inner).pattern(output as Pattern);
  else if (fragment === 'statements')
    for (const statement of output as readonly Statement[]) walk(inner).statement(statement);
  else collectItems(inner, output as readonly Item[]);
  return inner;
}

/** `macros` has an entry for each path: null where it does not resolve. */
export function expandDerives({ at, item, paths }: DeriveInvocation, macros: readonly (Macro | null)[]): void {
  const siblings = macros.flatMap((macro) => macro?.stored.builtin ?? []);
  const impls = macros.flatMap((macro, index) => {
    if (!macro?.stored.builtin) return [];
    const { span } = paths[index];
    const inner = enter(at, span, macro);
    const derived = expandDerive(contextFor(inner, macro, span), macro.stored.builtin, item, span, siblings);
    for (const impl of derived) collectDerivedImpl(inner, impl);
    return derived;
  });
  const { companions } = at.expander.syntax;
  companions.set(item, [...(companions.get(item) ?? []), ...impls]);
}

export function modulePathOf(resolver: Resolver, module: DefId): string[] {
  const { kind, name, parent } = resolver.definitions.get(module);
  return [...(parent ? modulePathOf(resolver, parent) : []), ...(kind === 'mod' ? [name] : [])];
}

function enter(at: Collector, callSite: Span, macro: Macro): Collector {
  const { resolver, depthLimit } = at.expander;
  const depth = (at.expansion?.depth ?? 0) + 1;
  if (depth > depthLimit) {
    resolver.diagnostics
      .error(null, callSite, `recursion limit reached while expanding \`${macro.stored.name}!\``)
      .note(`the \`macroDepth\` limit is ${depthLimit} ${LIMITS.macroDepth.counts}`)
      .help(
        `if the macro does end, write \`#![recursion_limit = "${Math.max(depthLimit * 2, 2)}"]\` in the crate root`,
      );
    throw new FatalError();
  }
  macro.isUsed = true;
  return { ...at, expansion: { parent: at.expansion, depth } };
}

function produce<K extends FragmentKind>(
  inner: Collector,
  macro: Macro,
  call: MacroCall,
  fragment: K,
): Fragments[K] | null {
  const { expander } = inner;
  const { session, diagnostics, macros } = expander.resolver;
  const { builtin, name } = macro.stored;
  if (builtin !== null) return expandBuiltin(contextFor(inner, macro, call.span), builtin, call, fragment);
  const tokens = applyMacro(session, macros.rulesOf(macro), call, register(expander.resolver, macro, call.span));
  // Each call counts for something, or empty ones could multiply without bound.
  expander.tokenCount += (tokens?.size ?? 0) + 1;
  if (expander.tokenCount > LIMITS.macroTokens.value) {
    diagnostics.limitExceeded(
      'macroTokens',
      diagnostics.sourceMap.hygiene.sourceCallSite(call.span),
      `expanding \`${name}!\``,
    );
    throw new FatalError();
  }
  const output = tokens && parseFragment(session, fragment, tokens.trees, call.span);
  if (!output) expander.hasFailedMacros = true;
  return output;
}

function register(resolver: Resolver, { kind, stored }: Macro, callSite: Span): ExpansionId {
  return resolver.diagnostics.sourceMap.hygiene.addExpansion({
    kind,
    name: (kind === 'bang' ? null : stored.builtin) ?? stored.name,
    callSite,
    defSite: stored.span,
    edition: stored.edition,
    crate: crateOf(stored.def),
    definition: stored.def,
  });
}

function contextFor(inner: Collector, macro: Macro, callSite: Span): BuiltinContext {
  return builtinContext(inner, register(inner.expander.resolver, macro, callSite), crateOf(macro.stored.def));
}

export function builtinContext(inner: Collector, expansion: ExpansionId, core: CrateId): BuiltinContext {
  const { resolver, loader } = inner.expander;
  const { sourceMap } = resolver.diagnostics;
  const besideFileOf = (path: string, at: Span) =>
    joinPath(sourceMap.file(sourceMap.hygiene.sourceCallSite(at).file)?.name ?? '', '..', path);
  return {
    session: resolver.session,
    options: resolver.options,
    expansion,
    core,
    modulePath: () => modulePathOf(resolver, inner.module.nearestMod).join('::'),
    expandEagerly: (expr) => expandEagerly(inner, expr),
    readSource: (path, at) => loader.readSource(besideFileOf(path, at), at),
    readBytes: (path, at) => loader.readBytes(besideFileOf(path, at), at),
    environmentVariable: (name) => loader.environmentVariable(name),
  };
}

function expandEagerly(at: Collector, expr: Expr): Expr {
  if (expr.kind !== 'macro') return expr;
  const { resolver, uses } = at.expander;
  const use = { path: expr.call.path, kind: 'bang', scope: scopeOf(at) } as const;
  let macro = findMacro(resolver, use, false);
  if (!macro) {
    resolveImports(resolver);
    macro = findMacro(resolver, use, true);
  }
  uses.push({ use, wasExpanded: macro !== null });
  if (!macro) return { kind: 'error', span: expr.span };
  const inner = enter(at, expr.span, macro);
  const output = produce(inner, macro, expr.call, 'expr');
  return output ? expandEagerly(inner, output) : { kind: 'error', span: expr.span };
}
