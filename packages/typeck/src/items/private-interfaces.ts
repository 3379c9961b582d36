/** Finds private types and traits in the interfaces of items that are more visible than they are. */
import { describeDefKind, type Visibility } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { isDescendantOf, moduleOf, printDefPath, walk, type AssocItem, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { fieldsOfItem } from '../collect/hir-index.js';

export function checkInterface(tcx: TyCtxt, node: hir.Node): void {
  const { def } = node;
  if (node.kind === 'impl') return checkImplInterface(tcx, node);
  if (!('generics' in node || node.kind === 'static')) return;
  const reach = reachOf(tcx, def);
  if (reach === moduleOf(tcx, def)) return;
  if (tcx.predicatesOf(def).own.length > 0) lintBounds(tcx, def, reach);
  if (node.kind === 'fn') lintLeaks(tcx, 'private_interfaces', def, reach, namedDefinitions(tcx, tcx.fnSig(def)));
  else if ('type' in node) lintLeaks(tcx, 'private_interfaces', def, reach, namedDefinitions(tcx, tcx.typeOf(def)));
  if (node.kind !== 'struct' && node.kind !== 'union' && node.kind !== 'enum') return;
  for (const field of fieldsOfItem(node)) {
    const fieldReach = node.kind === 'enum' ? reach : narrower(tcx, reach, tcx.def(field.def).visibility);
    lintLeaks(tcx, 'private_interfaces', field.def, fieldReach, namedDefinitions(tcx, tcx.typeOf(field.def)));
  }
}

function lintBounds(tcx: TyCtxt, def: DefId, reach: Visibility): void {
  const bounds = tcx.predicatesOf(def).own.map(({ predicate }) => predicate);
  const traits = bounds.flatMap((bound) => (bound.kind === 'trait' ? [bound.traitRef.def] : []));
  lintLeaks(tcx, 'private_bounds', def, reach, [...traits, ...namedDefinitions(tcx, bounds)]);
}

/** How far an item can certainly be reached: by its own path, whatever re-exports may add. */
function reachOf(tcx: TyCtxt, def: DefId): Visibility {
  const { kind, parent, visibility } = tcx.def(def);
  if (parent === null) return null;
  if (kind === 'impl') {
    if (tcx.implHeader(def)) return moduleOf(tcx, def);
    const named = [...namedDefinitions(tcx, tcx.typeOf(def))].filter((part) => tcx.isLocal(part));
    return named.length === 0
      ? moduleOf(tcx, def)
      : named.map((part) => reachOf(tcx, part)).reduce((a, b) => narrower(tcx, a, b));
  }
  const container = tcx.def(parent).kind;
  if (container === 'trait') return reachOf(tcx, parent);
  return container === 'mod' || container === 'impl'
    ? narrower(tcx, reachOf(tcx, parent), visibility)
    : moduleOf(tcx, def);
}

function lintLeaks(tcx: TyCtxt, lint: string, item: DefId, reach: Visibility, exposed: Iterable<DefId>): void {
  for (const named of exposed) {
    if (!isHiddenFrom(tcx, named, reach)) continue;
    const { kind, name, span } = tcx.def(named);
    const what = `${kind === 'trait' ? 'trait' : 'type'} \`${name}\``;
    tcx.diagnostics
      .lint(lint, tcx.def(item).span, `${what} is more private than the item \`${printDefPath(tcx, item)}\``)
      .note(`${what} cannot be named everywhere that the item can`, span);
  }
}

function isHiddenFrom(tcx: TyCtxt, named: DefId, reach: Visibility): boolean {
  return tcx.isLocal(named) && narrower(tcx, reach, tcx.def(named).visibility) !== reach;
}

/** An associated type of a trait impl is reachable wherever the impl's header can be named, so it may hide nothing. */
function checkImplInterface(tcx: TyCtxt, { def }: hir.ImplItem): void {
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
    if (!isHiddenFrom(tcx, named, visibility)) continue;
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

/** The types and traits that a type, a signature or a list of bounds names. */
function namedDefinitions(tcx: TyCtxt, value: unknown): Set<DefId> {
  const found = new Set<DefId>();
  walk(value, (part) => {
    if (part.kind === 'adt' || part.kind === 'foreign') found.add(part.def);
    if (part.kind === 'alias' && part.aliasKind === 'projection') found.add(tcx.parent(part.def));
    if (part.kind === 'dynamic' && part.bounds.principal) found.add(part.bounds.principal.value.def);
  });
  return found;
}
