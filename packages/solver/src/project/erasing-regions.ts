/** Normalization after type checking, when there are no variables and regions no longer matter. */
import { NO_SPAN } from '@whittle/diagnostics/internal';
import { defineState, eraseRegions, Flags, plainlyLacks, TypeFolder } from '@whittle/ty/internal';
import type { Const, GenericArg, Interned, ParamEnv, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import { Fulfillment } from '../fulfill/fulfillment.js';
import { InferCtxt, type ProjectionMode } from '../infer/context.js';
import { makeCause } from '../obligation.js';
import { normalize } from './normalize.js';

const NEEDS_WORK = Flags.alias | Flags.freeRegion;

/** Mode `any` also reveals opaque types. An alias that cannot be normalized stays as it is. */
export function normalizeErasingRegions<T>(tcx: TyCtxt, env: ParamEnv, value: T, mode: ProjectionMode = 'any'): T {
  if (plainlyLacks(value, NEEDS_WORK)) return value;
  return new ErasingNormalizer(tcx, env, mode).fold(value);
}

const normalForms = defineState(() => new Map<number, Map<GenericArg, GenericArg>>());

class ErasingNormalizer extends TypeFolder {
  constructor(
    private readonly tcx: TyCtxt,
    private readonly env: ParamEnv,
    private readonly mode: ProjectionMode,
  ) {
    super(tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & NEEDS_WORK) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    return ty.kind === 'alias' ? this.normalForm(ty) : this.superFoldTy(ty);
  }

  protected override foldRegion(): Region {
    return this.tcx.regions.erased;
  }

  protected override foldConst(constant: Const): Const {
    return this.normalForm(constant);
  }

  private normalForm<Arg extends GenericArg>(alias: Arg): Arg {
    const caches = normalForms(this.tcx);
    const key = this.env.id * 2 + (this.mode === 'any' ? 1 : 0);
    let cache = caches.get(key);
    if (!cache) caches.set(key, (cache = new Map()));
    let result = cache.get(alias);
    if (!result) cache.set(alias, (result = this.solve(eraseRegions(this.tcx, alias))));
    return result as Arg;
  }

  private solve(alias: GenericArg): GenericArg {
    const infcx = new InferCtxt(this.tcx, { projection: this.mode });
    const fulfillment = new Fulfillment(infcx);
    const normalized = normalize(infcx, fulfillment.at(makeCause(NO_SPAN), this.env), alias);
    if (normalized.flags & Flags.infer) fulfillment.selectWherePossible();
    const resolved = infcx.resolve(normalized);
    return resolved.flags & Flags.nonRegionInfer ? alias : eraseRegions(this.tcx, resolved);
  }
}
