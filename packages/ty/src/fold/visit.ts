/** Searches any value for types, regions and constants. */
import { Flags } from '../data/flags.js';
import type { GenericArg, Interned, Region } from '../data/types.js';
import { InternedNode } from '../intern/node.js';
import { isSignature, LARGE_TYPE } from './fold.js';
import type { TraitPredicate } from '../data/predicates.js';

/** The union of the flags of everything in an interned value, or in a tree of plain data. */
export function flagsOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (isInterned(value)) return value.flags;
  let flags = 0;
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) flags |= flagsOf(value[i]);
  else if (isSignature(value)) flags = flagsOf(value.inputs) | value.output.flags;
  else for (const key in value) flags |= flagsOf(value[key as keyof typeof value]);
  return flags;
}

export function hasFlags(value: unknown, flags: number): boolean {
  return (flagsOf(value) & flags) !== 0;
}

/** A test that spares most folds their folder. False where `value` is of a kind whose flags are not at hand. */
export function plainlyLacks(value: unknown, flags: number): boolean {
  if (value instanceof InternedNode) return (value.flags & flags) === 0;
  if (typeof value !== 'object' || value === null) return true;
  if (Array.isArray(value)) return isInterned(value) && (value.flags & flags) === 0;
  const predicate = value as Partial<TraitPredicate>;
  return (
    predicate.kind === 'trait' && predicate.traitRef !== undefined && (predicate.traitRef.args.flags & flags) === 0
  );
}

export function referencesError(value: unknown): boolean {
  return hasFlags(value, Flags.error);
}

/** Whether `value` has a bound variable whose binder is outside it. */
export function hasEscapingBoundVars(value: unknown): boolean {
  return outerBinderOf(value) > 0;
}

/**
 * Calls `visit` on every type, region and constant in `value`, each before its parts, with the number of binders
 * entered. The parts are skipped where it returns false. A large type that occurs twice is entered only once.
 */
export function walk(value: unknown, visit: (arg: GenericArg, depth: number) => boolean | void): void {
  let entered: Set<GenericArg> | null = null;
  const step = (part: unknown, depth: number): void => {
    if (typeof part !== 'object' || part === null) return;
    if (Array.isArray(part)) {
      for (const element of part) step(element, depth);
    } else if (part instanceof InternedNode) {
      const arg = part as GenericArg;
      if (visit(arg, depth) === false || arg.size === 1) return;
      if (arg.size >= LARGE_TYPE && arg.outerBinder === 0) {
        if ((entered ??= new Set()).has(arg)) return;
        entered.add(arg);
      }
      forEachPart(arg, depth, step);
    } else {
      const inner = 'boundVars' in part ? depth + 1 : depth;
      for (const key in part) step(part[key as keyof typeof part], inner);
    }
  };
  step(value, 0);
}

/** Whether some type, region or constant in `value` passes `test`. */
export function containsArg(value: unknown, test: (arg: GenericArg) => boolean): boolean {
  let found = false;
  walk(value, (arg) => !(found ||= test(arg)));
  return found;
}

/** Calls `visit` on each region that no binder inside `value` binds. Erased regions count. */
export function forEachFreeRegion(value: unknown, visit: (region: Region) => void): void {
  walk(value, (arg, depth) => {
    if (arg.sort !== 'region')
      return (arg.flags & (Flags.freeRegion | Flags.erasedRegion)) !== 0 || arg.outerBinder > depth;
    if (arg.kind !== 'bound' || arg.debruijn >= depth) visit(arg);
    return false;
  });
}

function forEachPart(arg: GenericArg, depth: number, step: (part: unknown, depth: number) => void): void {
  switch (arg.kind) {
    case 'adt':
    case 'fnDef':
    case 'closure':
    case 'alias':
    case 'unevaluated':
      return step(arg.args, depth);
    case 'tuple':
      return step(arg.elements, depth);
    case 'ref':
      step(arg.region, depth);
      return step(arg.pointee, depth);
    case 'rawPtr':
      return step(arg.pointee, depth);
    case 'array':
      step(arg.element, depth);
      return step(arg.length, depth);
    case 'slice':
      return step(arg.element, depth);
    case 'fnPtr':
      return step(arg.sig, depth);
    case 'dynamic':
      step(arg.bounds, depth);
      return step(arg.region, depth);
    default:
  }
}

function outerBinderOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (isInterned(value)) return value.outerBinder;
  let outer = 0;
  if (Array.isArray(value)) for (const element of value) outer = Math.max(outer, outerBinderOf(element));
  else for (const key in value) outer = Math.max(outer, outerBinderOf(value[key as keyof typeof value]));
  return 'boundVars' in value ? Math.max(outer - 1, 0) : outer;
}

function isInterned(value: object): value is Interned {
  return (value as Partial<Interned>).outerBinder !== undefined;
}
