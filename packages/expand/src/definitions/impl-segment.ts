/** Names an impl by its header rather than its position, so that adding an impl renames no other. */
import { stableHash } from '@whittle/diagnostics/internal';
import type { ImplItem, Path, Type } from '@whittle/parser/internal';

export function implSegment(impl: ImplItem): string {
  const words: string[] = [];
  const { generics, trait, selfType } = impl;
  if (generics.params.length + generics.predicates.length > 0) gatherWords(generics, words);
  if (trait) gatherFromPath(trait, words);
  gatherFromType(selfType, words);
  return `{impl ${stableHash(words.join(' ')).toString(36)}}`;
}

/** Most headers are only paths. These two give the same words as `gatherWords`, several times faster. */
function gatherFromType(type: Type, words: string[]): void {
  if (type.kind !== 'path' || type.qself) return gatherWords(type, words);
  words.push(type.kind);
  gatherFromPath(type.path, words);
}

function gatherFromPath(path: Path, words: string[]): void {
  if (path.isGlobal) return gatherWords(path, words);
  for (const { ident, args } of path.segments) {
    words.push(ident.name);
    if (args?.kind !== 'angle' || args.constraints.length > 0) gatherWords(args, words);
    else {
      words.push(args.kind);
      for (const arg of args.args) {
        words.push(arg.kind);
        if (arg.kind === 'type') gatherFromType(arg.type, words);
        else gatherWords(arg.kind === 'const' ? arg.value : arg.lifetime, words);
      }
    }
  }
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
