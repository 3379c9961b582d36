/** The rewritings of types that the checker does for nearly every statement. */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import {
  Flags,
  TypeFolder,
  type Interned,
  type ParamEnv,
  type Region,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { RegionGraph } from '../regions/graph.js';
import { INVOLVES_REGIONS } from './region-free.js';

/** Puts a fresh variable for each erased region, and one for all the uses of each that the body does not declare. */
export class Renumberer extends TypeFolder {
  private chosen: Map<Region, Region> | null = null;

  constructor(
    tcx: TyCtxt,
    private readonly graph: RegionGraph,
  ) {
    super(tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & (Flags.freeRegion | Flags.erasedRegion)) !== 0;
  }

  protected override foldRegion(region: Region): Region {
    const { graph } = this;
    if (region.kind === 'erased') return graph.newVariable();
    if (graph.isDeclared(region)) return region;
    const variable = this.chosen?.get(region) ?? graph.newVariable();
    (this.chosen ??= new Map()).set(region, variable);
    return variable;
  }
}

/** Replaces the projections that have no region before or after. Their answers are shared with all other bodies. */
export class PlainNormalizer extends TypeFolder {
  constructor(
    private readonly tcx: TyCtxt,
    private readonly env: ParamEnv,
  ) {
    super(tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & Flags.projection) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    if (ty.kind !== 'alias' || ty.flags & INVOLVES_REGIONS & ~Flags.projection) return this.superFoldTy(ty);
    const normal = normalizeErasingRegions(this.tcx, this.env, ty, 'anyFinal');
    return normal.flags & (INVOLVES_REGIONS | Flags.error) ? ty : normal;
  }
}
