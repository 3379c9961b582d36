/** One step of projection: finds the where-clause, declared bound or impl that defines an associated type. */
import { Flags, isGenericArg, substitute, traitPredicate, traitRefOfProjection } from '@whittle/ty/internal';
import type { AliasTy, GenericArgs, Predicate, ProjectionPredicate, Ty } from '@whittle/ty/internal';
import { aliasBounds, objectBounds } from '../env/declared-bounds.js';
import { envIndex } from '../env/param-env.js';
import { implOf, type Impl } from '../impls/headers.js';
import type { InferCtxt } from '../infer/context.js';
import { derivedSite, pushGoal, withPredicate, type GoalSite, type TraitObligation } from '../obligation.js';
import { abortOnOverflow } from '../report/overflow.js';
import { projectBuiltin } from '../rules/builtin.js';
import { maySelfTypesUnify } from '../select/candidates.js';
import { confirm, normalizeBoundArgs } from '../select/confirm.js';
import { choose } from '../select/select.js';
import { leafDefinition } from '../specialize/ancestors.js';
import { implForProjection } from '../specialize/dispatch.js';
import { traitInfo } from '../state.js';
import { normalize } from './normalize.js';

/** The value of the resolved `alias`, not normalized; `alias` itself if nothing defines it; null if undecided. */
export function projectOnce(infcx: InferCtxt, site: GoalSite, alias: AliasTy): Ty | null {
  const { tcx } = infcx;
  const self = alias.args[0] as Ty;
  const clauses = site.env.clauses.length > 0 ? envIndex(tcx, site.env).projections.get(alias.def) : undefined;
  const assumed = clauses && fromBounds(infcx, site, alias, clauses, false);
  if (assumed !== undefined) return assumed;
  if (self.kind === 'alias' || self.kind === 'dynamic') {
    const bounds = self.kind === 'alias' ? aliasBounds(tcx, self, alias.def) : objectBounds(tcx, self, alias.def);
    const declared = fromBounds(infcx, site, alias, bounds, true);
    if (declared !== undefined) return declared;
  }
  return fromSelection(infcx, site, alias);
}

/** Undefined if none of `bounds` is about `alias`. */
function fromBounds(
  infcx: InferCtxt,
  site: GoalSite,
  alias: AliasTy,
  bounds: readonly Predicate[],
  areDeclared: boolean,
): Ty | null | undefined {
  const self = alias.args[0] as Ty;
  const apply = (bound: ProjectionPredicate, at: GoalSite): Ty | null => {
    const opened = infcx.predicateWithFresh(bound);
    const args = areDeclared ? normalizeBoundArgs(infcx, at, opened.alias.args, self) : opened.alias.args;
    return infcx.unify(at, alias.args, args) ? opened.term : null;
  };
  const fitting = (bounds as readonly ProjectionPredicate[]).filter((bound) => {
    if (bound.alias === alias) return true;
    if (!maySelfTypesUnify(bound.alias.args[0] as Ty, self)) return false;
    return infcx.probe(() => apply(bound, { ...site, out: [] }) !== null);
  });
  if (fitting.length === 0) return undefined;
  if (fitting.length > 1 && alias.flags & Flags.nonRegionInfer) return null;
  const exact = fitting.find((bound) => bound.alias === alias);
  // `T: Add<Output = A> + Add<Output = B>` does not say which is meant.
  if (!areDeclared && fitting.some((bound) => bound !== exact && bound.alias === alias && bound.term !== exact?.term))
    return null;
  requireOwnPredicates(infcx, site, alias);
  return apply(exact ?? fitting[0], site);
}

function fromSelection(infcx: InferCtxt, site: GoalSite, alias: AliasTy): Ty | null {
  const { tcx } = infcx;
  const traitRef = traitRefOfProjection(tcx, alias);
  const goal = withPredicate(site, traitPredicate(traitRef));
  const choice = choose(infcx, goal);
  if (choice === 'overflow') return infcx.intercrate ? null : abortOnOverflow(infcx, goal);
  if (choice === 'ambiguous') return null;
  if (choice === 'none') return unimplemented(infcx, site, goal);
  if (choice.kind === 'impl') return fromImpl(infcx, site, alias, goal, choice.impl);
  if (choice.kind !== 'builtin') {
    // The bound that was chosen may say what the variables in the arguments are.
    if (alias.flags & Flags.nonRegionInfer) confirm(infcx, goal, choice, site.out);
    return alias;
  }
  const trait = traitInfo(tcx, infcx.state, traitRef.def);
  const value = projectBuiltin(infcx, derivedSite(goal, site.out), trait, traitRef, alias);
  return value === null || isGenericArg(value) ? value : unimplemented(infcx, site, goal);
}

function fromImpl(infcx: InferCtxt, site: GoalSite, alias: AliasTy, goal: TraitObligation, general: Impl): Ty | null {
  const { tcx } = infcx;
  let impl = general;
  let definition = leafDefinition(tcx, impl.def, alias.def);
  // Coherence is still checking that no impl overrides a final type, so it cannot rely on that.
  if (!definition?.isFinal || infcx.projection === 'topmost') {
    const specific = implForProjection(infcx, goal, general, alias.def);
    if (!specific) return null;
    impl = specific;
    definition = leafDefinition(tcx, impl.def, alias.def);
  }
  const traitArgs = goal.predicate.traitRef.args;
  const seesDefaults = infcx.projection === 'any' && (traitArgs.flags & Flags.nonRegionParam) === 0;
  if (definition && !definition.isFinal && !seesDefaults) return alias;
  let args = implArgs(infcx, site, goal, impl);
  if (!args) return unimplemented(infcx, site, goal);
  // The impl lacks the type, which is reported there.
  if (!definition) return tcx.types.error;
  if (definition.container !== impl.def) {
    const ancestor = definition.container === goal.predicate.traitRef.def ? null : implOf(tcx, definition.container);
    args = ancestor ? implArgs(infcx, site, goal, ancestor) : traitArgs;
    if (!args) return tcx.types.error;
  }
  requireOwnPredicates(infcx, site, alias);
  const itemArgs = alias.args === traitArgs ? args : [...args, ...alias.args.slice(traitArgs.length)];
  const value = substitute(tcx, tcx.typeOf(definition.item), itemArgs);
  // `type Name = Self::Name` must not pass for a projection that nothing defines.
  return value === alias ? normalize(infcx, site, value) : value;
}

function implArgs(infcx: InferCtxt, site: GoalSite, goal: TraitObligation, impl: Impl): GenericArgs | null {
  const result = confirm(infcx, goal, { kind: 'impl', impl }, site.out);
  return result.kind === 'confirmed' && result.source.kind === 'impl' ? result.source.args : null;
}

/** The failing trait goal gives the error; the variable keeps it from spreading. */
function unimplemented(infcx: InferCtxt, site: GoalSite, goal: TraitObligation): Ty {
  site.out.push(goal);
  return infcx.newTyVar(site.cause.span);
}

/** The where-clauses of a generic associated type. */
function requireOwnPredicates(infcx: InferCtxt, site: GoalSite, alias: AliasTy): void {
  const { tcx } = infcx;
  const { own } = tcx.predicatesOf(alias.def);
  if (own.length === 0 || tcx.assocItem(alias.def).opaqueOfMethod) return;
  for (const { predicate, span } of own) {
    const isDerived = site.cause.code.kind === 'derived' || site.cause.code.kind === 'compareImplItem';
    const code = isDerived ? site.cause.code : ({ kind: 'whereClause', item: alias.def, boundSpan: span } as const);
    const at = { ...site, cause: { ...site.cause, code } };
    pushGoal(at, normalize(infcx, at, substitute(tcx, predicate, alias.args)));
  }
}
