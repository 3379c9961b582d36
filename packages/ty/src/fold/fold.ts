/** Rebuilds any value with its types, regions and constants replaced. Unchanged parts keep their identity. */
import { projectionPredicate, traitPredicate, type Predicate } from '../data/predicates.js';
import type { AliasTy, Const, FnSig, GenericArg, Interned, List, Region, Ty } from '../data/types.js';
import type { Interner } from '../intern/interner.js';
import { InternedNode } from '../intern/node.js';

/** A subclass says what it `wants`, and overrides `foldTy`, `foldRegion` or `foldConst`. */
export abstract class TypeFolder {
  /** The number of binders entered so far. */
  depth = 0;
  private largeTypes: Map<number, Ty> | null = null;

  constructor(protected readonly interner: Interner) {}

  /** Whether the folder may change anything inside `value`; it is asked before each hook. */
  abstract wants(value: Interned): boolean;

  protected foldTy(ty: Ty): Ty {
    return this.superFoldTy(ty);
  }

  protected foldRegion(region: Region): Region {
    return region;
  }

  protected foldConst(constant: Const): Const {
    return this.superFoldConst(constant);
  }

  /** Folds an interned value, or any tree of plain objects and arrays that holds some. */
  fold<T>(value: T): T {
    if (value instanceof InternedNode) return this.arg(value as T & GenericArg) as T;
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return this.array(value) as T;
    // Most values are predicates and signatures, so those avoid the reflection of `fields`.
    const { boundVars } = value as { boundVars?: number };
    if (boundVars === undefined) return isSignature(value) ? (this.signature(value) as T) : this.fields(value);
    this.depth++;
    const result = 'kind' in value ? (this.predicate(value as T & Predicate) as T) : this.fields(value);
    this.depth--;
    return result;
  }

  ty(ty: Ty): Ty {
    if (!this.wants(ty)) return ty;
    if (ty.size < LARGE_TYPE) return this.foldTy(ty);
    // Types share their parts, so a tree of a million nodes may be a graph of twenty.
    const key = ty.id * MAX_DEPTH + this.depth;
    let result = (this.largeTypes ??= new Map()).get(key);
    if (!result) this.largeTypes.set(key, (result = this.foldTy(ty)));
    return result;
  }

  region(region: Region): Region {
    return this.wants(region) ? this.foldRegion(region) : region;
  }

  constant(constant: Const): Const {
    return this.wants(constant) ? this.foldConst(constant) : constant;
  }

  arg(arg: GenericArg): GenericArg {
    return arg.sort === 'type' ? this.ty(arg) : arg.sort === 'region' ? this.region(arg) : this.constant(arg);
  }

  list<Element extends GenericArg>(list: List<Element>): List<Element> {
    if (!this.wants(list)) return list;
    if (list.length === 1) {
      const only = this.arg(list[0]) as Element;
      return only === list[0] ? list : this.interner.mkSingleArg(only);
    }
    let changed: GenericArg[] | null = null;
    for (let i = 0; i < list.length; i++) {
      const element = this.arg(list[i]);
      if (element !== list[i]) (changed ??= [...list])[i] = element;
    }
    return changed ? this.interner.mkArgs(changed as Element[]) : list;
  }

  /** Folds the parts of `ty`. */
  superFoldTy(ty: Ty): Ty {
    const { interner } = this;
    switch (ty.kind) {
      case 'adt': {
        const args = this.list(ty.args);
        return args === ty.args ? ty : interner.mkAdt(ty.def, args);
      }
      case 'ref': {
        const region = this.region(ty.region);
        const pointee = this.ty(ty.pointee);
        return region === ty.region && pointee === ty.pointee ? ty : interner.mkRef(region, pointee, ty.mutable);
      }
      case 'alias': {
        const args = this.list(ty.args);
        return args === ty.args ? ty : interner.mkAlias(ty.aliasKind, ty.def, args);
      }
      case 'tuple': {
        const elements = this.list(ty.elements);
        return elements === ty.elements ? ty : interner.mkTuple(elements);
      }
      case 'fnDef':
        return interner.mkFnDef(ty.def, this.list(ty.args));
      case 'closure': {
        const args = this.list(ty.args);
        return args === ty.args ? ty : interner.mkClosure(ty.def, args);
      }
      case 'rawPtr':
        return interner.mkRawPtr(this.ty(ty.pointee), ty.mutable);
      case 'slice':
        return interner.mkSlice(this.ty(ty.element));
      case 'array':
        return interner.mkArray(this.ty(ty.element), this.constant(ty.length));
      case 'fnPtr': {
        const sig = this.fold(ty.sig);
        return sig === ty.sig ? ty : interner.mkFnPtr(sig);
      }
      case 'dynamic': {
        const bounds = this.fold(ty.bounds);
        const region = this.region(ty.region);
        return bounds === ty.bounds && region === ty.region ? ty : interner.mkDynamic(bounds, region);
      }
      default:
        return ty;
    }
  }

  superFoldConst(constant: Const): Const {
    return constant.kind === 'unevaluated'
      ? this.interner.mkUnevaluatedConst(constant.def, this.list(constant.args))
      : constant;
  }

  /** Folds the parts of a predicate without entering its binder. */
  predicate(predicate: Predicate): Predicate {
    const { boundVars } = predicate;
    if (predicate.kind === 'trait') {
      const { traitRef } = predicate;
      const args = this.list(traitRef.args);
      return args === traitRef.args ? predicate : traitPredicate({ def: traitRef.def, args }, boundVars);
    }
    if (predicate.kind === 'projection') {
      const alias = this.ty(predicate.alias) as AliasTy;
      const term = this.ty(predicate.term);
      const isSame = alias === predicate.alias && term === predicate.term;
      return isSame ? predicate : projectionPredicate(alias, term, boundVars);
    }
    return this.fields(predicate);
  }

  /** Folds the fields of a plain object without entering its binder, if it is one. */
  private fields<T extends object>(value: T): T {
    let changed: T | null = null;
    for (const key in value) {
      const field = value[key];
      if (typeof field !== 'object' || field === null) continue;
      const folded = this.fold(field);
      if (folded !== field) (changed ??= { ...value })[key] = folded;
    }
    return changed ?? value;
  }

  private array(array: readonly unknown[]): readonly unknown[] {
    if ((array as Partial<Interned>).id !== undefined) return this.list(array as List<GenericArg>);
    let changed: unknown[] | null = null;
    for (let i = 0; i < array.length; i++) {
      const element = this.fold(array[i]);
      if (element !== array[i]) (changed ??= array.slice())[i] = element;
    }
    return changed ?? array;
  }

  private signature(sig: FnSig): FnSig {
    const inputs = this.array(sig.inputs) as FnSig['inputs'];
    const output = this.ty(sig.output);
    if (inputs === sig.inputs && output === sig.output) return sig;
    return { inputs, output, isUnsafe: sig.isUnsafe, abi: sig.abi, isVariadic: sig.isVariadic };
  }
}

export interface FoldHooks {
  /** Only parts with one of these `Flags` are looked at. */
  readonly flags: number;
  /** Null goes on into the parts of `ty`. `depth` counts the binders entered. */
  readonly ty?: (ty: Ty, depth: number) => Ty | null;
  readonly region?: (region: Region, depth: number) => Region;
  readonly constant?: (constant: Const, depth: number) => Const | null;
}

/** A fold without a class of its own. */
export function foldWith<T>(interner: Interner, value: T, hooks: FoldHooks): T {
  return new HookFolder(interner, hooks).fold(value);
}

class HookFolder extends TypeFolder {
  constructor(
    interner: Interner,
    private readonly hooks: FoldHooks,
  ) {
    super(interner);
  }

  wants(value: Interned): boolean {
    return (value.flags & this.hooks.flags) !== 0;
  }

  protected override foldTy(ty: Ty): Ty {
    return this.hooks.ty?.(ty, this.depth) ?? this.superFoldTy(ty);
  }

  protected override foldRegion(region: Region): Region {
    return this.hooks.region?.(region, this.depth) ?? region;
  }

  protected override foldConst(constant: Const): Const {
    return this.hooks.constant?.(constant, this.depth) ?? this.superFoldConst(constant);
  }
}

export function isSignature(value: object): value is FnSig {
  return (value as Partial<FnSig>).isVariadic !== undefined;
}

/** From this size on, a folder or a walk handles equal parts of a type only once. */
export const LARGE_TYPE = 256;

const MAX_DEPTH = 4096;
