/** Renders a graph in Graphviz's DOT language. */
import type { SpecializationGraph } from '@whittle/coherence/internal';
import { boxesOf, type Box } from './outline.js';

export function renderDot({ crate, traits }: SpecializationGraph): string {
  const boxes = traits.flatMap((trait) => boxesOf(trait, crate));
  const names = new Map(boxes.map(({ id }, index) => [id, `n${index}`]));
  const statements = [
    'rankdir=LR',
    'node [shape=box, style=rounded, fontname="monospace", fontsize=11]',
    ...boxes.map(
      (box) => `${names.get(box.id)} [label="${labelOf(box)}"${box.kind === 'root' ? ', style="rounded,bold"' : ''}]`,
    ),
    ...boxes.flatMap(({ id, parents }) => parents.map((parent) => `${names.get(parent)} -> ${names.get(id)}`)),
  ];
  return `digraph specialization {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

/** Graphviz reads both backslash escapes and HTML entities in a label. `\l` ends a line that is set flush left. */
function labelOf({ lines }: Box): string {
  return lines.map(({ text }) => `${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}\\l`).join('');
}
