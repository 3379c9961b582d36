/**
 * Which regions of a type must be alive where a value of it is only dropped: those that some destructor can see.
 *
 *     let (mut list, text) = (Vec::new(), String::new());
 *     list.push(&text);   // fine, although `text` goes first: `Vec` promises not to look at its elements
 */
import { destructorOf, ownedParts } from '@whittle/solver/internal';
import { containsArg, defineQuery, Flags, identityArgs, substitute } from '@whittle/ty/internal';
import type { GenericArg, Region, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { forEachLiveRegion } from './live-regions.js';

/** `normalize` resolves the projections that fields mention. */
export function forEachDropLiveRegion(
  tcx: TyCtxt,
  ty: Ty,
  normalize: (ty: Ty) => Ty,
  visit: (region: Region) => void,
): void {
  const seen = new Set<Ty>();
  const drop = (dropped: Ty): void => {
    if ((dropped.flags & Flags.freeRegion) === 0 || seen.has(dropped) || seen.size > tcx.recursionLimit) return;
    seen.add(dropped);
    const effects = dropEffectsOf(tcx, dropped);
    for (const used of effects.used) forEachLiveRegion(tcx, used, visit);
    for (const owned of effects.opaque) {
      const normal = owned.kind === 'alias' ? normalize(owned) : owned;
      if (normal.kind === 'alias') forEachLiveRegion(tcx, normal, visit);
      else drop(normal);
    }
  };
  drop(ty);
}

/** Whether `ty` has a part that owns ever larger versions of itself, so that there is no end to what it drops. */
export const hasEndlessDrop = defineQuery('hasEndlessDrop', (tcx, ty: Ty): boolean =>
  containsArg(
    ty,
    (part) =>
      part.kind === 'adt' && part.args.length > 0 && tcx.isLocal(part.def) && adtDropEffects(tcx, part.def).isEndless,
  ),
);

interface DropEffects {
  /** What some destructor may look at. */
  readonly used: Set<GenericArg>;
  /** The parameters and aliases whose values are dropped. */
  readonly opaque: Set<Ty>;
}

function dropEffectsOf(tcx: TyCtxt, ty: Ty): DropEffects {
  const effects: DropEffects = { used: new Set(), opaque: new Set() };
  collectEffects(tcx, ty, effects);
  return effects;
}

/** In terms of the type's own parameters. A type that owns itself adds nothing by that. */
const adtDropEffects = defineQuery('adtDropEffects', (tcx, def: DefId) => {
  const effects: DropEffects = { used: new Set(), opaque: new Set() };
  const seen = new Set<Ty>();
  const growsWithoutEnd = (ty: Ty): boolean => {
    if (seen.has(ty)) return false;
    seen.add(ty);
    if (ty.size > MAX_OWNED_TYPE_SIZE) return true;
    addOwnEffects(tcx, ty, effects);
    return ownedParts(tcx, ty).some(growsWithoutEnd);
  };
  return { ...effects, isEndless: growsWithoutEnd(tcx.mkAdt(def, identityArgs(tcx, def))) };
});

const MAX_OWNED_TYPE_SIZE = 1024;

function collectEffects(tcx: TyCtxt, ty: Ty, effects: DropEffects): void {
  if (ty.kind !== 'adt') {
    addOwnEffects(tcx, ty, effects);
    for (const part of ownedParts(tcx, ty)) collectEffects(tcx, part, effects);
    return;
  }
  const { used, opaque } = adtDropEffects(tcx, ty.def);
  for (const arg of used) effects.used.add(substitute(tcx, arg, ty.args));
  for (const part of opaque) effects.opaque.add(substitute(tcx, part, ty.args));
}

/** Records what dropping the type does apart from dropping its parts. */
function addOwnEffects(tcx: TyCtxt, ty: Ty, { used, opaque }: DropEffects): void {
  if (ty.kind === 'dynamic') used.add(ty);
  else if (ty.kind === 'param' || ty.kind === 'alias') opaque.add(ty);
  else if (ty.kind === 'adt' && !tcx.adtDef(ty.def).isBox)
    for (const index of usedByDestructor(tcx, ty.def)) used.add(ty.args[index]);
}

/** The positions of the arguments that the `Drop` impl does not mark `#[may_dangle]`. */
function usedByDestructor(tcx: TyCtxt, adt: DefId): number[] {
  const impl = destructorOf(tcx, adt);
  const self = impl && tcx.typeOf(impl);
  if (!impl || !self || self.kind !== 'adt') return [];
  const { params } = tcx.genericsOf(impl);
  const mayDangle = (arg: GenericArg) =>
    (arg.kind === 'param' || arg.kind === 'earlyParam') && params[arg.index].mayDangle;
  return self.args.flatMap((arg, index) => (mayDangle(arg) ? [] : [index]));
}
