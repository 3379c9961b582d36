/** Finds the workspace around a package, and the packages in it. */
import { realpathSync } from 'node:fs';
import * as path from 'node:path';
import { Failure } from '../errors.js';
import { kindOf, namesIn } from '../system/files.js';
import { readPackage, type Package } from './manifest.js';
import { readToml, type Table } from './toml.js';

export class CargoWorkspace {
  /** The folder that holds `target`, and that the names of source files are relative to. */
  readonly root: string;
  private readonly start: string;
  private readonly manifests = new Map<string, Table>();
  private readonly packages = new Map<string, Package>();

  constructor(input: string) {
    const folder = kindOf(input) === 'folder' ? input : path.dirname(input);
    if (!hasManifest(folder))
      throw new Failure(`there is no Cargo.toml in \`${folder}\``, 'name a .rs file, or the folder of a package');
    this.start = realpathSync(folder);
    const root = this.rootAbove(this.start);
    this.root = root !== null && !this.listed(root, 'exclude').includes(this.start) ? root : this.start;
  }

  /** The packages that the command is about: the one named, or the one in the input folder, or else all the members. */
  selected(name: string | undefined): Package[] {
    const members = () =>
      this.listed(this.root, 'members').filter((folder) => !this.listed(this.root, 'exclude').includes(folder));
    if (name !== undefined) {
      const all = [this.root, ...members()]
        .filter((folder) => this.manifest(folder).has('package'))
        .map((folder) => this.package(folder));
      const named = all.find((member) => member.name === name);
      if (named) return [named];
      throw new Failure(
        `the workspace has no package \`${name}\``,
        `it has ${all.map((member) => member.name).join(', ')}`,
      );
    }
    const manifest = this.manifest(this.start);
    if (manifest.has('package') || !manifest.has('workspace')) return [this.package(this.start)];
    const defaults = this.listed(this.start, 'default-members');
    const folders = defaults.length > 0 ? defaults : members();
    return folders.length > 0
      ? folders.map((folder) => this.package(folder))
      : manifest.fail('workspace.members', 'names no package');
  }

  /** The same object for every path to one folder. */
  package(anyPath: string): Package {
    const folder = realpathSync(anyPath);
    const known =
      this.packages.get(folder) ??
      readPackage(this.manifest(folder), folder, this.manifest(this.rootAbove(folder) ?? folder).table('workspace'));
    this.packages.set(folder, known);
    return known;
  }

  manifest(folder: string): Table {
    const known = this.manifests.get(folder) ?? readToml(path.relative('.', path.join(folder, 'Cargo.toml')));
    this.manifests.set(folder, known);
    return known;
  }

  private rootAbove(folder: string): string | null {
    if (hasManifest(folder) && this.manifest(folder).has('workspace')) return folder;
    return path.dirname(folder) === folder ? null : this.rootAbove(path.dirname(folder));
  }

  private listed(root: string, key: 'members' | 'default-members' | 'exclude'): string[] {
    const workspace = this.manifest(root).table('workspace');
    return workspace.texts(key).flatMap((pattern) => {
      const folders = pattern
        .split('/')
        .reduce((within, part) => within.flatMap((folder) => matching(folder, part)), [root]);
      const isMissing = key !== 'exclude' && !pattern.includes('*') && !hasManifest(folders[0]);
      if (isMissing) workspace.fail(key, `names \`${pattern}\`, which has no Cargo.toml`);
      return folders.filter(hasManifest).map((folder) => realpathSync(folder));
    });
  }
}

export function hasManifest(folder: string): boolean {
  return kindOf(path.join(folder, 'Cargo.toml')) === 'file';
}

function matching(folder: string, part: string): string[] {
  if (!part.includes('*')) return [path.join(folder, part)];
  const pattern = new RegExp(`^${part.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`);
  return namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => path.join(folder, name));
}
