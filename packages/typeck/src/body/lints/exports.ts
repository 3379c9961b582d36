/** Finds what other crates can name, or be handed by something that they can name. */
import type * as hir from '@whittle/hir/internal';
import { walkNode, walkPath } from '@whittle/hir/internal';
import { DefSet, type TyCtxt } from '@whittle/ty/internal';
import { rootOf, type DefId } from '@whittle/wire/internal';

export function exportedDefinitions(tcx: TyCtxt): DefSet {
  const children = new Map(tcx.crate.names.modules.map(({ def, children }) => [def, children]));
  const exported = new DefSet(tcx);
  const add = (def: DefId): void => {
    if (tcx.isLocal(def) && tcx.def(def).visibility === null) exported.add(def);
  };
  const signatures: hir.Visitor = {
    body() {},
    path(path) {
      if (path.res.kind === 'def') add(path.res.def);
      walkPath(signatures, path);
    },
  };
  exported.add(rootOf(tcx.crate.options.id));
  for (const def of exported.members) {
    const node = tcx.hirNode(def);
    if (!node || node.kind === 'mod' || node.kind === 'enum' || node.kind === 'trait') {
      for (const child of children.get(def) ?? []) if (child.visibility === null && child.def) add(child.def);
    }
    if (!node) continue;
    // A program's tables list no exports, but its `pub` items count all the same.
    if (node.kind === 'mod') for (const item of node.items) if (tcx.def(item).kind !== 'impl') add(item);
    walkNode(signatures, node);
    if (node.kind === 'trait') for (const item of node.items) exported.add(item);
    if (node.kind !== 'struct' && node.kind !== 'enum' && node.kind !== 'union') continue;
    for (const variant of tcx.adtDef(def).variants) {
      exported.add(variant.def);
      for (const field of variant.fields) add(field.def);
    }
    for (const impl of tcx.inherentImpls(def)) for (const item of tcx.assocItems(impl)) add(item.def);
  }
  return exported;
}
