/** The regions that a body gets from outside, its signature in terms of them, and what it may assume about them. */
import { bug } from '@whittle/diagnostics/internal';
import type { BuiltBody } from '@whittle/mir/internal';
import { impliedOutlivesBounds, type OutlivesBound } from '@whittle/solver/internal';
import {
  closureParts,
  closureSig,
  identityArgs,
  implOfItem,
  instantiateBinder,
  lateParamRegion,
} from '@whittle/ty/internal';
import { liberateLateBoundRegions, mapFreeRegions, mkClosureOf, typeckRootOf, typesIn } from '@whittle/ty/internal';
import type { ClosureTy, ParamEnv, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { STATIC_REGION, type RegionGraph, type RegionId } from './graph.js';

export interface TypeBound {
  readonly ty: Ty;
  readonly region: Region;
}

interface Assumptions {
  /** For each universal region, those that it is said to outlive. */
  readonly shorter: RegionId[][];
  readonly types: TypeBound[];
}

export class UniversalRegions {
  /** They are the first regions of the graph. */
  readonly all: RegionId[];
  /** Not normalized. */
  readonly inputs: readonly Ty[] = [];
  readonly output: Ty;
  /** For a closure: its own type, with a universal variable for each region that its creator infers. */
  readonly closureTy: ClosureTy | null = null;
  /** The borrow through which an `Fn` or `FnMut` closure is called. */
  readonly environment: RegionId | null = null;

  /** Whether the body is inside another, which can answer for the regions that are not local. */
  readonly isNested: boolean;
  private readonly firstLocal: RegionId;
  private readonly root: DefId;
  private readonly rootSignature: readonly Ty[];
  private known: Assumptions | null = null;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly graph: RegionGraph,
    body: BuiltBody,
    private readonly env: ParamEnv,
  ) {
    const root = typeckRootOf(tcx, body.def);
    const rootSignature = this.declareParameters(root);
    this.isNested = root !== body.def;
    this.firstLocal = STATIC_REGION + 1;
    if (body.owner === 'closure') {
      const self = body.locals[1];
      this.closureTy = this.withExternalRegions(self.kind === 'ref' ? self.pointee : self);
      this.firstLocal = graph.regions.length;
      const signature = instantiateBinder(tcx, closureSig(this.closureTy), () => graph.newVariable('universal'));
      const selfTy =
        self.kind === 'ref' ? tcx.mkRef(graph.newVariable('universal'), this.closureTy, self.mutable) : this.closureTy;
      this.environment = selfTy.kind === 'ref' ? graph.idOf(selfTy.region) : null;
      this.inputs = [selfTy, ...signature.inputs];
      this.output = signature.output;
    } else if (this.isNested) {
      this.output = mapFreeRegions(tcx, body.locals[0], () => graph.newVariable('universal'));
      this.firstLocal = graph.regions.length;
    } else {
      this.inputs = rootSignature.slice(0, -1);
      this.output = rootSignature[rootSignature.length - 1];
    }
    this.all = graph.regions.map((_, region) => region);
    this.root = root;
    this.rootSignature = rootSignature;
  }

  get typeBounds(): readonly TypeBound[] {
    return this.assumptions().types;
  }

  isUniversal(region: RegionId): boolean {
    return region < this.all.length;
  }

  /** Whether it belongs to this body's own signature, and means nothing to the code around it. */
  isLocal(region: RegionId): boolean {
    return region >= this.firstLocal;
  }

  isKnownToOutlive(longer: RegionId, shorter: RegionId): boolean {
    if (longer === shorter || longer === STATIC_REGION) return true;
    const reached = new Set([longer]);
    for (const region of reached) for (const next of this.assumptions().shorter[region]) reached.add(next);
    return reached.has(shorter) || reached.has(STATIC_REGION);
  }

  /** The shortest regions that the creator of a closure can name, and that outlive `region`. */
  nonLocalUpperBounds(region: RegionId): RegionId[] {
    if (!this.isLocal(region)) return [region];
    const bounds = this.all.filter((other) => !this.isLocal(other) && this.isKnownToOutlive(other, region));
    const isLonger = (a: RegionId, b: RegionId) => this.isKnownToOutlive(a, b) && !this.isKnownToOutlive(b, a);
    return bounds.filter((bound) => !bounds.some((other) => isLonger(bound, other)));
  }

  /** The longest region that the creator can name, and that `region` outlives. */
  nonLocalLowerBound(region: RegionId): RegionId | null {
    if (!this.isLocal(region)) return region;
    const bounds = this.all.filter((other) => !this.isLocal(other) && this.isKnownToOutlive(region, other));
    return bounds.find((bound) => bounds.every((other) => this.isKnownToOutlive(bound, other))) ?? bounds.at(0) ?? null;
  }

  /** Gives the types of the item's inputs and, last, of its result. */
  private declareParameters(root: DefId): Ty[] {
    const { tcx, graph } = this;
    for (const arg of identityArgs(tcx, root)) if (arg.sort === 'region') graph.declare(arg, 'universal', 0);
    const { kind } = tcx.def(root);
    if (kind !== 'fn' && kind !== 'assocFn') return [tcx.typeOf(root)];
    const signature = tcx.fnSig(root);
    for (let index = 0; index < signature.boundVars; index++)
      graph.declare(lateParamRegion(tcx, root, index), 'universal', 0);
    const { inputs, output } = liberateLateBoundRegions(tcx, root, signature);
    return [...inputs, output];
  }

  private withExternalRegions(ty: Ty): ClosureTy {
    const { tcx, graph } = this;
    if (ty.kind !== 'closure') return bug('a closure does not take itself');
    const { kindTy, sigTy, upvarsTy } = closureParts(ty);
    const external = (part: Ty) => mapFreeRegions(tcx, part, () => graph.newVariable('universal'));
    const parentArgs = identityArgs(tcx, typeckRootOf(tcx, ty.def));
    return mkClosureOf(tcx, ty.def, { parentArgs, kindTy, sigTy: external(sigTy), upvarsTy: external(upvarsTy) });
  }

  /** Most bodies never ask. */
  private assumptions(): Assumptions {
    if (this.known) return this.known;
    const { tcx, env } = this;
    const known: Assumptions = (this.known = { shorter: this.all.map(() => []), types: [] });
    for (const clause of env.clauses) {
      if (clause.kind === 'regionOutlives') this.assume(known, clause);
      else if (clause.kind === 'typeOutlives') this.assume(known, { longer: clause.ty, shorter: clause.region });
    }
    const ofClosure = this.closureTy ? [...this.inputs, this.output] : [];
    const wellFormed = [...this.rootSignature, ...implHeaderTypes(tcx, this.root), ...ofClosure];
    for (const ty of wellFormed) for (const bound of impliedOutlivesBounds(tcx, env, ty)) this.assume(known, bound);
    return known;
  }

  private assume(known: Assumptions, { longer, shorter }: OutlivesBound): void {
    const { graph } = this;
    const isKnown = (region: Region) => graph.isDeclared(region) && this.isUniversal(graph.idOf(region));
    // `for<'a> T: 'a` is `T: 'static`.
    const region = shorter.kind === 'bound' && longer.outerBinder === 0 ? this.tcx.regions.static : shorter;
    if (longer.sort === 'type') known.types.push({ ty: longer, region });
    else if (isKnown(longer) && isKnown(region)) known.shorter[graph.idOf(longer)].push(graph.idOf(region));
  }
}

function implHeaderTypes(tcx: TyCtxt, item: DefId): Ty[] {
  const impl = implOfItem(tcx, item);
  if (!impl) return [];
  const header = tcx.implHeader(impl);
  return header ? typesIn(header.traitRef.args) : [tcx.typeOf(impl)];
}
