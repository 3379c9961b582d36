/** What the parts of the HIR printer share. */
import type { Definition } from '@whittle/expand/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Crate } from '../schema/crate.js';
import type { Node } from '../schema/items.js';

export interface Printer {
  readonly definitions: ReadonlyMap<DefId, Definition>;
  readonly nodes: ReadonlyMap<DefId, Node>;
  /** Elided lifetimes are all called `'_`, so each gets a number as it is first printed within an item. */
  readonly elidedNames: Map<DefId, string>;
}

export function createPrinter(crate: Crate): Printer {
  return {
    definitions: new Map(crate.definitions.map((definition) => [definition.id, definition])),
    nodes: new Map(crate.nodes.map((node) => [node.def, node])),
    elidedNames: new Map(),
  };
}

/** Lines between braces, indented. */
export function braced(lines: readonly string[]): string {
  return lines.length === 0 ? '{}' : `{\n${lines.join('\n').replace(/^(?=.)/gm, '    ')}\n}`;
}

export function tupleOf(elements: readonly string[]): string {
  return `(${elements.join(', ')}${elements.length === 1 && elements[0] !== '..' ? ',' : ''})`;
}
