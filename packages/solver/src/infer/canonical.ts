/** Canonical goals: the form in which goals that differ only in the numbers of their variables are one. */
import { Flags, TypeFolder } from '@whittle/ty/internal';
import type { Const, GenericArg, GenericArgs, Interned, Region, Ty } from '@whittle/ty/internal';
import type { InferCtxt } from './context.js';

/** Numbers the variables of resolved `args` in order of first use, and erases regions where they are ignored. */
export function canonicalize(infcx: InferCtxt, args: GenericArgs): GenericArgs {
  const flags = Flags.infer | (infcx.regions.collects ? Flags.regionPlaceholder : Flags.freeRegion);
  return (args.flags & flags) === 0 ? args : new Canonicalizer(infcx, flags).list(args);
}

/** As `canonicalize`, with all regions erased: enough to choose a candidate, and far cheaper for a long type. */
export function canonicalShape(infcx: InferCtxt, args: GenericArgs): GenericArgs {
  const erased = args.flags & Flags.freeRegion ? new Eraser(infcx).list(args) : args;
  return (erased.flags & Flags.infer) === 0 ? erased : new Canonicalizer(infcx, Flags.infer).list(erased);
}

/** Whether the canonical `args` are what `general` becomes when something is put for its variables. */
export function isInstanceOf(args: readonly GenericArg[], general: readonly GenericArg[]): boolean {
  return args.length === general.length && general.every((pattern, i) => fits(args[i], pattern));
}

function fits(arg: GenericArg, pattern: GenericArg): boolean {
  if (arg === pattern || pattern.kind === 'infer' || pattern.sort === 'region') return true;
  if (arg.kind === 'adt' && pattern.kind === 'adt')
    return arg.def === pattern.def && isInstanceOf(arg.args, pattern.args);
  if (arg.kind === 'tuple' && pattern.kind === 'tuple') return isInstanceOf(arg.elements, pattern.elements);
  if (arg.kind === 'slice' && pattern.kind === 'slice') return fits(arg.element, pattern.element);
  if (arg.kind === 'array' && pattern.kind === 'array') {
    return fits(arg.element, pattern.element) && fits(arg.length, pattern.length);
  }
  if ((arg.kind === 'ref' && pattern.kind === 'ref') || (arg.kind === 'rawPtr' && pattern.kind === 'rawPtr')) {
    return arg.mutable === pattern.mutable && fits(arg.pointee, pattern.pointee);
  }
  return false;
}

/** A type of this size is remembered, because the goals about a long type mostly hold its parts. */
const REMEMBERED_SIZE = 12;

class Eraser extends TypeFolder {
  constructor(private readonly infcx: InferCtxt) {
    super(infcx.tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & Flags.freeRegion) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    if (ty.size < REMEMBERED_SIZE) return this.superFoldTy(ty);
    const { erasedTypes } = this.infcx.state;
    let erased = erasedTypes.get(ty);
    if (!erased) erasedTypes.set(ty, (erased = this.superFoldTy(ty)));
    return erased;
  }

  protected override foldRegion(): Region {
    return this.interner.regions.erased;
  }
}

class Canonicalizer extends TypeFolder {
  private readonly seen: GenericArg[] = [];

  constructor(
    private readonly infcx: InferCtxt,
    private readonly flags: number,
  ) {
    super(infcx.tcx);
  }

  wants(value: Interned): boolean {
    return (value.flags & this.flags) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    return ty.kind === 'infer' ? this.interner.mkInferTy(ty.inferKind, this.numberOf(ty)) : this.superFoldTy(ty);
  }

  protected override foldRegion(region: Region): Region {
    return this.infcx.regions.collects
      ? this.interner.mkInferRegion(this.numberOf(region))
      : this.interner.regions.erased;
  }

  protected override foldConst(constant: Const): Const {
    return constant.kind === 'infer'
      ? this.interner.mkInferConst(this.numberOf(constant))
      : this.superFoldConst(constant);
  }

  private numberOf(variable: GenericArg): number {
    const index = this.seen.indexOf(variable);
    return index < 0 ? this.seen.push(variable) - 1 : index;
  }
}
