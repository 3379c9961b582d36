/** An instance is a function with all its generic arguments chosen: one function of the compiled program. */
import { hasAttribute } from '@whittle/hir/internal';
import { defineQuery, defineState, printDefPath, type GenericArgs, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

export const INSTANCE_KINDS = [
  /** A function, a constructor or a closure, with its own MIR. A closure takes its parameters as one tuple. */
  'item',
  'intrinsic',
  /** A trait's method on a `dyn` type. It has no code: the caller looks in the vtable. */
  'virtual',
  /** `drop_in_place::<T>`. */
  'dropGlue',
  /** `Clone::clone` for a tuple, a closure or a function. */
  'cloneShim',
  /** A method of `Fn`, `FnMut` or `FnOnce` for a function item or pointer. */
  'callShim',
  /** `call_once` for a closure whose body takes it by reference. */
  'closureOnceShim',
  /** A closure that captures nothing, as a function pointer. */
  'closurePointerShim',
  /** A function that cannot be pointed to as it is: an intrinsic, a virtual method, or one that tracks its caller. */
  'reifyShim',
  /** A method that takes `self` by value, for a vtable, where it gets a pointer. */
  'vtableShim',
  /** `FnPtr::addr`. */
  'addressShim',
  /** A method that is written without a body because it can never be called. */
  'uncallable',
] as const;

export type InstanceKind = (typeof INSTANCE_KINDS)[number];

/** Instances are interned: compare them with `===`. */
export interface Instance {
  /** Dense, for tables. It depends on the order of work, so never let it reach output. */
  readonly id: number;
  readonly kind: InstanceKind;
  readonly def: DefId;
  readonly args: GenericArgs;
}

export function instanceOf(tcx: TyCtxt, kind: InstanceKind, def: DefId, args: GenericArgs): Instance {
  const known = instancesOf(tcx, def);
  const key = args.id * INSTANCE_KINDS.length + INSTANCE_KINDS.indexOf(kind);
  let instance = known.get(key);
  if (!instance) known.set(key, (instance = { id: counter(tcx).instances++, kind, def, args }));
  return instance;
}

export const dropGlueOf = defineQuery('dropGlueOf', (tcx, ty: Ty) =>
  instanceOf(tcx, 'dropGlue', tcx.requireLangItem('drop_in_place'), tcx.mkArgs([ty])),
);

/** Whether the instance takes the location of its call as a last, hidden argument. */
export function tracksCaller(tcx: TyCtxt, { kind, def }: Instance): boolean {
  return (kind === 'item' || kind === 'virtual' || kind === 'vtableShim') && isTrackCaller(tcx, def);
}

/** A method has the attribute also where the trait's declaration has it. */
export const isTrackCaller = defineQuery('isTrackCaller', (tcx, def: DefId): boolean => {
  const definition = tcx.def(def);
  if (hasAttribute(definition, 'track_caller')) return definition.kind !== 'closure';
  const declaration = definition.kind === 'assocFn' ? tcx.assocItem(def).traitItem : null;
  return declaration !== null && hasAttribute(tcx.def(declaration), 'track_caller');
});

/** Types share their parts, so a name can be exponentially longer than the program. */
const LARGEST_PRINTED_ARGS = 200;

export function printInstance(tcx: TyCtxt, { kind, def, args }: Omit<Instance, 'id'>): string {
  const path = printDefPath(tcx, def, args.size > LARGEST_PRINTED_ARGS ? null : args);
  return kind.endsWith('Shim') ? `${path} (shim)` : path;
}

const instancesOf = defineQuery<DefId, Map<number, Instance>>('instancesOf', () => new Map());

const counter = defineState(() => ({ instances: 0 }));
