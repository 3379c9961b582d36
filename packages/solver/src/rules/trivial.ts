/** The goals that are decided at a glance. They are most of all goals, so they never reach a cache. */
import {
  allPredicatesOf,
  defineQuery,
  Flags,
  isParamSizedBound,
  substitute,
  type GenericArg,
  type ParamTy,
} from '@whittle/ty/internal';
import type { Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { InferCtxt } from '../infer/context.js';
import { traitInfo } from '../state.js';

/** False means only that the goal needs a proof. */
export function holdsTrivially(infcx: InferCtxt, predicate: Predicate): boolean {
  if (predicate.kind === 'typeOutlives' || predicate.kind === 'regionOutlives') return !infcx.regions.collects;
  if (predicate.kind !== 'trait') return false;
  const { lang } = traitInfo(infcx.tcx, infcx.state, predicate.traitRef.def);
  if (lang !== 'sized' && lang !== 'copy') return false;
  const self = infcx.shallowResolve(predicate.traitRef.args[0] as Ty);
  return lang === 'sized' ? isTriviallySized(infcx.tcx, self) : isTriviallyCopy(self);
}

export function isTriviallySized(tcx: TyCtxt, ty: Ty): boolean {
  switch (ty.kind) {
    case 'adt':
      return sizedConstraint(tcx, ty.def) === null;
    case 'tuple':
      return ty.elements.length === 0 || isTriviallySized(tcx, ty.elements[ty.elements.length - 1]);
    case 'infer':
      return ty.inferKind !== 'general';
    case 'str':
    case 'slice':
    case 'dynamic':
    case 'foreign':
    case 'param':
    case 'alias':
    case 'placeholder':
    case 'bound':
      return false;
    default:
      return true;
  }
}

/** Past this size, shared parts could make a look at all of a type cost more than its proof. */
const LARGEST_TYPE_AT_A_GLANCE = 32;

/** Whether `arg` asks for nothing but that types be sized which plainly are. */
export function isTriviallyWellFormed(tcx: TyCtxt, arg: GenericArg): boolean {
  if (arg.size > LARGEST_TYPE_AT_A_GLANCE) return false;
  switch (arg.kind) {
    case 'adt':
      return arg.args.every((part) => isTriviallyWellFormed(tcx, part)) && boundsHoldTrivially(tcx, arg.def, arg.args);
    case 'ref':
      return (arg.pointee.flags & ~Flags.boundRegion) === 0 && isTriviallyWellFormed(tcx, arg.pointee);
    case 'slice':
      return isTriviallyWellFormed(tcx, arg.element) && isTriviallySized(tcx, arg.element);
    case 'tuple':
      return arg.elements.every((part) => isTriviallyWellFormed(tcx, part) && isTriviallySized(tcx, part));
    case 'int':
    case 'float':
    case 'bool':
    case 'char':
    case 'str':
    case 'never':
    case 'param':
      return true;
    default:
      return arg.sort === 'region';
  }
}

/** Whether the only bounds of `def` are `T: Sized`, for arguments that plainly are. */
export function boundsHoldTrivially(tcx: TyCtxt, def: DefId, args: readonly GenericArg[]): boolean {
  for (const { predicate } of allPredicatesOf(tcx, def)) {
    if (predicate.kind !== 'trait' || !isParamSizedBound(tcx, predicate)) return false;
    const arg = args.at((predicate.traitRef.args[0] as ParamTy).index);
    if (arg?.sort !== 'type' || !isTriviallySized(tcx, arg)) return false;
  }
  return true;
}

export function isTriviallyCopy(ty: Ty): boolean {
  switch (ty.kind) {
    case 'int':
    case 'float':
    case 'bool':
    case 'char':
    case 'never':
    case 'rawPtr':
    case 'fnDef':
    case 'fnPtr':
    case 'error':
      return true;
    case 'ref':
      return !ty.mutable;
    case 'tuple':
      return ty.elements.length === 0;
    case 'infer':
      return ty.inferKind !== 'general';
    default:
      return false;
  }
}

/** The type, in terms of its parameters, that must be sized for the ADT to be; null if it always is. */
export const sizedConstraint: (tcx: TyCtxt, adt: DefId) => Ty | null = defineQuery(
  'sizedConstraint',
  (tcx, adt: DefId) => {
    const { kind, variants } = tcx.adtDef(adt);
    const last = kind === 'struct' ? variants[0].fields.at(-1) : undefined;
    const tail = last ? unsizedTail(tcx, tcx.typeOf(last.def)) : null;
    if (!tail) return null;
    const isDeclaredSized = allPredicatesOf(tcx, adt).some(
      ({ predicate }) =>
        predicate.kind === 'trait' &&
        predicate.traitRef.args[0] === tail &&
        tcx.isLangItem(predicate.traitRef.def, 'sized'),
    );
    return isDeclaredSized ? null : tail;
  },
  // A type that contains itself is reported as such.
  { isSilent: true, recover: () => null },
);

function unsizedTail(tcx: TyCtxt, ty: Ty): Ty | null {
  if (isTriviallySized(tcx, ty)) return null;
  if (ty.kind === 'tuple') return unsizedTail(tcx, ty.elements[ty.elements.length - 1]);
  const inner = ty.kind === 'adt' ? sizedConstraint(tcx, ty.def) : null;
  return inner && ty.kind === 'adt' ? unsizedTail(tcx, substitute(tcx, inner, ty.args)) : ty;
}
