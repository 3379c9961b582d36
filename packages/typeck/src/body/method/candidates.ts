/** Gathers the items that a method name may mean, and tests one against a receiver. */
import type { Span } from '@whittle/diagnostics/internal';
import { Fulfillment, mayHold, supertraits, type GoalSite } from '@whittle/solver/internal';
import { argsFor, dynPrincipal, findAssocItem, isAccessible } from '@whittle/ty/internal';
import { polyTraitRefOf, containsArg, defineQuery, substitute, walk } from '@whittle/ty/internal';
import type { AssocItem, GenericArg, GenericArgs, PolyTraitRef, Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { erasedSignature } from '../calls/signature.js';
import type { FnCtxt } from '../context.js';
import { isPlainlySizedBound, typeBoundsOf } from '../infer/bounds.js';
import { matchReceiver } from './receiver-match.js';
import { inherentItemsNamed } from './inherent-items.js';

export interface Candidate {
  readonly item: AssocItem;
  /** The bound of a `dyn` type or a type parameter that offers the item; null for an inherent impl or a trait in scope. */
  readonly bound: PolyTraitRef | null;
}

export interface Candidates {
  /** From the receiver's own impls and bounds. These are preferred at each step. */
  readonly inherent: Candidate[];
  /** From the traits in scope. */
  readonly extension: Candidate[];
  readonly inaccessible: Candidate[];
  /** Functions of the right name that take no `self`. */
  readonly withoutSelf: Candidate[];
}

/** A method call has a receiver; a path such as `Type::name` has only the `Self` type. */
export type Mode = 'methodCall' | 'path';

export function assembleCandidates(
  fcx: FnCtxt,
  mode: Mode,
  name: string,
  types: readonly Ty[],
  traits: readonly DefId[],
): Candidates {
  const { tcx } = fcx;
  const candidates: Candidates = { inherent: [], extension: [], inaccessible: [], withoutSelf: [] };
  const add = (group: Candidate[], item: AssocItem | null, bound: PolyTraitRef | null): void => {
    if (!item) return;
    const isHidden = group === candidates.inherent && !isAccessible(tcx, tcx.def(item.def).visibility, fcx.module);
    const list =
      mode === 'methodCall' && !item.hasSelf ? candidates.withoutSelf : isHidden ? candidates.inaccessible : group;
    if (bound !== null || !list.some((earlier) => earlier.item === item)) list.push({ item, bound });
  };
  for (const ty of types) {
    for (const bound of boundsOffering(fcx, ty))
      add(candidates.inherent, findAssocItem(tcx, bound.value.def, name, 'value'), bound);
    for (const item of inherentItemsNamed(fcx.infcx, ty, name)) add(candidates.inherent, item, null);
  }
  for (const trait of traits) add(candidates.extension, findAssocItem(tcx, trait, name, 'value'), null);
  return candidates;
}

/** The traits whose items a `dyn` type or a type parameter has without their being in scope. */
export function boundsOffering({ tcx, env }: FnCtxt, ty: Ty): readonly PolyTraitRef[] {
  if (ty.kind === 'dynamic') {
    const principal = dynPrincipal(tcx, ty.bounds, ty);
    return principal ? supertraits(tcx, principal) : [];
  }
  if (ty.kind !== 'param') return [];
  return env.clauses.flatMap((clause) =>
    clause.kind === 'trait' && clause.traitRef.args[0] === ty ? [polyTraitRefOf(clause)] : [],
  );
}

/** Whether the candidate accepts `selfTy`. Bounds that stand in the way are added to `unmet`. Nothing is inferred. */
export function candidateApplies(
  fcx: FnCtxt,
  mode: Mode,
  span: Span,
  candidate: Candidate,
  selfTy: Ty,
  unmet: Predicate[] | null,
): boolean {
  const { tcx, infcx } = fcx;
  const { item } = candidate;
  const known: (GenericArg | undefined)[] = [];
  const declared = declaredSelfType(tcx, mode, item);
  const match = matchReceiver(declared, selfTy, known);
  if (match === 'no' || isHiddenByEdition(fcx, mode, span, candidate, selfTy)) return false;
  const isMatched = match === 'yes' && !candidate.bound;
  if (isMatched && isUnconditional(fcx, item, known)) return true;
  return infcx.probe(() => {
    const site = fcx.trialSite(span);
    const parentArgs = containerArgs(fcx, site, candidate, isMatched ? known : []);
    if (!isMatched) {
      const args = argsFor(tcx, item.def, (param) => infcx.freshArgFor(param, span), parentArgs);
      const expected = fcx.normalize(span, substitute(tcx, declared, args), site);
      if (mode === 'path' ? infcx.eq(site, expected, selfTy) : infcx.sub(site, selfTy, expected)) return false;
    }
    if (!candidate.bound) requireContainer(fcx, site, item, parentArgs);
    if (!unmet && site.out.length <= 1) return site.out.every((obligation) => mayHold(infcx, obligation));
    const fulfillment = new Fulfillment(infcx);
    fulfillment.registerAll(site.out);
    const failed = fulfillment.selectWherePossible().map(({ obligation }) => obligation);
    // That the type lacks the trait altogether is no news; that an impl exists and has a bound in the way is.
    const telling = failed.filter(
      ({ predicate, depth }) =>
        predicate.kind !== 'trait' || predicate.traitRef.def !== item.container || (depth > 0 && selfTy.kind !== 'ref'),
    );
    unmet?.push(...telling.map(({ predicate }) => infcx.resolve(predicate)));
    return failed.length === 0;
  });
}

/** Arguments for the candidate's impl or trait: those that are `known`, and variables for the rest. */
export function containerArgs(
  fcx: FnCtxt,
  site: GoalSite,
  { item, bound }: Candidate,
  known: readonly (GenericArg | undefined)[],
): GenericArgs {
  const { span } = site.cause;
  if (bound) return fcx.normalize(span, fcx.infcx.instantiateWithFresh(bound).args, site);
  return argsFor(fcx.tcx, item.container, (param) => known[param.index] ?? fcx.infcx.freshArgFor(param, span));
}

/** The type of `self` for a method call, and `Self` for a path. */
export function declaredSelfType(tcx: TyCtxt, mode: Mode, item: AssocItem): Ty {
  if (mode === 'methodCall') return erasedSignature(tcx, item.def).inputs[0];
  return item.containerKind === 'trait' ? tcx.mkParam(0, 'Self') : tcx.typeOf(item.container);
}

/** Whether the item is in an inherent impl that asks nothing of its arguments. */
function isUnconditional(fcx: FnCtxt, item: AssocItem, args: readonly (GenericArg | undefined)[]): boolean {
  const { tcx } = fcx;
  if (item.containerKind === 'trait' || resultProjections(tcx, item).length > 0) return false;
  return typeBoundsOf(tcx, item.container).every(({ predicate }) => isPlainlySizedBound(fcx, predicate, args));
}

/** Arrays before 2021, and boxed slices before 2024, iterate by reference under method syntax. */
function isHiddenByEdition({ tcx }: FnCtxt, mode: Mode, span: Span, { item }: Candidate, selfTy: Ty): boolean {
  if (mode === 'path' || item.containerKind !== 'trait') return false;
  if (selfTy.kind === 'array')
    return tcx.traitDef(item.container).skipArrayDuringMethodDispatch && tcx.editionAt(span) < '2021';
  const isBoxedSlice =
    selfTy.kind === 'adt' && selfTy.args[0]?.kind === 'slice' && tcx.isLangItem(selfTy.def, 'owned_box');
  return (
    isBoxedSlice && tcx.traitDef(item.container).skipBoxedSliceDuringMethodDispatch && tcx.editionAt(span) < '2024'
  );
}

/** The trait must be implemented, or the inherent impl's bounds hold. The item's own bounds do not steer the choice. */
function requireContainer(fcx: FnCtxt, site: GoalSite, item: AssocItem, args: GenericArgs): void {
  const { tcx } = fcx;
  if (item.containerKind === 'trait') {
    site.out.push(fcx.traitObligation(site.cause, { def: item.container, args }));
    return;
  }
  for (const { predicate } of typeBoundsOf(tcx, item.container)) {
    if (isPlainlySizedBound(fcx, predicate, args)) continue;
    site.out.push(fcx.obligation(site.cause, fcx.normalize(site.cause.span, substitute(tcx, predicate, args), site)));
  }
  for (const alias of resultProjections(tcx, item)) fcx.normalize(site.cause.span, substitute(tcx, alias, args), site);
}

/** The associated types in an inherent method's result that depend on its impl alone. They have to exist for it to apply. */
const resultProjections = defineQuery('resultProjections', (tcx, { def, kind }: AssocItem) => {
  const found: Ty[] = [];
  const { parentCount } = tcx.genericsOf(def);
  walk(kind === 'fn' ? tcx.fnSig(def).value.output : null, (arg) => {
    if (arg.kind !== 'alias' || arg.aliasKind !== 'projection' || arg.outerBinder > 0) return;
    if (!containsArg(arg, (part) => (part.kind === 'param' || part.kind === 'earlyParam') && part.index >= parentCount))
      found.push(arg);
  });
  return found;
});
