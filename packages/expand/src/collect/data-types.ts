/** Defines structs, unions and enums, with their variants, fields and constructors. */
import type { Attribute, EnumItem, StructItem, UnionItem, VariantData } from '@whittle/parser/internal';
import { hasAttribute, type Definition, type Visibility } from '../definitions/definition.js';
import { digestAttributes } from '../definitions/digest-attributes.js';
import type { Module, Resolver } from '../resolve/model.js';
import { createModule, isAtLeast } from '../resolve/modules.js';
import { activate, type Collector } from './collector.js';
import { bind, declare, inside } from './declare.js';
import { walk } from './syntax-walk.js';
import { resolveVisibility } from './visibility.js';

export function collectStruct(collector: Collector, item: StructItem | UnionItem, attrs: readonly Attribute[]): void {
  const struct = declare(collector, item, attrs, item.kind, 'type');
  inside(collector, struct.id, () => collectFields(collector, collector.module, struct, item.data), item);
}

export function collectEnum(collector: Collector, item: EnumItem, attrs: readonly Attribute[]): void {
  const { resolver, syntax } = collector.expander;
  const { id, visibility } = declare(collector, item, attrs, 'enum', 'type');
  const module = createModule('enum', id, collector.module);
  resolver.modules.set(id, module);
  const collectVariants = () => {
    for (const variant of item.variants) {
      const variantAttrs = activate(collector, variant, 'variant');
      if (!variantAttrs) continue;
      const definition = resolver.definitions.add(id, {
        kind: 'variant',
        name: variant.name.name,
        span: variant.name.span,
        visibility,
        attributes: digestAttributes(resolver.session, variantAttrs),
        shape: variant.data.shape,
      });
      syntax.defs.set(variant, definition.id);
      bind(collector, module, 'type', definition);
      collectFields(collector, module, definition, variant.data);
      walk(collector).expr(variant.discriminant);
    }
  };
  inside(collector, id, collectVariants, item);
}

function collectFields(collector: Collector, home: Module, owner: Definition, data: VariantData): void {
  const { resolver, syntax } = collector.expander;
  let ctorVisibility: Visibility = owner.visibility;
  if (hasAttribute(owner, 'non_exhaustive')) ctorVisibility = narrower(resolver, ctorVisibility, resolver.root.def);
  let index = 0;
  for (const field of data.fields) {
    const attrs = activate(collector, field, 'field');
    if (!attrs) continue;
    const visibility = owner.kind === 'variant' ? owner.visibility : resolveVisibility(collector, field.visibility);
    ctorVisibility = narrower(resolver, ctorVisibility, visibility);
    const { id } = resolver.definitions.add(owner.id, {
      kind: 'field',
      name: field.name?.name ?? String(index++),
      span: field.span,
      nameSpan: field.name?.span ?? field.span,
      visibility,
      attributes: digestAttributes(resolver.session, attrs),
    });
    syntax.defs.set(field, id);
    walk(collector).type(field.type);
  }
  if (data.shape === 'named') return;
  const { name, span, nameSpan, shape } = owner;
  const ctor = resolver.definitions.add(owner.id, {
    kind: 'ctor',
    name,
    span,
    nameSpan,
    shape,
    visibility: ctorVisibility,
  });
  syntax.ctors.set(owner.id, ctor.id);
  // A second definition of the type is already reported.
  const bound = home.slots.type?.get(name)?.explicit?.meaning;
  if (bound?.kind !== 'def' || bound.def === owner.id || !home.slots.value?.get(name)?.explicit)
    bind(collector, home, 'value', ctor);
}

function narrower(resolver: Resolver, a: Visibility, b: Visibility): Visibility {
  return isAtLeast(resolver, a, b) ? b : a;
}
