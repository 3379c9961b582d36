/** Gives a type to the variables that nothing constrained: `i32`, `f64`, and `()` or `!` for diverging expressions. */
import { isTyVar, type Ty } from '@whittle/ty/internal';
import type { FnCtxt } from '../context.js';

export function applyFallback(fcx: FnCtxt): void {
  const { tcx, infcx } = fcx;
  fcx.selectObligations();
  if (infcx.variables.length === 0) return;
  const site = fcx.site(fcx.body.value.span);
  const diverging = tcx.crate.options.edition >= '2024' ? tcx.types.never : tcx.types.unit;
  const fallBack = (variable: Ty, ty: Ty): void => void infcx.eq(site, variable, infcx.tainted ? tcx.types.error : ty);
  for (const variable of infcx.unresolvedVariables()) {
    if (variable.kind !== 'infer') continue;
    if (variable.inferKind === 'int') fallBack(variable, tcx.types.i32);
    else if (variable.inferKind === 'float') fallBack(variable, tcx.types.f64);
    else if (infcx.tainted) fallBack(variable, tcx.types.error);
  }
  for (const variable of fcx.divergingVariables) if (isTyVar(fcx.shallow(variable))) fallBack(variable, diverging);
  fcx.selectObligations();
}
