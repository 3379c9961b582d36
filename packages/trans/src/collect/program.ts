/** What the collector finds, and codegen works from. */
import type { Span } from '@whittle/diagnostics/internal';
import type { BlockId } from '@whittle/mir/internal';
import type { CrateId, DefId } from '@whittle/wire/internal';
import type { Instance } from '../instances/instance.js';
import type { Resolution } from '../instances/resolve.js';

export interface ProgramOptions {
  readonly crate: CrateId;
  readonly main: DefId;
  readonly panic: 'unwind' | 'abort';
  readonly overflowChecks: boolean;
}

export interface Program {
  readonly options: ProgramOptions;
  /** The library's `start`, which takes a pointer to `main` and returns the exit status. */
  readonly start: Instance;
  /** Every instance that the program can reach, in the order in which they were found. */
  readonly instances: ReadonlyMap<Instance, readonly CallSite[]>;
}

/** A call of a function item other than a generic intrinsic, in the order of the blocks. */
export interface CallSite {
  readonly block: BlockId;
  readonly span: Span;
  readonly resolution: Resolution;
}
