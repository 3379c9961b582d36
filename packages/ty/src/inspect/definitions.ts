/** Small questions about definitions: their containers, items, variants and fields. */
import { bug } from '@whittle/diagnostics/internal';
import type { Visibility } from '@whittle/hir/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TyCtxt } from '../context.js';
import type { AdtDef, AssocItem, FieldDef, VariantDef } from '../data/items.js';
import { methodOpaqueName } from '../data/method-opaques.js';
import type { GenericArg, Ty } from '../data/types.js';
import { substitute } from '../fold/substitute.js';
import { defineQuery } from '../queries/engine.js';

/** The items of a trait or impl with this name; there can be one type and one value. */
export function assocItemsNamed(tcx: TyCtxt, container: DefId, name: string): readonly AssocItem[] {
  return itemsToSearch(tcx, container, name).filter((item) => item.name === name);
}

/** `value` finds a function or a constant. */
export function findAssocItem(
  tcx: TyCtxt,
  container: DefId,
  name: string,
  namespace: 'type' | 'value',
): AssocItem | null {
  for (const item of itemsToSearch(tcx, container, name)) {
    if (item.name === name && (item.kind === 'type') === (namespace === 'type')) return item;
  }
  return null;
}

/** The item that `impl` itself has for an item of its trait. */
export function implItemFor(tcx: TyCtxt, impl: DefId, traitItem: DefId): AssocItem | null {
  for (const item of itemsToSearch(tcx, impl, tcx.def(traitItem).name)) if (item.traitItem === traitItem) return item;
  return null;
}

/** The associated types that stand for the `impl Trait`s of a method of a trait or of a trait's impl. */
export function methodOpaqueItemsOf(tcx: TyCtxt, container: DefId, methodName: string): AssocItem[] {
  const items: AssocItem[] = [];
  for (;;) {
    const item = findAssocItem(tcx, container, methodOpaqueName(methodName, items.length), 'type');
    if (!item) return items;
    items.push(item);
  }
}

/** The trait that declares `def`, if it is a trait's associated item. */
export function traitOfItem(tcx: TyCtxt, def: DefId): DefId | null {
  return containerOfKind(tcx, def, 'trait');
}

/** The impl that holds `def`, if it is an impl's associated item. */
export function implOfItem(tcx: TyCtxt, def: DefId): DefId | null {
  return containerOfKind(tcx, def, 'impl');
}

/** The outermost body around a closure or an inline constant; any other definition is its own. */
export function typeckRootOf(tcx: TyCtxt, def: DefId): DefId {
  const { kind } = tcx.def(def);
  return kind === 'closure' || kind === 'inlineConst' ? typeckRootOf(tcx, tcx.parent(def)) : def;
}

/** The nearest module around `def`, or `def` itself if it is one. */
export function moduleOf(tcx: TyCtxt, def: DefId): DefId {
  return tcx.def(def).kind === 'mod' ? def : moduleOf(tcx, tcx.parent(def));
}

export function isDescendantOf(tcx: TyCtxt, def: DefId, ancestor: DefId): boolean {
  for (let at: DefId | null = def; at !== null; at = tcx.def(at).parent) if (at === ancestor) return true;
  return false;
}

/** Whether something with this visibility can be named inside `from`, which is any definition. */
export function isAccessible(tcx: TyCtxt, visibility: Visibility, from: DefId): boolean {
  return visibility === null || isDescendantOf(tcx, from, visibility);
}

/** The ADT that a struct, union, enum, variant or constructor belongs to. */
export function adtOf(tcx: TyCtxt, def: DefId): AdtDef {
  const { kind } = tcx.def(def);
  return kind === 'ctor' || kind === 'variant' ? adtOf(tcx, tcx.parent(def)) : tcx.adtDef(def);
}

/** The variant that a struct, union, variant or constructor stands for. */
export function variantOf(tcx: TyCtxt, def: DefId): VariantDef {
  return variantsById(tcx, adtOf(tcx, def)).get(def) ?? bug(`\`${def}\` is no variant`);
}

/** Not normalized. */
export function fieldType(tcx: TyCtxt, field: FieldDef, args: readonly GenericArg[]): Ty {
  return substitute(tcx, tcx.typeOf(field.def), args);
}

export function allFields(adt: AdtDef): FieldDef[] {
  return adt.variants.flatMap((variant) => variant.fields);
}

/** Whether it is an enum that `as` can turn into an integer. */
export function isFieldlessEnum(adt: AdtDef): boolean {
  return (
    adt.kind === 'enum' &&
    adt.variants.every(
      (variant) => variant.fields.length === 0 && (variant.shape === 'unit' || variant.explicitDiscriminant === null),
    )
  );
}

/** The type of the discriminant of any type, which is `u8` for all but enums. */
export function discriminantType(tcx: TyCtxt, ty: Ty): Ty {
  const adt = ty.kind === 'adt' ? tcx.adtDef(ty.def) : null;
  return adt?.kind === 'enum' ? tcx.types[adt.repr.int ?? 'isize'] : tcx.types.u8;
}

const NO_ITEMS: readonly AssocItem[] = [];

/** Most containers have so few items that an index would cost more than it saves. */
const MOST_ITEMS_WITHOUT_INDEX = 8;

/** Includes all the items called `name`. */
function itemsToSearch(tcx: TyCtxt, container: DefId, name: string): readonly AssocItem[] {
  const items = tcx.assocItems(container);
  return items.length <= MOST_ITEMS_WITHOUT_INDEX ? items : (assocItemsByName(tcx, container).get(name) ?? NO_ITEMS);
}

const assocItemsByName = defineQuery('assocItemsByName', (tcx, container: DefId) => {
  const byName = new Map<string, AssocItem[]>();
  for (const item of tcx.assocItems(container)) byName.set(item.name, [...(byName.get(item.name) ?? []), item]);
  return byName;
});

const variantsById = defineQuery('variantsById', (_tcx, adt: AdtDef) => {
  const byId = new Map<DefId, VariantDef>();
  for (const variant of adt.variants) {
    byId.set(variant.def, variant);
    if (variant.ctor) byId.set(variant.ctor, variant);
  }
  return byId;
});

function containerOfKind(tcx: TyCtxt, def: DefId, containerKind: 'trait' | 'impl'): DefId | null {
  const { kind, parent } = tcx.def(def);
  const isAssociated = kind === 'assocFn' || kind === 'assocConst' || kind === 'assocType';
  return isAssociated && parent !== null && tcx.def(parent).kind === containerKind ? parent : null;
}
