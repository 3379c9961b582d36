/** The one limit on overlapping impls of a `#[marker]` trait: lifetimes must not decide which of them proves a goal. */
import type * as hir from '@whittle/hir/internal';
import {
  InferCtxt,
  makeCause,
  makeObligation,
  matchingImpls,
  proofsForImpl,
  type Impl,
} from '@whittle/solver/internal';
import { Flags, printTraitRef, traitPredicate, type TyCtxt } from '@whittle/ty/internal';

/**
 * Each impl asks something else of the lifetimes, and a proof can follow only one of them:
 *
 *     impl<'a> Marker for (&'static (), &'a ()) {}
 *     impl<'a> Marker for (&'a (), &'static ()) {}
 */
export function checkMarkerImpl(tcx: TyCtxt, node: hir.ImplItem, { def, traitRef }: Impl): void {
  if (!tcx.traitDef(traitRef.def).isMarker || (traitRef.args.flags & Flags.freeRegion) === 0) return;
  const infcx = new InferCtxt(tcx);
  const goal = makeObligation(makeCause(node.selfType.span, def), tcx.paramEnvOf(def), traitPredicate(traitRef));
  const applicable = matchingImpls(infcx, goal).flatMap((impl) => {
    const needs = proofsForImpl(infcx, goal, impl);
    if (!needs || needs.some(({ certainty }) => certainty === 'no')) return [];
    return [{ impl, ignoresLifetimes: needs.length === 0 && (impl.traitRef.args.flags & Flags.freeRegion) === 0 }];
  });
  if (applicable.length < 2 || applicable.some(({ ignoresLifetimes }) => ignoresLifetimes)) return;
  const error = tcx.diagnostics.error(
    'E0283',
    node.selfType.span,
    `type annotations needed: cannot satisfy \`${printTraitRef(tcx, traitRef)}\``,
  );
  for (const { impl } of applicable) error.note('this impl may apply, depending on lifetimes', tcx.def(impl.def).span);
}
