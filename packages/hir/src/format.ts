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

// prettier-ignore
const DEF_FIELDS = new Set([
  'def', 'parent', 'owner', 'impl', 'trait', 'ctor', 'discriminant', 'visibility', 'family', 'entry',
  'items', 'traits', 'members', 'capturedLifetimes',
]);
/** The fields whose definitions must also have nodes, as must those of opaque types and anonymous constants. */
const NODE_FIELDS = new Set(['items', 'discriminant', 'members', 'owner', 'impl']);
const LOCAL_FIELDS = new Set(['id', 'binding', 'target']);

/** Ids of other crates are checked when their libraries are read. */
function findDanglingId(crate: Crate): string | null {
  const defined = new Set(crate.definitions.map(({ id }) => id));
  const withNodes = new Set(crate.nodes.map(({ def }) => def));
  const { contexts, expansions } = crate.hygiene;
  if (crate.nodes[0]?.def !== rootOf(crate.options.id)) return 'the root module';
  const badContext = contexts.findIndex(
    ({ parent, expansion }, index) => parent > index || expansion >= expansions.length,
  );
  if (badContext >= 0) return `the syntax context ${badContext + 1}`;

  const checkDef = (def: DefId, needsNode: boolean) =>
    crateOf(def) !== crate.options.id || (defined.has(def) && (!needsNode || withNodes.has(def)))
      ? null
      : `the definition \`${def}\``;
  const pending: [value: object, idCount: number][] = [[crate, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value] = next;
    const idCount = 'idCount' in value ? Number(value.idCount) : next[1];
    const namesNode = 'kind' in value && (value.kind === 'opaque' || value.kind === 'anon');
    for (const [field, content] of Object.entries(value) as [string, unknown][]) {
      if (field === 'options' || field === 'files' || field === 'includedBytes') continue;
      for (const part of Array.isArray(content) ? (content as unknown[]) : [content]) {
        let fault: string | null = null;
        if (typeof part === 'object' && part !== null) pending.push([part, idCount]);
        else if (typeof part === 'string' && DEF_FIELDS.has(field))
          fault = checkDef(part as DefId, NODE_FIELDS.has(field) || (namesNode && field === 'def'));
        else if (typeof part === 'number' && LOCAL_FIELDS.has(field) && part >= idCount) fault = `the local id ${part}`;
        else if (field === 'ctxt' && Number(part) > contexts.length) fault = `the syntax context ${Number(part)}`;
        if (fault) return fault;
      }
    }
  }
  return null;
}
