/** Gathers the definitions that `#[lang]` and `#[rustc_diagnostic_item]` make known to the compiler. */
import type { Resolver } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';

export function collectNamedItems(resolver: Resolver, attribute: 'lang' | 'diagnosticItem'): Map<string, DefId> {
  const items = new Map<string, DefId>();
  for (const { id, span, attributes } of resolver.definitions.all()) {
    const name = attributes[attribute];
    if (name === null) continue;
    const earlier = items.get(name) ?? (attribute === 'lang' ? resolver.store.langItem(name) : null);
    if (!earlier) items.set(name, id);
    else
      resolver.diagnostics
        .error('E0152', span, `found duplicate ${attribute === 'lang' ? 'lang' : 'diagnostic'} item \`${name}\``)
        .note('it is first defined here', resolver.definitions.get(earlier).span);
  }
  return items;
}
