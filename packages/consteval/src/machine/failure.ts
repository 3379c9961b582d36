/** The ways in which an evaluation stops early. */

/** With `reported` an error has already said why; `tooGeneric` is no error, but a value that depends on parameters. */
export type FailureCause = 'fault' | 'reported' | 'tooGeneric' | 'constEvalSteps' | 'constEvalMemory';

export class EvaluationFailure extends Error {
  constructor(
    override readonly cause: FailureCause,
    message = '',
  ) {
    super(message);
  }
}

/** Stops for a panic or for undefined behaviour, which is E0080. */
export function fail(message: string): never {
  throw new EvaluationFailure('fault', message);
}

export function stop(cause: FailureCause): never {
  throw new EvaluationFailure(cause);
}
