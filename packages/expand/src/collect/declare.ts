/** Makes the definition of an item, and binds its name. */
import { makeSpan, type Span } from '@whittle/diagnostics/internal';
import type { Attribute, Generics, ImplItem, Item } from '@whittle/parser/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Namespace } from '../crate-store.js';
import type { Definition, DefKind, Visibility } from '../definitions/definition.js';
import { digestAttributes } from '../definitions/digest-attributes.js';
import { summarizeGenerics } from '../definitions/generics-summary.js';
import { define } from '../resolve/define.js';
import { createBinding, defMeaning, type Module } from '../resolve/model.js';
import { homeOf, type Collector } from './collector.js';
import { joinFamily } from './function-families.js';
import { walk } from './syntax-walk.js';
import { resolveVisibility } from './visibility.js';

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

/** An item of a trait is as visible as the trait, and one of a trait impl wherever it can be named. */
function visibilityOf(collector: Collector, item: Item): Visibility {
  const { container, parent, expander } = collector;
  if (container?.kind === 'trait') return expander.resolver.definitions.get(parent).visibility;
  return container?.kind === 'impl' && container.trait ? null : resolveVisibility(collector, item.visibility);
}

function makesItemsDefault({ expander, parent }: Collector, impl: ImplItem): boolean {
  return impl.isDefault || expander.resolver.definitions.get(parent).attributes.priority !== null;
}

/** The start of `whole` as far as `end`, or all of it where a macro put `end` elsewhere. */
function spanUpTo(whole: Span, end: Span): Span {
  const isInside = whole.file === end.file && whole.ctxt === end.ctxt && whole.lo <= end.lo && end.hi <= whole.hi;
  if (!isInside || end.hi === whole.hi) return whole;
  return end.lo === whole.lo ? end : makeSpan(whole.file, whole.lo, end.hi, whole.ctxt);
}
