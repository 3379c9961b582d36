/** Which regions of a type must be alive where a value of it is used, and where one is only dropped. */
import { declaredRegionBounds, destructorOf } from '@whittle/solver/internal';
import { allFields, closureParts, closureUpvarTypes, defineQuery, fieldType, Flags, identityArgs } from '@whittle/ty/internal';
import { substitute, walk, type GenericArg, type Region, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** An alias that is declared to outlive a region holds nothing shorter, so unless `isStructural` only that one counts. */
export function forEachLiveRegion(tcx: TyCtxt, value: GenericArg, visit: (region: Region) => void, isStructural = false): void {
  const descend = (part: GenericArg) => forEachLiveRegion(tcx, part, visit, isStructural);
  walk(value, (arg) => {
    if ((arg.flags & Flags.freeRegion) === 0) return false;
    if (arg.sort === 'region') {
      visit(arg);
    } else if (arg.kind === 'closure') {
      const { sigTy, upvarsTy } = closureParts(arg);
      [sigTy, upvarsTy].forEach(descend);
    } else if (arg.kind === 'alias') {
      const bounds = isStructural || arg.outerBinder > 0 ? [] : declaredRegionBounds(tcx, arg);
      if (bounds.includes(tcx.regions.static)) return false;
      const variances = arg.aliasKind === 'opaque' ? tcx.variancesOf(arg.def) : [];
      if (new Set(bounds).size === 1) descend(bounds[0]);
      else arg.args.filter((_, index) => variances[index] !== 'bivariant').forEach(descend);
    } else {
      return true;
    }
    return false;
  });
}

/** `normalize` resolves the projections that fields mention. */
export function forEachDropLiveRegion(tcx: TyCtxt, ty: Ty, normalize: (ty: Ty) => Ty, visit: (region: Region) => void): void {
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
  const expand = (ty: Ty, depth: number): void => {
    if (seen.has(ty) || depth > MAX_OWNERSHIP_DEPTH) return;
    seen.add(ty);
    for (const part of ownedParts(tcx, ty, effects)) expand(part, depth + 1);
  };
  expand(tcx.mkAdt(def, identityArgs(tcx, def)), 0);
  return effects;
});

/** Only a type that owns ever larger versions of itself goes deeper. */
const MAX_OWNERSHIP_DEPTH = 32;

function collectEffects(tcx: TyCtxt, ty: Ty, effects: DropEffects): void {
  if (ty.kind !== 'adt') {
    for (const part of ownedParts(tcx, ty, effects)) collectEffects(tcx, part, effects);
    return;
  }
  const { used, opaque } = adtDropEffects(tcx, ty.def);
  for (const arg of used) effects.used.add(substitute(tcx, arg, ty.args));
  for (const part of opaque) effects.opaque.add(substitute(tcx, part, ty.args));
}

/** Records what the type's own destructor uses, and gives the types that are dropped with it. */
function ownedParts(tcx: TyCtxt, ty: Ty, { used, opaque }: DropEffects): readonly Ty[] {
  switch (ty.kind) {
    case 'adt': {
      const adt = tcx.adtDef(ty.def);
      if (adt.isManuallyDrop) return [];
      if (adt.isPhantomData || adt.isBox) return [ty.args[0] as Ty];
      for (const index of usedByDestructor(tcx, ty.def)) used.add(ty.args[index]);
      return allFields(adt).map((field) => fieldType(tcx, field, ty.args));
    }
    case 'array':
      return ty.length.kind === 'value' && ty.length.value === 0n ? [] : [ty.element];
    case 'slice':
      return [ty.element];
    case 'tuple':
      return ty.elements;
    case 'closure':
      return closureUpvarTypes(ty);
    case 'dynamic':
      used.add(ty);
      return [];
    case 'param':
    case 'alias':
      opaque.add(ty);
      return [];
    default:
      return [];
  }
}

/** The positions of the arguments that the `Drop` impl does not mark `#[may_dangle]`. */
function usedByDestructor(tcx: TyCtxt, adt: DefId): number[] {
  const impl = destructorOf(tcx, adt);
  const self = impl && tcx.typeOf(impl);
  if (!impl || !self || self.kind !== 'adt') return [];
  const { params } = tcx.genericsOf(impl);
  const mayDangle = (arg: GenericArg) => (arg.kind === 'param' || arg.kind === 'earlyParam') && params[arg.index].mayDangle;
  return self.args.flatMap((arg, index) => (mayDangle(arg) ? [] : [index]));
}
