/** Acts on the attributes that are macros: `derive` and `test`. */
import { parseMeta, type Attribute, type Item, type Path } from '@whittle/parser/internal';
import { findMacro } from '../expansion/macro-paths.js';
import { resolveImports } from '../imports/fixpoint.js';
import { scopeOf, type Collector, type Expander } from './collector.js';

/** Returns false where the item is left out of the crate, as a test is in an ordinary build. */
export function applyAttributeMacros(collector: Collector, item: Item, attrs: readonly Attribute[]): boolean {
  if (attrs.length === 0) return true;
  const { expander } = collector;
  const paths: Path[] = [];
  for (const attribute of attrs) {
    const name = attributeMacroName(attribute);
    if (name === 'derive') paths.push(...derivePaths(collector, item, attribute));
    else if (isDataType(item) && attribute.args.kind !== 'docComment')
      expander.possibleDerives.push({ at: { ...collector }, item, attribute });
    if (name !== 'test' || item.kind === 'macro') continue;
    if (item.kind !== 'fn' || collector.container)
      expander.resolver.diagnostics.error(
        null,
        attribute.span,
        'the `#[test]` attribute may only be used on a free function',
      );
    else if (expander.resolver.options.test) expander.tests.push({ at: { ...collector }, item, attrs });
    else {
      expander.syntax.removed.add(item);
      return false;
    }
  }
  if (paths.length > 0) expander.found.push({ kind: 'derive', at: { ...collector }, item, paths });
  return true;
}

/** Finds the uses of `use derive as name`, and returns whether there are any. Derives define no names, so they can wait. */
export function queueRenamedDerives(expander: Expander): boolean {
  const { resolver, possibleDerives } = expander;
  if (possibleDerives.length === 0 || !resolver.imports.some(({ source }) => source.name === 'derive')) return false;
  resolveImports(resolver);
  for (const { at, item, attribute } of possibleDerives) {
    const use = { path: attribute.path, kind: 'attribute', scope: scopeOf(at) } as const;
    if (findMacro(resolver, use, true)?.stored.builtin !== 'derive') continue;
    expander.uses.push({ use, wasExpanded: true });
    expander.syntax.renamedDerives.add(attribute);
    expander.found.push({ kind: 'derive', at, item, paths: derivePaths(at, item, attribute) });
  }
  return expander.found.length > 0;
}

/** The built-in attribute macro that `attribute` calls, by its bare name or by a path into a standard prelude. */
export function attributeMacroName({ name }: Attribute): string | null {
  if (name === 'doc') return null;
  return (
    /^(?:(?:::)?(?:core|std|\$crate[^ ]*)::prelude::\w+::)?(derive|test|global_allocator)$/.exec(name)?.[1] ?? null
  );
}

function derivePaths({ expander }: Collector, item: Item, attribute: Attribute): Path[] {
  const { diagnostics, session } = expander.resolver;
  if (!isDataType(item)) return [];
  const meta = parseMeta(session, attribute, true);
  if (!meta) return [];
  if (meta.kind !== 'list') {
    diagnostics
      .error(null, attribute.span, 'malformed `derive` attribute input')
      .help('write `#[derive(Trait1, Trait2)]`');
    return [];
  }
  return meta.items.flatMap((listed) => {
    if (listed.kind === 'literal') {
      diagnostics
        .error('E0777', listed.span, 'malformed `derive` attribute input, expected list of traits')
        .primary('not a trait');
      return [];
    }
    if (listed.kind !== 'word')
      diagnostics.error(
        null,
        listed.span,
        `traits in \`#[derive(...)]\` don't accept ${listed.kind === 'list' ? 'arguments' : 'values'}`,
      );
    return [listed.path];
  });
}

function isDataType({ kind }: Item): boolean {
  return kind === 'struct' || kind === 'enum' || kind === 'union';
}
