/** The items of a library, as plain data. */
import type { Definition } from '@whittle/hir/internal';
import { printDefPath, printFnSig, printImplHeader, printTy, type TyCtxt } from '@whittle/ty/internal';
import { partOf, type Context, type DefId } from '@whittle/wire/internal';
import { containerOf, type Library, type MetadataContext } from './library.js';

const LISTED_KINDS = [
  ...(['mod', 'struct', 'union', 'enum', 'variant', 'field', 'trait', 'typeAlias', 'fn', 'const', 'static'] as const),
  ...(['macro', 'impl', 'assocType', 'assocFn', 'assocConst'] as const),
];

export interface LibraryItem {
  readonly id: DefId;
  readonly kind: (typeof LISTED_KINDS)[number];
  /** For an impl, its header with its bounds. */
  readonly name: string;
  /** The item that it is written in; null for the crate's root. */
  readonly container: DefId | null;
  readonly isPublic: boolean;
  /** Whether a specializing impl may override it, or for an impl whether it is a `default impl`. */
  readonly isDefault: boolean;
  /** A method with no body, whose bounds can never hold. */
  readonly isUncallable: boolean;
  /** The signature of a function, or the type of a field, constant, static or alias. */
  readonly type: string | null;
  /** The impls that an impl directly specializes. */
  readonly parents: readonly { readonly id: DefId; readonly name: string }[];
}

/** In source order, each after its container. */
export function listItems(library: Library, context: Context): LibraryItem[] {
  const tcx = partOf<MetadataContext>(context).queriesOfLibrary(library);
  const inside = new Map<DefId | null, Definition[]>();
  for (const id of containerOf(library).keys('definitions').sort()) {
    const definition = tcx.findDef(id as DefId);
    if (definition) inside.set(definition.parent, [...(inside.get(definition.parent) ?? []), definition]);
  }
  const items: LibraryItem[] = [];
  const visit = (parent: DefId | null, container: DefId | null) => {
    for (const definition of (inside.get(parent) ?? []).sort((a, b) => a.span.lo - b.span.lo)) {
      const kind = LISTED_KINDS.find((listed) => listed === definition.kind);
      // The function that stands for a whole family is the compiler's, not the author's.
      const isListed = kind !== undefined && definition.members.length === 0;
      if (isListed) items.push(describe(tcx, definition, kind, container));
      visit(definition.id, isListed ? definition.id : container);
    }
  };
  visit(null, null);
  return items;
}

function describe(
  tcx: TyCtxt,
  definition: Definition,
  kind: LibraryItem['kind'],
  container: DefId | null,
): LibraryItem {
  const { id, name, visibility, isDefault } = definition;
  const header = kind === 'impl' ? tcx.implHeader(id) : null;
  const nameOf = (def: DefId) => (tcx.def(def).kind === 'impl' ? printImplHeader(tcx, def) : printDefPath(tcx, def));
  const isSpecializable = header !== null || definition.family !== null;
  return {
    id,
    kind,
    name: kind === 'impl' ? nameOf(id) : name,
    container,
    isPublic: visibility === null,
    isDefault: header?.isDefault ?? isDefault,
    isUncallable: kind === 'assocFn' && tcx.assocItem(id).isBodyless,
    type: typeOf(tcx, id, kind),
    parents: isSpecializable ? tcx.implParents(id).map((parent) => ({ id: parent, name: nameOf(parent) })) : [],
  };
}

function typeOf(tcx: TyCtxt, id: DefId, kind: LibraryItem['kind']): string | null {
  if (kind === 'fn' || kind === 'assocFn') return printFnSig(tcx, tcx.fnSig(id));
  const hasType =
    kind === 'assocType'
      ? tcx.assocItem(id).hasValue
      : ['field', 'const', 'assocConst', 'static', 'typeAlias'].includes(kind);
  return hasType ? printTy(tcx, tcx.typeOf(id)) : null;
}
