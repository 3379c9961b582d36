/**
 * Vtables. One holds the drop glue, the size and the alignment; then the methods of the trait and of each supertrait;
 * then a pointer to the vtable of each supertrait, for upcasting. Every entry is one word.
 */
import { bug } from '@whittle/diagnostics/internal';
import { isVtableMethod, predicatesHold, supertraits } from '@whittle/solver/internal';
import {
  argsFor,
  bind,
  defineQuery,
  dynPrincipal,
  eraseBoundRegions,
  identityTraitRef,
  substitute,
  traitRefOfItem,
  type DynamicTy,
  type TraitRef,
  type Ty,
  type TyCtxt,
  type VtableKey,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { layoutOf } from '../layout/layout-of.js';
import { dropGlueOf, type Instance } from './instance.js';
import { normalize } from './monomorphize.js';
import { resolveVtableSlot } from './resolve.js';

export const VTABLE_DROP_SLOT = 0;
export const VTABLE_SIZE_SLOT = 1;
export const VTABLE_ALIGN_SLOT = 2;
const FIRST_METHOD_SLOT = 3;

/** The number 0 stands where there is nothing to drop, and for a method whose where-clauses do not hold. */
export type VtableEntry = number | Instance | VtableKey;

/** Equal keys are the same object. */
export function vtableKey(tcx: TyCtxt, ty: Ty, object: DynamicTy): VtableKey {
  const bounds = { principal: object.bounds.principal, projections: [], autoTraits: [] };
  return internedKey(tcx, tcx.mkArgs([ty, tcx.mkDynamic(bounds, tcx.regions.erased)]));
}

export const vtableEntries = defineQuery('vtableEntries', (tcx, { ty, object }: VtableKey): readonly VtableEntry[] => {
  const { needsDrop, size, align } = layoutOf(tcx, ty);
  const entries: VtableEntry[] = [needsDrop ? dropGlueOf(tcx, ty) : 0, size, align];
  const sections = sectionsFor(tcx, object, ty);
  for (const { traitRef, methods } of sections) {
    for (const method of methods) {
      const args = argsFor(tcx, method, () => tcx.regions.erased, traitRef.args);
      entries.push((predicatesHold(tcx, method, args) && resolveVtableSlot(tcx, tcx.mkFnDef(method, args))) || 0);
    }
  }
  for (const { traitRef } of sections.slice(1)) {
    const principal = bind({ def: traitRef.def, args: tcx.mkArgs(traitRef.args.slice(1)) });
    const bounds = { principal, projections: [], autoTraits: [] };
    entries.push(vtableKey(tcx, ty, tcx.mkDynamic(bounds, tcx.regions.erased)));
  }
  return entries;
});

/** The slot that a virtual call reads. */
export const vtableSlotOf = defineQuery('vtableSlotOf', (tcx, { def, args }: Instance): number => {
  const object = args[0];
  if (object.kind !== 'dynamic') return bug('a virtual call has no trait object');
  const sections = sectionsFor(tcx, object, object);
  const index = findSection(sections, traitRefOfItem(tcx, def, args));
  return slotAfter(sections.slice(0, index)) + sections[index].methods.indexOf(def);
});

/** The slot of the vtable of `source` that points to that of `target`; null where the same vtable serves. */
export function upcastSlot(tcx: TyCtxt, source: DynamicTy, target: DynamicTy): number | null {
  const wanted = dynPrincipal(tcx, target.bounds, source);
  if (wanted === null || wanted.value.def === source.bounds.principal?.value.def) return null;
  const sections = sectionsFor(tcx, source, source);
  return slotAfter(sections) + findSection(sections, eraseBoundRegions(tcx, wanted)) - 1;
}

interface Section {
  readonly traitRef: TraitRef;
  readonly methods: readonly DefId[];
}

const internedKey = defineQuery('vtableKey', (_tcx, [ty, object]: readonly Ty[]): VtableKey => ({
  kind: 'vtable',
  ty,
  object: object as DynamicTy,
}));

/** The sections come from the trait's definition alone, so callers and vtables agree whatever the arguments are. */
const genericSections = defineQuery('vtableSections', (tcx, trait: DefId): readonly Section[] =>
  supertraits(tcx, bind(identityTraitRef(tcx, trait)))
    .filter(({ value }) => value.def === trait || !tcx.traitDef(value.def).isAuto)
    .map((traitRef) => ({
      traitRef: eraseBoundRegions(tcx, traitRef),
      methods: tcx
        .assocItems(traitRef.value.def)
        .filter((item) => item.kind === 'fn' && item.hasSelf && isVtableMethod(tcx, item.def))
        .map((item) => item.def),
    })),
);

function sectionsFor(tcx: TyCtxt, object: DynamicTy, self: Ty): readonly Section[] {
  const principal = dynPrincipal(tcx, object.bounds, self);
  if (principal === null) return [];
  const { def, args } = eraseBoundRegions(tcx, principal);
  return genericSections(tcx, def).map(({ traitRef, methods }) => ({
    traitRef: normalize(tcx, substitute(tcx, traitRef, args)),
    methods,
  }));
}

function findSection(sections: readonly Section[], { def, args }: TraitRef): number {
  const exact = sections.findIndex(({ traitRef }) => traitRef.def === def && traitRef.args === args);
  const index = exact >= 0 ? exact : sections.findIndex(({ traitRef }) => traitRef.def === def);
  return index >= 0 ? index : bug(`\`${def}\` is no supertrait of a trait object`);
}

function slotAfter(sections: readonly Section[]): number {
  return sections.reduce((slot, { methods }) => slot + methods.length, FIRST_METHOD_SLOT);
}
