/** Finds the traits in scope that a method call or a type-relative path could mean. */
import type { DefId } from '@whittle/wire/internal';
import { bindingIn, forEachOwnBinding, providersOf } from './bindings.js';
import type { Binding, Module, Resolver } from './model.js';
import { aliasedTraits } from './modules.js';

const NO_TRAITS: readonly DefId[] = [];

/** A name of a trait, or of an alias for it. */
interface Offer {
  readonly name: string;
  readonly binding: Binding;
}

export class TraitsInScope {
  private readonly declaring = new Map<string, ReadonlySet<DefId>>();
  private readonly imported = new Map<Module, ReadonlyMap<DefId, Offer[]>>();
  private readonly answers = new Map<Module, Map<string, readonly DefId[]>>();
  private readonly inPrelude = new Map<string, readonly DefId[]>();

  constructor(private readonly resolver: Resolver) {}

  /** Those with an item called `name`. `current` is the trait being defined or implemented, which is always in scope. */
  find(name: string, module: Module, current: DefId | null): readonly DefId[] {
    const traits = this.fromModule(name, module);
    return current && this.traitsDeclaring(name).has(current) && !traits.includes(current)
      ? [current, ...traits]
      : traits;
  }

  private fromModule(name: string, module: Module): readonly DefId[] {
    while (module.kind !== 'mod' && module.parent && !module.lazyGlob && this.traitsOf(module).size === 0)
      module = module.parent;
    let answers = this.answers.get(module);
    if (!answers) this.answers.set(module, (answers = new Map()));
    let traits = answers.get(name);
    if (!traits) answers.set(name, (traits = this.search(name, module)));
    return traits;
  }

  private search(name: string, module: Module): readonly DefId[] {
    const declaring = this.traitsDeclaring(name);
    if (declaring.size === 0) return NO_TRAITS;
    const { prelude } = this.resolver;
    const own = this.matching(declaring, module);
    let outer = NO_TRAITS;
    if (module.kind !== 'mod' && module.parent) outer = this.fromModule(name, module.parent);
    else if (module.hasImplicitPrelude && prelude && prelude !== 'pending') outer = this.fromPrelude(name, prelude);
    return own.length === 0 ? outer : outer.length === 0 ? own : [...new Set([...own, ...outer])];
  }

  private fromPrelude(name: string, prelude: Module): readonly DefId[] {
    let traits = this.inPrelude.get(name);
    if (!traits) this.inPrelude.set(name, (traits = this.matching(this.traitsDeclaring(name), prelude)));
    return traits;
  }

  /** An import that offers a method is taken to be used: only type checking could tell, and a false warning is worse. */
  private matching(declaring: ReadonlySet<DefId>, module: Module): readonly DefId[] {
    const traits: DefId[] = [];
    for (const provider of providersOf(module)) {
      const imported = this.traitsOf(provider);
      for (const trait of declaring.size < imported.size ? declaring : imported.keys()) {
        const offers = declaring.has(trait) && imported.get(trait);
        if (offers && useOffers(offers, provider, module)) traits.push(trait);
      }
    }
    return traits.length === 0 ? NO_TRAITS : [...new Set(traits)].sort();
  }

  private traitsDeclaring(name: string): ReadonlySet<DefId> {
    let traits = this.declaring.get(name);
    if (traits) return traits;
    traits = new Set([...(this.resolver.traitItems.get(name) ?? []), ...this.resolver.store.traitsWithItem(name)]);
    this.declaring.set(name, traits);
    return traits;
  }

  /** Leaves out those that come through the lazy glob. */
  private traitsOf(module: Module): ReadonlyMap<DefId, Offer[]> {
    const known = this.imported.get(module);
    if (known) return known;
    const traits = new Map<DefId, Offer[]>();
    const add = ({ meaning }: Binding, binding: Binding, name: string): void => {
      if (meaning.kind !== 'def' || (meaning.defKind !== 'trait' && meaning.defKind !== 'traitAlias')) return;
      const earlier = traits.get(meaning.def) ?? [];
      if (earlier.some((offer) => offer.binding === binding)) return;
      traits.set(meaning.def, [...earlier, { name, binding }]);
      if (meaning.defKind === 'traitAlias')
        for (const inner of aliasedTraits(this.resolver, meaning.def)) add(inner, binding, name);
    };
    if (module.kind !== 'trait') forEachOwnBinding(module, 'type', (binding, name) => add(binding, binding, name));
    for (const binding of module.unnamed) add(binding, binding, '_');
    this.imported.set(module, traits);
    return traits;
  }
}

/** Marks the imports by which any of the `offers` of `provider` reach `module`, and returns whether one does. */
function useOffers(offers: readonly Offer[], provider: Module, module: Module): boolean {
  let isInScope = false;
  for (const { name, binding } of offers) {
    const reached = provider === module ? binding : bindingIn(module, 'type', name);
    if (reached?.meaning !== binding.meaning) continue;
    isInScope = true;
    for (let link: Binding | null = reached; link?.import; link = link.source) link.import.isUsed = true;
  }
  return isInScope;
}
