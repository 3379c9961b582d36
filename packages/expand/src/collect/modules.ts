/** Defines modules, inline or in files of their own. */
import type { Attribute, Item, ModuleItem } from '@whittle/parser/internal';
import { configure } from '../cfg/index.js';
import { createModule } from '../resolve/modules.js';
import type { Collector } from './collector.js';
import { declare } from './declare.js';
import { collectItems } from './items.js';
import { lintSettingsOf } from './lint-scopes.js';
import { directoryOfInlineModule, loadModuleFile, type ModuleDirectory } from './module-files.js';

interface ModuleContents {
  readonly items: readonly Item[];
  readonly attrs: readonly Attribute[];
  readonly directory: ModuleDirectory;
  readonly isIncomplete: boolean;
}

export function collectModule(collector: Collector, item: ModuleItem, outerAttrs: readonly Attribute[]): void {
  const { expander } = collector;
  const contents = contentsOf(collector, item, outerAttrs);
  if (!contents) {
    expander.syntax.removed.add(item);
    return;
  }
  const has = (name: string) => contents.attrs.some((attribute) => attribute.name === name);
  const { id } = declare(collector, item, contents.attrs, 'mod', 'type');
  const module = createModule('mod', id, collector.module, has('no_implicit_prelude'));
  module.isIncomplete = contents.isIncomplete;
  expander.resolver.modules.set(id, module);
  const inner: Collector = { ...collector, module, parent: id, container: null, directory: contents.directory };
  collectItems(inner, contents.items);
  if (has('macro_use') || has('macro_escape')) collector.macroRules = inner.macroRules;
}

/** Null where a `#![cfg]` in its file removes the module. */
function contentsOf(
  { expander, directory, module }: Collector,
  item: ModuleItem,
  attrs: readonly Attribute[],
): ModuleContents | null {
  if (item.items)
    return {
      items: item.items,
      attrs,
      directory: directoryOfInlineModule(expander, directory, item, attrs),
      isIncomplete: false,
    };
  const loaded = loadModuleFile(expander, directory, item, attrs);
  if (!loaded) return { items: [], attrs, directory, isIncomplete: true };
  const { file } = loaded;
  const innerAttrs = configure(expander.resolver, file.attrs);
  if (!innerAttrs) return null;
  const { syntax, resolver } = expander;
  syntax.moduleFiles.set(item, file.items);
  syntax.attributeSites.push({ attrs: innerAttrs, span: item.span, target: item, container: null, module });
  syntax.lintScopes.push({ span: file.span, settings: lintSettingsOf(resolver, innerAttrs), loadedAt: item.span });
  return {
    items: file.items,
    attrs: [...attrs, ...innerAttrs],
    directory: loaded.directory,
    isIncomplete: file.isRecovered,
  };
}
