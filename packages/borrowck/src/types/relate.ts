/** Relates two types that differ only in their free regions. Most are so plain that the solver need not be asked. */
import { Flags, type GenericArg, type Ty } from '@whittle/ty/internal';
import type { Reason } from '../regions/graph.js';
import type { TypeChecker } from './checker.js';

/** With `isExact` the two must be equal, and otherwise `sub` must be a subtype of `sup`. */
export function relate(checker: TypeChecker, sub: GenericArg, sup: GenericArg, isExact: boolean, reason: Reason): void {
  if (sub === sup) return;
  if (((sub.flags | sup.flags) & NEEDS_SOLVER) === 0) {
    if (sub.sort === 'region' && sup.sort === 'region') {
      checker.outlives(sub, sup, reason);
      if (isExact) checker.outlives(sup, sub, reason);
      return;
    }
    if (sub.sort === 'type' && sup.sort === 'type' && relateParts(checker, sub, sup, isExact, reason)) return;
  }
  relateBySolver(checker, sub, sup, isExact, reason);
}

function relateBySolver(
  checker: TypeChecker,
  sub: GenericArg,
  sup: GenericArg,
  isExact: boolean,
  reason: Reason,
): void {
  const { infcx } = checker;
  checker.solve(reason, false, (site) =>
    !isExact && sub.sort === 'type' && sup.sort === 'type' ? infcx.sub(site, sub, sup) : infcx.eq(site, sub, sup),
  );
}

const NEEDS_SOLVER = Flags.alias | Flags.nonRegionInfer | Flags.erasedRegion | Flags.placeholder | Flags.error;

/** Says whether the types have parts that can be related one by one. Those with a binder do not. */
function relateParts(checker: TypeChecker, sub: Ty, sup: Ty, isExact: boolean, reason: Reason): boolean {
  if (sub.size > LARGEST_PLAIN_TYPE) return false;
  if (sub.kind === 'ref' && sup.kind === 'ref') {
    relate(checker, sub.region, sup.region, isExact, reason);
    relate(checker, sub.pointee, sup.pointee, isExact || sub.mutable, reason);
  } else if (sub.kind === 'adt' && sup.kind === 'adt' && sub.def === sup.def) {
    const variances = checker.tcx.variancesOf(sub.def);
    if (variances.includes('bivariant') || variances.includes('contravariant')) return false;
    for (let i = 0; i < sub.args.length; i++)
      relate(checker, sub.args[i], sup.args[i], isExact || variances[i] === 'invariant', reason);
  } else if (sub.kind === 'tuple' && sup.kind === 'tuple' && sub.elements.length === sup.elements.length) {
    for (let i = 0; i < sub.elements.length; i++) relate(checker, sub.elements[i], sup.elements[i], isExact, reason);
  } else if ((sub.kind === 'slice' || sub.kind === 'array') && sup.kind === sub.kind) {
    relate(checker, sub.element, sup.element, isExact, reason);
  } else {
    return false;
  }
  return true;
}

const LARGEST_PLAIN_TYPE = 64;
