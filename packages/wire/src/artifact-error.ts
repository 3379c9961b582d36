/** Why a stored artifact was refused. */
export type Refusal = 'wrongFormat' | 'newerVersion' | 'malformed' | 'danglingId' | 'mismatch';

/** What every `decode` throws for an artifact that it cannot open. The message names the file and the cause. */
export class ArtifactError extends Error {
  override readonly name = 'ArtifactError';

  constructor(
    readonly refusal: Refusal,
    readonly fileName: string,
    cause: string,
  ) {
    super(`cannot use \`${fileName}\`: ${cause}`);
  }
}
