export type { Edition, FileId, Span, SyntaxContext } from './span.js';
export type { LintLevel } from './lints.js';
export type { SourceFile } from './source-file.js';
export type { Report, ReportSpan } from './report.js';
