/** `$crate` carries its crate's id in its name, so it keeps its meaning in a library, where spans have no context. */
import type { CrateId } from '@whittle/wire/internal';

const PREFIX = '$crate:';

export function dollarCrateName(crate: CrateId): string {
  return PREFIX + crate;
}

/** The crate that a name stands for, or null if the name is not a `$crate`. */
export function dollarCrateOf(name: string): CrateId | null {
  return name.startsWith(PREFIX) ? (name.slice(PREFIX.length) as CrateId) : null;
}
