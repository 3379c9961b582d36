/** Types, predicates and paths as text. Messages use short names; `typeName` uses full paths. */
import type { DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';
import type { Predicate, TraitRef } from '../data/predicates.js';
import type { GenericArg, PolyFnSig, Ty } from '../data/types.js';
import { printPath } from './paths.js';
import { printBound, printHeaderOfImpl, printWherePredicate } from './predicates.js';
import { Printer, type PrintStyle } from './printer.js';

/** Also takes a region or a constant. */
export function printTy(tcx: TyCtxt, ty: GenericArg, style: PrintStyle = 'short'): string {
  return new Printer(tcx, style).arg(ty);
}

/** What `core::any::type_name` gives. */
export function typeName(tcx: TyCtxt, ty: Ty): string {
  return printTy(tcx, ty, 'full');
}

/** `Vec::<T>::push`, `<T as Clone>::clone`, `main::{closure#0}`. Without `args`, parameters are left out where they can be. */
export function printDefPath(
  tcx: TyCtxt,
  def: DefId,
  args: readonly GenericArg[] | null = null,
  style: PrintStyle = 'short',
): string {
  return printPath(new Printer(tcx, style), def, args);
}

/** `From<u8>`: the trait without its `Self`. */
export function printTraitPath(tcx: TyCtxt, traitRef: TraitRef, style: PrintStyle = 'short'): string {
  return printBound(new Printer(tcx, style), traitRef, []);
}

/** `u32: From<u8>`. */
export function printTraitRef(tcx: TyCtxt, traitRef: TraitRef, style: PrintStyle = 'short'): string {
  return `${printTy(tcx, traitRef.args[0], style)}: ${printTraitPath(tcx, traitRef, style)}`;
}

export function printPredicate(tcx: TyCtxt, predicate: Predicate, style: PrintStyle = 'short'): string {
  return printWherePredicate(new Printer(tcx, style), predicate);
}

/** `for<'a> fn(&'a u8) -> bool`. */
export function printFnSig(tcx: TyCtxt, sig: PolyFnSig, style: PrintStyle = 'short'): string {
  return new Printer(tcx, style).signature(sig);
}

/** `impl<T> Show for Vec<T> where T: Clone`. */
export function printImplHeader(tcx: TyCtxt, impl: DefId, style: PrintStyle = 'short'): string {
  return printHeaderOfImpl(new Printer(tcx, style), impl);
}

/** The type in words, as in "struct `Foo`" or "integer". */
export function describeTy(tcx: TyCtxt, ty: Ty): string {
  if (ty.kind === 'infer' && ty.inferKind !== 'general') {
    return ty.inferKind === 'int' ? 'integer' : 'floating-point number';
  }
  return `${describeTyKind(tcx, ty)} \`${printTy(tcx, ty)}\``;
}

/** What sort of type it is: "struct", "reference", "type parameter". */
export function describeTyKind(tcx: TyCtxt, ty: Ty): string {
  switch (ty.kind) {
    case 'adt':
      return tcx.def(ty.def).kind;
    case 'ref':
      return ty.mutable ? 'mutable reference' : 'reference';
    case 'tuple':
      return ty.elements.length === 0 ? 'unit type' : 'tuple';
    case 'alias':
      return ty.aliasKind === 'opaque' ? 'opaque type' : 'associated type';
    default:
      return KIND_WORDS[ty.kind] ?? 'type';
  }
}

const KIND_WORDS: Partial<Record<Ty['kind'], string>> = {
  array: 'array',
  slice: 'slice',
  rawPtr: 'raw pointer',
  fnDef: 'fn item',
  fnPtr: 'fn pointer',
  dynamic: 'trait object',
  closure: 'closure',
  param: 'type parameter',
  foreign: 'extern type',
};
