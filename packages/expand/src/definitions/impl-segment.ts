/** Names an impl by its header rather than its position, so that adding an impl renames no other. */
import { stableHash } from '@whittle/diagnostics/internal';
import type { ImplItem } from '@whittle/parser/internal';

export function implSegment(impl: ImplItem): string {
  const words: string[] = [];
  gatherWords([impl.generics, impl.trait, impl.selfType], words);
  return `{impl ${stableHash(words.join(' ')).toString(36)}}`;
}

/** The source text would not do: every impl that one macro produces has the same. */
function gatherWords(node: unknown, words: string[]): void {
  if (typeof node === 'string') words.push(node);
  if (typeof node !== 'object' || node === null) return;
  if (Array.isArray(node)) {
    for (const element of node) gatherWords(element, words);
    return;
  }
  for (const key in node) {
    const value: unknown = node[key as keyof typeof node];
    if (value === true) words.push(key);
    else if (value && key !== 'attrs' && key !== 'span') gatherWords(value, words);
  }
}
