/** Diagnostics as users get them: plain data with places resolved, in the shape of rustc's JSON. */
import type { Diagnostic, Label, SubDiagnostic } from './diagnostic.js';
import { renderHuman } from './render/human.js';
import { paintPlain } from './render/palette.js';
import { positionOf, utf8OffsetOf } from './source/source-file.js';
import type { SourceMap } from './source/source-map.js';
import { spanContains, type Span } from './source/span.js';

export interface Report {
  readonly message: string;
  readonly code: { readonly code: string; readonly explanation: string | null } | null;
  readonly level: 'error' | 'warning' | 'note' | 'help';
  readonly spans: readonly ReportSpan[];
  readonly children: readonly Report[];
  /** The text that a terminal shows, without colour; null in a child. */
  readonly rendered: string | null;
}

/** Lines and columns count from 1, columns in characters. The end is exclusive. */
export interface ReportSpan {
  readonly file_name: string;
  readonly byte_start: number;
  readonly byte_end: number;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  /** The source lines from `line_start` to `line_end`. A very long one is cut down to the part near the span. */
  readonly text: readonly { readonly text: string; readonly highlight_start: number; readonly highlight_end: number }[];
  readonly label: string | null;
  readonly suggested_replacement: string | null;
  /** The invocation of the macro whose definition this span lies in. */
  readonly expansion: { readonly span: ReportSpan; readonly macro_decl_name: string } | null;
}

/** A recursive macro can nest a hundred deep; its two ends say all that a reader needs. */
const MOST_EXPANSIONS_SHOWN = 8;

/** Of the text before a span, within it and after it, on one line. */
const LONGEST_EXCERPT = 500;

export function toReport(diagnostic: Diagnostic, sourceMap: SourceMap): Report {
  const { level, code, message } = diagnostic;
  const report: Report = {
    message,
    code: code === null ? null : { code, explanation: null },
    level,
    spans: diagnostic.labels.flatMap((label) => resolveLabel(label, null, sourceMap)),
    children: [...diagnostic.children, ...macroNote(diagnostic, sourceMap)].map((child) => toChild(child, sourceMap)),
    rendered: null,
  };
  return { ...report, rendered: renderHuman(report, paintPlain) };
}

/** An error that has no place in any source: a missing file, a bad artifact. */
export function placelessError(message: string, ...helps: string[]): Report {
  const child = (help: string): Report => ({ ...bare, message: help, level: 'help' });
  const bare: Report = { message, code: null, level: 'error', spans: [], children: [], rendered: null };
  const report = { ...bare, children: helps.map(child) };
  return { ...report, rendered: renderHuman(report, paintPlain) };
}

function toChild({ level, message, span, replacement }: SubDiagnostic, sourceMap: SourceMap): Report {
  const spans = span ? resolveLabel({ span, message: '', isPrimary: true }, replacement, sourceMap) : [];
  return { message, code: null, level, spans, children: [], rendered: null };
}

function resolveLabel(label: Label, replacement: string | null, sourceMap: SourceMap): ReportSpan[] {
  const span = resolveSpan(inUserCode(label.span, sourceMap), sourceMap, MOST_EXPANSIONS_SHOWN);
  if (!span) return [];
  return [{ ...span, is_primary: label.isPrimary, label: label.message || null, suggested_replacement: replacement }];
}

/** Nobody can edit another crate's macro, so a place inside one is reported at its invocation. */
function inUserCode(span: Span, sourceMap: SourceMap): Span {
  return sourceMap.isLocal(span) ? span : sourceMap.hygiene.sourceCallSite(span);
}

function resolveSpan(span: Span, sourceMap: SourceMap, expansionsLeft: number): ReportSpan | null {
  const file = sourceMap.file(span.file);
  if (!file) return null;
  const start = positionOf(file, span.lo);
  const end = positionOf(file, Math.max(span.lo, span.hi));
  const text = excerptsOf(file.text, span);
  return {
    file_name: file.name,
    byte_start: utf8OffsetOf(file, span.lo),
    byte_end: utf8OffsetOf(file, span.hi),
    line_start: start.line,
    line_end: end.line,
    column_start: start.column,
    column_end: end.column,
    is_primary: false,
    text,
    label: null,
    suggested_replacement: null,
    expansion: resolveExpansion(span, sourceMap, expansionsLeft),
  };
}

function excerptsOf(source: string, { lo, hi }: Span): ReportSpan['text'] {
  const head = source.slice(Math.max(0, lo - LONGEST_EXCERPT), lo);
  const before = head.slice(head.lastIndexOf('\n') + 1);
  const [after] = source.slice(hi, hi + LONGEST_EXCERPT).split('\n', 1);
  const covered = source.slice(lo, hi).split('\n');
  return covered.map((whole, i) => {
    const part = whole.slice(0, LONGEST_EXCERPT);
    const [start, end] = [i === 0 ? before : '', i === covered.length - 1 && part === whole ? after : ''];
    const from = [...start].length + 1;
    return { text: start + part + end, highlight_start: from, highlight_end: from + [...part].length };
  });
}

function resolveExpansion(span: Span, sourceMap: SourceMap, expansionsLeft: number): ReportSpan['expansion'] {
  const expansion = sourceMap.hygiene.expansionOf(span);
  if (!expansion) return null;
  if (expansion.kind === 'desugaring') return resolveExpansion(expansion.callSite, sourceMap, expansionsLeft);
  const site = expansionsLeft > 1 ? expansion.callSite : sourceMap.hygiene.sourceCallSite(span);
  const resolved = resolveSpan(site, sourceMap, expansionsLeft - 1);
  const name = {
    bang: `${expansion.name}!`,
    derive: `#[derive(${expansion.name})]`,
    attribute: `#[${expansion.name}]`,
  };
  return resolved && { span: resolved, macro_decl_name: name[expansion.kind] };
}

function macroNote({ level, labels }: Diagnostic, sourceMap: SourceMap): SubDiagnostic[] {
  let outermost = null;
  for (let at = labels[0] && sourceMap.hygiene.expansionOf(labels[0].span); at;) {
    if (at.kind !== 'desugaring') outermost = at;
    at = sourceMap.hygiene.expansionOf(at.callSite);
  }
  // An argument of `println!` carries the macro's mark, but it is the user's own text.
  if (!outermost || (outermost.kind === 'bang' && spanContains(outermost.callSite, labels[0].span))) return [];
  const message = `this ${level} comes from the ${outermost.kind === 'derive' ? 'derive' : 'macro'} \`${outermost.name}\``;
  return [{ level: 'note', message, span: null, replacement: null }];
}
