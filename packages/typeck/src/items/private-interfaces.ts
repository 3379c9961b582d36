/** Finds private types and traits in the interfaces of items that are more visible than they are. */
import { describeDefKind, type Visibility } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { isDescendantOf, walk, type AssocItem, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** An associated type of a trait impl is reachable wherever the impl's header can be named, so it may hide nothing. */
export function checkImplInterface(tcx: TyCtxt, { def }: hir.ImplItem): void {
  const header = tcx.implHeader(def);
  const types = header ? tcx.assocItems(def).filter((item) => item.kind === 'type' && !item.opaqueOfMethod) : [];
  if (!header || types.length === 0) return;
  const visibility = [header.traitRef.def, ...namedDefinitions(tcx, header.traitRef.args)]
    .filter((named) => tcx.isLocal(named))
    .reduce((narrowest: Visibility, named) => narrower(tcx, narrowest, tcx.def(named).visibility), null);
  for (const item of types) checkAssocType(tcx, item, visibility);
}

function checkAssocType(tcx: TyCtxt, item: AssocItem, visibility: Visibility): void {
  for (const named of namedDefinitions(tcx, tcx.typeOf(item.def))) {
    const definition = tcx.def(named);
    if (!tcx.isLocal(named) || narrower(tcx, visibility, definition.visibility) === visibility) continue;
    const what = definition.kind === 'trait' ? 'trait' : 'type';
    tcx.diagnostics
      .error('E0446', tcx.def(item.def).span, `private ${what} \`${definition.name}\` in public interface`)
      .primary(`can't leak private ${what}`)
      .label(definition.span, `${describeDefKind(definition.kind)} \`${definition.name}\` declared as private`);
  }
}

/** `a`, unless `b` is strictly inside it. */
function narrower(tcx: TyCtxt, a: Visibility, b: Visibility): Visibility {
  return b === null || (a !== null && isDescendantOf(tcx, a, b)) ? a : b;
}

function namedDefinitions(tcx: TyCtxt, value: unknown): Set<DefId> {
  const found = new Set<DefId>();
  walk(value, (part) => {
    if (part.kind === 'adt' || part.kind === 'foreign') found.add(part.def);
    if (part.kind === 'alias' && part.aliasKind === 'projection') found.add(tcx.parent(part.def));
    if (part.kind === 'dynamic' && part.bounds.principal) found.add(part.bounds.principal.value.def);
  });
  return found;
}
