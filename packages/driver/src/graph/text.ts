/** Renders a graph as an indented tree. */
import type { GraphTrait, SpecializationGraph } from '@whittle/coherence/internal';
import type { CrateId, DefId } from '@whittle/wire/internal';
import { childrenOf, linesOf, titleOf } from './outline.js';

export function renderText({ crate, traits }: SpecializationGraph): string {
  if (traits.length === 0) return 'This crate defines and implements no traits.\n';
  return traits.map((trait) => renderTrait(trait, crate)).join('\n');
}

/** An impl with several parents is written out under the first, and only named under the others. */
function renderTrait(trait: GraphTrait, crate: CrateId): string {
  const children = childrenOf(trait);
  const written = new Set<DefId>();
  const rows = [titleOf(trait)];
  const writeChildren = (parent: DefId, indent: string): void => {
    const siblings = children.get(parent) ?? [];
    for (const impl of siblings) {
      const isLast = impl === siblings.at(-1);
      const [title, place, ...details] = linesOf(impl, crate);
      const isRepeat = written.has(impl.id);
      rows.push(`${indent}${isLast ? '└─' : '├─'} ${title.text}  (${place.text}${isRepeat ? ', shown above' : ''})`);
      if (isRepeat) continue;
      written.add(impl.id);
      const inner = indent + (isLast ? '   ' : '│  ');
      for (const { text } of details) rows.push(`${inner}${children.has(impl.id) ? '│' : ' '} ${text}`);
      writeChildren(impl.id, inner);
    }
  };
  writeChildren(trait.id, '');
  return `${rows.join('\n')}\n`;
}
