/** The crates of a package: those that its manifest lists, and those that lie where cargo looks. */
import * as path from 'node:path';
import { Failure } from '../errors.js';
import { kindOf, namesIn, withSlashes } from '../system/files.js';
import type { Table } from './toml.js';

export interface Target {
  readonly kind: 'lib' | 'bin' | 'test';
  readonly name: string;
  /** Of the root file, from the package's folder. */
  readonly path: string;
  readonly isTested: boolean;
  readonly requiredFeatures: readonly string[];
}

export function targetsOf(manifest: Table, packageName: string, folder: string): Target[] {
  const found = (file: string, name: string) =>
    kindOf(path.join(folder, file)) === 'file' ? [[name, file] as const] : [];
  const foundIn = (subfolder: string) =>
    namesIn(path.join(folder, subfolder)).flatMap((name) =>
      name.endsWith('.rs')
        ? found(`${subfolder}/${name}`, name.slice(0, -3))
        : found(`${subfolder}/${name}/main.rs`, name),
    );
  const lib = manifest.table('lib');
  const libName = lib.text('name') ?? packageName;
  const targets = [
    ...merge('lib', manifest.has('lib') ? [lib] : [], found('src/lib.rs', libName), libName),
    ...merge('bin', manifest.tables('bin'), [...found('src/main.rs', packageName), ...foundIn('src/bin')], null),
    ...merge('test', manifest.tables('test'), foundIn('tests'), null),
  ];
  if (targets.some(({ kind }) => kind !== 'test')) return targets;
  throw new Failure(
    `${manifest.file}: the package has no crates`,
    'add `src/main.rs` or `src/lib.rs`, or a `[lib]` or `[[bin]]` with a `path`',
  );
}

export function crateNameOf(name: string): string {
  return name.replaceAll('-', '_');
}

/** The `name` of a package or a target. */
export function checkedName(table: Table, defaultName: string | null): string {
  const name = table.text('name') ?? defaultName ?? table.fail('name', 'is missing');
  return /^[\w\u0080-\uffff-]+$/.test(name) ? name : table.fail('name', 'may have only letters, digits, `-` and `_`');
}

function merge(
  kind: Target['kind'],
  listed: readonly Table[],
  conventional: readonly (readonly [name: string, file: string])[],
  defaultName: string | null,
): Target[] {
  const declared = listed.map((table): Target => {
    const name = checkedName(table, defaultName);
    const usual =
      conventional.find(([other]) => other === name) ?? conventional.find(([, file]) => file === 'src/main.rs');
    const file =
      table.text('path') ??
      usual?.[1] ??
      table.fail('path', `is missing, and \`${name}\` is in none of the usual places`);
    return {
      kind,
      name,
      path: withSlashes(file),
      isTested: table.flag('test') ?? true,
      requiredFeatures: table.texts('required-features'),
    };
  });
  const others = conventional.filter(
    ([name, file]) => !declared.some((target) => target.name === name || target.path === file),
  );
  return [
    ...declared,
    ...others.map(([name, file]) => ({ kind, name, path: file, isTested: true, requiredFeatures: [] })),
  ];
}
