/** E0119 and E0751: impls that overlap, with the reason why neither may override the other. */
import type { DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { intersectionOf, maySpecialize, printIntersection, whyNotCovered, type Impl } from '@whittle/solver/internal';
import { printImplHeader, printPredicate, printTraitPath, printTy, type TyCtxt } from '@whittle/ty/internal';
import { crateOf, rootOf } from '@whittle/wire/internal';
import type { OverlappingPair } from '../graph/build.js';

export function reportConflict(tcx: TyCtxt, { impl, other, overlap }: OverlappingPair): void {
  const trait = printTraitPath(tcx, { def: impl.traitRef.def, args: overlap.args });
  const self = overlap.args[0].kind === 'infer' ? '' : ` for type \`${printTy(tcx, overlap.args[0])}\``;
  const { span } = tcx.def(impl.def);
  const isOpposite = impl.polarity !== other.polarity;
  const error = isOpposite
    ? tcx.diagnostics.error(
        'E0751',
        span,
        `found both positive and negative implementation of trait \`${trait}\`${self}`,
      )
    : tcx.diagnostics.error('E0119', span, `conflicting implementations of trait \`${trait}\`${self}`);
  error.primary(
    isOpposite ? `${impl.polarity} implementation here` : `conflicting implementation${self.replace(' type', '')}`,
  );
  if (tcx.isLocal(other.def))
    error.label(tcx.def(other.def).span, `${isOpposite ? other.polarity : 'first'} implementation here`);
  else
    error.note(
      `conflicting implementation in crate \`${tcx.def(rootOf(crateOf(other.def))).name}\`:\n- ${printImplHeader(tcx, other.def)};`,
    );
  for (const note of overlap.futureImpls()) error.note(note);
  if (isOpposite) error.help('remove one of them, or narrow their types until they are disjoint');
  else explainOrder(tcx, error, impl, other);
}

function explainOrder(tcx: TyCtxt, error: DiagnosticBuilder, impl: Impl, other: Impl): void {
  const thisGap = describeGap(tcx, impl, other);
  const otherGap = describeGap(tcx, other, impl);
  if (thisGap && otherGap) {
    error.note(`this impl does not specialize the other: ${thisGap}`);
    error.note(`the other does not specialize this one: ${otherGap}`);
    const both = maySpecialize(tcx, impl.def) ? intersectionOf(tcx, [other, impl]) : null;
    const gate = tcx.hasFeature('intersection_impls') ? '' : ', under `#![feature(intersection_impls)]`';
    if (both) error.help(`add an impl for exactly their intersection${gate}: \`${printIntersection(tcx, both)}\``);
  } else if (!thisGap && !otherGap) {
    error.note('they apply to exactly the same types, so neither specializes the other; outlives bounds do not count');
  } else if (!maySpecialize(tcx, impl.def)) {
    const narrower = thisGap ? 'the other impl is the narrower one' : 'this impl is the narrower one';
    error.help(`${narrower}; with \`#![feature(specialization)]\` it may override the \`default\` items of the wider`);
  }
  if (tcx.hasFeature('impl_priority'))
    error.help(`both have priority ${impl.rank}: give one a higher, as in \`#[priority = ${impl.rank + 1}]\``);
}

/** Why `wider` does not apply everywhere that `narrower` does; null if it does. */
function describeGap(tcx: TyCtxt, narrower: Impl, wider: Impl): string | null {
  const gap = whyNotCovered(tcx, tcx.paramEnvOf(narrower.def), narrower.traitRef, wider);
  if (gap === null) return null;
  return gap === 'header'
    ? 'its header covers types that are left out there'
    : `its bounds do not imply \`${printPredicate(tcx, gap[0].predicate)}\``;
}
