/** Gives each region in a body a variable, and turns relations between types into constraints between those. */
import type { Span } from '@whittle/diagnostics/internal';
import type { BuiltBody } from '@whittle/mir/internal';
import { aliasArgumentComponents, declaredRegionBounds, Fulfillment, goalSite } from '@whittle/solver/internal';
import {
  InferCtxt,
  makeCause,
  makeObligation,
  normalize,
  normalizeErasingRegions,
  outlivesComponents,
} from '@whittle/solver/internal';
import type { Cause, FulfillmentError, GoalSite } from '@whittle/solver/internal';
import { eraseRegions, Flags, flagsOf, traitPredicate, typeckRootOf } from '@whittle/ty/internal';
import type { GenericArg, Predicate, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import { opaquesDefinedBy, type UserType } from '@whittle/typeck/internal';
import { type DefId } from '@whittle/wire/internal';
import type { BodyContext } from '../context.js';
import { reasonOf, RegionGraph, type Constraint, type Reason, type RegionId } from '../regions/graph.js';
import { possibleBoundsOf, type TypeTest } from '../regions/type-tests.js';
import { UniversalRegions } from '../regions/universal.js';
import { reportHigherRanked } from '../report/regions.js';
import { Renumberer } from './folders.js';
import { relate } from './relate.js';

export class TypeChecker {
  readonly tcx: TyCtxt;
  readonly graph: RegionGraph;
  readonly universal: UniversalRegions;

  localTypes: Ty[] = [];
  readonly typeTests: TypeTest[] = [];
  /** The region of each borrow, by its point. */
  readonly borrowRegions: (RegionId | undefined)[];
  /** What each written type has become, since all the places that it covers share its omitted lifetimes. */
  annotations: Map<UserType, Ty> | null = null;
  /** The body whose statements are being checked: that of `cx`, or one of its promoted constants. */
  body: BuiltBody;
  readonly definesOpaques: boolean;
  /** Grows whenever the solver gives a constraint or fails to prove a goal. */
  demandCount = 0;
  private normalizedFields: Map<Ty, Ty> | null = null;
  private readonly definingOpaques: readonly DefId[];
  private inference: InferCtxt | null = null;

  constructor(readonly cx: BodyContext) {
    const { tcx, body, env } = cx;
    this.tcx = tcx;
    this.body = body;
    this.graph = new RegionGraph(tcx);
    this.universal = new UniversalRegions(tcx, this.graph, body, env);
    this.definingOpaques = opaquesDefinedBy(tcx, typeckRootOf(tcx, body.def));
    this.definesOpaques = this.definingOpaques.length > 0;
    this.borrowRegions = new Array(cx.points.startOf(body.blocks.length));
  }

  get infcx(): InferCtxt {
    return (this.inference ??= new InferCtxt(this.tcx, {
      regions: 'collect',
      definingOpaques: this.definingOpaques,
      createRegion: (universe) => this.graph.newVariable('existential', universe),
    }));
  }

  /** Gives the regions that have none yet a variable. */
  renumber<T>(value: T): T {
    if ((flagsOf(value) & (Flags.erasedRegion | Flags.lateParamRegion)) === 0) return value;
    return new Renumberer(this.tcx, this.graph).fold(value);
  }

  outlives(longer: Region | Ty, shorter: Region, reason: Reason, proof: Constraint['proof'] = null): void {
    const { graph, tcx } = this;
    if ((longer.flags | shorter.flags) & Flags.error || longer.outerBinder + shorter.outerBinder > 0) return;
    if (longer.sort === 'region') return graph.add(graph.idOf(longer), graph.idOf(shorter), reason, proof);
    for (const part of outlivesComponents(tcx, longer)) {
      const simpler = part.sort === 'region' ? [part] : this.simplifyAlias(part);
      if (simpler) for (const inner of simpler) this.outlives(inner, shorter, reason, proof);
      else if (part.sort === 'type') this.typeTests.push({ ty: part, region: graph.idOf(shorter), reason });
    }
  }

  subtype(sub: Ty, sup: Ty, reason: Reason): void {
    if (sub === sup) return;
    // A value takes on a hidden type by subtyping, although that type then stands for the opaque one exactly.
    const definesOpaque = sup.flags & Flags.opaque && eraseRegions(this.tcx, sub) !== eraseRegions(this.tcx, sup);
    const middle = definesOpaque ? this.renumber(eraseRegions(this.tcx, sub)) : sup;
    relate(this, sub, middle, false, reason);
    if (definesOpaque) this.equate(middle, sup, reasonOf('internal', reason.span));
  }

  /** Type checking has shown that the two differ in regions at most. */
  equate(a: GenericArg, b: GenericArg, reason: Reason): void {
    relate(this, a, b, true, reason);
  }

  prove(predicates: readonly Predicate[], reason: Reason): void {
    if (predicates.length === 0) return;
    this.solve(reason, true, (site) => {
      for (const predicate of predicates)
        site.out.push(makeObligation(site.cause, site.env, normalize(this.infcx, site, predicate)));
    });
  }

  proveLangTrait(name: 'copy' | 'sized' | 'coerce_unsized', args: readonly Ty[], reason: Reason): void {
    this.prove([traitPredicate(this.tcx.mkTraitRef(this.tcx.requireLangItem(name), args))], reason);
  }

  normalize<T>(value: T, reason: Reason): T {
    if ((flagsOf(value) & (Flags.projection | Flags.unevaluated)) === 0) return value;
    const normal = this.infcx.resolve(this.solve(reason, true, (site) => normalize(this.infcx, site, value)));
    if ((flagsOf(normal) & Flags.nonRegionInfer) === 0) return normal;
    // Two where-clauses that differ only in regions leave a projection undecided.
    return this.renumber(normalizeErasingRegions(this.tcx, this.cx.env, eraseRegions(this.tcx, value), 'anyFinal'));
  }

  /** Gives the same regions each time. */
  normalizeField(ty: Ty, span: Span): Ty {
    if ((ty.flags & Flags.alias) === 0) return ty;
    let normal = this.normalizedFields?.get(ty);
    if (!normal) (this.normalizedFields ??= new Map()).set(ty, (normal = this.normalize(ty, reasonOf('boring', span))));
    return normal;
  }

  /** Runs `action`, proves the goals that it leaves, and adds all the constraints that came up. */
  solve<T>(reason: Reason, isProof: boolean, action: (site: GoalSite) => T): T {
    const site = goalSite(makeCause(reason.span), this.cx.env);
    const result = action(site);
    if (site.out.length > 0) {
      const fulfillment = new Fulfillment(this.infcx);
      fulfillment.registerAll(site.out);
      for (const error of fulfillment.selectWherePossible()) this.reportUnproved(error);
    }
    if (this.infcx.regions.constraints.length === 0) return result;
    this.demandCount++;
    for (const { longer, shorter, cause } of this.infcx.takeOutlivesConstraints()) {
      this.outlives(longer, shorter, reason, isProof ? proofOf(cause) : null);
    }
    return result;
  }

  /** What is enough and also necessary for an alias to outlive a region; null if there are several ways. */
  private simplifyAlias(alias: Ty): readonly (Region | Ty)[] | null {
    if (alias.kind !== 'alias') return null;
    const declared = declaredRegionBounds(this.tcx, alias);
    const bounds = new Set([...declared, ...possibleBoundsOf(this, alias).map(({ region }) => region)]);
    if (declared.length > 0) return bounds.size === 1 ? [declared[0]] : null;
    const hasChoices = alias.aliasKind === 'opaque' || (alias.flags & Flags.freeRegion) !== 0;
    return bounds.size === 0 && hasChoices ? aliasArgumentComponents(this.tcx, alias) : null;
  }

  /** Type checking proved the goal without regions, so only a higher-ranked one can fail now. */
  private reportUnproved({ kind, obligation: { predicate, cause } }: FulfillmentError): void {
    this.demandCount++;
    const isHigherRanked = (flagsOf(predicate) & (Flags.boundRegion | Flags.regionPlaceholder)) !== 0;
    if (!isHigherRanked || (kind !== 'unimplemented' && kind !== 'mismatch')) return;
    reportHigherRanked(this.cx, cause.span, { trait: predicate.kind === 'trait' ? predicate.traitRef.def : null });
  }
}

function proofOf({ code }: Cause): Constraint['proof'] {
  const parent = code.kind === 'derived' ? code.parent.predicate : null;
  return { trait: parent?.kind === 'trait' ? parent.traitRef.def : null };
}
