/** Prints where-clauses as people write them. */
import { printPredicate, printTraitPath, printTy, traitRefOfProjection } from '@whittle/ty/internal';
import type { GenericArg, Predicate, ProjectionPredicate, TraitPredicate, TyCtxt } from '@whittle/ty/internal';

/** One clause for each bounded type: `T: Ord + Iterator<Item = u8>`, in place of three predicates. */
export function printBounds(tcx: TyCtxt, predicates: readonly Predicate[]): string[] {
  const traits = predicates.filter(
    (predicate): predicate is TraitPredicate => predicate.kind === 'trait' && predicate.boundVars === 0,
  );
  const boundOf = ({ alias }: ProjectionPredicate) => {
    const { def, args } = traitRefOfProjection(tcx, alias);
    const isPlain = args === alias.args && !tcx.traitDef(def).hasParenSugar;
    return isPlain ? traits.find(({ traitRef }) => traitRef.def === def && traitRef.args === args) : undefined;
  };
  const projections = predicates.filter(
    (predicate): predicate is ProjectionPredicate =>
      predicate.kind === 'projection' && boundOf(predicate) !== undefined,
  );

  const clauses = new Map<GenericArg | Predicate, string>();
  for (const predicate of predicates) {
    if (predicate.kind === 'projection' && projections.includes(predicate)) continue;
    if (predicate.kind !== 'trait' || !traits.includes(predicate)) {
      clauses.set(predicate, printPredicate(tcx, predicate));
      continue;
    }
    const own = projections.filter((projection) => boundOf(projection) === predicate);
    const bindings = own.map(({ alias, term }) => `${tcx.def(alias.def).name} = ${printTy(tcx, term)}`).join(', ');
    const path = printTraitPath(tcx, predicate.traitRef);
    const bound = !bindings ? path : path.endsWith('>') ? `${path.slice(0, -1)}, ${bindings}>` : `${path}<${bindings}>`;
    const [self] = predicate.traitRef.args;
    clauses.set(self, clauses.has(self) ? `${clauses.get(self)} + ${bound}` : `${printTy(tcx, self)}: ${bound}`);
  }
  return [...clauses.values()];
}
