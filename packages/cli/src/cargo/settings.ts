/** What `[profile]` and `[lints]` say, as options for the driver. */
import type { LintLevel } from '@whittle/diagnostics/internal';
import type { CompileOptions } from '@whittle/driver/internal';
import type { Table } from './toml.js';

export type Profile = Pick<CompileOptions, 'optimize' | 'debugAssertions' | 'overflowChecks' | 'panic'>;

export type LintSettings = NonNullable<CompileOptions['lints']>;

const LEVELS: readonly LintLevel[] = ['allow', 'warn', 'deny', 'forbid'];

/** As in cargo, no setting of a profile follows from another. */
export function readProfile(manifest: Table, isRelease: boolean): Profile {
  const table = manifest.table('profile').table(isRelease ? 'release' : 'dev');
  const debugAssertions = table.flag('debug-assertions');
  return {
    optimize: table.has('opt-level') ? table.isText('opt-level') || table.integer('opt-level') !== 0 : isRelease,
    debugAssertions: debugAssertions ?? !isRelease,
    overflowChecks: table.flag('overflow-checks') ?? (debugAssertions === null ? undefined : !isRelease),
    panic: table.choice('panic', ['unwind', 'abort']) ?? undefined,
  };
}

/** In order of priority, so that a higher one overrides a lower. */
export function readLints(manifest: Table, workspace: Table): LintSettings {
  const owner = manifest.table('lints').flag('workspace') ? workspace : manifest;
  const lints = owner.table('lints').table('rust');
  const settings = lints.keys().map((name) => {
    const [table, key] = lints.isTable(name) ? [lints.table(name), 'level'] : [lints, name];
    const level = table.choice(key, LEVELS) ?? table.fail(key, 'is missing');
    return { lint: name.replaceAll('-', '_'), level, priority: table === lints ? 0 : (table.integer('priority') ?? 0) };
  });
  return settings.sort((a, b) => a.priority - b.priority);
}
