/** Identifies a crate by what it was made from. */
import { stableHash } from '@whittle/diagnostics/internal';
import type { Crate } from '../schema/crate.js';

/** It leaves out the compiler and its standard library, so a later release that rebuilds the crate gets the same. */
export function sourceFingerprint(crate: Crate): string {
  const { id, crateType, edition, test, cfg, externs, panic, overflowChecks } = crate.options;
  const text = JSON.stringify([
    [id, crateType, edition, test, panic, overflowChecks],
    cfg.map(({ name, value }) => [name, value]),
    externs.map(({ name, crate }) => [name, crate]),
    crate.files.map(({ name, text }) => [name, text]),
    crate.includedBytes.map(({ name, bytes }) => [name, bytes]),
    crate.environment.map(({ name, value }) => [name, value]),
    crate.libraries.map(({ fingerprint }) => fingerprint),
  ]);
  return ['a', 'b']
    .map((salt) =>
      stableHash(salt + text)
        .toString(16)
        .padStart(8, '0'),
    )
    .join('');
}
