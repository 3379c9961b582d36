/** Parses one file by itself, with no later stage. */
import { createSourceFile, Diagnostics, LIMITS, makeSpan } from '@whittle/diagnostics/internal';
import type { Edition, Report, SourceFile } from '@whittle/diagnostics/internal';
import type { File } from './ast/index.js';
import { parseFile } from './entry.js';

export interface ParseOptions {
  /** The name that diagnostics give the file. The default is `main.rs`. */
  readonly fileName?: string;
  /** The default is 2021. */
  readonly edition?: Edition;
}

/** A file and its AST. Spans are offsets into `source.text`, which has no byte-order mark and no CRLF. */
export interface ParsedFile {
  readonly source: SourceFile;
  readonly ast: File;
}

export interface ParseResult extends ParsedFile {
  readonly diagnostics: readonly Report[];
}

/** Never throws: after a syntax error the AST holds what could be read. */
export function parse(text: string, { fileName = 'main.rs', edition = '2021' }: ParseOptions = {}): ParseResult {
  const diagnostics = new Diagnostics();
  const source = createSourceFile('', fileName, text);
  diagnostics.sourceMap.add(source);
  const start = makeSpan(source.id, 0, 0);
  let ast: File = { attrs: [], items: [], isRecovered: true, span: start };
  try {
    if (text.length > LIMITS.fileSize.value) diagnostics.limitExceeded('fileSize', start, 'reading this file');
    else ast = parseFile({ diagnostics, edition }, source);
  } catch (error) {
    // The caller's stack may be too small for all the nesting that the limit allows.
    if (!(error instanceof RangeError)) throw error;
    diagnostics.error(null, start, 'this file is nested too deeply for the stack of the JavaScript engine');
  }
  return { source, ast, diagnostics: diagnostics.reports() };
}
