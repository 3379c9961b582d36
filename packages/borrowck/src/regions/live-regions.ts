/** Which regions of a type must be alive where a value of it is used. */
import { declaredRegionBounds } from '@whittle/solver/internal';
import { closureParts, Flags, walk, type GenericArg, type Region, type TyCtxt } from '@whittle/ty/internal';

/** An alias that is declared to outlive a region holds nothing shorter, so unless `isStructural` only that one counts. */
export function forEachLiveRegion(
  tcx: TyCtxt,
  value: GenericArg,
  visit: (region: Region) => void,
  isStructural = false,
): void {
  const descend = (part: GenericArg) => forEachLiveRegion(tcx, part, visit, isStructural);
  walk(value, (arg) => {
    if ((arg.flags & Flags.freeRegion) === 0) return false;
    if (arg.sort === 'region') {
      visit(arg);
    } else if (arg.kind === 'closure') {
      const { sigTy, upvarsTy } = closureParts(arg);
      [sigTy, upvarsTy].forEach(descend);
    } else if (arg.kind === 'alias') {
      const bounds = isStructural || arg.outerBinder > 0 ? [] : declaredRegionBounds(tcx, arg);
      if (bounds.includes(tcx.regions.static)) return false;
      const variances = arg.aliasKind === 'opaque' ? tcx.variancesOf(arg.def) : [];
      if (new Set(bounds).size === 1) descend(bounds[0]);
      else arg.args.filter((_, index) => variances[index] !== 'bivariant').forEach(descend);
    } else {
      return true;
    }
    return false;
  });
}
