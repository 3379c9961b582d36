/** Equality and subtyping. */
import { unreachable } from '@whittle/diagnostics/internal';
import { Flags, isGenericArg } from '@whittle/ty/internal';
import type { AliasTy, Binder, Const, DynBounds, FnSig, GenericArg, GenericArgs } from '@whittle/ty/internal';
import type { InferTy, Region, Ty, Variance } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { GoalSite } from '../obligation.js';
import type { InferCtxt } from './context.js';
import { Generalizer } from './generalize.js';

export interface TypeError {
  readonly kind:
    'types' | 'consts' | 'cyclic' | 'mutability' | 'arity' | 'arraySize' | 'signature' | 'traits' | 'regions';
  /** The innermost parts that differ. */
  readonly expected: GenericArg | null;
  readonly found: GenericArg | null;
}

/** Directions multiply as signs do. `COVARIANT` asks for `a <: b`, and its negation for `b <: a`. */
export const INVARIANT = 0;
export const COVARIANT = 1;

/** Relates an expected value `a` to a found value `b`. */
export class Relation {
  private error: TypeError | null = null;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly site: GoalSite,
    private readonly definesOpaques: boolean,
  ) {}

  /** Relates the two, or changes nothing and says why not. */
  attempt<T extends GenericArg | GenericArgs>(a: T, b: T, direction: number): TypeError | null {
    const { infcx } = this;
    const { out } = this.site;
    const obligations = out.length;
    const constraints = infcx.regions.constraints.length;
    const trail = infcx.openSnapshot();
    const ok = isGenericArg(a) ? this.arg(a, b as GenericArg, direction) : this.list(a, b as GenericArgs, direction);
    infcx.closeSnapshot(trail, constraints, ok);
    if (ok) return null;
    out.length = obligations;
    return this.error;
  }

  private arg(a: GenericArg, b: GenericArg, direction: number): boolean {
    if (a === b) return true;
    if (a.sort !== b.sort) return ((a.flags | b.flags) & Flags.error) !== 0 || this.fail('types', a, b);
    if (a.sort === 'type') return this.ty(a, b as Ty, direction);
    return a.sort === 'region' ? this.region(a, b as Region, direction) : this.constant(a, b as Const);
  }

  private list(a: readonly GenericArg[], b: readonly GenericArg[], direction: number): boolean {
    if (a === b) return true;
    if (a.length !== b.length) return this.fail('arity', null, null);
    for (let i = 0; i < a.length; i++) if (!this.arg(a[i], b[i], direction)) return false;
    return true;
  }

  private ty(expected: Ty, found: Ty, direction: number): boolean {
    const { infcx } = this;
    const a = infcx.shallowResolve(expected);
    const b = infcx.shallowResolve(found);
    if (a === b) return true;
    if (a.kind === 'infer' && b.kind === 'infer') return this.variables(a, b);
    if (a.kind === 'infer' && accepts(a, b)) return this.instantiate(a, b, direction);
    if (b.kind === 'infer' && accepts(b, a)) return this.instantiate(b, a, -direction);
    if (a.kind === 'error' || b.kind === 'error') return (infcx.tainted = true);
    if (a.kind === 'alias' || b.kind === 'alias') return this.aliases(a, b);
    return a.kind === b.kind ? this.sameKind(a, b, direction) : this.fail('types', a, b);
  }

  private sameKind(a: Ty, other: Ty, direction: number): boolean {
    switch (a.kind) {
      case 'adt': {
        const b = other as typeof a;
        return a.def === b.def ? this.withVariances(a.def, a.args, b.args, direction) : this.fail('types', a, b);
      }
      case 'fnDef':
      case 'closure': {
        const b = other as typeof a;
        return a.def === b.def ? this.list(a.args, b.args, INVARIANT) : this.fail('types', a, b);
      }
      case 'ref':
      case 'rawPtr': {
        const b = other as typeof a;
        if (a.mutable !== b.mutable) return this.fail('mutability', a, b);
        if (a.kind === 'ref' && b.kind === 'ref') this.region(a.region, b.region, direction);
        return this.ty(a.pointee, b.pointee, a.mutable ? INVARIANT : direction);
      }
      case 'slice':
        return this.ty(a.element, (other as typeof a).element, direction);
      case 'array': {
        const b = other as typeof a;
        if (!this.ty(a.element, b.element, direction)) return false;
        return this.constant(a.length, b.length) || this.fail('arraySize', a.length, b.length);
      }
      case 'tuple': {
        const b = other as typeof a;
        if (a.elements.length === b.elements.length) return this.list(a.elements, b.elements, direction);
        return this.fail(a.elements.length > 0 && b.elements.length > 0 ? 'arity' : 'types', a, b);
      }
      case 'fnPtr': {
        const b = other as typeof a;
        if (!haveSameHeader(a.sig.value, b.sig.value)) return this.fail('signature', a, b);
        return this.binders(a.sig, b.sig, direction, (x, y, inner) => {
          return this.list(x.inputs, y.inputs, -inner) && this.ty(x.output, y.output, inner);
        });
      }
      case 'dynamic': {
        const b = other as typeof a;
        if (!nameSameTraits(a.bounds, b.bounds)) return this.fail('traits', a, b);
        return this.region(a.region, b.region, direction) && this.dynBounds(a.bounds, b.bounds, direction);
      }
      default:
        return this.fail('types', a, other);
    }
  }

  private withVariances(def: DefId, a: GenericArgs, b: GenericArgs, direction: number): boolean {
    const { regions, tcx } = this.infcx;
    const higherRanked = Flags.boundRegion | Flags.regionPlaceholder | Flags.regionInfer;
    const matters = regions.collects || ((a.flags | b.flags) & higherRanked) !== 0;
    if (direction === INVARIANT || !matters) return this.list(a, b, direction);
    const variances = tcx.variancesOf(def);
    return a.every((arg, i) => {
      if (variances[i] === 'bivariant' && arg.sort === 'region') return true;
      return this.arg(arg, b[i], direction * signOf(variances[i]));
    });
  }

  private dynBounds(a: DynBounds, b: DynBounds, direction: number): boolean {
    const sameArgs = (x: { args: GenericArgs }, y: { args: GenericArgs }) => this.list(x.args, y.args, INVARIANT);
    if (a.principal && b.principal && !this.binders(a.principal, b.principal, direction, sameArgs)) return false;
    return a.projections.every((projection, i) =>
      this.binders(projection, b.projections[i], direction, (x, y) => {
        return sameArgs(x, y) && this.ty(x.term, y.term, INVARIANT);
      }),
    );
  }

  /** The supertype must be matched for all its regions, and the subtype may choose its own to do so. */
  private binders<T>(
    a: Binder<T>,
    b: Binder<T>,
    direction: number,
    relate: (a: T, b: T, to: number) => boolean,
  ): boolean {
    if (a.boundVars === 0 && b.boundVars === 0) return relate(a.value, b.value, direction);
    const { infcx } = this;
    let ok = true;
    infcx.regions.bindersEntered++;
    if (direction >= INVARIANT) {
      const supertype = infcx.instantiateWithPlaceholders(b);
      ok = relate(infcx.instantiateWithFresh(a), supertype, direction);
    }
    if (ok && direction <= INVARIANT) {
      ok = relate(infcx.instantiateWithPlaceholders(a), infcx.instantiateWithFresh(b), direction);
    }
    infcx.regions.bindersEntered--;
    return ok;
  }

  private aliases(a: Ty, b: Ty): boolean {
    if (a.kind === 'alias' && b.kind === 'alias' && a.def === b.def) {
      if (a.aliasKind === 'projection') return this.list(a.args, b.args, INVARIANT);
      const variances = this.infcx.tcx.variancesOf(a.def);
      return a.args.every((arg, i) => variances[i] === 'bivariant' || this.arg(arg, b.args[i], INVARIANT));
    }
    // Coherence cannot tell what an alias will turn out to be.
    if (this.infcx.intercrate) return true;
    const opaque = this.isDefined(a) ? a : this.isDefined(b) ? b : null;
    if (!opaque) return this.fail('types', a, b);
    this.error = this.infcx.registerHiddenType(this.site, opaque, opaque === a ? b : a);
    return this.error === null;
  }

  private isDefined(ty: Ty): ty is AliasTy {
    return this.definesOpaques && ty.kind === 'alias' && this.infcx.definingOpaques.includes(ty.def);
  }

  private variables(a: InferTy, b: InferTy): boolean {
    const { variables } = this.infcx;
    if (a.inferKind !== b.inferKind && a.inferKind !== 'general' && b.inferKind !== 'general') {
      return this.fail('types', a, b);
    }
    const keepsFirst = a.inferKind === b.inferKind ? a.index < b.index : b.inferKind === 'general';
    const root = variables[keepsFirst ? a.index : b.index];
    const other = variables[keepsFirst ? b.index : a.index];
    if (other.universe < root.universe && this.infcx.regions.bindersEntered > 0) root.universe = other.universe;
    this.infcx.bind(other, root.self);
    return true;
  }

  /** Makes `variable` relate to `ty`, which is not a variable, in the given direction. */
  private instantiate(variable: InferTy, ty: Ty, direction: number): boolean {
    const { infcx } = this;
    const target = infcx.variables[variable.index];
    const freshensRegions = infcx.regions.collects && direction !== INVARIANT;
    if ((ty.flags & Flags.error) !== 0) infcx.tainted = true;
    if (!freshensRegions && (ty.flags & (Flags.infer | Flags.placeholder)) === 0) {
      infcx.bind(target, ty);
      return true;
    }
    const generalizer = new Generalizer(infcx, target, freshensRegions);
    const general = generalizer.ty(ty);
    if (generalizer.failure) return this.fail(generalizer.failure, variable, ty);
    infcx.bind(target, general);
    return !generalizer.replacedRegions || this.ty(general, ty, direction);
  }

  private region(a: Region, b: Region, direction: number): true {
    const { regions } = this.infcx;
    if (direction === INVARIANT) regions.equate(a, b, this.site.cause);
    else if (direction === COVARIANT) regions.outlives(a, b, this.site.cause);
    else regions.outlives(b, a, this.site.cause);
    return true;
  }

  private constant(expected: Const, found: Const): boolean {
    const { infcx } = this;
    const a = this.evaluated(expected);
    const b = this.evaluated(found);
    if (a === b) return true;
    if (a.kind === 'infer') infcx.bind(infcx.variables[a.index], b);
    else if (b.kind === 'infer') infcx.bind(infcx.variables[b.index], a);
    else if (a.kind === 'error' || b.kind === 'error') infcx.tainted = true;
    else if (a.kind === 'unevaluated' && b.kind === 'unevaluated' && a.def === b.def) {
      return this.list(a.args, b.args, INVARIANT);
    } else return (a.kind === 'value' && b.kind === 'value' && a.value === b.value) || this.fail('consts', a, b);
    return true;
  }

  private evaluated(constant: Const): Const {
    const resolved = this.infcx.resolve(constant);
    const isReady = resolved.kind === 'unevaluated' && (resolved.flags & Flags.nonRegionInfer) === 0;
    return isReady ? this.infcx.tcx.evalTypeConst(resolved) : resolved;
  }

  private fail(kind: TypeError['kind'], expected: GenericArg | null, found: GenericArg | null): false {
    this.error = { kind, expected, found };
    return false;
  }
}

function accepts(variable: InferTy, ty: Ty): boolean {
  return variable.inferKind === 'general' || variable.inferKind === ty.kind;
}

function signOf(variance: Variance): number {
  switch (variance) {
    case 'covariant':
    case 'bivariant':
      return COVARIANT;
    case 'contravariant':
      return -COVARIANT;
    case 'invariant':
      return INVARIANT;
    default:
      return unreachable(variance);
  }
}

function haveSameHeader(a: FnSig, b: FnSig): boolean {
  return (
    a.isUnsafe === b.isUnsafe && a.abi === b.abi && a.isVariadic === b.isVariadic && a.inputs.length === b.inputs.length
  );
}

function nameSameTraits(a: DynBounds, b: DynBounds): boolean {
  return (
    a.principal?.value.def === b.principal?.value.def &&
    a.autoTraits.length === b.autoTraits.length &&
    a.autoTraits.every((trait, i) => trait === b.autoTraits[i]) &&
    a.projections.length === b.projections.length &&
    a.projections.every(({ value }, i) => value.def === b.projections[i].value.def)
  );
}
