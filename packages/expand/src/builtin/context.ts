/** What the built-in macros need from the expansion loop. */
import type { ExpansionId, SourceFile, Span } from '@whittle/diagnostics/internal';
import type { Expr } from '@whittle/parser/internal';
import type { CrateId } from '@whittle/wire/internal';
import type { CfgContext } from '../cfg/index.js';

/** Made for one call, or for one derive. */
export interface BuiltinContext extends CfgContext {
  /** The expansion that the caller registered for this call. */
  readonly expansion: ExpansionId;
  /** The crate that declares the macro: `core`. Generated paths start there. */
  readonly core: CrateId;
  /** The module around the call, as `module_path!` gives it. */
  modulePath(): string;
  /** Expands `expr` in the scope of the call for as long as it is itself a macro call. A failure is an error node. */
  expandEagerly(expr: Expr): Expr;
  /** Reads a file that is named relative to the one holding `at`, and adds it to the source map. Reports failure. */
  readSource(path: string, at: Span): SourceFile | null;
  /** Like `readSource`, for a file's exact bytes. */
  readBytes(path: string, at: Span): Uint8Array | null;
  environmentVariable(name: string): string | null;
}
