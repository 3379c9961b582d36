/** The ways in which a command fails, and their exit statuses. */

export const EXIT = { ok: 0, failure: 1, usage: 2, bug: 70 } as const;

/** A fault outside any source file: a missing input, a bad manifest, a full disk. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly help: string | null = null,
  ) {
    super(message);
  }
}

export class UsageError extends Error {}

/** Ends a command whose diagnostics are already printed. */
export class Reported extends Error {}

/** Asks for the command to be run again on a larger stack. Nothing has been written yet. */
export class StackTooSmall extends Error {}
