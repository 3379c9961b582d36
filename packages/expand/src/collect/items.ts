/** Makes a definition for each item, binds its name, and walks what is inside it. */
import { makeSpan, unreachable, type Span } from '@whittle/diagnostics/internal';
import { validateGenerics, validateItem } from '@whittle/parser/internal';
import type { Attribute, FnItem, FragmentKind, Generics, ImplItem, Item, TraitItem } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Namespace } from '../crate-store.js';
import type { Definition, DefKind, Visibility } from '../definitions/definition.js';
import { digestAttributes } from '../definitions/digest-attributes.js';
import { summarizeGenerics } from '../definitions/generics-summary.js';
import { implSegment } from '../definitions/impl-segment.js';
import { collectExternCrate } from '../imports/extern-crates.js';
import { collectUse } from '../imports/use-trees.js';
import { define } from '../resolve/define.js';
import { createBinding, defMeaning, type Module } from '../resolve/model.js';
import { createModule } from '../resolve/modules.js';
import { applyAttributeMacros } from './attribute-macros.js';
import { activate, collectCall, homeOf, scopeOf, type Collector } from './collector.js';
import { collectEnum, collectStruct } from './data-types.js';
import { joinFamily } from './function-families.js';
import { collectMacroDefinition } from './macro-definitions.js';
import { collectModule } from './modules.js';
import { walk } from './syntax-walk.js';
import { resolveVisibility } from './visibility.js';

export function collectItems(collector: Collector, items: readonly Item[]): void {
  for (const item of items) collectItem(collector, item);
}

export function collectItem(collector: Collector, item: Item): void {
  const { resolver } = collector.expander;
  const { container } = collector;
  const attrs = activate(collector, item, item.kind === 'macro' ? 'macroCall' : item);
  if (!attrs || !applyAttributeMacros(collector, item, attrs)) return;
  validateItem(resolver.session, item, container);
  switch (item.kind) {
    case 'macro':
      return collectCall(collector, item.call, fragmentIn(container));
    case 'macroDefinition':
      return collectMacroDefinition(collector, item, attrs);
    case 'use': {
      const isPrelude = attrs.some(({ name }) => name === 'prelude_import');
      return collectUse(resolver, scopeOf(collector), item, resolveVisibility(collector, item.visibility), isPrelude);
    }
    case 'externCrate':
      return collectExternCrate(
        resolver,
        scopeOf(collector),
        item,
        attrs,
        resolveVisibility(collector, item.visibility),
      );
    case 'module':
      return collectModule(collector, item, attrs);
    case 'struct':
    case 'union':
      return collectStruct(collector, item, attrs);
    case 'enum':
      return collectEnum(collector, item, attrs);
    case 'fn':
      return collectFn(collector, item, attrs);
    case 'const':
    case 'static': {
      const kind = item.kind === 'const' && isAssociated(collector) ? 'assocConst' : item.kind;
      return inside(collector, declare(collector, item, attrs, kind, 'value', item.type.span).id, () => {
        walk(collector).type(item.type);
        walk(collector).expr(item.value);
      });
    }
    case 'typeAlias':
    case 'traitAlias': {
      const kind = !container ? item.kind : isAssociated(collector) ? 'assocType' : 'foreignType';
      return inside(collector, declare(collector, item, attrs, kind, 'type').id, () => {
        walk(collector).bounds(item.bounds);
        if (item.kind === 'typeAlias') return walk(collector).type(item.type);
        const paths = item.bounds.flatMap((bound) => (bound.kind === 'trait' && !bound.isMaybe ? [bound.path] : []));
        resolver.traitAliases.push({ def: collector.parent, scope: scopeOf(collector), paths });
      });
    }
    case 'trait':
      return collectTrait(collector, item, attrs);
    case 'impl':
      return collectImpl(collector, item, attrs);
    case 'autoImpl':
      return validateGenerics(resolver.diagnostics, item.generics);
    case 'externBlock':
      return inside(collector, collector.parent, () => collectItems(collector, item.items), item);
    default:
      return unreachable(item);
  }
}

/** Defines a named item and, unless it is in an impl, binds its name. `headerEnd` is the last part of its header. */
export function declare(
  collector: Collector,
  item: Extract<Item, { name: object }>,
  attrs: readonly Attribute[],
  kind: DefKind,
  namespace: Namespace,
  headerEnd: Span | null = null,
): Definition {
  const { resolver } = collector.expander;
  const { container, parent } = collector;
  const generics = 'generics' in item ? item.generics : null;
  const end = headerEnd ?? (generics && generics.params.length > 0 ? generics.span : item.name.span);
  const isDefault = 'isDefault' in item && item.isDefault;
  const definition = resolver.definitions.add(parent, {
    kind,
    name: item.name.name,
    span: spanUpTo(item.span, end),
    nameSpan: item.name.span,
    visibility: visibilityOf(collector, item),
    attributes: digestAttributes(resolver.session, attrs),
    isDefault: isDefault || (container?.kind === 'impl' && makesItemsDefault(collector, container)),
    shape: item.kind === 'struct' || item.kind === 'union' ? item.data.shape : null,
    hasSelf: item.kind === 'fn' && item.signature.hasSelf,
  });
  recordDefinition(collector, item, definition, generics);
  if (container?.kind === 'impl') return definition;
  if (container?.kind === 'trait' && namespace === 'value') {
    const traits = resolver.traitItems.get(definition.name);
    if (traits) traits.push(parent);
    else resolver.traitItems.set(definition.name, [parent]);
  }
  if (kind !== 'fn' || !joinFamily(collector, definition)) bind(collector, homeOf(collector), namespace, definition);
  return definition;
}

export function bind(collector: Collector, module: Module, namespace: Namespace, definition: Definition): void {
  const { id, kind, name, span, visibility } = definition;
  const binding = createBinding(defMeaning(kind, id), visibility, span, collector.expansion);
  define(collector.expander.resolver, module, namespace, name, binding);
}

/** Calls `run` with `parent` as the parent of what it defines. */
export function inside(collector: Collector, parent: DefId, run: () => void, container: Item | null = null): void {
  const { parent: outerParent, container: outerContainer } = collector;
  collector.parent = parent;
  collector.container = container;
  run();
  collector.parent = outerParent;
  collector.container = outerContainer;
}

/** Notes the definition of `item`, and completes it with what `cfg` leaves of its generics. */
export function recordDefinition(
  collector: Collector,
  item: Item,
  { id }: Definition,
  generics: Generics | null,
): void {
  const { resolver, syntax } = collector.expander;
  syntax.defs.set(item, id);
  if (!generics || generics.params.length + generics.predicates.length === 0) return;
  inside(collector, id, () => walk(collector).generics(generics));
  resolver.definitions.update(id, { generics: summarizeGenerics(generics, syntax.active(generics.params)) });
}

function collectFn(collector: Collector, item: FnItem, attrs: readonly Attribute[]): void {
  const { signature } = item;
  const { id } = declare(collector, item, attrs, isAssociated(collector) ? 'assocFn' : 'fn', 'value', signature.span);
  inside(collector, id, () => {
    const walker = walk(collector);
    for (const param of signature.params) walker.param(param);
    walker.type(signature.output);
    if (item.body) walker.block(item.body);
  });
}

function collectTrait(collector: Collector, item: TraitItem, attrs: readonly Attribute[]): void {
  const { id } = declare(collector, item, attrs, 'trait', 'type', item.supertraits.at(-1)?.span);
  collector.expander.resolver.modules.set(id, createModule('trait', id, collector.module));
  inside(collector, id, () => walk(collector).bounds(item.supertraits));
  inside(collector, id, () => collectItems(collector, item.items), item);
}

function collectImpl(collector: Collector, item: ImplItem, attrs: readonly Attribute[]): void {
  const { definitions, session } = collector.expander.resolver;
  const { headerSpan: span, isDefault } = item;
  const fields = { kind: 'impl', name: '', span, attributes: digestAttributes(session, attrs), isDefault } as const;
  const definition = definitions.add(collector.parent, fields, implSegment(item));
  const { id } = definition;
  recordDefinition(collector, item, definition, item.generics);
  inside(collector, id, () => {
    const walker = walk(collector);
    if (item.trait) walker.path(item.trait);
    walker.type(item.selfType);
  });
  inside(collector, id, () => collectItems(collector, item.items), item);
}

/** An item of a trait is as visible as the trait, and one of a trait impl wherever it can be named. */
function visibilityOf(collector: Collector, item: Item): Visibility {
  const { container, parent, expander } = collector;
  if (container?.kind === 'trait') return expander.resolver.definitions.get(parent).visibility;
  return container?.kind === 'impl' && container.trait ? null : resolveVisibility(collector, item.visibility);
}

function makesItemsDefault({ expander, parent }: Collector, impl: ImplItem): boolean {
  return impl.isDefault || expander.resolver.definitions.get(parent).attributes.priority !== null;
}

function isAssociated({ container }: Collector): boolean {
  return container?.kind === 'trait' || container?.kind === 'impl';
}

function fragmentIn(container: Item | null): FragmentKind {
  if (!container) return 'items';
  return container.kind === 'trait' ? 'traitItems' : container.kind === 'impl' ? 'implItems' : 'foreignItems';
}

/** The start of `whole` as far as `end`, or all of it where a macro put `end` elsewhere. */
function spanUpTo(whole: Span, end: Span): Span {
  const isInside = whole.file === end.file && whole.ctxt === end.ctxt && whole.lo <= end.lo && end.hi <= whole.hi;
  if (!isInside || end.hi === whole.hi) return whole;
  return end.lo === whole.lo ? end : makeSpan(whole.file, whole.lo, end.hi, whole.ctxt);
}
