/** The state of the walk that finds a crate's definitions, imports and macro calls. */
import type { Attribute, FnItem, FragmentKind, HasAttributes, Item, MacroCall, Path } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import { configure } from '../cfg/index.js';
import type { AttributeSite, ExpandedSyntax } from '../expansion/expanded-syntax.js';
import type { MacroUse } from '../expansion/macro-paths.js';
import type { ExpansionNode, MacroRulesLink, MacroRulesScope, Module, Resolver, Scope } from '../resolve/model.js';
import type { SourceLoader } from '../source-loader.js';
import { addLintScopes } from './lint-scopes.js';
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
  if (attrs) recordAttributes(collector, node, attrs, target);
  else collector.expander.syntax.removed.add(node);
  return attrs;
}

/** Keeps `attrs`, which are what `cfg` left on `node`, for the checks and the lints that they bear on. */
export function recordAttributes(
  { expander, container, module, expansion }: Collector,
  node: HasAttributes,
  attrs: readonly Attribute[],
  target: AttributeSite['target'],
): void {
  expander.syntax.attributeSites.push({ attrs, span: node.span, target, container, module });
  addLintScopes(expander, node, attrs, expansion !== null);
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

function isDocComment(attribute: Attribute): boolean {
  return attribute.args.kind === 'docComment';
}
