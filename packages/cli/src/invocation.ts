/** What every command has at hand. */
import * as path from 'node:path';
import type { Worker } from 'node:worker_threads';
import { hasErrorPage } from './commands/error-pages.js';
import { UsageError } from './errors.js';
import { kindOf, readOrFail, writeAtomically } from './system/files.js';
import { readAllStdin, STDOUT, write } from './system/streams.js';
import { startRunnerThread } from './system/thread.js';
import { Runner } from './system/workers.js';
import { Terminal } from './terminal.js';
import { tuneEngineOnDemand } from './system/engine.js';

/** Stands for standard input or output in place of a file. */
export const STREAM = '-';

/** Where the launcher found Whittle. */
export interface Installation {
  readonly dist: string;
  readonly launcher: string;
  /** The thread that runs programs, where the launcher has started it. */
  readonly runnerThread?: Worker;
}

/** What a command that ran out of stack hands to its second try. */
export interface Retry {
  readonly args: readonly string[];
  readonly stdin: Uint8Array | null;
}

export class Invocation {
  readonly terminal: Terminal;
  readonly sysroot: string;
  readonly onSourceRead = tuneEngineOnDemand();
  /** Standard input, once it has been read as a file. */
  stdin: Uint8Array | null;

  constructor(
    readonly installation: Installation,
    retry: Retry | null,
  ) {
    this.terminal = new Terminal(retry !== null, (code) => hasErrorPage(installation.dist, code));
    this.sysroot = process.env.WHITTLE_SYSROOT || path.join(installation.dist, '../../std/dist');
    this.stdin = retry?.stdin ?? null;
  }

  startRunner(): Runner {
    return new Runner(this.installation.runnerThread ?? startRunnerThread(this.installation.dist));
  }

  read(file: string): Uint8Array {
    return file === STREAM ? (this.stdin ??= readAllStdin()) : readOrFail(file);
  }

  write(file: string, data: string | Uint8Array): void {
    if (/(\.rs|\bCargo\.toml)$/.test(file) && kindOf(file))
      throw new UsageError(`the output would overwrite the source file \`${file}\``);
    if (file === STREAM) write(STDOUT, data);
    else writeAtomically(file, data);
  }
}
