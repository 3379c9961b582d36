export type { Edition, LintLevel, Report, ReportSpan } from '@whittle/diagnostics';
export { check, compile, type CheckResult, type CompileResult, type Output } from './compile.js';
export { memoryHost, type Host, type LibraryFile, type MemoryHostContents } from './host.js';
export type { CompileOptions, ContextOptions } from './options.js';
export { run, type RunOptions, type RunResult } from './run.js';
export { InternalCompilerError } from './session.js';
