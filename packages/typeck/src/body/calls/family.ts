/** What a call of a function family needs beyond any other: types to coerce its arguments to, and written arguments. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { allImpls, implOf, makeCause, makeObligation, matchingImpls } from '@whittle/solver/internal';
import { membersThatMayApply, mostGeneral, normalize, writtenArgumentCount, type Impl } from '@whittle/solver/internal';
import { eraseRegions, Flags, isTyVar, substitute, traitPredicate } from '@whittle/ty/internal';
import type { FnDefTy, GenericArgs, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { lowerGenericArgs } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import { coercesOnTrial } from '../infer/coerce.js';

/** Gives each parameter on whose type all the members agree that type, so that it guides its argument. */
export function shareParameterTypes(fcx: FnCtxt, span: Span, family: FnDefTy): void {
  const [first, ...others] = allImpls(fcx.tcx, family.def).map((member) => eraseRegions(fcx.tcx, member.traitRef.args));
  first?.slice(0, -1).forEach((ty, position) => {
    const isShared =
      !(ty.flags & (Flags.nonRegionParam | Flags.alias)) && others.every((args) => args[position] === ty);
    if (isShared) fcx.infcx.unify(fcx.site(span), family.args[position], ty);
  });
}

/**
 * Settles the type to coerce an argument to. It is the argument's own wherever a member takes that. Otherwise it is
 * what the members that the argument can be coerced for have in common:
 *
 *     fn width(_: &str) {}  fn width(_: char) {}
 *     width(&owned);
 */
export function chooseParameterType(fcx: FnCtxt, span: Span, family: FnDefTy, index: number, argument: Ty): void {
  const { tcx, infcx } = fcx;
  const position = writtenArgumentCount(tcx, family.def) + index;
  const formal = family.args[position] as Ty;
  const found = fcx.resolveWithObligations(argument);
  if (!isTyVar(fcx.resolve(formal)) || !COERCIBLE.includes(found.kind)) return;

  const goal = () => {
    const { env } = fcx.trialSite(span);
    return makeObligation(makeCause(span), env, traitPredicate(infcx.resolve({ def: family.def, args: family.args })));
  };
  const isTaken = (ty: Ty, members: readonly Impl[]) =>
    infcx.unify(fcx.trialSite(span), formal, ty) && membersThatMayApply(infcx, goal(), members).length > 0;
  const members = matchingImpls(infcx, goal());
  if (infcx.probe(() => isTaken(found, members))) {
    // With its type known, a `&mut` is reborrowed rather than moved.
    if (found.kind === 'ref') infcx.unify(fcx.site(span), formal, found);
    return;
  }

  const parameterOf = (member: Impl) =>
    substitute(tcx, member.traitRef.args[position] as Ty, infcx.freshArgsFor(member.def, span));
  const coercedFor = (member: Impl) =>
    infcx.probe(() => {
      const target = normalize(infcx, fcx.trialSite(span), parameterOf(member));
      const fits = coercesOnTrial(fcx, span, found, target) && isTaken(target, [member]);
      return fits ? fcx.resolve(target) : null;
    });
  const [widest, ...rivals] = mostGeneral(tcx, members.filter(coercedFor));
  if (!widest || rivals.some((rival) => coercedFor(rival) !== coercedFor(widest))) return;
  infcx.unify(fcx.site(span), formal, fcx.normalize(span, parameterOf(widest)));
}

/** The arguments of `family` for a path that writes those of a member: of the most general one that takes as many. */
export function lowerMemberArgs(fcx: FnCtxt, family: DefId, segment: hir.PathSegment): GenericArgs | null {
  const { tcx } = fcx;
  const count = segment.args?.args.filter(({ kind }) => kind !== 'lifetime').length ?? 0;
  if (count === 0 || writtenArgumentCount(tcx, family) > 0) return null;
  const members = tcx.def(family).members.flatMap((member) => implOf(tcx, member) ?? []);
  const fitting = members.filter(
    ({ def }) =>
      tcx.genericsOf(def).params.filter((param) => param.kind !== 'lifetime' && !param.isSynthetic).length === count,
  );
  const [widest, ...rivals] = mostGeneral(tcx, fitting);
  if (!widest) return null;
  const args = lowerGenericArgs(fcx.lowering, { def: widest.def, segment, position: 'value' });
  const shapeOf = ({ def, traitRef }: Impl) => {
    let next = 0;
    const { params } = tcx.genericsOf(def);
    const numbered = params.map(({ kind }) =>
      kind === 'lifetime'
        ? tcx.regions.erased
        : kind === 'type'
          ? tcx.mkParam(next++, '_')
          : tcx.mkParamConst(next++, '_'),
    );
    return substitute(tcx, traitRef.args, numbered);
  };
  const rival = rivals.find((other) => shapeOf(other) !== shapeOf(widest));
  if (!rival) return substitute(tcx, widest.traitRef.args, args);
  fcx
    .error('E0107', segment.span, `the functions named \`${segment.name}\` use these generic arguments differently`)
    .note('they could be for this one', tcx.def(widest.def).span)
    .note('or for this one', tcx.def(rival.def).span)
    .help('remove them, and let the types of the arguments choose');
  return tcx.mkArgs(widest.traitRef.args.map(() => tcx.types.error));
}

const COERCIBLE: readonly Ty['kind'][] = ['ref', 'rawPtr', 'adt', 'fnDef', 'fnPtr', 'closure'];
