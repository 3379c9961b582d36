/** What a `Cargo.toml` says of one package. */
import { EDITIONS, type Edition } from '@whittle/diagnostics/internal';
import * as path from 'node:path';
import { kindOf } from '../system/files.js';
import { readLints, type LintSettings } from './settings.js';
import { checkedName, targetsOf, type Target } from './targets.js';
import type { Table } from './toml.js';

export interface Package {
  readonly name: string;
  readonly version: string;
  readonly edition: Edition;
  /** Absolute, as are the folders of its dependencies. */
  readonly folder: string;
  readonly manifest: Table;
  readonly targets: readonly Target[];
  readonly dependencies: readonly Dependency[];
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly lints: LintSettings;
  /** The keys of `[package]` that only describe it; an absent one is empty. */
  readonly about: ReadonlyMap<string, string>;
}

export interface Dependency {
  /** The key in the manifest, by which features and the code name it. */
  readonly key: string;
  /** The package's own name, where the key differs from it. */
  readonly renames: string | null;
  /** Null for one that comes from a registry or from git. */
  readonly folder: string | null;
  readonly isForTests: boolean;
  readonly isOptional: boolean;
  readonly features: readonly string[];
  readonly usesDefaultFeatures: boolean;
}

const ABOUT = ['description', 'homepage', 'license', 'repository', 'rust-version'];

/** `workspace` is the `[workspace]` table of the workspace that the package lies in; it may be empty. */
export function readPackage(manifest: Table, folder: string, workspace: Table): Package {
  if (!manifest.has('package')) manifest.fail('package', 'is missing');
  const table = manifest.table('package');
  const holderOf = (key: string) => {
    if (!table.isTable(key)) return table;
    const shared = workspace.table('package');
    return shared.has(key) ? shared : table.fail(key, `is inherited, but \`workspace.package.${key}\` is not set`);
  };
  const inherited = (key: string) => holderOf(key).text(key);
  const name = checkedName(table, null);
  const year = inherited('edition') ?? '2015';
  const edition =
    EDITIONS.find((known) => known === year) ?? table.fail('edition', `must be one of ${EDITIONS.join(', ')}`);
  if (table.has('build') ? table.isText('build') : kindOf(path.join(folder, 'build.rs'))) {
    table.fail('build', 'names a build script, and those are not supported by Whittle');
  }
  if (manifest.table('lib').flag('proc-macro'))
    manifest.fail('lib.proc-macro', 'is set, but procedural macros are not supported by Whittle');

  const dependencies = ['dependencies', 'dev-dependencies'].flatMap((section) =>
    manifest
      .table(section)
      .keys()
      .map((key) => readDependency(manifest.table(section), key, section !== 'dependencies', workspace)),
  );
  const features = manifest.table('features');
  return {
    name,
    version: inherited('version') ?? '0.0.0',
    edition,
    folder,
    manifest,
    targets: targetsOf(manifest, name, folder),
    dependencies,
    features: new Map(features.keys().map((key) => [key, features.texts(key)])),
    lints: readLints(manifest, workspace),
    about: new Map(ABOUT.map((key) => [key, inherited(key) ?? ''])).set(
      'authors',
      holderOf('authors').texts('authors').join(':'),
    ),
  };
}

function readDependency(section: Table, key: string, isForTests: boolean, workspace: Table): Dependency {
  const plain = {
    key,
    renames: null,
    folder: null,
    isForTests,
    isOptional: false,
    features: [],
    usesDefaultFeatures: true,
  };
  if (!section.isTable(key)) return plain;
  const table = section.table(key);
  const own = { isOptional: table.flag('optional') ?? false, features: table.texts('features') };
  if (table.flag('workspace')) {
    const shared = workspace.table('dependencies');
    if (!shared.has(key)) section.fail(key, `is inherited, but \`workspace.dependencies.${key}\` is not set`);
    if (shared.isTable(key) && shared.table(key).has('workspace')) shared.fail(key, 'cannot itself be inherited');
    const base = readDependency(shared, key, isForTests, workspace);
    return { ...base, ...own, features: [...base.features, ...own.features] };
  }
  const folder = table.text('path');
  return {
    ...plain,
    ...own,
    renames: table.text('package'),
    folder: folder === null ? null : path.resolve(path.dirname(table.file), folder),
    usesDefaultFeatures: table.flag('default-features') ?? table.flag('default_features') ?? true,
  };
}
