/** Finds the variables of the innermost binder in values that were lowered under it. */
import { walk } from '@whittle/ty/internal';

export function boundRegionsIn(value: unknown): Set<number> {
  return collect(value, true);
}

/** Leaves out those that occur only in an alias, since knowing `<T as Trait<'a>>::Out` does not tell what `'a` is. */
export function constrainedBoundRegions(value: unknown): Set<number> {
  return collect(value, false);
}

function collect(value: unknown, entersAliases: boolean): Set<number> {
  const found = new Set<number>();
  walk(value, (arg, depth) => {
    if (arg.kind === 'bound' && arg.debruijn === depth) found.add(arg.index);
    return arg.outerBinder > depth && (entersAliases || arg.kind !== 'alias');
  });
  return found;
}
