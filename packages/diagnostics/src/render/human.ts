/** Renders a report for a person, in full or on one line. */
import type { Report, ReportSpan } from '../report.js';
import { printable } from './display-text.js';
import type { Paint } from './palette.js';
import { gutter, renderEdit, renderSnippet, type SnippetStyle } from './snippet.js';

export function renderHuman(report: Report, paint: Paint): string {
  const spans = withInvocations(report.spans);
  const lastLines = [...spans, ...report.children.flatMap((child) => child.spans)].map((span) => span.line_end);
  const gutterWidth = String(Math.max(1, ...lastLines)).length;
  const style: SnippetStyle = { paint, accent: report.level, gutterWidth };
  const rows = [heading(report, paint), ...renderPlaces(spans, style)];
  if (report.children.length) rows.push(gutter(style));
  for (const child of report.children) rows.push(...renderChild(child, { ...style, accent: child.level }));
  return `${rows.join('\n')}\n\n`;
}

export function renderShort(report: Report, paint: Paint): string {
  const primary = report.spans.find((span) => span.is_primary);
  const label = primary?.label ? `: ${printable(primary.label)}` : '';
  return `${primary ? `${placeOf(primary)}: ` : ''}${heading(report, paint)}${label}`.replaceAll('\n', ' ') + '\n';
}

/** A lint's name is not shown as a code; its first note names it. */
function heading({ level, code, message }: Report, paint: Paint): string {
  const shownCode = code && /^[EW]\d+$/.test(code.code) ? `[${code.code}]` : '';
  return paint(level, `${level}${shownCode}`) + paint('strong', `: ${printable(message)}`);
}

function placeOf(span: ReportSpan): string {
  return `${printable(span.file_name)}:${span.line_start}:${span.column_start}`;
}

/** Adds the outermost invocation of each primary span that lies in a macro's definition. */
function withInvocations(spans: readonly ReportSpan[]): ReportSpan[] {
  return spans.flatMap((span) => {
    let site = span;
    while (site.expansion) site = site.expansion.span;
    const isElsewhere =
      site.file_name !== span.file_name || site.byte_start > span.byte_start || site.byte_end < span.byte_end;
    return span.is_primary && isElsewhere ? [span, { ...site, label: 'in this macro invocation' }] : [span];
  });
}

function renderPlaces(spans: readonly ReportSpan[], style: SnippetStyle): string[] {
  return [...new Set(spans.map((span) => span.file_name))].flatMap((name, i) => {
    const inFile = spans.filter((span) => span.file_name === name);
    const arrow = style.paint('gutter', `${' '.repeat(style.gutterWidth)}${i === 0 ? '-->' : ':::'}`);
    const rows = [`${arrow} ${placeOf(inFile[0])}`, gutter(style), ...renderSnippet(inFile, style)];
    return i === 0 ? rows : [gutter(style), ...rows];
  });
}

function renderChild({ level, message, spans }: Report, style: SnippetStyle): string[] {
  const { paint, gutterWidth } = style;
  const text = printable(message);
  if (spans.length === 0) {
    const continued = text.replaceAll('\n', `\n${' '.repeat(gutterWidth + level.length + 5)}`);
    return [`${' '.repeat(gutterWidth)} ${paint('gutter', '=')} ${paint('strong', level)}: ${continued}`];
  }
  const title = `${paint(level, level)}: ${text}`;
  const replacement = spans[0].suggested_replacement;
  if (replacement === null) return [title, ...renderPlaces(spans, style)];
  return [title, gutter(style), ...renderEdit(spans[0], replacement, style)];
}
