/** Small questions about the shape of a type. */
import { bug } from '@whittle/diagnostics/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';
import { bind, projectionPredicate, traitPredicate } from '../data/predicates.js';
import type { PolyTraitRef, Predicate } from '../data/predicates.js';
import type { ClosureTy, DynBounds, FnSig, GenericArg, IntTy, PolyFnSig, Ty } from '../data/types.js';
import { shiftBoundVars } from '../fold/binders.js';

export function isUnit(ty: Ty): boolean {
  return ty.kind === 'tuple' && ty.elements.length === 0;
}

export function isTyVar(ty: Ty): boolean {
  return ty.kind === 'infer' && ty.inferKind === 'general';
}

export function isIntegral(ty: Ty): boolean {
  return ty.kind === 'int' || (ty.kind === 'infer' && ty.inferKind === 'int');
}

export function isFloatingPoint(ty: Ty): boolean {
  return ty.kind === 'float' || (ty.kind === 'infer' && ty.inferKind === 'float');
}

export function isNumeric(ty: Ty): boolean {
  return isIntegral(ty) || isFloatingPoint(ty);
}

/** A value with no parts that the program can reach: a number, `bool`, `char`, a raw pointer or a function. */
export function isScalar(ty: Ty): boolean {
  const { kind } = ty;
  return (
    isNumeric(ty) || kind === 'bool' || kind === 'char' || kind === 'rawPtr' || kind === 'fnPtr' || kind === 'fnDef'
  );
}

/** The `T` of `Box<T>`, or null. */
export function boxedType(tcx: TyCtxt, ty: Ty): Ty | null {
  return ty.kind === 'adt' && tcx.isLangItem(ty.def, 'owned_box') ? (ty.args[0] as Ty) : null;
}

export function isBox(tcx: TyCtxt, ty: Ty): boolean {
  return boxedType(tcx, ty) !== null;
}

export function mkBox(tcx: TyCtxt, contents: Ty): Ty {
  return tcx.mkAdt(tcx.requireLangItem('owned_box'), tcx.mkArgs<GenericArg>([contents]));
}

/** What `*` gives without calling `Deref`. Autoderef does not go through raw pointers. */
export function builtinDeref(tcx: TyCtxt, ty: Ty, includeRawPointers: boolean): Ty | null {
  if (ty.kind === 'ref' || (ty.kind === 'rawPtr' && includeRawPointers)) return ty.pointee;
  return boxedType(tcx, ty);
}

export function peelRefs(ty: Ty): Ty {
  return ty.kind === 'ref' ? peelRefs(ty.pointee) : ty;
}

export function intRange({ signed, bits }: IntTy): { readonly min: bigint; readonly max: bigint } {
  const count = 1n << BigInt(bits);
  return signed ? { min: -count / 2n, max: count / 2n - 1n } : { min: 0n, max: count - 1n };
}

/** The signature of a safe function with Rust's ABI. */
export function rustSig(inputs: readonly Ty[], output: Ty): FnSig {
  return { inputs, output, isUnsafe: false, abi: 'Rust', isVariadic: false };
}

/** Ordered from the most to the least permissive to call; each is the lang item of its trait. */
export const CLOSURE_KINDS = ['fn', 'fn_mut', 'fn_once'] as const;
export type ClosureKind = (typeof CLOSURE_KINDS)[number];

export interface ClosureParts {
  readonly parentArgs: readonly GenericArg[];
  /** A variable until the kind is inferred, then `closureKindType(kind)`. */
  readonly kindTy: Ty;
  /** A `fnPtr` with the parameters as written: no `self`, not tupled. */
  readonly sigTy: Ty;
  /** A variable until captures are inferred, then a tuple. */
  readonly upvarsTy: Ty;
}

export function mkClosureOf(tcx: TyCtxt, def: DefId, parts: ClosureParts): ClosureTy {
  return tcx.mkClosure(def, tcx.mkArgs([...parts.parentArgs, parts.kindTy, parts.sigTy, parts.upvarsTy]));
}

export function closureParts({ args }: Pick<ClosureTy, 'args'>): ClosureParts {
  const count = args.length - 3;
  return {
    parentArgs: args.slice(0, count),
    kindTy: args[count] as Ty,
    sigTy: args[count + 1] as Ty,
    upvarsTy: args[count + 2] as Ty,
  };
}

export function closureSig({ args }: Pick<ClosureTy, 'args'>): PolyFnSig {
  const sigTy = args[args.length - 2];
  return sigTy.kind === 'fnPtr' ? sigTy.sig : bug('a closure has no signature');
}

/** For a closure whose captures are inferred. */
export function closureUpvarTypes({ args }: Pick<ClosureTy, 'args'>): readonly Ty[] {
  const upvars = args[args.length - 1];
  return upvars.kind === 'tuple' ? upvars.elements : [];
}

/** Null while the kind is not inferred. */
export function closureKindOf({ args }: Pick<ClosureTy, 'args'>): ClosureKind | null {
  return closureKindFromType(args[args.length - 3] as Ty);
}

export function closureKindType(tcx: TyCtxt, kind: ClosureKind): Ty {
  return kind === 'fn' ? tcx.types.i8 : kind === 'fn_mut' ? tcx.types.i16 : tcx.types.i32;
}

export function closureKindFromType(kindTy: Ty): ClosureKind | null {
  if (kindTy.kind === 'error') return 'fn';
  if (kindTy.kind !== 'int') return null;
  return kindTy.bits === 8 ? 'fn' : kindTy.bits === 16 ? 'fn_mut' : 'fn_once';
}

/** Whether a closure of kind `own` implements the trait of kind `wanted`. */
export function closureKindExtends(own: ClosureKind, wanted: ClosureKind): boolean {
  return CLOSURE_KINDS.indexOf(own) <= CLOSURE_KINDS.indexOf(wanted);
}

/** Which of `Fn`, `FnMut` and `FnOnce` the trait is, if any. */
export function closureKindOfTrait(tcx: TyCtxt, trait: DefId): ClosureKind | null {
  return CLOSURE_KINDS.find((kind) => tcx.isLangItem(trait, kind)) ?? null;
}

/** The principal trait of a `dyn` type, with `selfType` as its `Self`. */
export function dynPrincipal(tcx: TyCtxt, { principal }: DynBounds, selfType: Ty): PolyTraitRef | null {
  if (!principal) return null;
  const { def, args } = principal.value;
  return bind(tcx.mkTraitRef(def, [shiftBoundVars(tcx, selfType, 1), ...args]), principal.boundVars);
}

/** All bounds of a `dyn` type as predicates on `selfType`: the principal, the projections, then the auto traits. */
export function dynPredicates(tcx: TyCtxt, bounds: DynBounds, selfType: Ty): Predicate[] {
  const self = shiftBoundVars(tcx, selfType, 1);
  const principal = dynPrincipal(tcx, bounds, selfType);
  return [
    ...(principal ? [traitPredicate(principal.value, principal.boundVars)] : []),
    ...bounds.projections.map(({ value, boundVars }) =>
      projectionPredicate(tcx.mkProjection(value.def, tcx.mkArgs([self, ...value.args])), value.term, boundVars),
    ),
    ...bounds.autoTraits.map((trait) => traitPredicate(tcx.mkTraitRef(trait, [self]))),
  ];
}

/** The key of `tcx.inherentImpls` for a type; null for the types that cannot have inherent impls. */
export function inherentImplKey(ty: Ty): string | null {
  switch (ty.kind) {
    case 'adt':
    case 'foreign':
      return ty.def;
    case 'dynamic':
      return ty.bounds.principal?.value.def ?? null;
    case 'int':
    case 'float':
      return `<${ty.name}>`;
    case 'rawPtr':
    case 'ref':
      return `<${ty.kind}${ty.mutable ? ' mut' : ''}>`;
    case 'bool':
    case 'char':
    case 'str':
    case 'never':
    case 'array':
    case 'slice':
    case 'tuple':
    case 'fnPtr':
      return `<${ty.kind}>`;
    default:
      return null;
  }
}
