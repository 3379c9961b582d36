/** The HIR as an artifact. */
import { defineFormat, type Format } from '@whittle/wire/internal';
import { findDanglingId } from './references.js';
import { Crate } from './schema/crate.js';

export const hirFormat: Format<Crate> = defineFormat({ name: 'whittle-hir', schema: Crate, findDanglingId });

/** The text of a versioned JSON artifact. The same crate always gives the same text. */
export function encode(crate: Crate): string {
  return hirFormat.encode(crate);
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `artifact` is one that `encode` made. */
export function decode(artifact: string | Uint8Array, fileName?: string): Crate {
  return hirFormat.decode(artifact, fileName);
}
