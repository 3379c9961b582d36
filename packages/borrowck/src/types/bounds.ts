/** Proves again those bounds that can ask something of regions. */
import type { Span } from '@whittle/diagnostics/internal';
import { impliedOutlivesBounds, type OutlivesBound } from '@whittle/solver/internal';
import {
  allPredicatesOf,
  defineQuery,
  dynPredicates,
  eraseRegions,
  Flags,
  isParamSizedBound,
  substitute,
  type DynamicTy,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { GenericArgs, ParamEnv, Predicate, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { reasonOf, type Reason } from '../regions/graph.js';
import type { TypeChecker } from './checker.js';
import { INVOLVES_REGIONS, involvesRegions } from './region-free.js';

/** An impl of `Copy` may hold for some lifetimes only. */
export function proveCopy(checker: TypeChecker, ty: Ty, span: Span): void {
  if (mayVaryWithRegions(ty)) checker.proveLangTrait('copy', [ty], reasonOf('copyBound', span));
}

/** A where-clause may make an associated type `Sized` for some lifetimes only. */
export function proveSized(checker: TypeChecker, ty: Ty, span: Span): void {
  if (ty.flags & Flags.projection && mayVaryWithRegions(ty))
    checker.proveLangTrait('sized', [ty], reasonOf('bound', span));
}

/** Proves the where-clauses of `def`. */
export function proveBoundsOf(checker: TypeChecker, def: DefId, args: GenericArgs, span: Span): void {
  const { tcx } = checker;
  const bounds = boundsBesidesSized(tcx, def);
  if (bounds.length === 0) return;
  const isPlain = !args.some((arg) => involvesRegions(tcx, arg));
  const relevant = isPlain
    ? bounds.filter((predicate) => predicate.boundVars > 0 && !isCallOfPlainClosure(tcx, predicate, args))
    : bounds;
  checker.prove(
    relevant.map((predicate) => substitute(tcx, predicate, args)),
    reasonOf('bound', span),
  );
}

/**
 * The same where `fresh` is `erased` with a variable of its own for each region. If the bounds ask nothing of those, they
 * ask nothing at any other use with the same arguments either.
 */
export function proveBoundsOfFresh(
  checker: TypeChecker,
  def: DefId,
  erased: GenericArgs,
  fresh: GenericArgs,
  span: Span,
): void {
  const { tcx, cx, demandCount } = checker;
  if (boundsBesidesSized(tcx, def).length === 0) return;
  const { undemanding } = memoryOf(tcx, cx.env);
  const use = tcx.mkFnDef(def, erased);
  if (!checker.definesOpaques && undemanding.has(use)) return;
  proveBoundsOf(checker, def, fresh, span);
  if (!checker.definesOpaques && checker.demandCount === demandCount) undemanding.add(use);
}

/** Whether `ty` has the traits of `object` whatever its lifetimes are, as nearly all that becomes `dyn Debug` does. */
export function fitsObjectFreely(checker: TypeChecker, ty: Ty, object: DynamicTy, span: Span): boolean {
  const { tcx } = checker;
  const { principal, projections } = object.bounds;
  if (ty.kind === 'dynamic' || ty.flags & (Flags.alias | Flags.boundRegion | Flags.nonRegionParam)) return false;
  if (projections.length > 0 || (principal && principal.value.args.length > 0)) return false;
  return isUndemanding(checker, eraseRegions(tcx, ty), eraseRegions(tcx, object), span);
}

function isUndemanding(checker: TypeChecker, erased: Ty, object: DynamicTy, span: Span): boolean {
  const { tcx, cx, demandCount } = checker;
  const { undemanding } = memoryOf(tcx, cx.env);
  const use = tcx.mkTuple([erased, object]);
  if (undemanding.has(use)) return true;
  checker.prove(dynPredicates(tcx, object.bounds, checker.renumber(erased)), reasonOf('bound', span));
  if (checker.demandCount === demandCount) undemanding.add(use);
  return checker.demandCount === demandCount;
}

/** Requires what a callee assumes about the types in its signature. */
export function requireImpliedBounds(checker: TypeChecker, ty: Ty, reason: Reason): void {
  if ((ty.flags & Flags.freeRegion) === 0 || (ty.kind === 'ref' && (ty.pointee.flags & INVOLVES_REGIONS) === 0)) return;
  const { tcx, cx } = checker;
  const { implied } = memoryOf(tcx, cx.env);
  let bounds = implied.get(ty);
  if (!bounds) implied.set(ty, (bounds = impliedOutlivesBounds(tcx, cx.env, ty)));
  for (const { longer, shorter } of bounds) checker.outlives(longer, shorter, reason);
}

/** For arguments that involve no regions. */
function isCallOfPlainClosure(tcx: TyCtxt, predicate: Predicate, args: GenericArgs): boolean {
  const subject =
    predicate.kind === 'trait' ? predicate.traitRef : predicate.kind === 'projection' ? predicate.alias : null;
  if (subject?.args[0].kind !== 'param' || args[subject.args[0].index].kind !== 'closure') return false;
  if (predicate.kind === 'projection')
    return (
      tcx.isLangItem(subject.def, 'fn_once_output') &&
      !(predicate.term.flags & (Flags.freeRegion | Flags.boundRegion | Flags.alias))
    );
  return FN_TRAITS.some((name) => tcx.isLangItem(subject.def, name));
}

const FN_TRAITS = ['fn', 'fn_mut', 'fn_once'] as const;

function mayVaryWithRegions({ kind, flags }: Ty): boolean {
  return (flags & Flags.freeRegion) !== 0 && kind !== 'ref' && kind !== 'rawPtr';
}

const boundsBesidesSized = defineQuery('boundsBesidesSized', (tcx, def: DefId): readonly Predicate[] =>
  allPredicatesOf(tcx, def)
    .map(({ predicate }) => predicate)
    .filter((predicate) => !isParamSizedBound(tcx, predicate)),
);

/** What all the bodies with one environment can share. */
interface Memory {
  readonly undemanding: Set<Ty>;
  readonly implied: Map<Ty, readonly OutlivesBound[]>;
}

const memoryOf = defineQuery<ParamEnv, Memory>('boundsMemory', () => ({ undemanding: new Set(), implied: new Map() }));
