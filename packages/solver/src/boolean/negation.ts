/** Negative reasoning: when it can be relied on that a bound does not hold. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { boundedTypeOf, Flags, flagsOf, foldWith, printPredicate, printTraitPath, printTy } from '@whittle/ty/internal';
import type { Const, GenericArg, Predicate, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { whoCouldImplement } from '../impls/orphan.js';
import { InferCtxt } from '../infer/context.js';
import { makeCause, makeObligation, withPredicate, type Obligation } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { matchingImpls } from '../select/candidates.js';
import { evaluate, evaluateCandidate } from '../select/evaluate.js';
import { isYes, type Certainty } from '../select/search-graph.js';
import { choose, isOpenGoal } from '../select/select.js';

export interface NeverHolds {
  readonly never: boolean;
  /** If they could hold, and do not yet: who could make them. */
  readonly reason: string | null;
  /** An impl by which one of them holds already. */
  readonly impl: DefId | null;
}

/** Whether the negation of a resolved goal holds. */
export function refute(infcx: InferCtxt, goal: Obligation): Certainty {
  if (hasNegativeImpl(infcx, goal)) return 'yes';
  const flags = flagsOf(goal.predicate);
  if (flags & Flags.error) return 'yes';
  // At trans every impl is in sight, and coherence's own mode allows for those that are not.
  if (infcx.intercrate || (infcx.projection === 'any' && (flags & Flags.nonRegionParam) === 0)) {
    const certainty = infcx.search.inside('negation', () => evaluate(infcx, goal));
    if (!isYes(certainty)) return certainty === 'no' ? 'yes' : certainty;
    return flags & Flags.nonRegionInfer ? 'ambiguous' : 'no';
  }
  if (neverHolds(infcx.tcx, [goal.predicate]).never) return 'yes';
  return flags & Flags.nonRegionInfer ? 'ambiguous' : 'no';
}

/** Whether an `impl !Trait` certainly applies, whatever the variables of the resolved goal turn out to be. */
export function hasNegativeImpl(infcx: InferCtxt, written: Obligation): boolean {
  const { predicate } = written;
  if (predicate.kind !== 'trait' || isOpenGoal(infcx, predicate.traitRef)) return false;
  const goal = withPredicate(written, withPlaceholders(infcx.tcx, predicate));
  return matchingImpls(infcx, goal).some(
    (impl) => impl.polarity === 'negative' && isYes(evaluateCandidate(infcx, goal, { kind: 'impl', impl })),
  );
}

/** Whether no crate, and no choice of the parameters, could ever make all of `predicates` hold. */
export function neverHolds(tcx: TyCtxt, predicates: readonly Predicate[]): NeverHolds {
  const infcx = new InferCtxt(tcx, { intercrate: true, projection: 'topmost' });
  const fulfillment = new Fulfillment(infcx);
  const site = fulfillment.at(makeCause(NO_SPAN), tcx.emptyParamEnv);
  const goals = normalize(infcx, site, withVariables(infcx, predicates)).map((predicate) =>
    withPredicate(site, predicate),
  );
  fulfillment.registerAll(goals);
  const errors = fulfillment.selectWherePossible();
  const pending = fulfillment.pendingObligations().map((goal) => withPredicate(goal, infcx.resolve(goal.predicate)));
  const fails = errors.some(({ kind }) => kind !== 'overflow' && kind !== 'cycle');
  if (fails || pending.some((goal) => hasNegativeImpl(infcx, goal))) return { never: true, reason: null, impl: null };
  if (pending.length > 0) return { never: false, reason: whoCouldSatisfy(infcx, pending[0].predicate), impl: null };
  for (const { predicate } of goals) {
    if (predicate.kind !== 'trait') continue;
    const choice = choose(infcx, makeObligation(site.cause, site.env, infcx.resolve(predicate)));
    if (typeof choice !== 'string' && choice.kind === 'impl')
      return { never: false, reason: null, impl: choice.impl.def };
  }
  return { never: false, reason: null, impl: null };
}

/** The note for a resolved goal that coherence cannot decide because of impls that may come; null for any other. */
export function describeFutureImpl(tcx: TyCtxt, traitRef: TraitRef): string | null {
  const who = tcx.def(traitRef.def).kind === 'trait' ? whoCouldImplement(tcx, traitRef) : null;
  if (!who) return null;
  const self = traitRef.args[0];
  const subject = `trait \`${printTraitPath(tcx, traitRef)}\`${self.kind === 'infer' ? '' : ` for type \`${printTy(tcx, self)}\``}`;
  return who === 'upstream'
    ? `upstream crates may add a new impl of ${subject} in future versions`
    : `downstream crates may implement ${subject}`;
}

function whoCouldSatisfy(infcx: InferCtxt, predicate: Predicate): string {
  const { tcx } = infcx;
  const subject = boundedTypeOf(predicate);
  const param = subject?.kind === 'infer' ? infcx.originOf(subject).param : null;
  if (param) return `the parameter \`${param}\` may stand for a type that meets the bound`;
  if (predicate.kind === 'projection')
    return `\`${printTy(tcx, predicate.alias)}\` is not final: another impl may define it`;
  const future = predicate.kind === 'trait' ? describeFutureImpl(tcx, predicate.traitRef) : null;
  return future ?? `\`${printPredicate(tcx, predicate)}\` may hold`;
}

/** Puts a variable of `infcx` for each parameter, placeholder and foreign variable. */
function withVariables<T>(infcx: InferCtxt, value: T): T {
  return replaceUnknowns(infcx.tcx, value, (arg) => {
    const name = arg.kind === 'param' ? arg.name : null;
    if (arg.sort === 'const') return infcx.newConstVar(NO_SPAN, name);
    if (arg.kind !== 'infer' || arg.inferKind === 'general') return infcx.newTyVar(NO_SPAN, name);
    return arg.inferKind === 'int' ? infcx.newIntVar() : infcx.newFloatVar();
  });
}

/** Makes the variables rigid, so that a proof holds for all their values. */
function withPlaceholders<T>(tcx: TyCtxt, value: T): T {
  return foldWith(tcx, value, {
    flags: Flags.nonRegionInfer,
    ty: (ty) => (ty.kind === 'infer' ? tcx.mkPlaceholderTy(0, ty.index) : null),
    constant: (constant) => (constant.kind === 'infer' ? tcx.mkPlaceholderConst(0, constant.index) : null),
  });
}

function replaceUnknowns<T>(tcx: TyCtxt, value: T, create: (arg: Ty | Const) => GenericArg): T {
  const replacements = new Map<GenericArg, GenericArg>();
  const replace = <Arg extends Ty | Const>(arg: Arg): Arg | null => {
    if (arg.kind !== 'param' && arg.kind !== 'infer' && arg.kind !== 'placeholder') return null;
    if (!replacements.has(arg)) replacements.set(arg, create(arg));
    return replacements.get(arg) as Arg;
  };
  const flags = Flags.param | Flags.infer | Flags.placeholder | Flags.freeRegion;
  return foldWith(tcx, value, { flags, ty: replace, constant: replace, region: () => tcx.regions.erased });
}
