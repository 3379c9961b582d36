/** Turns the types of generic code into those of one instance. */
import { normalizeErasingRegions } from '@whittle/solver/internal';
import {
  defineQuery,
  Flags,
  Substituter,
  type Const,
  type FieldDef,
  type GenericArg,
  type GenericArgs,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';

const NOT_NORMAL = Flags.alias | Flags.freeRegion;

/** Substitutes, erases free regions, and normalizes with every specialization and opaque type revealed. */
export class Monomorphizer {
  private readonly substituter: Substituter;

  constructor(
    private readonly tcx: TyCtxt,
    readonly args: readonly GenericArg[],
  ) {
    this.substituter = new Substituter(tcx, args);
  }

  type(ty: Ty): Ty {
    const substituted = this.args.length === 0 ? ty : this.substituter.ty(ty);
    return substituted.flags & NOT_NORMAL ? normalizedType(this.tcx, substituted) : substituted;
  }

  constant(constant: Const): Const {
    return normalize(this.tcx, this.args.length === 0 ? constant : this.substituter.constant(constant));
  }

  list(args: GenericArgs): GenericArgs {
    const substituted = this.args.length === 0 ? args : this.substituter.list(args);
    return substituted.flags & NOT_NORMAL ? normalize(this.tcx, substituted) : substituted;
  }
}

export function monomorphicFieldType(tcx: TyCtxt, field: FieldDef, args: GenericArgs): Ty {
  return new Monomorphizer(tcx, args).type(tcx.typeOf(field.def));
}

export function normalize<T>(tcx: TyCtxt, value: T): T {
  return normalizeErasingRegions(tcx, tcx.emptyParamEnv, value, 'any');
}

const normalizedType = defineQuery('normalizedType', (tcx, ty: Ty) => normalize(tcx, ty), {
  recover: (tcx) => tcx.types.error,
});
