/** The restrictions of `min_specialization`, which keep a specializing impl from depending on lifetimes. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import {
  elaborate,
  goalSite,
  InferCtxt,
  makeCause,
  requireWellFormed,
  translateSubstsKeepingRegions,
} from '@whittle/solver/internal';
import type { Impl } from '@whittle/solver/internal';
import {
  allPredicatesOf,
  Flags,
  flagsOf,
  identityArgs,
  predicateKey,
  printDefPath,
  printPredicate,
} from '@whittle/ty/internal';
import { printTy, substitute, containsArg, type GenericArg, type Predicate, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { paramsIn } from '../impls/constrained-params.js';

/** `parent` is null for an impl of a trait that is marked as always applicable, which is compared with the trait. */
export function checkMinSpecialization(tcx: TyCtxt, impl: Impl, parent: DefId | null): void {
  const { span } = tcx.def(impl.def);
  if (parent && tcx.assocItems(impl.def).length === 0) {
    tcx.diagnostics
      .error(null, span, 'specialization impl does not specialize any associated items')
      .note('impl is a specialization of this impl', tcx.def(parent).span);
  }
  const parentArgs = parent ? translateSubstsKeepingRegions(tcx, impl.def, parent) : impl.traitRef.args;
  if (!parentArgs) return;
  const chosen = parent ? withoutProjected(tcx, parent, parentArgs) : parentArgs;
  if (containsArg(chosen, (arg) => arg.kind === 'static'))
    tcx.diagnostics.error(null, span, "cannot specialize on `'static` lifetime");
  const params = chosen.flatMap((arg) => paramsIn(arg, true));
  const repeated = params.find((index, i) => params.indexOf(index) !== i);
  if (repeated !== undefined) {
    tcx.diagnostics.error(
      null,
      span,
      `specializing impl repeats parameter \`${printTy(tcx, identityArgs(tcx, impl.def)[repeated])}\``,
    );
  }
  checkPredicates(
    tcx,
    impl,
    parent ? allPredicatesOf(tcx, parent).map(({ predicate }) => substitute(tcx, predicate, parentArgs)) : [],
  );
}

/** Leaves out the arguments that the parent itself fixes by projections. */
function withoutProjected(tcx: TyCtxt, parent: DefId, args: readonly GenericArg[]): GenericArg[] {
  const inputs = new Set<number>();
  const projected = new Set<number>();
  for (const { predicate } of allPredicatesOf(tcx, parent)) {
    if (predicate.kind !== 'projection') continue;
    for (const index of paramsIn(predicate.alias, true)) inputs.add(index);
    for (const index of paramsIn(predicate.term, false)) if (!inputs.has(index)) projected.add(index);
  }
  return args.filter((_, index) => !projected.has(index));
}

function checkPredicates(tcx: TyCtxt, impl: Impl, inherited: readonly Predicate[]): void {
  const own = allPredicatesOf(tcx, impl.def);
  const infcx = new InferCtxt(tcx, { regions: 'collect' });
  const site = goalSite(makeCause(NO_SPAN), tcx.paramEnvOf(impl.def));
  for (const arg of impl.traitRef.args) requireWellFormed(infcx, site, arg);
  const alwaysApplicable = own
    .map(({ predicate }) => predicate)
    .filter((predicate) => kindOf(tcx, predicate) === 'alwaysApplicable');
  const wellFormed = site.out.map(({ predicate }) => predicate);
  const given = new Set(elaborate(tcx, [...inherited, ...wellFormed, ...alwaysApplicable]).map(predicateKey));
  for (const { predicate: written, span } of own) {
    for (const predicate of elaborate(tcx, [written])) {
      if (given.has(predicateKey(predicate)) || (flagsOf(predicate) & Flags.param) === 0) continue;
      if (predicate.kind === 'constHasType' || kindOf(tcx, predicate) === 'marker') continue;
      tcx.diagnostics.error(null, span, `cannot specialize on ${describe(tcx, predicate)}`);
    }
  }
}

function kindOf(tcx: TyCtxt, predicate: Predicate): 'none' | 'marker' | 'alwaysApplicable' {
  if (predicate.kind !== 'trait') return 'none';
  const { def } = predicate.traitRef;
  return tcx.isLangItem(def, 'sized') ? 'alwaysApplicable' : tcx.traitDef(def).specializationKind;
}

function describe(tcx: TyCtxt, predicate: Predicate): string {
  if (predicate.kind === 'trait') return `trait \`${printDefPath(tcx, predicate.traitRef.def)}\``;
  return `${predicate.kind === 'projection' ? 'associated type' : 'predicate'} \`${printPredicate(tcx, predicate)}\``;
}
