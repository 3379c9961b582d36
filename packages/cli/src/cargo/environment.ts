/** The variables that cargo sets for `env!`. */
import type { Package } from './manifest.js';
import { crateNameOf, type Target } from './targets.js';

export function environmentOf({ name, version, folder, about }: Package, target: Target): Record<string, string> {
  const [, major = '0', minor = '0', patch = '0', pre = ''] = /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec(version) ?? [];
  const described = [...about].map(([key, text]) => [`CARGO_PKG_${key.toUpperCase().replaceAll('-', '_')}`, text]);
  return {
    ...Object.fromEntries(described),
    ...(target.kind === 'bin' && { CARGO_BIN_NAME: target.name }),
    CARGO_CRATE_NAME: crateNameOf(target.name),
    CARGO_MANIFEST_DIR: folder,
    CARGO_PKG_NAME: name,
    CARGO_PKG_VERSION: version,
    CARGO_PKG_VERSION_MAJOR: major,
    CARGO_PKG_VERSION_MINOR: minor,
    CARGO_PKG_VERSION_PATCH: patch,
    CARGO_PKG_VERSION_PRE: pre,
  };
}
