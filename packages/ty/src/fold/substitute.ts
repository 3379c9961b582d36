/** Replaces generic parameters by arguments, and regions by other regions. */
import { Flags } from '../data/flags.js';
import type { Const, GenericArg, Interned, Region, Ty } from '../data/types.js';
import type { Interner } from '../intern/interner.js';
import { shiftBoundVars } from './binders.js';
import { TypeFolder } from './fold.js';
import { plainlyLacks } from './visit.js';

/** Puts `args[i]` for parameter `i` throughout a type, predicate, signature or any other plain data. */
export function substitute<T>(interner: Interner, value: T, args: readonly GenericArg[]): T {
  return args.length === 0 || plainlyLacks(value, Flags.param) ? value : new Substituter(interner, args).fold(value);
}

/** Erases every region but the bound ones. */
export function eraseRegions<T>(interner: Interner, value: T): T {
  return plainlyLacks(value, Flags.freeRegion) ? value : new RegionEraser(interner).fold(value);
}

/** Replaces each region, erased ones included, that is not bound. `depth` counts the binders around it. */
export function mapFreeRegions<T>(interner: Interner, value: T, map: (region: Region, depth: number) => Region): T {
  if (plainlyLacks(value, Flags.freeRegion | Flags.erasedRegion)) return value;
  return new RegionMapper(interner, map).fold(value);
}

/** Exported so that one instance can serve all the types of a body. */
export class Substituter extends TypeFolder {
  constructor(
    interner: Interner,
    private readonly args: readonly GenericArg[],
  ) {
    super(interner);
  }

  wants(value: Interned): boolean {
    return (value.flags & Flags.param) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    return ty.kind === 'param' ? this.argFor(ty.index, this.interner.types.error) : this.superFoldTy(ty);
  }

  protected override foldRegion(region: Region): Region {
    return region.kind === 'earlyParam' ? this.argFor(region.index, this.interner.regions.error) : region;
  }

  protected override foldConst(constant: Const): Const {
    if (constant.kind !== 'param') return this.superFoldConst(constant);
    return this.argFor(constant.index, this.interner.errorConst);
  }

  /** Arguments can fail to fit only where an impl's item has other parameters than the trait's, which is reported. */
  private argFor<Arg extends GenericArg>(index: number, error: Arg): Arg {
    if (index >= this.args.length) return error;
    const arg = this.args[index] as Arg;
    if (arg.sort !== error.sort) return error;
    return arg.outerBinder === 0 ? arg : shiftBoundVars(this.interner, arg, this.depth);
  }
}

class RegionEraser extends TypeFolder {
  wants(value: Interned): boolean {
    return (value.flags & Flags.freeRegion) !== 0;
  }

  protected override foldRegion(): Region {
    return this.interner.regions.erased;
  }
}

class RegionMapper extends TypeFolder {
  constructor(
    interner: Interner,
    private readonly map: (region: Region, depth: number) => Region,
  ) {
    super(interner);
  }

  wants(value: Interned): boolean {
    return (value.flags & (Flags.freeRegion | Flags.erasedRegion)) !== 0;
  }

  protected override foldRegion(region: Region): Region {
    return this.map(region, this.depth);
  }
}
