/** Reads the inner attributes of a file without the rest of it. */
import type { SourceFile } from '@whittle/diagnostics/internal';
import type { Attribute } from './ast/index.js';
import { parseFile } from './entry.js';
import { nextToken, skipShebang } from './scanner/scanner.js';
import { SourceReader } from './scanner/source-reader.js';
import type { ParseSession } from './session.js';

export function parseInnerAttributes(session: ParseSession, file: SourceFile): readonly Attribute[] {
  const head = { ...file, text: file.text.slice(0, endOfHead(new SourceReader(session, file))) };
  return parseFile(session, head).attrs;
}

/** Outside its brackets, a run of inner attributes has only `#`, `!` and inner doc comments. */
function endOfHead(source: SourceReader): number {
  let end = 0;
  let depth = 0;
  skipShebang(source);
  for (let token = nextToken(source), previous = ''; token; token = nextToken(source)) {
    const text = token.kind === 'punct' ? token.text : '';
    if (text === '[' && (depth > 0 || previous === '!')) depth++;
    else if (depth === 0 && text !== '#' && text !== '!' && token.kind !== 'innerDoc') break;
    else if (text === ']' && --depth === 0) end = source.at;
    previous = text;
  }
  return end;
}
