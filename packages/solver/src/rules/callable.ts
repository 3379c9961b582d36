/** The built-in impls of `Fn`, `FnMut` and `FnOnce`. */
import {
  closureKindExtends,
  closureKindFromType,
  closureParts,
  Flags,
  substitute,
  traitPredicate,
} from '@whittle/ty/internal';
import type { ClosureKind, PolyFnSig, TraitRef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { Failure } from '../failure.js';
import type { InferCtxt } from '../infer/context.js';
import { pushGoal, type GoalSite } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { callFamilyWithPlaceholders, isFamilyItem } from '../specialize/family-signature.js';
import type { TraitInfo } from '../state.js';

export function callKindOf({ lang }: TraitInfo): ClosureKind | null {
  return lang === 'fn' || lang === 'fn_mut' || lang === 'fn_once' ? lang : null;
}

/** Not normalized. Null for a type that is no function or closure. */
function callableSig(tcx: TyCtxt, ty: Ty): PolyFnSig | null {
  if (ty.kind === 'fnDef') return substitute(tcx, tcx.fnSig(ty.def), ty.args);
  const pointer = ty.kind === 'closure' ? closureParts(ty).sigTy : ty;
  return pointer.kind === 'fnPtr' ? pointer.sig : null;
}

/** A closure whose kind is not inferred yet may have any. */
export function isCallableAs(tcx: TyCtxt, ty: Ty, wanted: ClosureKind): boolean {
  if (ty.kind === 'closure') {
    const own = closureKindFromType(closureParts(ty).kindTy);
    return own === null || closureKindExtends(own, wanted);
  }
  const sig = ty.kind === 'fnDef' ? tcx.fnSig(ty.def) : ty.kind === 'fnPtr' ? ty.sig : null;
  return sig !== null && !sig.value.isUnsafe && !sig.value.isVariadic && sig.value.abi === 'Rust';
}

/** Unifies the parameters of the callable self type with those that `goal` names, and gives its result type. */
export function matchCallable(infcx: InferCtxt, site: GoalSite, goal: TraitRef): Ty | Failure {
  const { tcx } = infcx;
  const self = goal.args[0] as Ty;
  const found = callableSig(tcx, self);
  if (!found) return tcx.types.error;
  const given = infcx.resolve(goal.args[1] as Ty);
  if (given.kind === 'tuple' && given.flags & Flags.regionPlaceholder && isFamilyItem(tcx, self))
    return callFamilyWithPlaceholders(infcx, site, self, given.elements) ?? { kind: 'signature', found };
  const written = infcx.instantiateWithFresh(found);
  const inputs = normalize(infcx, site, tcx.mkTuple(written.inputs));
  if (infcx.eq(site, goal.args[1], inputs)) return { kind: 'signature', found };
  if (self.kind === 'fnPtr') {
    pushGoal(
      site,
      traitPredicate(tcx.mkTraitRef(tcx.requireLangItem('sized'), [normalize(infcx, site, written.output)])),
    );
  }
  return written.output;
}

/** The variable that must be bound before it is known whether a closure implements the trait; null if none. */
export function undecidedKind(infcx: InferCtxt, self: Ty, wanted: ClosureKind): Ty | null {
  if (self.kind !== 'closure' || wanted === 'fn_once') return null;
  const kind = infcx.shallowResolve(closureParts(self).kindTy);
  return kind.kind === 'infer' ? kind : null;
}
