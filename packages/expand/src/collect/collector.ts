/** The state of the walk that finds a crate's definitions, imports and macro calls. */
import { parseMeta } from '@whittle/parser/internal';
import type { Attribute, FnItem, FragmentKind, HasAttributes, Item, MacroCall, Path } from '@whittle/parser/internal';
import type { LintLevel, LintSetting } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import { configure } from '../cfg/index.js';
import { listWordsOf } from '../definitions/digest-attributes.js';
import type { AttributeSite, ExpandedSyntax } from '../expansion/expanded-syntax.js';
import type { MacroUse } from '../expansion/macro-paths.js';
import type { ExpansionNode, MacroRulesLink, MacroRulesScope, Module, Resolver, Scope } from '../resolve/model.js';
import type { SourceLoader } from '../source-loader.js';
import type { ModuleDirectory } from './module-files.js';

/** What all walks of one crate share. */
export interface Expander {
  readonly resolver: Resolver;
  readonly loader: SourceLoader;
  readonly syntax: ExpandedSyntax;
  readonly depthLimit: number;
  /** Calls that the current walk found. */
  found: Invocation[];
  /** The attributes of data types that an import may turn out to make `derive`. */
  readonly possibleDerives: { readonly at: Collector; readonly item: Item; readonly attribute: Attribute }[];
  readonly tests: TestFunction[];
  /** Every use of a macro, to be checked once all names are known. */
  readonly uses: { readonly use: MacroUse; readonly wasExpanded: boolean }[];
  tokenCount: number;
  hasFailedMacros: boolean;
}

/** Where a walk is. The walk of a macro's output goes on from a copy made at its call. */
export interface Collector {
  readonly expander: Expander;
  module: Module;
  macroRules: MacroRulesScope;
  readonly expansion: ExpansionNode | null;
  /** The parent of the next definition. */
  parent: DefId;
  /** The trait, impl or `extern` block that the next item is directly in. */
  container: Item | null;
  directory: ModuleDirectory;
}

export type Invocation = CallInvocation | DeriveInvocation;

export interface CallInvocation {
  readonly kind: 'call';
  readonly at: Collector;
  readonly call: MacroCall;
  readonly fragment: FragmentKind;
  /** Where the output can define names: the place of the call in the textual scope. */
  readonly link: MacroRulesLink | null;
}

export interface DeriveInvocation {
  readonly kind: 'derive';
  readonly at: Collector;
  readonly item: Item;
  readonly paths: readonly Path[];
}

export interface TestFunction {
  readonly at: Collector;
  readonly item: FnItem;
  readonly attrs: readonly Attribute[];
}

export function scopeOf({ module, macroRules, expansion }: Collector): Scope {
  return { module, macroRules, expansion };
}

/** Applies `cfg` to a node. Returns the attributes that are left, or null if the node is removed. */
export function activate(
  collector: Collector,
  node: HasAttributes,
  target: AttributeSite['target'],
): readonly Attribute[] | null {
  if (node.attrs.length === 0 || node.attrs.every(isDocComment)) return node.attrs;
  const attrs = configure(collector.expander.resolver, node.attrs);
  if (attrs)
    recordAttributes(collector.expander, {
      attrs,
      span: node.span,
      target,
      container: collector.container,
      module: collector.module,
    });
  else collector.expander.syntax.removed.add(node);
  return attrs;
}

export function recordAttributes(expander: Expander, site: AttributeSite): void {
  expander.syntax.attributeSites.push(site);
  const settings = lintSettingsOf(expander.resolver, site.attrs);
  if (settings.length === 0) return;
  for (const { lint, level } of settings) if (level === 'forbid') expander.syntax.forbiddenLints.add(lint);
  // A lint about an attribute obeys the levels set beside it.
  const [first] = site.attrs;
  const lo =
    first.span.file === site.span.file && first.span.ctxt === site.span.ctxt
      ? Math.min(first.span.lo, site.span.lo)
      : site.span.lo;
  expander.syntax.lintScopes.push({ span: { ...site.span, lo }, settings, loadedAt: null });
}

export function lintSettingsOf(resolver: Resolver, attrs: readonly Attribute[]): LintSetting[] {
  return attrs.flatMap((attribute) => {
    const level = LINT_ATTRIBUTES.get(attribute.name);
    return level ? listWordsOf(parseMeta(resolver.session, attribute)).map((lint) => ({ lint, level })) : [];
  });
}

/** Queues a macro call. One that stands for items or statements may define names, so lookups must allow for it. */
export function collectCall(collector: Collector, call: MacroCall, fragment: FragmentKind): void {
  const { expander, module } = collector;
  // A derive shares the types of its item's fields, so a call can be met twice.
  if (expander.syntax.outputs.has(call)) return;
  expander.syntax.outputs.set(call, null);
  const definesNames = fragment !== 'expr' && fragment !== 'type' && fragment !== 'pattern' && fragment !== 'implItems';
  const link = definesNames
    ? { name: null, binding: null, module, previous: collector.macroRules, isPending: true }
    : null;
  const invocation: CallInvocation = { kind: 'call', at: { ...collector }, call, fragment, link };
  expander.found.push(invocation);
  if (!link) return;
  collector.macroRules = link;
  homeOf(collector).unexpandedMacros++;
}

/** The module that the next item is defined in: the trait, for one of its items. */
export function homeOf({ container, parent, module, expander }: Collector): Module {
  return (container?.kind === 'trait' ? expander.resolver.modules.get(parent) : null) ?? module;
}

const LINT_ATTRIBUTES: ReadonlyMap<string, LintLevel> = new Map([
  ['allow', 'allow'],
  ['expect', 'allow'],
  ['warn', 'warn'],
  ['deny', 'deny'],
  ['forbid', 'forbid'],
]);

function isDocComment(attribute: Attribute): boolean {
  return attribute.args.kind === 'docComment';
}
