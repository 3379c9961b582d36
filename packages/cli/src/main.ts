/** The entry point: runs a command, and turns every way in which it can end into a message and an exit status. */
import { InternalCompilerError, isStackOverflow, MissingLibraryError } from '@whittle/driver/internal';
import { ArtifactError, PRODUCER } from '@whittle/wire/internal';
import { CommanderError } from 'commander';
import { parentPort, workerData } from 'node:worker_threads';
import { execute } from './arguments/grammar.js';
import { EXIT, Failure, Reported, StackTooSmall, UsageError } from './errors.js';
import { Invocation, type Installation, type Retry } from './invocation.js';
import { askWorker } from './system/workers.js';

export async function start(installation: Installation): Promise<void> {
  if (parentPort) parentPort.postMessage(await main(installation, (workerData as Retry).args, workerData as Retry));
  else process.exit(await main(installation, process.argv.slice(2), null));
}

/**
 * Most crates compile on the main thread's stack, which saves starting a worker. One that does not is compiled again
 * in a worker, with `retry` set.
 */
export async function main(installation: Installation, args: readonly string[], retry: Retry | null): Promise<number> {
  const invocation = new Invocation(installation, retry);
  try {
    return await execute(invocation, args).catch((error: unknown) => {
      if (retry || !(error instanceof StackTooSmall || isStackOverflow(error))) throw error;
      return askWorker<number>(installation.launcher, { args, stdin: invocation.stdin } satisfies Retry);
    });
  } catch (error) {
    return report(invocation, error);
  }
}

function report({ terminal }: Invocation, error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === EXIT.ok ? EXIT.ok : EXIT.usage;
  if (error instanceof Reported) return EXIT.failure;
  // The host's own failures pass through the compiler, which takes any exception that it does not know for a bug.
  const cause = error instanceof InternalCompilerError ? error.cause : error;
  if (cause instanceof UsageError) {
    terminal.error(cause.message);
    return EXIT.usage;
  }
  if (cause instanceof Failure || cause instanceof ArtifactError || cause instanceof MissingLibraryError) {
    terminal.error(cause.message, ...(cause instanceof Failure && cause.help ? [cause.help] : []));
    return EXIT.failure;
  }
  if (isStackOverflow(cause)) {
    terminal.error('the input is nested too deeply');
    return EXIT.failure;
  }
  if (error instanceof InternalCompilerError) terminal.print(error.diagnostics);
  const trace = process.env.WHITTLE_BACKTRACE && cause instanceof Error ? cause.stack : null;
  terminal.error(
    `internal compiler error: ${cause instanceof Error ? cause.message : String(cause)}`,
    `this is a bug in ${PRODUCER}, not in your program`,
    trace ?? 'set WHITTLE_BACKTRACE=1 to see where it happened',
  );
  return EXIT.bug;
}
