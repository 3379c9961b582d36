export type { Edition, LintLevel, Report, ReportSpan } from '@whittle/diagnostics/internal';
export { check, compile, type CheckResult, type CompileResult, type Output } from './compile.js';
export { memoryHost, type Host, type LibraryFile, type MemoryHostContents } from './host.js';
export type { CompileOptions, ContextOptions } from './options.js';
export { run, type RunOptions, type RunResult } from './run.js';
export { InternalCompilerError } from './pipeline/session.js';
export type { CrateAst } from '@whittle/parser/internal';
export { ArtifactError, type Context } from '@whittle/wire/internal';
export { createContext } from './by-stage/context.js';
export {
  decode,
  encode,
  generateModule,
  parseCrate,
  type ModuleResult,
  type ParseCrateResult,
} from './by-stage/first-and-last.js';
export { explain, renderExplanation, type ExplainResult } from './explain/index.js';
export type { Candidate, ExplainedCase, Explanation, Located, Outcome, Place, WalkStep } from './explain/index.js';
export { graph, renderGraph, type GraphFormat, type GraphOptions, type GraphResult } from './graph/index.js';
export { optimize } from './optimize.js';
