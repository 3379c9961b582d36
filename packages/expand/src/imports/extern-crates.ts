/** `extern crate`, `#[macro_use]`, and the standard crate that is linked without being asked for. */
import { FatalError, NO_SPAN, type Span } from '@whittle/diagnostics/internal';
import { parseMeta, type Attribute, type ExternCrateItem, type Ident } from '@whittle/parser/internal';
import { rootOf, type CrateId } from '@whittle/wire/internal';
import type { Visibility } from '../definitions/definition.js';
import { listItemsOf } from '../definitions/digest-attributes.js';
import { bindingIn } from '../resolve/bindings.js';
import { define } from '../resolve/define.js';
import { createBinding, defMeaning, ERROR_MEANING } from '../resolve/model.js';
import type { Binding, Import, Module, Resolver, Scope } from '../resolve/model.js';
import { crateRoot, createModule, moduleOf } from '../resolve/modules.js';

/** Sets up the preludes that the options and the crate's `no_std` or `no_core` ask for. */
export function injectStandardCrates(resolver: Resolver, rootAttrs: readonly Attribute[]): void {
  const { options, store, externPrelude } = resolver;
  const has = (name: string) => rootAttrs.some((attribute) => attribute.name === name);
  const names = has('no_core') ? [] : has('no_std') ? ['core'] : ['core', 'std'];
  for (const name of names) externPrelude.set(name, () => store.findCrate(name));
  for (const { name, crate } of options.externs) externPrelude.set(name, () => crate);

  const name = names.at(-1);
  if (!name) return;
  const crate = findCrate(resolver, { name, span: NO_SPAN }, NO_SPAN);
  // Without a prelude, nearly every line would be an error.
  if (!crate) throw new FatalError();
  const root = crateRoot(resolver, crate);
  resolver.macroUses.push({ module: root, names: null });
  const child = (module: Module | null, childName: string) => {
    const binding = module && bindingIn(module, 'type', childName);
    return binding && moduleOf(resolver, binding.meaning);
  };
  resolver.prelude = child(child(root, 'prelude'), `rust_${options.edition}`);
  if (options.edition !== '2015') return;
  const scope: Scope = { module: resolver.root, macroRules: null, expansion: null };
  const binding = crateBinding(scope, crate, { name, span: NO_SPAN }, resolver.root.def, NO_SPAN);
  define(resolver, resolver.root, 'type', name, { ...binding, span: null });
}

export function collectExternCrate(
  resolver: Resolver,
  scope: Scope,
  item: ExternCrateItem,
  attrs: readonly Attribute[],
  visibility: Visibility,
): void {
  const target = item.rename ?? item.name;
  if (target.name === 'self') {
    resolver.diagnostics
      .error(null, item.span, '`extern crate self;` requires renaming')
      .help('write `extern crate self as name;`');
    return;
  }
  const crate = item.name.name === 'self' ? resolver.options.id : findCrate(resolver, item.name, item.span);
  const binding = crateBinding(scope, crate, target, visibility, item.span);
  define(resolver, scope.module, 'type', target.name, binding);
  if (scope.module === resolver.root && target.name !== '_') {
    const isGiven = ['core', 'std', ...resolver.options.externs.map(({ name }) => name)].includes(target.name);
    if (scope.expansion && item.rename && isGiven && resolver.externPrelude.has(target.name))
      resolver.diagnostics.error(
        null,
        item.span,
        'macro-expanded `extern crate` items cannot shadow names passed with `--extern`',
      );
    resolver.externPrelude.set(target.name, { ...binding, visibility: null });
  }
  for (const attribute of attrs) {
    if (attribute.name !== 'macro_use') continue;
    if (crate) addMacroUse(resolver, scope, item, crateRoot(resolver, crate), attribute);
    else
      resolver.macroUses.push({
        module: { ...createModule('mod', resolver.root.def, null), isIncomplete: true },
        names: null,
      });
  }
}

function addMacroUse(
  resolver: Resolver,
  scope: Scope,
  item: ExternCrateItem,
  module: Module,
  attribute: Attribute,
): void {
  const { diagnostics } = resolver;
  if (scope.module !== resolver.root)
    diagnostics.error('E0468', item.span, 'an `extern crate` loading macros must be at the crate root');
  if (module === resolver.root) {
    diagnostics.error(null, attribute.span, '`#[macro_use]` is not supported on `extern crate self`');
    return;
  }
  const meta = parseMeta(resolver.session, attribute);
  const names = new Set<string>();
  for (const listed of listItemsOf(meta)) {
    if (listed.kind !== 'word') diagnostics.error('E0565', listed.span, 'malformed `macro_use` attribute input');
    else if (bindingIn(module, 'macro', listed.name)) names.add(listed.name);
    else diagnostics.error('E0469', listed.span, 'imported macro not found');
  }
  resolver.macroUses.unshift({ module, names: meta?.kind === 'list' ? names : null });
}

function findCrate(resolver: Resolver, { name }: Ident, span: Span): CrateId | null {
  const crate = resolver.options.externs.find((known) => known.name === name)?.crate ?? resolver.store.findCrate(name);
  if (crate) resolver.dependencies.add(crate);
  else if (name === 'proc_macro' || name === 'test') resolver.diagnostics.unsupported(span, `the \`${name}\` crate`);
  else
    resolver.diagnostics
      .error('E0463', span, `can't find crate for \`${name}\``)
      .help('name its library with `--extern`, or its folder with `-L`');
  return crate;
}

function crateBinding(scope: Scope, crate: CrateId | null, name: Ident, visibility: Visibility, span: Span): Binding {
  const via: Import = {
    kind: 'externCrate',
    scope,
    modulePath: [],
    source: name,
    target: name,
    isTypeOnly: true,
    visibility,
    span,
    itemSpan: span,
    isPrelude: false,
    from: 'externPrelude',
    found: {},
    isUsed: false,
  };
  const meaning = crate ? defMeaning('mod', rootOf(crate)) : ERROR_MEANING;
  return { ...createBinding(meaning, visibility, span, scope.expansion), import: via };
}
