/** Stops a compilation that cannot go on. Its diagnostic is already reported; the driver catches it. */
export class FatalError extends Error {
  constructor() {
    super('compilation stopped');
  }
}

/** Signals a broken invariant of the compiler, never a fault in the program. */
export function bug(message: string): never {
  throw new Error(message);
}

/** Ends an exhaustive `switch`: it compiles only when every case is handled. */
export function unreachable(value: never): never {
  const { kind } = Object(value) as { kind?: unknown };
  return bug(`unhandled case ${String(kind ?? value)}`);
}
