/** Replaces the aliases in a value by the types that they stand for. */
import { Flags, foldWith, plainlyLacks, projectionPredicate, substitute, TypeFolder } from '@whittle/ty/internal';
import type {
  AliasTy,
  Const,
  Interned,
  Predicate,
  ProjectionPredicate,
  Region,
  TraitPredicate,
  Ty,
} from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import { nestedSite, pushGoal, type GoalSite } from '../obligation.js';
import { evaluateAll } from '../select/evaluate.js';
import { projectAlias } from './project.js';

/** Takes anything that can be folded. A projection that cannot be decided yet becomes a variable, with a goal. */
export function normalize<T>(infcx: InferCtxt, site: GoalSite, value: T): T {
  if (plainlyLacks(value, Flags.alias)) return value;
  return new Normalizer(infcx, site).fold(value);
}

/**
 * Opens the binder of a goal with placeholders. A projection that names a bound region was left as it was if it could
 * not be decided at the time, so it is normalized now.
 */
export function openGoal<P extends TraitPredicate | ProjectionPredicate>(infcx: InferCtxt, site: GoalSite, goal: P): P {
  const flags = goal.kind === 'trait' ? goal.traitRef.args.flags : goal.alias.args.flags | goal.term.flags;
  const opened = infcx.predicateWithPlaceholders(goal);
  return flags & Flags.projection && flags & Flags.boundRegion ? infcx.resolve(normalize(infcx, site, opened)) : opened;
}

class Normalizer extends TypeFolder {
  private readonly flags: number;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly site: GoalSite,
  ) {
    super(infcx.tcx);
    this.flags = infcx.projection === 'any' ? Flags.alias : Flags.projection | Flags.unevaluated;
  }

  wants(value: Interned): boolean {
    return (value.flags & this.flags) !== 0;
  }

  /** The alias of `T: Trait<Name = U>` is what the predicate is about, so only its arguments are normalized. */
  override predicate(predicate: Predicate): Predicate {
    if (predicate.kind === 'wellFormed') return predicate;
    if (predicate.kind !== 'projection') return super.predicate(predicate);
    const alias = this.superFoldTy(predicate.alias) as AliasTy;
    const term = this.ty(predicate.term);
    if (alias === predicate.alias && term === predicate.term) return predicate;
    return projectionPredicate(alias, term, predicate.boundVars);
  }

  protected override foldTy(written: Ty): Ty {
    const { infcx, site } = this;
    const ty = this.superFoldTy(written);
    if (ty.kind !== 'alias') return ty;
    if (ty.aliasKind === 'opaque') return infcx.projection === 'any' ? this.reveal(ty) : ty;
    if (ty.outerBinder > 0) return this.projectUnderBinder(ty);
    const projected = projectAlias(infcx, site, ty);
    if (projected) return projected;
    const variable = infcx.newTyVar(site.cause.span);
    pushGoal(nestedSite(site, site.out), projectionPredicate(ty, variable));
    return variable;
  }

  protected override foldConst(written: Const): Const {
    const constant = this.infcx.resolve(this.superFoldConst(written));
    const isReady = constant.kind === 'unevaluated' && (constant.flags & Flags.nonRegionInfer) === 0;
    return isReady && constant.outerBinder === 0 ? this.infcx.tcx.evalTypeConst(constant) : constant;
  }

  /** An opaque type that contains itself is reported where it is defined. */
  private reveal(opaque: AliasTy): Ty {
    const { infcx, site } = this;
    const { tcx, search } = infcx;
    if (site.depth > tcx.recursionLimit || search.stack.includes(opaque)) return tcx.types.error;
    const hidden = substitute(tcx, tcx.typeOf(opaque.def), opaque.args);
    return search.inside(opaque, () => normalize(infcx, nestedSite(site, site.out), hidden));
  }

  /** No variable can name a bound region, so placeholders stand in for them; if that decides nothing, the alias stays. */
  private projectUnderBinder(alias: AliasTy): Ty {
    const { infcx, site } = this;
    const { tcx } = infcx;
    const universe = ++infcx.universe;
    const outside: Region[] = [];
    const opened = foldWith(tcx, alias, {
      flags: Flags.boundRegion,
      region(region, depth) {
        if (region.kind !== 'bound' || region.debruijn < depth) return region;
        const bound = tcx.mkBoundRegion(region.debruijn - depth, region.index);
        if (!outside.includes(bound)) outside.push(bound);
        return tcx.mkPlaceholderRegion(universe, outside.indexOf(bound));
      },
    });
    const first = site.out.length;
    const projected = infcx.regions.within(opened, () => projectAlias(infcx, site, opened));
    if (!projected) return alias;
    // Variables in the result may be about to get placeholders for values, which must be found now.
    if (projected.flags & Flags.tyInfer) {
      infcx.commitIf(
        () => evaluateAll(infcx, site.out.slice(first)),
        (certainty) => certainty !== 'no',
      );
    }
    return foldWith(tcx, infcx.resolve(projected), {
      flags: Flags.regionPlaceholder,
      region(region, depth) {
        const bound = region.kind === 'placeholder' && region.universe === universe ? outside[region.index] : region;
        return bound.kind === 'bound' ? tcx.mkBoundRegion(bound.debruijn + depth, bound.index) : region;
      },
    });
  }
}
