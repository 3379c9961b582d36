/** Holds a body to the lifetimes in the types that its author wrote. */
import type { AscriptionVariance, Place, Variable } from '@whittle/mir/internal';
import { requireWellFormed } from '@whittle/solver/internal';
import {
  adtOf,
  builtinDeref,
  implOfItem,
  substitute,
  type GenericArg,
  type GenericArgs,
  type Ty,
} from '@whittle/ty/internal';
import type { UserType } from '@whittle/typeck/internal';
import { reasonOf, type Category, type Reason } from '../regions/graph.js';
import { proveBoundsOf } from './bounds.js';
import type { TypeChecker } from './checker.js';
import { typeOfPlace, typesAlong } from './operands.js';

export function ascribe(checker: TypeChecker, place: Place, userType: UserType, variance: AscriptionVariance): void {
  const reason = reasonOf('annotation', userType.span);
  const actual = typeOfPlace(checker, place, userType.span);
  const written = writtenType(checker, userType);
  if (variance === 'invariant') checker.equate(actual, written, reason);
  else if (variance === 'covariant') checker.subtype(actual, written, reason);
  else checker.subtype(written, actual, reason);
}

export function writtenType(checker: TypeChecker, userType: UserType): Ty {
  let ty = checker.annotations?.get(userType);
  if (!ty)
    (checker.annotations ??= new Map()).set(
      userType,
      (ty = instantiate(checker, userType, reasonOf('annotation', userType.span))),
    );
  return ty;
}

/** A variable has exactly the part of the written type that its place has. */
export function annotateVariable(checker: TypeChecker, variable: Variable, ty: Ty, category: Category): void {
  if (variable.userTypes.length === 0) return;
  const bound = variable.mode === 'move' ? ty : (builtinDeref(checker.tcx, ty, false) ?? ty);
  for (const { userType, projection } of variable.userTypes) {
    const reason = reasonOf(category, userType.span);
    const written = typesAlong(checker, writtenType(checker, userType), projection, userType.span);
    checker.equate(bound, written[projection.length], reason);
  }
}

/** For a struct expression, or a call of a constructor. */
export function annotateAggregate(checker: TypeChecker, userType: UserType, ty: Ty): void {
  const reason = reasonOf('genericArgument', userType.span);
  checker.equate(ty, instantiate(checker, userType, reason), reason);
}

export function relateUserArgs(
  checker: TypeChecker,
  userType: Extract<UserType, { kind: 'item' }>,
  actual: GenericArgs,
): void {
  const reason = reasonOf('genericArgument', userType.span);
  const written = instantiateArgs(checker, userType, reason);
  if (written.length === actual.length) written.forEach((arg, index) => checker.equate(actual[index], arg, reason));
}

function instantiate(checker: TypeChecker, userType: UserType, reason: Reason): Ty {
  const { tcx } = checker;
  if (userType.kind === 'type') return accept(checker, userType.ty, reason);
  const { kind } = tcx.def(userType.def);
  const item = kind === 'ctor' || kind === 'variant' ? adtOf(tcx, userType.def).def : userType.def;
  return checker.normalize(substitute(tcx, tcx.typeOf(item), instantiateArgs(checker, userType, reason)), reason);
}

function instantiateArgs(
  checker: TypeChecker,
  { def, args, selfTy }: Extract<UserType, { kind: 'item' }>,
  reason: Reason,
): GenericArg[] {
  const { tcx } = checker;
  const written = args.map((arg) => accept(checker, arg, reason));
  if (tcx.def(def).kind === 'assocConst') proveBoundsOf(checker, def, tcx.mkArgs(written), reason.span);
  const impl = selfTy && implOfItem(tcx, def);
  if (selfTy && impl) {
    checker.equate(
      accept(checker, selfTy, reason),
      checker.normalize(substitute(tcx, tcx.typeOf(impl), written), reason),
      reason,
    );
  }
  return written;
}

/** Gives the omitted lifetimes variables, requires the result to be well-formed, and normalizes it. */
function accept<T extends GenericArg>(checker: TypeChecker, written: T, reason: Reason): T {
  const renumbered = checker.renumber(written);
  if (renumbered.size > 1) checker.solve(reason, true, (site) => requireWellFormed(checker.infcx, site, renumbered));
  return checker.normalize(renumbered, reason);
}
