/** One run of the compiler over one crate: its diagnostics, its libraries, and how it can end. */
import { Diagnostics, FatalError, NO_SPAN, SourceMap, type Report } from '@whittle/diagnostics/internal';
import { LibrarySet } from '@whittle/metadata/internal';
import { ArtifactError, type CrateOptions } from '@whittle/wire/internal';
import type { ContextOptions } from '../options.js';
import { MissingLibraryError, type Libraries } from './libraries.js';

/** A fault in Whittle, not in the program. `diagnostics` are those that were reported before it. */
export class InternalCompilerError extends Error {
  override readonly name = 'InternalCompilerError';

  constructor(
    cause: unknown,
    readonly diagnostics: readonly Report[],
  ) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}

/** The code of the error for input that is within every limit, but too deep for the JavaScript stack. */
export const STACK_EXHAUSTED = 'stack_exhausted';

export class Session {
  readonly libraries: LibrarySet;
  readonly diagnostics: Diagnostics;

  constructor(
    readonly source: Libraries,
    lints: CrateOptions['lints'],
    readonly onTiming: ContextOptions['onTiming'],
  ) {
    this.libraries = new LibrarySet(source);
    this.diagnostics = new Diagnostics(new SourceMap((id) => this.libraries.sourceFile(id)), lints);
  }

  /** Runs `work`. The result is null where it stopped early, with the reason among the diagnostics. */
  attempt<T>(work: () => T): T | null {
    try {
      return work();
    } catch (error) {
      this.explainStop(error);
      return null;
    }
  }

  /** Stops the compilation if it has failed so far. */
  stopOnFailure(): void {
    if (this.diagnostics.failed) throw new FatalError();
  }

  time<T>(stage: string, work: () => T): T {
    if (!this.onTiming) return work();
    const start = performance.now();
    try {
      return work();
    } finally {
      this.onTiming(stage, performance.now() - start);
    }
  }

  private explainStop(error: unknown): void {
    const { diagnostics } = this;
    if (error instanceof FatalError && diagnostics.failed) return;
    if (error instanceof ArtifactError) diagnostics.error(null, NO_SPAN, error.message);
    else if (error instanceof MissingLibraryError) {
      diagnostics
        .error('E0463', NO_SPAN, error.message)
        .help('name its library with `--extern`, or its folder with `-L`');
    } else if (isStackOverflow(error)) {
      diagnostics
        .error(STACK_EXHAUSTED, NO_SPAN, 'the crate is nested too deeply for the stack that the compiler runs on')
        .help('run the compiler in a worker with a larger stack');
    } else
      throw error instanceof InternalCompilerError ? error : new InternalCompilerError(error, diagnostics.reports());
  }
}

export function isStackOverflow(error: unknown): boolean {
  return /^(RangeError: Maximum call stack|InternalError: too much recursion)/.test(String(error));
}
