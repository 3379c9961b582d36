/** Brings the signature of a called function into a body. */
import type { Span } from '@whittle/diagnostics/internal';
import type { GoalSite } from '@whittle/solver/internal';
import { defineQuery, eraseBoundRegions, eraseRegions, Substituter } from '@whittle/ty/internal';
import type { FnSig, GenericArgs, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';

/** The signature with all its own lifetimes erased, in terms of the function's generic parameters. */
export const erasedSignature = defineQuery('erasedSignature', (tcx, def: DefId) =>
  eraseRegions(tcx, eraseBoundRegions(tcx, tcx.fnSig(def))),
);

/** The normalized signature for these arguments. Goals go to `site`, or else to the body. */
export function instantiateSignature(
  fcx: FnCtxt,
  span: Span,
  def: DefId,
  args: GenericArgs,
  site: GoalSite | null = null,
): FnSig {
  const { inputs, output, isUnsafe, abi, isVariadic } = erasedSignature(fcx.tcx, def);
  const substituter = new Substituter(fcx.tcx, args);
  const instantiate = (ty: Ty): Ty => fcx.normalize(span, substituter.ty(ty), site);
  return { inputs: inputs.map(instantiate), output: instantiate(output), isUnsafe, abi, isVariadic };
}
