/** Finds the trait method behind an operator, an index, a dereference or a call. */
import type * as hir from '@whittle/hir/internal';
import { mayHold, type Cause } from '@whittle/solver/internal';
import { findAssocItem, type FnSig, type GenericArgs, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { instantiateSignature } from '../calls/signature.js';
import type { FnCtxt } from '../context.js';

/** A method with its arguments and its normalized signature, the receiver included. */
export interface Callee {
  readonly def: DefId;
  readonly args: GenericArgs;
  readonly sig: FnSig;
}

/**
 * Registers `traitArgs[0]: trait<traitArgs[1..]>` if it may hold, and gives the trait's method: the one called `name`,
 * or else its first.
 */
export function lookUpOperator(
  fcx: FnCtxt,
  cause: Cause,
  traitName: hir.LangItem,
  traitArgs: readonly Ty[],
  name?: string,
): Callee | null {
  const { tcx, infcx, fulfillment } = fcx;
  const trait = tcx.langItem(traitName);
  if (!trait) return null;
  const traitRef = tcx.mkTraitRef(trait, traitArgs);
  const obligation = fcx.traitObligation(cause, traitRef);
  if (!mayHold(infcx, obligation)) return null;
  const method = name
    ? findAssocItem(tcx, trait, name, 'value')
    : tcx.assocItems(trait).find(({ kind }) => kind === 'fn');
  if (!method) return null;
  fulfillment.register(obligation);
  const sig = instantiateSignature(fcx, cause.span, method.def, traitRef.args, fulfillment.at(cause, fcx.env));
  return { def: method.def, args: traitRef.args, sig };
}

export function writeCallee(fcx: FnCtxt, expr: hir.Expr, { def, args }: Callee): void {
  fcx.typeDependentDefs[expr.id] = def;
  fcx.nodeArgs[expr.id] = args;
}
