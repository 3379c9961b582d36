/** Decides which dependencies and features are on. A package that is reached twice gets the features of both ways. */
import { quotedListOf } from '@whittle/diagnostics/internal';
import * as path from 'node:path';
import { Failure } from '../errors.js';
import type { Dependency, Package } from './manifest.js';
import { hasManifest, type CargoWorkspace } from './workspace.js';

export interface Resolved {
  readonly features: Set<string>;
  readonly dependencies: Map<Dependency, Package>;
}

export interface FeatureRequest {
  readonly features: readonly string[];
  readonly allFeatures: boolean;
  readonly defaultFeatures: boolean;
  /** Whether the roots' dev-dependencies count. */
  readonly withTests: boolean;
}

export function resolve(
  workspace: CargoWorkspace,
  roots: readonly Package[],
  request: FeatureRequest,
): Map<Package, Resolved> {
  const resolver = new Resolver(workspace, new Set(request.withTests ? roots : []));
  // Among several packages, a feature needs to exist in only one.
  const unknown = request.features.find((name) => roots.every((root) => asFeatureOf(root, name) === null));
  if (unknown !== undefined) refuseFeature(roots, unknown);
  for (const root of roots) {
    const asked = request.features.flatMap((name) => asFeatureOf(root, name) ?? []);
    resolver.include(root, [...(request.allFeatures ? featuresOf(root) : []), ...asked], request.defaultFeatures);
  }
  resolver.settleWeakFeatures();
  refuseCycles(resolver.resolved);
  return resolver.resolved;
}

/** `--features` takes `feature`, `dependency/feature` and `package/feature`. */
function asFeatureOf(pkg: Package, written: string): string | null {
  const name = written.startsWith(`${pkg.name}/`) ? written.slice(pkg.name.length + 1) : written;
  const isOfDependency = pkg.dependencies.some(({ key }) => name.replace('?', '').startsWith(`${key}/`));
  return isOfDependency || featuresOf(pkg).includes(name) ? name : null;
}

function refuseFeature(packages: readonly Package[], name: string): never {
  const owner = quotedListOf(packages.map((pkg) => pkg.name));
  const known = [...new Set(packages.flatMap(featuresOf))].join(', ') || 'none';
  throw packages.length === 1
    ? new Failure(`the package ${owner} has no feature \`${name}\``, `it has ${known}`)
    : new Failure(`the packages ${owner} have no feature \`${name}\``, `they have ${known}`);
}

/** An optional dependency is a feature too, unless some feature names it with `dep:`. */
function featuresOf({ features, dependencies }: Package): string[] {
  const mentions = [...features.values()].flat();
  const implied = dependencies.filter(({ key, isOptional }) => isOptional && !mentions.includes(`dep:${key}`));
  return [...features.keys(), ...implied.map(({ key }) => key)];
}

class Resolver {
  readonly resolved = new Map<Package, Resolved>();
  /** Each `dependency?/feature`, which counts only if something else turns the dependency on. */
  private readonly weak: { owner: Package; key: string; feature: string }[] = [];

  constructor(
    private readonly workspace: CargoWorkspace,
    private readonly tested: ReadonlySet<Package>,
  ) {}

  include(pkg: Package, features: readonly string[], withDefaults: boolean): void {
    if (!this.resolved.has(pkg)) {
      this.stateOf(pkg);
      for (const dependency of pkg.dependencies) if (!dependency.isOptional) this.follow(pkg, dependency, []);
    }
    if (withDefaults && pkg.features.has('default')) this.enable(pkg, 'default');
    for (const feature of features) this.enable(pkg, feature);
  }

  settleWeakFeatures(): void {
    const size = () =>
      [...this.resolved.values()].reduce((sum, state) => sum + state.features.size + state.dependencies.size, 0);
    for (let before = -1; before !== size();) {
      before = size();
      for (const { owner, key, feature } of this.weak) {
        for (const [dependency, pkg] of this.stateOf(owner).dependencies)
          if (dependency.key === key) this.enable(pkg, feature);
      }
    }
  }

  private enable(pkg: Package, name: string): void {
    const [, onlyDependency, key, isWeak, feature] = /^(dep:)?([^?/]*)(\?)?(?:\/(.*))?$/s.exec(name) ?? ['', '', name];
    const dependencies = pkg.dependencies.filter((dependency) => dependency.key === key);
    const isFeature = featuresOf(pkg).includes(key);
    if (onlyDependency || feature ? dependencies.length === 0 : !isFeature) refuseFeature([pkg], name);
    if (isWeak) this.weak.push({ owner: pkg, key, feature });
    else if (onlyDependency || feature) {
      for (const dependency of dependencies) this.follow(pkg, dependency, feature ? [feature] : []);
      if (feature && isFeature && dependencies.some(({ isOptional }) => isOptional)) this.enable(pkg, key);
    } else if (!this.stateOf(pkg).features.has(key)) {
      this.stateOf(pkg).features.add(key);
      for (const implied of pkg.features.get(key) ?? [`dep:${key}`]) this.enable(pkg, implied);
    }
  }

  private follow(owner: Package, dependency: Dependency, features: readonly string[]): void {
    if (dependency.isForTests && !this.tested.has(owner)) return;
    const pkg = this.packageOf(owner, dependency);
    this.stateOf(owner).dependencies.set(dependency, pkg);
    this.include(pkg, [...dependency.features, ...features], dependency.usesDefaultFeatures);
  }

  private packageOf({ manifest }: Package, { key, renames, folder, isForTests }: Dependency): Package {
    const entry = `${isForTests ? 'dev-' : ''}dependencies.${key}`;
    if (folder === null) {
      const problem = 'is a registry or git dependency, and those are not supported by Whittle';
      return manifest.fail(entry, problem, `put its source in a folder, and write \`${key} = { path = "..." }\``);
    }
    if (!hasManifest(folder))
      manifest.fail(entry, `leads to \`${path.relative('.', folder)}\`, which has no Cargo.toml`);
    const pkg = this.workspace.package(folder);
    if (pkg.name !== (renames ?? key))
      manifest.fail(entry, `leads to the package \`${pkg.name}\``, `to rename it, add \`package = "${pkg.name}"\``);
    if (!pkg.targets.some(({ kind }) => kind === 'lib')) manifest.fail(entry, 'leads to a package that has no library');
    return pkg;
  }

  private stateOf(pkg: Package): Resolved {
    const state = this.resolved.get(pkg) ?? { features: new Set<string>(), dependencies: new Map() };
    this.resolved.set(pkg, state);
    return state;
  }
}

/** Tests come after every library, so a dev-dependency may lead back to its user. */
function refuseCycles(resolved: ReadonlyMap<Package, Resolved>): void {
  const done = new Set<Package>();
  const visit = (pkg: Package, above: readonly Package[]) => {
    if (above.includes(pkg)) {
      const cycle = [...above.slice(above.indexOf(pkg)), pkg].map(({ name }) => `\`${name}\``);
      throw new Failure(`the path dependencies form a cycle: ${cycle.join(' -> ')}`);
    }
    if (done.has(pkg)) return;
    for (const [{ isForTests }, next] of resolved.get(pkg)?.dependencies ?? [])
      if (!isForTests) visit(next, [...above, pkg]);
    done.add(pkg);
  };
  for (const pkg of resolved.keys()) visit(pkg, []);
}
