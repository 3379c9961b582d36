/** Picks, from a chain of constraints, the one that best tells a person why the chain is there. */
import type { TyCtxt } from '@whittle/ty/internal';
import { STATIC_REGION, type Category, type Constraint } from './graph.js';

/** Lower is more telling. Among equals the last in the chain wins, since that is where the value ends up. */
const RANKS: Record<Category, number> = {
  return: 0,
  unsize: 2,
  constantValue: 2,
  assignment: 2,
  callArgument: 2,
  cast: 2,
  usage: 2,
  copyBound: 2,
  annotation: 2,
  capture: 2,
  genericArgument: 3,
  bound: 4,
  opaqueType: 4,
  boring: 5,
  internal: 6,
};

/** The rank of a coercion to a `dyn` type whose unwritten lifetime is `'static`. */
const OBJECT_DEFAULT_RANK = 1;

export function blame(tcx: TyCtxt, path: readonly Constraint[]): Constraint | null {
  const needsStatic = path.at(-1)?.shorter === STATIC_REGION;
  const rankOf = ({ reason: { category, span } }: Constraint) => {
    const expansion = tcx.diagnostics.sourceMap.hygiene.expansionOf(span);
    const isSugar = expansion?.kind === 'desugaring' && !(expansion.name === '?' && category === 'return');
    if (isSugar) return RANKS.boring;
    return category === 'unsize' && needsStatic ? OBJECT_DEFAULT_RANK : RANKS[category];
  };
  let best = 0;
  path.forEach((constraint, index) => {
    if (rankOf(constraint) <= rankOf(path[best])) best = index;
  });
  // Where only the opaque type makes a returned value live so long, it is the better story.
  const last = path.at(-1);
  const isHidden = last?.reason.category === 'opaqueType' && path[best].reason.category === 'return';
  return isHidden ? last : (path.at(best) ?? null);
}
