/** Decides which instance a call runs. */
import { hasAttribute } from '@whittle/hir/internal';
import { selectInstance } from '@whittle/solver/internal';
import {
  asType,
  closureKindOf,
  closureKindOfTrait,
  defineQuery,
  Flags,
  traitOfItem,
  traitRefOfItem,
  unmarkProvidedItemArgs,
  type FnDefTy,
  type GenericArgs,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { getImplMethod, type ImplMethod } from './impl-method.js';
import { dropGlueOf, instanceOf, isTrackCaller, tracksCaller, type Instance } from './instance.js';
import { normalize } from './monomorphize.js';

export interface Resolution {
  /** The function as the caller names it. */
  readonly callee: FnDefTy;
  readonly instance: Instance;
  /** Null unless an impl, or a member of a family, was selected. */
  readonly dispatch: Dispatch | null;
}

export interface Dispatch extends ImplMethod {
  /** The impl, or the member of a family, that selection chose. */
  readonly selected: DefId;
  readonly selectedArgs: GenericArgs;
}

/** Null where selection fails, or depends on generic parameters. */
export const resolveCall = defineQuery('resolveCall', (tcx, callee: FnDefTy): Resolution | null => {
  const { def, args } = callee;
  const route = routeOf(tcx, def);
  if (route === 'dropGlue') return { callee, instance: dropGlueOf(tcx, asType(args[0])), dispatch: null };
  if (route === 'callTrait' && isFunctionItemOrClosure(asType(args[0])))
    return { callee, instance: builtinInstance(tcx, callee), dispatch: null };
  if (route !== 'trait' && route !== 'callTrait' && route !== 'family')
    return { callee, instance: instanceOf(tcx, route, def, args), dispatch: null };
  const inherited = route !== 'family' ? unmarkProvidedItemArgs(tcx, def, args) : null;
  if (inherited) return { callee, instance: instanceOf(tcx, 'item', def, inherited), dispatch: null };
  const source = route === 'family' ? selectInstance(tcx, tcx.emptyParamEnv, { def, args }) : selectFor(tcx, def, args);
  if (source === null || source.kind === 'param') return null;
  if (source.kind === 'object') return { callee, instance: instanceOf(tcx, 'virtual', def, args), dispatch: null };
  if (source.kind !== 'impl') return { callee, instance: builtinInstance(tcx, callee), dispatch: null };
  const dispatch = dispatchTo(tcx, source.impl, source.args, def, args);
  if (dispatch === null) return null;
  const isUncallable = route !== 'family' && tcx.assocItem(dispatch.method).isBodyless;
  return {
    callee,
    instance: instanceOf(tcx, isUncallable ? 'uncallable' : 'item', dispatch.method, dispatch.substs),
    dispatch,
  };
});

/** The definition that a constant's value comes from; null as for `resolveCall`. */
export function resolveConst(tcx: TyCtxt, def: DefId, args: GenericArgs): { def: DefId; args: GenericArgs } | null {
  if (traitOfItem(tcx, def) === null) return { def, args };
  const inherited = unmarkProvidedItemArgs(tcx, def, args);
  if (inherited) return { def, args: inherited };
  const source = selectFor(tcx, def, args);
  const dispatch = source?.kind === 'impl' ? dispatchTo(tcx, source.impl, source.args, def, args) : null;
  return dispatch && { def: dispatch.method, args: dispatch.substs };
}

/** What a function pointer to a function item, or to a closure that captures nothing, points to. */
export function resolveFunctionPointer(tcx: TyCtxt, ty: Ty): Instance | null {
  if (ty.kind === 'closure') return instanceOf(tcx, 'closurePointerShim', ty.def, ty.args);
  const instance = ty.kind === 'fnDef' ? resolveCall(tcx, ty)?.instance : null;
  if (!instance || ty.kind !== 'fnDef') return null;
  const needsShim = instance.kind === 'intrinsic' || instance.kind === 'virtual' || tracksCaller(tcx, instance);
  return needsShim ? reified(tcx, ty, instance) : instance;
}

/** What the slot of a trait's method holds. Its callers know only the trait's declaration. */
export function resolveVtableSlot(tcx: TyCtxt, method: FnDefTy): Instance | null {
  if (takesSelfByValue(tcx, method.def)) return instanceOf(tcx, 'vtableShim', method.def, method.args);
  const instance = resolveCall(tcx, method)?.instance;
  if (!instance) return null;
  if (isTrackCaller(tcx, method.def) || !tracksCaller(tcx, instance)) return instance;
  return reified(tcx, method, instance);
}

/** The shim reports its own place as the caller, so it stands at the impl's method where there is one. */
function reified(tcx: TyCtxt, callee: FnDefTy, instance: Instance): Instance {
  const { def, args } = instance.def === callee.def ? callee : instance;
  return instanceOf(tcx, 'reifyShim', def, args);
}

function selectFor(tcx: TyCtxt, item: DefId, args: GenericArgs) {
  return selectInstance(tcx, tcx.emptyParamEnv, traitRefOfItem(tcx, item, args), item);
}

/** No impl can name such a type, so type checking has already shown that the built-in one applies. */
function isFunctionItemOrClosure({ kind }: Ty): boolean {
  return kind === 'closure' || kind === 'fnDef';
}

function takesSelfByValue(tcx: TyCtxt, method: DefId): boolean {
  const receiver = tcx.fnSig(method).value.inputs[0];
  return receiver.kind === 'param' && receiver.index === 0;
}

const routeOf = defineQuery('routeOf', (tcx, def: DefId) => {
  const definition = tcx.def(def);
  if (hasAttribute(definition, 'rustc_intrinsic')) return 'intrinsic';
  if (definition.members.length > 0) return 'family';
  if (definition.attributes.lang === 'drop_in_place') return 'dropGlue';
  const trait = traitOfItem(tcx, def);
  if (trait !== null) return closureKindOfTrait(tcx, trait) === null ? 'trait' : 'callTrait';
  return definition.kind === 'assocFn' && tcx.assocItem(def).isBodyless ? 'uncallable' : 'item';
});

function dispatchTo(tcx: TyCtxt, selected: DefId, found: GenericArgs, item: DefId, args: GenericArgs): Dispatch | null {
  const selectedArgs = normalized(tcx, found);
  if (traitOfItem(tcx, item) === null) {
    return { method: selected, substs: selectedArgs, isProvided: false, selected, selectedArgs };
  }
  const { parentCount } = tcx.genericsOf(item);
  const substs = parentCount === args.length ? selectedArgs : [...selectedArgs, ...args.slice(parentCount)];
  const target = getImplMethod(tcx, selected, substs, tcx.def(item).name);
  if (target === null) return null;
  return {
    method: target.method,
    substs: normalized(tcx, target.substs),
    isProvided: target.isProvided,
    selected,
    selectedArgs,
  };
}

function normalized(tcx: TyCtxt, args: GenericArgs): GenericArgs {
  return args.flags & (Flags.alias | Flags.freeRegion) ? normalize(tcx, args) : args;
}

/** For the impls that the compiler provides. A method that has no shim is the trait's own. */
function builtinInstance(tcx: TyCtxt, { def, args }: FnDefTy): Instance {
  const trait = tcx.parent(def);
  const self = asType(args[0]);
  const wanted = closureKindOfTrait(tcx, trait);
  if (wanted !== null) {
    if (self.kind !== 'closure') return instanceOf(tcx, 'callShim', def, args);
    if (wanted === 'fn_once' && closureKindOf(self) !== 'fn_once') return instanceOf(tcx, 'closureOnceShim', def, args);
    return instanceOf(tcx, 'item', self.def, self.args);
  }
  if (tcx.assocItem(def).hasValue) return instanceOf(tcx, 'item', def, args);
  return instanceOf(tcx, tcx.isLangItem(trait, 'clone') ? 'cloneShim' : 'addressShim', def, args);
}
