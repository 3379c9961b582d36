/** Moves values into and out of binders. */
import { traitPredicate, type Predicate } from '../data/predicates.js';
import type { Binder, Const, GenericArg, Interned, Region, Ty } from '../data/types.js';
import type { Interner } from '../intern/interner.js';
import { TypeFolder } from './fold.js';

/** Gives the value of variable `index`. It is asked once for each variable that is used. */
export type BoundVarValues = (index: number) => GenericArg;

/** Adjusts `value` for standing under `amount` more binders; a negative amount takes it out of unused ones. */
export function shiftBoundVars<T>(interner: Interner, value: T, amount: number): T {
  return amount === 0 ? value : new Shifter(interner, amount).fold(value);
}

/** Removes the binder, putting `valueOf(index)` for each of its variables. */
export function instantiateBinder<T>(interner: Interner, binder: Binder<T>, valueOf: BoundVarValues): T {
  return replaceEscapingBoundVars(interner, binder.value, valueOf);
}

/** As `instantiateBinder`, for a value that was already taken out of its binder. */
function replaceEscapingBoundVars<T>(interner: Interner, value: T, valueOf: BoundVarValues): T {
  return new BoundVarReplacer(interner, valueOf, 1).fold(value);
}

/** Replaces the variables of a predicate's own binder. The result binds none. */
export function instantiatePredicate<P extends Predicate>(
  interner: Interner,
  predicate: P,
  valueOf: BoundVarValues,
): P {
  if (predicate.boundVars === 0) return predicate;
  const opened = new BoundVarReplacer(interner, valueOf, 0).predicate(predicate);
  return (opened.kind === 'trait' ? traitPredicate(opened.traitRef) : { ...opened, boundVars: 0 }) as P;
}

/** Removes the binder, erasing its regions. */
export function eraseBoundRegions<T>(interner: Interner, binder: Binder<T>): T {
  return binder.boundVars === 0 ? binder.value : instantiateBinder(interner, binder, () => interner.regions.erased);
}

/** Numbers the binder's regions in order of first use, and drops those that are not used. */
export function renumberBoundVars<T>(interner: Interner, binder: Binder<T>): Binder<T> {
  if (binder.boundVars === 0) return binder;
  const renumberer = new Renumberer(interner);
  const value = renumberer.fold(binder.value);
  return { value, boundVars: renumberer.order.length };
}

/** A fold over the variables that are bound outside the value. */
abstract class EscapingVarFolder extends TypeFolder {
  wants(value: Interned): boolean {
    return value.outerBinder > this.depth;
  }

  protected abstract replace(variable: BoundVar): GenericArg;

  protected override foldTy(ty: Ty): Ty {
    return ty.kind === 'bound' ? (this.replace(ty) as Ty) : this.superFoldTy(ty);
  }

  protected override foldRegion(region: Region): Region {
    return region.kind === 'bound' ? (this.replace(region) as Region) : region;
  }

  protected override foldConst(constant: Const): Const {
    return constant.kind === 'bound' ? (this.replace(constant) as Const) : this.superFoldConst(constant);
  }

  protected moved({ sort, debruijn, index }: BoundVar, amount: number): GenericArg {
    if (sort === 'region') return this.interner.mkBoundRegion(debruijn + amount, index);
    if (sort === 'type') return this.interner.mkBoundTy(debruijn + amount, index);
    return this.interner.mkBoundConst(debruijn + amount, index);
  }
}

type BoundVar = Extract<GenericArg, { kind: 'bound' }>;

class Shifter extends EscapingVarFolder {
  constructor(
    interner: Interner,
    private readonly amount: number,
  ) {
    super(interner);
  }

  protected replace(variable: BoundVar): GenericArg {
    return this.moved(variable, this.amount);
  }
}

class BoundVarReplacer extends EscapingVarFolder {
  private readonly values: (GenericArg | undefined)[] = [];

  constructor(
    interner: Interner,
    private readonly lookUp: BoundVarValues,
    /** 1 where the binder goes away, and 0 where an empty one stays. */
    private readonly removedBinders: 0 | 1,
  ) {
    super(interner);
  }

  protected replace(variable: BoundVar): GenericArg {
    if (variable.debruijn > this.depth) return this.moved(variable, -this.removedBinders);
    const value = (this.values[variable.index] ??= this.lookUp(variable.index));
    return value.outerBinder === 0 ? value : shiftBoundVars(this.interner, value, this.depth + 1 - this.removedBinders);
  }
}

class Renumberer extends EscapingVarFolder {
  readonly order: number[] = [];

  protected replace(variable: BoundVar): GenericArg {
    if (variable.debruijn > this.depth || variable.sort !== 'region') return variable;
    const known = this.order.indexOf(variable.index);
    return this.interner.mkBoundRegion(this.depth, known < 0 ? this.order.push(variable.index) - 1 : known);
  }
}
