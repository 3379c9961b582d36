/** E0592: two inherent items of one name that can apply to the same type. */
import { shapeOf, ShapeTree } from '@whittle/solver/internal';
import { inherentImplKey, referencesError, type AssocItem, type TyCtxt } from '@whittle/ty/internal';
import { findOverlap } from './overlap.js';

export function checkInherentOverlap(tcx: TyCtxt): void {
  const byName = new Map<string, AssocItem[]>();
  for (const node of tcx.crate.nodes) {
    if (node.kind !== 'impl' || node.trait) continue;
    const self = tcx.typeOf(node.def);
    const key = referencesError(self) ? null : inherentImplKey(self);
    for (const item of key ? tcx.assocItems(node.def) : []) {
      const name = `${key} ${item.kind === 'type' ? 'type' : 'value'} ${item.name}`;
      const namesakes = byName.get(name);
      if (namesakes) namesakes.push(item);
      else byName.set(name, [item]);
    }
  }
  for (const items of byName.values()) if (items.length > 1) checkNamesakes(tcx, items);
}

function checkNamesakes(tcx: TyCtxt, items: readonly AssocItem[]): void {
  const earlier = new ShapeTree<AssocItem>();
  for (const item of items) {
    const self = [tcx.typeOf(item.container)];
    for (const other of earlier.find(self, 'header')) {
      const isSameImpl = other.container === item.container;
      const overlap = isSameImpl ? null : findOverlap(tcx, other.container, item.container);
      if (!isSameImpl && !overlap) continue;
      const [blamed, rival] = isSameImpl ? [item, other] : [other, item];
      const error = tcx.diagnostics
        .error('E0592', tcx.def(blamed.def).span, `duplicate definitions with name \`${item.name}\``)
        .primary(`duplicate definitions for \`${item.name}\``)
        .label(tcx.def(rival.def).span, `other definition for \`${item.name}\``);
      for (const note of overlap?.futureImpls() ?? []) error.note(note);
    }
    earlier.insert(shapeOf(self), item);
  }
}
