/** What the text, DOT and SVG forms of a graph all show. */
import type { GraphItem, GraphNode, GraphTrait } from '@whittle/coherence/internal';
import { groupDigits } from '@whittle/diagnostics/internal';
import type { CrateId, DefId } from '@whittle/wire/internal';

export interface Line {
  readonly role: 'title' | 'bounds' | 'place' | GraphItem['status'];
  readonly text: string;
  /** The impl, where this line is all that is shown of it. */
  readonly impl?: DefId;
}

/** One box of a drawing: a trait, an impl, or a list of impls. */
export interface Box {
  readonly kind: 'root' | 'impl' | 'list';
  readonly id: string;
  readonly parents: readonly string[];
  readonly lines: readonly Line[];
}

/** More childless siblings than this are drawn as one list. */
const MOST_SEPARATE_LEAVES = 12;
const MOST_LISTED = 200;

export function titleOf({ kind, name }: GraphTrait): string {
  return printable(`${kind === 'family' ? 'function family' : 'trait'} ${name}`);
}

/** The impls directly under each impl, and under the trait's own id; higher priorities first. */
export function childrenOf(trait: GraphTrait): ReadonlyMap<DefId, readonly GraphNode[]> {
  const children = new Map<DefId, GraphNode[]>();
  for (const impl of trait.impls.toSorted((a, b) => (b.priority ?? 1) - (a.priority ?? 1))) {
    for (const parent of parentsOf(trait, impl)) {
      if (!children.get(parent)?.push(impl)) children.set(parent, [impl]);
    }
  }
  return children;
}

/** The header, the place, and then the bounds and items if there are any. */
export function linesOf(impl: GraphNode, localCrate: CrateId): readonly Line[] {
  const { file, line } = impl.place;
  const notes = [`${file}:${line}`];
  if (impl.crate !== localCrate) notes.push(`crate ${impl.crate}`);
  if (impl.priority !== null) notes.push(`priority ${impl.priority}`);
  if (impl.parents.length > 1) notes.push(`${impl.parents.length} parents`);
  const lines: Line[] = [
    { role: 'title', text: impl.header },
    { role: 'place', text: notes.join(', ') },
  ];
  if (impl.bounds.length > 0) lines.push({ role: 'bounds', text: `where ${impl.bounds.join(', ')}` });
  for (const status of ['default', 'final', 'uncallable', 'missing', 'inherited'] as const) {
    const names = impl.items.filter((item) => item.status === status).map(({ kind, name }) => `${kind} ${name}`);
    if (names.length > 0)
      lines.push({ role: status, text: `${status}: ${abridged(names, status === 'inherited' ? 5 : Infinity)}` });
  }
  return lines.map(({ role, text }) => ({ role, text: printable(text) }));
}

export function boxesOf(trait: GraphTrait, localCrate: CrateId): readonly Box[] {
  const children = childrenOf(trait);
  const boxes: Box[] = [{ kind: 'root', id: trait.id, parents: [], lines: [{ role: 'title', text: titleOf(trait) }] }];
  const isLeaf = (impl: GraphNode) => impl.parents.length <= 1 && !children.has(impl.id);
  for (const [parent, siblings] of children) {
    const leaves = siblings.filter(isLeaf);
    const isCrowded = leaves.length > MOST_SEPARATE_LEAVES;
    for (const impl of siblings) {
      const parents = parentsOf(trait, impl);
      if (parents[0] !== parent || (isCrowded && isLeaf(impl))) continue;
      boxes.push({ kind: 'impl', id: impl.id, parents, lines: linesOf(impl, localCrate) });
    }
    if (isCrowded)
      boxes.push({ kind: 'list', id: `${parent} list`, parents: [parent], lines: listOf(leaves, localCrate) });
  }
  return boxes;
}

function parentsOf(trait: GraphTrait, impl: GraphNode): readonly DefId[] {
  return impl.parents.length > 0 ? impl.parents : [trait.id];
}

function listOf(impls: readonly GraphNode[], localCrate: CrateId): readonly Line[] {
  const lines = impls.slice(0, MOST_LISTED).map((impl): Line => {
    const shown = linesOf(impl, localCrate).filter(
      ({ role }) => role === 'title' || role === 'bounds' || role === 'uncallable',
    );
    return { role: 'bounds', text: shown.map(({ text }) => text).join('  '), impl: impl.id };
  });
  const rest = impls.length - lines.length;
  if (rest > 0) lines.push({ role: 'place', text: `and ${groupDigits(rest)} more, which the text format lists` });
  return [{ role: 'title', text: `${groupDigits(impls.length)} impls` }, ...lines];
}

function abridged(names: readonly string[], most: number): string {
  return names.length <= most
    ? names.join(', ')
    : `${names.slice(0, most - 1).join(', ')} and ${names.length - most + 1} more`;
}

/** File names and character constants can hold anything, but no control character may reach a terminal or XML. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}
