/** Summarizes an item's generics for the paths that name it. */
import type { Bound, GenericParam, Generics, Type } from '@whittle/parser/internal';
import type { GenericsSummary } from './definition.js';

/** `params` are those of `generics` that survived `cfg`. */
export function summarizeGenerics(generics: Generics, params: readonly GenericParam[]): GenericsSummary | null {
  if (params.length === 0) return null;
  const lifetimes = params.filter((param) => param.kind === 'lifetime').map((param) => param.name.name);
  const outlivesOf = (param: GenericParam): (number | null)[] => {
    if (param.kind !== 'type') return [];
    const bounds: Bound[] = [...param.bounds];
    for (const predicate of generics.predicates)
      if (predicate.kind === 'bound' && predicate.binder.length === 0 && isNamed(predicate.type, param.name.name))
        bounds.push(...predicate.bounds);
    const names = new Set(bounds.flatMap((bound) => (bound.kind === 'outlives' ? [bound.lifetime.name] : [])));
    return [...names].map((name) => (lifetimes.includes(name) ? lifetimes.indexOf(name) : null));
  };
  return {
    lifetimeCount: lifetimes.length,
    dropped: [],
    outlives: params.filter((param) => param.kind !== 'lifetime').map(outlivesOf),
  };
}

function isNamed(type: Type, name: string): boolean {
  return (
    type.kind === 'path' && !type.qself && type.path.segments.length === 1 && type.path.segments[0].ident.name === name
  );
}
