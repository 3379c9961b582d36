/** The queries that other packages ask of inference in bodies. */
import type { Span } from '@whittle/diagnostics/internal';
import { printDefPath, referencesError, withCycleRule } from '@whittle/ty/internal';
import type { Providers, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { opaquesDefinedBy, reportConflictingHiddenTypes } from './infer/opaque-types.js';
import { bodyOf, typeckOf } from './typeck.js';

export const bodyProviders: Pick<Providers, 'hiddenTypeOf' | 'inferredTypeOf'> = {
  hiddenTypeOf: withCycleRule(hiddenTypeOf, {
    describe: (tcx, opaque) => `computing type of opaque \`${printDefPath(tcx, opaque)}\``,
    recover: (tcx) => tcx.types.error,
  }),
  inferredTypeOf: (tcx, def) => typeckOf(tcx, def).nestedBodyTypes.get(def) ?? tcx.types.error,
};

function hiddenTypeOf(tcx: TyCtxt, opaque: DefId): Ty {
  const { origin, owner } = tcx.opaqueDef(opaque);
  const definers =
    origin === 'fnReturn'
      ? [owner]
      : tcx.crate.nodes
          .map(({ def }) => def)
          .filter((def) => bodyOf(tcx, def) && opaquesDefinedBy(tcx, def).includes(opaque));
  let first: { ty: Ty; span: Span } | null = null;
  for (const definer of definers) {
    const results = bodyOf(tcx, definer) && typeckOf(tcx, definer);
    if (!results || results.tainted) return tcx.types.error;
    const hidden = results.hiddenTypes.get(opaque);
    if (!hidden) continue;
    if (first && first.ty !== hidden.ty && !referencesError([first.ty, hidden.ty]))
      reportConflictingHiddenTypes(tcx, first, hidden);
    first ??= hidden;
  }
  if (first) return first.ty;
  // A function that only calls itself never says what it returns.
  if (origin === 'fnReturn') return tcx.types.unit;
  tcx.diagnostics.error(null, tcx.def(opaque).span, 'unconstrained opaque type');
  return tcx.types.error;
}
