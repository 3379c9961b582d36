/** Collects each kind of item: what it defines, and what is inside it. */
import { unreachable } from '@whittle/diagnostics/internal';
import { validateGenerics, validateItem } from '@whittle/parser/internal';
import type { Attribute, FnItem, FragmentKind, ImplItem, Item, TraitItem } from '@whittle/parser/internal';
import { digestAttributes } from '../definitions/digest-attributes.js';
import { implSegment } from '../definitions/impl-segment.js';
import { collectExternCrate } from '../imports/extern-crates.js';
import { collectUse } from '../imports/use-trees.js';
import { createModule } from '../resolve/modules.js';
import { applyAttributeMacros } from './attribute-macros.js';
import { activate, collectCall, scopeOf, type Collector } from './collector.js';
import { collectEnum, collectStruct } from './data-types.js';
import { declare, inside, recordDefinition } from './declare.js';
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

function isAssociated({ container }: Collector): boolean {
  return container?.kind === 'trait' || container?.kind === 'impl';
}

function fragmentIn(container: Item | null): FragmentKind {
  if (!container) return 'items';
  return container.kind === 'trait' ? 'traitItems' : container.kind === 'impl' ? 'implItems' : 'foreignItems';
}
