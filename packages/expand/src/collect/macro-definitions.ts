/** Defines `macro_rules!` macros: in textual scope always, and in the crate root where they are exported. */
import { editionOf, parseMeta, type Attribute, type MacroDefinitionItem } from '@whittle/parser/internal';
import { digestAttributes, listItemsOf, listWordsOf } from '../definitions/digest-attributes.js';
import { createBinding, defMeaning } from '../resolve/model.js';
import type { Collector } from './collector.js';
import { bind } from './declare.js';

export function collectMacroDefinition(
  collector: Collector,
  item: MacroDefinitionItem,
  attrs: readonly Attribute[],
): void {
  const { resolver, syntax } = collector.expander;
  const { session, macros } = resolver;
  const { name } = item.name;
  const find = (wanted: string) => attrs.find((attribute) => attribute.name === wanted);
  const exported = find('macro_export');
  const builtin = find('rustc_builtin_macro');
  const definition = resolver.definitions.add(collector.parent, {
    kind: 'macro',
    name,
    span: item.span,
    nameSpan: item.name.span,
    visibility: exported || builtin ? null : resolver.root.def,
    attributes: digestAttributes(session, attrs),
  });
  syntax.defs.set(item, definition.id);

  const [builtinName] = builtin ? listItemsOf(parseMeta(session, builtin)) : [];
  const macro = macros.add({
    def: definition.id,
    name,
    span: item.span,
    edition: editionOf(session, item.body.span),
    syntax: item.syntax,
    body: item.body,
    builtin: builtin ? (builtinName?.kind === 'word' ? builtinName.name : name) : null,
    hasLocalInnerMacros:
      exported !== undefined && listWordsOf(parseMeta(session, exported)).includes('local_inner_macros'),
  });
  macro.isUsed = definition.visibility === null;
  if (!builtin) macros.rulesOf(macro);

  if (item.syntax === 'macro') return bind(collector, collector.module, 'macro', definition);
  if (exported) bind(collector, resolver.root, 'macro', definition);
  const binding = createBinding(
    defMeaning('macro', definition.id),
    definition.visibility,
    item.span,
    collector.expansion,
  );
  collector.macroRules = { name, binding, module: collector.module, previous: collector.macroRules, isPending: false };
  macros.textualNames.add(name);
}
