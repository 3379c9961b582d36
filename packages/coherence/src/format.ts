/** The specialization graph as plain data, and its file format. */
import { choice, crateId, defId, defineFormat, flag, list, maybe, natural, record, text } from '@whittle/wire/internal';
import type { DefId, Infer } from '@whittle/wire/internal';

/** An item of the trait, as one impl has it. */
export const GraphItem = record({
  name: text,
  kind: choice('fn', 'const', 'type'),
  /** The impl defines the item if this is `default`, `final` or `uncallable`. A `default impl` may have `missing` ones. */
  status: choice('default', 'final', 'uncallable', 'inherited', 'missing'),
  /** The impl or trait that holds the definition. */
  definedIn: maybe(defId),
});
export interface GraphItem extends Infer<typeof GraphItem> {}

/** An impl, or a member of a function family. */
export const GraphNode = record({
  id: defId,
  crate: crateId,
  /** As in `impl<T> Show for Vec<T>`, without its bounds. */
  header: text,
  /** As in `T: Clone`. */
  bounds: list(text),
  /** Lines and columns count from 1. */
  place: record({ file: text, line: natural, column: natural }),
  polarity: choice('positive', 'negative', 'reservation'),
  /** Whether it is a `default impl`. */
  isDefault: flag,
  /** Null where none is written, which ranks as 1. */
  priority: maybe(natural),
  /** None for a child of the trait itself, and several only for an intersection. */
  parents: list(defId),
  items: list(GraphItem),
});
export interface GraphNode extends Infer<typeof GraphNode> {}

export const GraphTrait = record({
  id: defId,
  kind: choice('trait', 'family'),
  name: text,
  /** The crate's own impls in source order, after the impls of other crates that they specialize. */
  impls: list(GraphNode),
});
export interface GraphTrait extends Infer<typeof GraphTrait> {}

export const SpecializationGraph = record({
  crate: crateId,
  /** Identifies the sources and options that the graph was built from. */
  fingerprint: text,
  /** Those that the crate defines or implements. */
  traits: list(GraphTrait),
});
export interface SpecializationGraph extends Infer<typeof SpecializationGraph> {}

export const graphFormat = defineFormat<SpecializationGraph>({
  name: 'whittle-graph',
  schema: SpecializationGraph,
  findDanglingId,
});

function findDanglingId({ traits }: SpecializationGraph): string | null {
  for (const trait of traits) {
    const known = new Set<DefId>(trait.impls.map(({ id }) => id));
    for (const { id, parents, items } of trait.impls) {
      const parent = parents.find((other) => !known.has(other));
      if (parent) return `\`${parent}\`, a parent of \`${id}\``;
      const item = items.find(({ definedIn }) => definedIn !== null && definedIn !== trait.id && !known.has(definedIn));
      if (item) return `\`${item.definedIn}\`, where \`${item.name}\` of \`${id}\` is defined`;
    }
    const rootless = findRootless(trait.impls);
    if (rootless) return `\`${rootless}\`, whose parents go round in a circle`;
  }
  return null;
}

/** An impl that is not reached by going down from those without parents, each once all its parents are. */
function findRootless(impls: readonly GraphNode[]): DefId | null {
  const children = new Map(impls.map(({ id }): [DefId, GraphNode[]] => [id, []]));
  for (const impl of impls) for (const parent of impl.parents) children.get(parent)?.push(impl);
  const missing = new Map(impls.map((impl) => [impl, impl.parents.length]));
  const reached = impls.filter(({ parents }) => parents.length === 0);
  for (const { id } of reached) {
    for (const child of children.get(id) ?? []) {
      missing.set(child, (missing.get(child) ?? 0) - 1);
      if (missing.get(child) === 0) reached.push(child);
    }
  }
  return impls.find((impl) => missing.get(impl) !== 0)?.id ?? null;
}
