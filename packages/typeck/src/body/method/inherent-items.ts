/** Finds the inherent functions and constants of a type by name, however many impls its constructor has. */
import { shapeOf, ShapeTree, type InferCtxt } from '@whittle/solver/internal';
import {
  defineQuery,
  findAssocItem,
  inherentImplKey,
  type AssocItem,
  type Ty,
  type TyCtxt,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** Includes all those that can apply to `ty`, in the order of their impls. */
export function inherentItemsNamed(infcx: InferCtxt, ty: Ty, name: string): readonly AssocItem[] {
  const key = inherentImplKey(ty);
  const items = key === null ? NONE : namesakes(infcx.tcx, key, name);
  if (items.length <= MOST_NAMESAKES_TO_TRY) return items;
  const places = byShape(infcx.tcx, items).find([infcx.resolve(ty)], 'header');
  return places.sort((a, b) => a - b).map((place) => items[place]);
}

const NONE: readonly AssocItem[] = [];
const MOST_NAMESAKES_TO_TRY = 8;

/** A library's impls are read one name at a time, since a program uses few of them. */
function namesakes(tcx: TyCtxt, key: string, name: string): readonly AssocItem[] {
  const byName = knownNames(tcx, key);
  let items = byName.get(name);
  if (!items) {
    items = tcx.isLocal(key as DefId)
      ? NONE
      : tcx.inherentImpls(key).flatMap((impl) => findAssocItem(tcx, impl, name, 'value') ?? []);
    byName.set(name, items);
  }
  return items;
}

const knownNames = defineQuery('inherentItems', (tcx, key: string): Map<string, readonly AssocItem[]> => {
  const byName = new Map<string, AssocItem[]>();
  for (const impl of tcx.isLocal(key as DefId) ? tcx.inherentImpls(key) : []) {
    for (const item of tcx.assocItems(impl)) {
      if (item.kind === 'type') continue;
      const earlier = byName.get(item.name);
      if (!earlier) byName.set(item.name, [item]);
      else if (earlier[earlier.length - 1].container !== impl) earlier.push(item);
    }
  }
  return byName;
});

const byShape = defineQuery('inherentItems', (tcx, items: readonly AssocItem[]) => {
  const tree = new ShapeTree<number>();
  items.forEach(({ container }, place) => tree.insert(shapeOf([tcx.typeOf(container)]), place));
  return tree;
});
