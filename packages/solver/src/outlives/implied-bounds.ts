/** What the well-formedness of a type says about regions. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { allPredicatesOf, Flags, substitute, walk } from '@whittle/ty/internal';
import type { ParamEnv, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { InferCtxt } from '../infer/context.js';
import type { OutlivesBound } from '../infer/regions.js';
import { makeCause } from '../obligation.js';
import { normalize } from '../project/normalize.js';
import { outlivesComponents } from './components.js';

/** What a function or impl may assume because `ty`, and its normal form, are well-formed. */
export function impliedOutlivesBounds(tcx: TyCtxt, env: ParamEnv, ty: Ty): OutlivesBound[] {
  const bounds: OutlivesBound[] = [];
  const imply = (longer: Region | Ty, shorter: Region) => {
    if (shorter.kind === 'bound' || shorter.kind === 'erased' || longer.outerBinder > 0) return;
    const parts = longer.sort === 'region' ? [longer] : outlivesComponents(tcx, normalKeepingRegions(tcx, env, longer));
    for (const part of parts) if (part !== shorter) bounds.push({ longer: part, shorter });
  };
  walk([...new Set([ty, normalKeepingRegions(tcx, env, ty)])], (arg) => {
    if (arg.sort !== 'type') return false;
    if (arg.kind === 'ref') imply(arg.pointee, arg.region);
    if (
      arg.kind === 'adt' ||
      (arg.kind === 'alias' && arg.aliasKind === 'projection' && !tcx.assocItem(arg.def).opaqueOfMethod)
    ) {
      for (const { predicate: written } of allPredicatesOf(tcx, arg.def)) {
        if (written.kind !== 'typeOutlives' && written.kind !== 'regionOutlives') continue;
        const predicate = substitute(tcx, written, arg.args);
        if (predicate.kind === 'typeOutlives') imply(predicate.ty, predicate.region);
        else imply(predicate.longer, predicate.shorter);
      }
    }
    return (arg.flags & (Flags.freeRegion | Flags.tyParam)) !== 0;
  });
  return bounds;
}

/** `ty` itself where it cannot be normalized without inventing regions. */
export function normalKeepingRegions(tcx: TyCtxt, env: ParamEnv, ty: Ty): Ty {
  if ((ty.flags & Flags.projection) === 0 || ty.flags & Flags.nonRegionInfer) return ty;
  // The regions of `ty` may be variables of another context, so those made here take numbers from the far end.
  let next = 2 ** 30;
  const infcx = new InferCtxt(tcx, { regions: 'collect', createRegion: () => tcx.mkInferRegion(--next) });
  const fulfillment = new Fulfillment(infcx);
  const normalized = normalize(infcx, fulfillment.at(makeCause(NO_SPAN), env), ty);
  if (normalized.flags & Flags.infer) fulfillment.selectWherePossible();
  const resolved = infcx.resolve(normalized);
  let isClosed = (resolved.flags & Flags.nonRegionInfer) === 0;
  walk(resolved, (arg) => void (isClosed &&= arg.kind !== 'infer' || arg.index < next));
  return isClosed ? resolved : ty;
}
