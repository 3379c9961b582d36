/** Draws source lines with the marks and labels under them. */
import type { ReportSpan } from '../report.js';
import { displayWidth, printable } from './display-text.js';
import type { Paint, Style } from './palette.js';

export interface SnippetStyle {
  readonly paint: Paint;
  /** The style of primary marks. */
  readonly accent: Style;
  readonly gutterWidth: number;
}

/** An underline on one line, between two character indices. */
interface Mark {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  readonly isPrimary: boolean;
}

interface MarkedLine {
  readonly text: string;
  readonly marks: Mark[];
}

/** Text to be drawn at a terminal column. */
interface Piece {
  readonly column: number;
  readonly text: string;
  readonly style: Style;
}

/** A longer line is cut down to the part around its marks. */
const WIDEST_LINE = 140;

/** The lines of spans that all lie in one file. */
export function renderSnippet(spans: readonly ReportSpan[], style: SnippetStyle): string[] {
  const rows: string[] = [];
  let previous = 0;
  for (const [number, line] of [...markLines(spans)].sort(([a], [b]) => a - b)) {
    if (previous && number > previous + 1) rows.push(style.paint('gutter', '...'));
    previous = number;
    const { text, marks } = clip(line);
    rows.push(`${gutter(style, String(number))} ${printable(text)}`.trimEnd());
    for (const pieces of layOutMarks(text, marks, style.accent)) rows.push(`${gutter(style)} ${draw(pieces, style)}`);
  }
  return rows;
}

/** The lines that an edit touches, as they would read after it. */
export function renderEdit(span: ReportSpan, replacement: string, style: SnippetStyle): string[] {
  const [first, last] = [span.text[0], span.text[span.text.length - 1]];
  const from = first.highlight_start - 1;
  const before = [...first.text].slice(0, from).join('');
  const after = [...last.text].slice(last.highlight_end - 1).join('');
  const lines = `${before}${replacement}${after}`.split('\n');
  if (lines.length > 1) {
    const shown = replacement.endsWith('\n') ? lines.slice(0, -1) : lines;
    return shown.map((line, i) => `${gutter(style, String(span.line_start + i))} ${printable(line)}`.trimEnd());
  }
  const { text, marks } = clip({
    text: lines[0],
    marks: [{ from, to: from + [...replacement].length, label: '', isPrimary: true }],
  });
  const row = `${gutter(style, String(span.line_start))} ${printable(text)}`;
  if (!replacement) return [row];
  const isInsertion = span.byte_start === span.byte_end;
  const [[underline]] = layOutMarks(text, marks, 'note');
  const changed = { ...underline, text: (isInsertion ? '+' : '~').repeat(underline.text.length) };
  return [row, `${gutter(style)} ${draw([changed], style)}`];
}

export function gutter({ paint, gutterWidth }: SnippetStyle, number = ''): string {
  return paint('gutter', `${number.padStart(gutterWidth)} |`);
}

/** A span of several lines is marked on its first and its last, with the label on the last. */
function markLines(spans: readonly ReportSpan[]): Map<number, MarkedLine> {
  const lines = new Map<number, MarkedLine>();
  for (const span of spans) {
    const last = span.text.length - 1;
    span.text.forEach(({ text, highlight_start: start, highlight_end: end }, i) => {
      if (i > 1 && i < last && last > 4) return;
      const line = lines.get(span.line_start + i) ?? { text, marks: [] };
      lines.set(span.line_start + i, line);
      if (i !== 0 && i !== last) return;
      const from = i === 0 ? start - 1 : Math.min(Math.max(text.search(/\S/), 0), end - 1);
      line.marks.push({ from, to: end - 1, label: i === last ? (span.label ?? '') : '', isPrimary: span.is_primary });
    });
  }
  return lines;
}

function clip({ text, marks }: MarkedLine): MarkedLine {
  if (text.length <= WIDEST_LINE) return { text, marks };
  const chars = [...text];
  const focus = (marks.find((mark) => mark.isPrimary) ?? marks.at(0))?.from ?? 0;
  const start = Math.max(0, Math.min(focus - WIDEST_LINE / 2, chars.length - WIDEST_LINE));
  const end = start + WIDEST_LINE;
  const [head, tail] = [start > 0 ? '...' : '', end < chars.length ? '...' : ''];
  const moved = (index: number) => Math.min(Math.max(index, start), end) - start + head.length;
  return {
    text: `${head}${chars.slice(start, end).join('')}${tail}`,
    marks: marks.map((mark) => ({ ...mark, from: moved(mark.from), to: moved(mark.to) })),
  };
}

/** The underlines, with the rightmost label beside them and the others hanging below, from right to left. */
function layOutMarks(text: string, marks: readonly Mark[], accent: Style): Piece[][] {
  if (marks.length === 0) return [];
  const chars = [...text];
  const columnOf = (index: number) => displayWidth(chars.slice(0, index).join('')) + Math.max(index - chars.length, 0);
  const placed = marks
    .map((mark) => {
      const column = columnOf(mark.from);
      const style: Style = mark.isPrimary ? accent : 'gutter';
      return { ...mark, column, end: Math.max(columnOf(mark.to), column + 1), style };
    })
    .sort((a, b) => a.column - b.column || Number(b.isPrimary) - Number(a.isPrimary));

  const cells: (Style | undefined)[] = new Array<undefined>(Math.max(...placed.map((mark) => mark.end)));
  const width = (mark: (typeof placed)[number]) => mark.end - mark.column - (mark.isPrimary ? 0.5 : 0);
  for (const mark of [...placed].sort((a, b) => width(b) - width(a))) cells.fill(mark.style, mark.column, mark.end);
  const underline: Piece[] = [];
  for (let column = 0, end = 0; column < cells.length; column = end) {
    const style = cells[column];
    while (end < cells.length && cells[end] === style) end++;
    if (style) underline.push({ column, text: (style === 'gutter' ? '-' : '^').repeat(end - column), style });
  }

  const hanging = placed.filter((mark) => mark.label);
  const last = hanging.at(-1);
  if (last?.end === cells.length) {
    underline.push({ column: last.end + 1, text: last.label, style: last.style });
    hanging.pop();
  }
  const stems = (count: number, before = Infinity): Piece[] =>
    hanging
      .slice(0, count)
      .filter(({ column }, i) => column < before && column !== hanging[i - 1]?.column)
      .map(({ column, style }) => ({ column, text: '|', style }));
  const labels = hanging.map(({ column, label, style }, i) => [...stems(i, column), { column, text: label, style }]);
  return hanging.length ? [underline, stems(hanging.length), ...labels.reverse()] : [underline];
}

function draw(pieces: readonly Piece[], { paint }: SnippetStyle): string {
  let row = '';
  let column = 0;
  for (const piece of pieces) {
    row += ' '.repeat(piece.column - column) + paint(piece.style, printable(piece.text));
    column = piece.column + piece.text.length;
  }
  return row;
}
