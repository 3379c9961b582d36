/** Prepares a type to become the value of a variable: the occurs check, and regions that the variable can name. */
import { Flags, TypeFolder, type Interned, type Region, type Ty } from '@whittle/ty/internal';
import type { InferCtxt, Variable } from './context.js';

export class Generalizer extends TypeFolder {
  failure: 'cyclic' | 'types' | null = null;
  /** If so, the result must still be related to the original. */
  replacedRegions = false;
  private readonly flags: number;

  constructor(
    private readonly infcx: InferCtxt,
    private readonly target: Variable,
    /** Whether every region is replaced, as subtyping needs, or only those out of the variable's reach. */
    private readonly freshensRegions: boolean,
  ) {
    super(infcx.tcx);
    this.flags = Flags.infer | Flags.placeholder | (freshensRegions ? Flags.freeRegion : 0);
  }

  wants(value: Interned): boolean {
    return (value.flags & this.flags) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    const { infcx, target } = this;
    if (ty.kind === 'placeholder' && ty.universe > target.universe) this.failure = 'types';
    if (ty.kind !== 'infer') return this.superFoldTy(ty);
    const resolved = infcx.shallowResolve(ty);
    if (resolved.kind !== 'infer') return this.ty(resolved);
    const variable = infcx.variables[resolved.index];
    if (variable === target) this.failure = 'cyclic';
    if (variable.universe > target.universe && infcx.regions.bindersEntered > 0) variable.universe = target.universe;
    return resolved;
  }

  protected override foldRegion(written: Region): Region {
    const { regions } = this.infcx;
    const region = regions.resolve(written);
    if (!this.freshensRegions && regions.universeOf(region) <= this.target.universe) return region;
    this.replacedRegions = true;
    return regions.fresh(this.target.universe);
  }
}
