/** The HIR as an artifact. */
import { crateOf, defineFormat, rootOf, type DefId, type Format } from '@whittle/wire/internal';
import { Crate } from './schema/crate.js';

export const hirFormat: Format<Crate> = defineFormat({ name: 'whittle-hir', schema: Crate, findDanglingId });

/** The text of a versioned JSON artifact. The same crate always gives the same text. */
export function encode(crate: Crate): string {
  return hirFormat.encode(crate);
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `artifact` is one that `encode` made. */
export function decode(artifact: string | Uint8Array, fileName?: string): Crate {
  return hirFormat.decode(artifact, fileName);
}

/** The definitions of other crates that `crate` refers to. Only their libraries can say whether they exist. */
export function foreignIdsOf(crate: Crate): Set<DefId> {
  const ids = new Set<DefId>();
  for (const reference of referencesIn(crate))
    if (reference.kind === 'def' && crateOf(reference.def) !== crate.options.id) ids.add(reference.def);
  return ids;
}

type Reference =
  | { readonly kind: 'def'; readonly def: DefId; readonly needsNode: boolean }
  | { readonly kind: 'local'; readonly id: number; readonly idCount: number }
  | { readonly kind: 'context'; readonly ctxt: number };

// prettier-ignore
const DEF_FIELDS = new Set([
  'def', 'parent', 'owner', 'impl', 'trait', 'ctor', 'discriminant', 'visibility', 'family', 'entry',
  'items', 'traits', 'members', 'capturedLifetimes',
]);
/** The fields whose definitions must also have nodes, as must those of opaque types and anonymous constants. */
const NODE_FIELDS = new Set(['items', 'discriminant', 'members', 'owner', 'impl']);
const LOCAL_FIELDS = new Set(['id', 'binding', 'target']);

const FIELDS_WITHOUT_IDS = new Set(['options', 'files', 'includedBytes']);

function findDanglingId(crate: Crate): string | null {
  const defined = new Set(crate.definitions.map(({ id }) => id));
  const withNodes = new Set(crate.nodes.map(({ def }) => def));
  const { contexts, expansions } = crate.hygiene;
  if (crate.nodes[0]?.def !== rootOf(crate.options.id)) return 'the root module';
  const badContext = contexts.findIndex(
    ({ parent, expansion }, index) => parent > index || expansion >= expansions.length,
  );
  if (badContext >= 0) return `the syntax context ${badContext + 1}`;
  for (const reference of referencesIn(crate)) {
    if (reference.kind === 'local' && reference.id >= reference.idCount) return `the local id ${reference.id}`;
    if (reference.kind === 'context' && reference.ctxt > contexts.length) return `the syntax context ${reference.ctxt}`;
    if (reference.kind !== 'def' || crateOf(reference.def) !== crate.options.id) continue;
    const { def, needsNode } = reference;
    if (!defined.has(def) || (needsNode && !withNodes.has(def))) return `the definition \`${def}\``;
  }
  return null;
}

/** Finds ids by the names of the fields that hold them. */
function* referencesIn(crate: Crate): Generator<Reference> {
  const pending: [value: object, idCount: number][] = [[crate, 0]];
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
          };
        else if (typeof part === 'number' && LOCAL_FIELDS.has(field)) yield { kind: 'local', id: part, idCount };
        else if (field === 'ctxt' && part !== 0) yield { kind: 'context', ctxt: Number(part) };
      }
    }
  }
}
