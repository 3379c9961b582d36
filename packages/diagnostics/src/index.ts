export type { Edition, FileId, Span, SyntaxContext } from './source/span.js';
export type { LintLevel } from './lints/catalogue.js';
export type { SourceFile } from './source/source-file.js';
export type { Report, ReportSpan } from './report.js';
