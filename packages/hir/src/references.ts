/** The ids that a crate's HIR refers to, and the checks that a decoded one needs before anything follows them. */
import { crateOf, rootOf, type DefId } from '@whittle/wire/internal';
import type { Crate } from './schema/crate.js';
import type { Node } from './schema/items.js';

/** The definitions of other crates that `crate` refers to. Only their libraries can say whether they exist. */
export function foreignIdsOf(crate: Crate): Set<DefId> {
  const ids = new Set<DefId>();
  for (const reference of referencesIn(crate))
    if (reference.kind === 'def' && crateOf(reference.def) !== crate.options.id) ids.add(reference.def);
  return ids;
}

type Reference =
  | { readonly kind: 'def'; readonly def: DefId; readonly needsNode: boolean; readonly isInner: boolean }
  | { readonly kind: 'local'; readonly id: number; readonly idCount: number }
  | { readonly kind: 'context'; readonly ctxt: number };

// prettier-ignore
const DEF_FIELDS = new Set([
  'def', 'parent', 'owner', 'impl', 'trait', 'ctor', 'discriminant', 'visibility', 'family', 'entry',
  'items', 'traits', 'members', 'capturedLifetimes',
]);
/** The fields whose definitions must also have nodes, as must those of opaque types and anonymous constants. */
const NODE_FIELDS = new Set(['items', 'discriminant', 'members', 'owner', 'impl']);
const INNER_FIELDS = new Set(['items', 'discriminant']);
const LOCAL_FIELDS = new Set(['id', 'binding', 'target']);

const FIELDS_WITHOUT_IDS = new Set(['options', 'files', 'includedBytes']);

export function findDanglingId(crate: Crate): string | null {
  const defined = new Set(crate.definitions.map(({ id }) => id));
  const withNodes = new Set(crate.nodes.map(({ def }) => def));
  const { contexts, expansions } = crate.hygiene;
  if (crate.nodes[0]?.def !== rootOf(crate.options.id)) return 'the root module';
  const badContext = contexts.findIndex(
    ({ parent, expansion }, index) =>
      parent > index || expansion >= expansions.length || expansions[expansion].callSite.ctxt > index,
  );
  if (badContext >= 0) return `the syntax context ${badContext + 1}`;
  for (const reference of referencesIn(crate)) {
    if (reference.kind === 'local' && reference.id >= reference.idCount) return `the local id ${reference.id}`;
    if (reference.kind === 'context' && reference.ctxt > contexts.length) return `the syntax context ${reference.ctxt}`;
    if (reference.kind !== 'def' || crateOf(reference.def) !== crate.options.id) continue;
    const { def, needsNode } = reference;
    if (!defined.has(def) || (needsNode && !withNodes.has(def))) return `the definition \`${def}\``;
  }
  const misplaced = findMisplaced(crate);
  return misplaced && `the definition \`${misplaced}\`, which comes before what holds it`;
}

/** Each definition comes after its parent, and each node after the one that it is in, so that no walk can go round. */
function findMisplaced({ definitions, nodes }: Crate): DefId | null {
  const earlier = new Set<DefId>();
  for (const { id, parent } of definitions) {
    if (earlier.has(id) || (parent !== null && !earlier.has(parent))) return id;
    earlier.add(id);
  }
  earlier.clear();
  for (const node of nodes) {
    earlier.add(node.def);
    for (const reference of referencesIn(node)) {
      if (reference.kind === 'def' && reference.isInner && earlier.has(reference.def)) return reference.def;
    }
  }
  return null;
}

/** Finds ids by the names of the fields that hold them. */
function* referencesIn(root: Crate | Node): Generator<Reference> {
  const pending: [value: object, idCount: number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value] = next;
    const idCount = 'idCount' in value ? Number(value.idCount) : next[1];
    const namesNode = 'kind' in value && (value.kind === 'opaque' || value.kind === 'anon');
    for (const [field, content] of Object.entries(value) as [string, unknown][]) {
      if (FIELDS_WITHOUT_IDS.has(field)) continue;
      for (const part of Array.isArray(content) ? (content as unknown[]) : [content]) {
        if (typeof part === 'object' && part !== null) pending.push([part, idCount]);
        else if (typeof part === 'string' && DEF_FIELDS.has(field))
          yield {
            kind: 'def',
            def: part as DefId,
            needsNode: NODE_FIELDS.has(field) || (namesNode && field === 'def'),
            isInner: INNER_FIELDS.has(field) || (namesNode && field === 'def' && value !== root),
          };
        else if (typeof part === 'number' && LOCAL_FIELDS.has(field)) yield { kind: 'local', id: part, idCount };
        else if (field === 'ctxt' && part !== 0) yield { kind: 'context', ctxt: Number(part) };
      }
    }
  }
}
