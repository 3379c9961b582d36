/** Works out the signature and the kind of a closure from the type that is expected of it. */
import type { Span } from '@whittle/diagnostics/internal';
import { elaborate, rootObligation, type Obligation } from '@whittle/solver/internal';
import {
  bind,
  closureKindExtends,
  closureKindOfTrait,
  containsArg,
  dynPredicates,
  isTyVar,
} from '@whittle/ty/internal';
import { rustSig, substitute } from '@whittle/ty/internal';
import type { ClosureKind, PolyFnSig, Predicate, Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';

export interface ExpectedSignature {
  readonly sig: PolyFnSig;
  /** The use whose bound asks for it. */
  readonly span: Span | null;
}

export interface ClosureShape {
  readonly signature: ExpectedSignature | null;
  readonly kind: ClosureKind | null;
}

export function deduceClosureShape(fcx: FnCtxt, span: Span, expected: Ty | null): ClosureShape {
  if (expected?.kind === 'fnPtr') return { signature: { sig: expected.sig, span: null }, kind: 'fn' };
  let signature: ExpectedSignature | null = null;
  let kind: ClosureKind | null = null;
  for (const bound of expected ? boundsOn(fcx, expected) : []) {
    for (const predicate of elaborate(fcx.tcx, [bound.predicate])) {
      if (predicate.kind !== 'trait' && predicate.kind !== 'projection') continue;
      const { args, def } = predicate.kind === 'trait' ? predicate.traitRef : predicate.alias;
      if (args[0] !== expected) continue;
      const found = closureKindOfTrait(fcx.tcx, predicate.kind === 'trait' ? def : fcx.tcx.parent(def));
      if (!found) continue;
      if (!bound.leavesKindOpen && (!kind || closureKindExtends(found, kind))) kind = found;
      const inputs = args[1];
      if (signature || predicate.kind !== 'projection' || inputs.kind !== 'tuple') continue;
      const sig = fcx.normalize(span, bind(rustSig([...inputs.elements], predicate.term), predicate.boundVars));
      if (!containsArg(sig, (arg) => arg === expected)) signature = { sig, span: bound.span };
    }
  }
  return { signature, kind };
}

interface Bound {
  readonly predicate: Predicate;
  readonly span: Span | null;
  readonly leavesKindOpen?: boolean;
}

function boundsOn(fcx: FnCtxt, ty: Ty): Bound[] {
  const { tcx, infcx } = fcx;
  if (isTyVar(ty)) {
    return fcx.fulfillment.pendingOn(ty).map((goal) => ({
      predicate: infcx.resolve(goal.predicate),
      span: goal.cause.span,
      leavesKindOpen: isOfFamily(fcx, goal),
    }));
  }
  if (ty.kind === 'dynamic') return dynPredicates(tcx, ty.bounds, ty).map((predicate) => ({ predicate, span: null }));
  if (ty.kind !== 'alias' || ty.aliasKind !== 'opaque') return [];
  return tcx
    .itemBounds(ty.def)
    .map(({ predicate, span }) => ({ predicate: substitute(tcx, predicate, ty.args), span }));
}

/** The bound is the most general member's, and another may ask more of a closure. */
function isOfFamily({ tcx }: FnCtxt, goal: Obligation): boolean {
  const { predicate } = rootObligation(goal);
  return predicate.kind === 'trait' && tcx.def(predicate.traitRef.def).kind === 'fn';
}
