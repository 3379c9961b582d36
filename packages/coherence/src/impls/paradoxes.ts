/** W0006: an impl whose bounds depend on their own negation, so that they neither hold nor fail. */
import { dependsOnOwnNegation, type Impl } from '@whittle/solver/internal';
import { allPredicatesOf, printPredicate, type TyCtxt } from '@whittle/ty/internal';

/** Says whether the impl is free of that. */
export function checkNoParadox(tcx: TyCtxt, impl: Impl): boolean {
  const bound = allPredicatesOf(tcx, impl.def).find(({ predicate }) => predicate.kind === 'formula');
  if (!bound || !dependsOnOwnNegation(tcx, impl)) return true;
  tcx.diagnostics
    .error(
      'W0006',
      tcx.def(impl.def).span,
      `the bound \`${printPredicate(tcx, bound.predicate)}\` depends on its own negation`,
    )
    .primary('this impl applies exactly when it does not')
    .label(bound.span, 'deciding this leads back to the impl')
    .help('remove the bound; for an impl that others may override, use `default` items or `#[fallback]`');
  return false;
}
