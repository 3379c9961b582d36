/** Reports the region constraints that an item cannot meet. */
import { printTy, type Region, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { OutlivesConstraint } from '../infer/regions.js';
import type { CauseCode } from '../obligation.js';

/** E0309, E0310 or E0311 for a type. Between regions the cause gives the code, unless `regionCode` does. */
export function reportRegionErrors(
  tcx: TyCtxt,
  errors: readonly OutlivesConstraint[],
  regionCode: string | null = null,
): void {
  const reported = new Set<string>();
  for (const error of errors) {
    const { longer, shorter, cause } = error;
    const place = `${cause.span.file} ${cause.span.lo} ${cause.span.hi} ${longer.sort === 'type' ? longer.id : ''}`;
    if (reported.has(place)) continue;
    reported.add(place);
    let { code } = cause;
    while (code.kind === 'derived') code = code.parent.cause.code;
    const bound = `\`${printTy(tcx, longer)}: ${printTy(tcx, shorter)}\``;
    if (code.kind === 'compareImplItem') {
      tcx.diagnostics
        .error('E0276', cause.span, 'impl has stricter requirements than trait')
        .primary(`impl has extra requirement ${bound}`)
        .label(tcx.def(code.traitItem).span, `definition of \`${tcx.def(code.traitItem).name}\` from trait`);
    } else if (longer.sort === 'type') {
      reportType(tcx, error, longer, bound);
    } else {
      const [defaultCode, message] = regionWording(tcx, error, code);
      const isNamed = [longer, shorter].every(({ kind }) => kind !== 'placeholder' && kind !== 'infer');
      tcx.diagnostics
        .error(regionCode ?? defaultCode, cause.span, message)
        .primary(isNamed ? `requires that ${bound}` : 'this must hold for every lifetime, and does only for some');
    }
  }
}

function reportType(tcx: TyCtxt, { shorter, cause }: OutlivesConstraint, ty: Ty, bound: string): void {
  const what = `the ${ty.kind === 'param' ? 'parameter' : ty.kind === 'alias' && ty.aliasKind === 'opaque' ? 'opaque' : 'associated'} type \`${printTy(tcx, ty)}\``;
  const lifetime =
    shorter.kind === 'static'
      ? 'the static lifetime'
      : hasName(shorter)
        ? `the lifetime \`${printTy(tcx, shorter)}\``
        : 'an anonymous lifetime';
  tcx.diagnostics
    .error(
      shorter.kind === 'static' ? 'E0310' : hasName(shorter) ? 'E0309' : 'E0311',
      cause.span,
      `${what} may not live long enough`,
    )
    .primary(`${what} must be valid for ${lifetime}`)
    .help(`consider adding the bound ${bound}`);
}

function regionWording(
  tcx: TyCtxt,
  { cause, relation, longer, shorter }: OutlivesConstraint,
  code: CauseCode,
): [string | null, string] {
  if (cause.code.kind === 'referent') {
    return [
      'E0491',
      `in type \`${printTy(tcx, cause.code.ty)}\`, reference has a longer lifetime than the data it references`,
    ];
  }
  const areParams = [longer, shorter].every(({ kind }) => kind === 'earlyParam');
  const isAboutImpl =
    relation === 'subtype'
      ? code.kind === 'whereClause'
      : relation === 'regionOutlives' && cause.code.kind === 'derived';
  if (areParams && isAboutImpl)
    return ['E0803', 'cannot infer an appropriate lifetime for an impl due to conflicting requirements'];
  if (relation === 'typeOutlives') return ['E0477', 'the type does not fulfill the required lifetime'];
  if (relation === 'regionOutlives' || code.kind === 'objectBound') return ['E0478', 'lifetime bound not satisfied'];
  const isHigherRanked = longer.kind === 'placeholder' || shorter.kind === 'placeholder';
  if (isHigherRanked && cause.code.kind === 'derived' && cause.code.parent.predicate.kind === 'trait') {
    return [
      null,
      `implementation of \`${tcx.def(cause.code.parent.predicate.traitRef.def).name}\` is not general enough`,
    ];
  }
  if (
    cause.code.kind === 'derived' &&
    cause.code.impl &&
    longer.kind === 'earlyParam' &&
    shorter.kind === 'earlyParam'
  ) {
    return ['E0803', 'cannot infer an appropriate lifetime due to conflicting requirements'];
  }
  return ['E0308', 'mismatched types'];
}

function hasName(region: Region): boolean {
  return (region.kind === 'earlyParam' || region.kind === 'lateParam') && region.name !== "'_";
}
