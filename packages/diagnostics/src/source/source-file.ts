import { stableHash } from './hash.js';
import type { FileId } from './span.js';

/** One file of one crate. Its text has no byte-order mark, and `\n` for every line end. */
export interface SourceFile {
  readonly id: FileId;
  readonly name: string;
  readonly text: string;
}

/** A line and a column in characters, both counted from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function createSourceFile(crate: string, name: string, text: string): SourceFile {
  return { id: fileIdOf(crate, name), name, text: text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n') };
}

function fileIdOf(crate: string, name: string): FileId {
  // Thirty bits stay a small integer in every engine, and 0 is kept for `NO_SPAN`.
  return (stableHash(`${crate}\0${name}`) >>> 2 || 1) as FileId;
}

export function positionOf(file: SourceFile, offset: number): Position {
  const { starts, isAscii } = tableOf(file);
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  if (isAscii) return { line: low + 1, column: offset - starts[low] + 1 };
  let column = 1;
  for (let i = starts[low]; i < offset; i++) if ((file.text.charCodeAt(i) & 0xfc00) !== 0xdc00) column++;
  return { line: low + 1, column };
}

/** The offset of a position, or null where the file has no such line. A column past the line's end is its end. */
export function offsetOf(file: SourceFile, { line, column }: Position): number | null {
  const { starts } = tableOf(file);
  if (line < 1 || line > starts.length) return null;
  return starts[line - 1] + [...lineText(file, line)].slice(0, Math.max(column - 1, 0)).join('').length;
}

export function utf8OffsetOf(file: SourceFile, offset: number): number {
  return tableOf(file).isAscii ? offset : new TextEncoder().encode(file.text.slice(0, offset)).length;
}

function lineText(file: SourceFile, line: number): string {
  const { starts } = tableOf(file);
  return file.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
}

interface LineTable {
  readonly starts: readonly number[];
  readonly isAscii: boolean;
}

const lineTables = new WeakMap<SourceFile, LineTable>();

function tableOf(file: SourceFile): LineTable {
  const known = lineTables.get(file);
  if (known) return known;
  const starts = [0];
  for (let at = file.text.indexOf('\n'); at >= 0; at = file.text.indexOf('\n', at + 1)) starts.push(at + 1);
  const table = { starts, isAscii: !/[\x80-\uffff]/.test(file.text) };
  lineTables.set(file, table);
  return table;
}
