/** Builds the libraries of a Cargo folder in order, through the cache under `target/whittle`. */
import { stableHash } from '@whittle/diagnostics/internal';
import {
  compile,
  crateIdOf,
  isUpToDate,
  STANDARD_CRATES,
  type LibraryFile,
  type Output,
} from '@whittle/driver/internal';
import * as path from 'node:path';
import type { CrateFlags } from '../arguments/flags.js';
import { Failure, UsageError } from '../errors.js';
import { pathsUnder, type CrateInput } from '../input/crate.js';
import { relativePaths } from '../input/libraries.js';
import type { Invocation } from '../invocation.js';
import { makeFolder, readOptional, withSlashes, writeAtomically } from '../system/files.js';
import { nodeHost } from '../system/node-host.js';
import { environmentOf } from './environment.js';
import type { Package } from './manifest.js';
import { resolve, type Resolved } from './resolve.js';
import { readProfile, type Profile } from './settings.js';
import { crateNameOf, type Target } from './targets.js';
import { CargoWorkspace } from './workspace.js';

export interface PackageTarget extends Target {
  readonly package: Package;
}

export class CargoBuild {
  readonly outputFolder: string;
  private readonly startTime = performance.now();
  private readonly base: string;
  private readonly isRelease: boolean;
  private readonly profile: Profile;
  private readonly roots: readonly Package[];
  private readonly resolved: ReadonlyMap<Package, Resolved>;
  /** By the id of their crate. */
  private readonly libraries = new Map<string, LibraryFile>();
  private readonly announced = new Set<Package>();

  constructor(
    private readonly invocation: Invocation,
    input: string,
    private readonly flags: CrateFlags,
    private readonly purpose: 'build' | 'check' | 'test' = 'build',
  ) {
    if (flags.edition ?? flags.crateName ?? flags.crateType ?? flags.extern) {
      throw new UsageError(
        '`--edition`, `--crate-name`, `--crate-type` and `--extern` are for a .rs file; a Cargo.toml says these itself',
      );
    }
    const workspace = new CargoWorkspace(input);
    const { features = [], allFeatures = false, defaultFeatures } = flags;
    this.base = path.relative('.', workspace.root) || '.';
    this.roots = workspace.selected(flags.package);
    this.resolved = resolve(workspace, this.roots, {
      features,
      allFeatures,
      defaultFeatures,
      withTests: purpose === 'test',
    });
    this.isRelease = flags.codegen?.optimize ?? flags.O ?? flags.release ?? false;
    const profile = readProfile(workspace.manifest(workspace.root), this.isRelease);
    // A harness goes on after a failed test, so it has to unwind.
    this.profile = { ...profile, ...(purpose === 'test' && { panic: 'unwind' }), ...flags.codegen };
    this.outputFolder = path.join(this.base, 'target/whittle', this.isRelease ? 'release' : 'debug');
  }

  /** What `build` makes: each package's programs, or else its library. */
  products(): PackageTarget[] {
    if (this.flags.bin !== undefined) return [this.program()];
    const targets = this.targets();
    const programs = targets.filter(({ kind }) => kind === 'bin');
    return targets.filter((target) =>
      target.kind === 'lib' ? !programs.some((program) => program.package === target.package) : target.kind === 'bin',
    );
  }

  tested(): PackageTarget[] {
    return this.flags.bin === undefined ? this.targets().filter(({ isTested }) => isTested) : [this.program()];
  }

  program(): PackageTarget {
    if (this.flags.lib) throw new UsageError('a library cannot be run, so leave out `--lib`');
    const programs = this.targets().filter(({ kind }) => kind === 'bin');
    const defaultRun = this.roots.length === 1 ? this.roots[0].manifest.table('package').text('default-run') : null;
    const wanted = this.flags.bin ?? defaultRun;
    const [chosen, other] = programs.filter(({ name }) => wanted === null || name === wanted);
    if (chosen && !other) return chosen;
    const names = programs.map(({ name }) => name).join(', ');
    if (programs.length === 0)
      throw new Failure('there is no program here', 'add `src/main.rs`, or turn on the features that it requires');
    throw new Failure(
      other ? 'there are several programs here' : `there is no program \`${wanted}\``,
      `choose one with \`--bin\`: ${names}`,
    );
  }

  /** The crate that a command about just one means. */
  mainTarget(): PackageTarget {
    const products = this.products();
    if (products.some(({ kind }) => kind === 'bin')) return this.program();
    if (products.length === 1) return products[0];
    throw new Failure(
      'there are several libraries here',
      `choose one with \`-p\`: ${this.roots.map(({ name }) => name).join(', ')}`,
    );
  }

  /** Builds what `target` depends on, and returns what it takes to compile it. */
  input(target: PackageTarget, verb = 'Compiling'): CrateInput {
    const input = this.prepare(target, this.purpose === 'test');
    this.announce(target.package, verb);
    return input;
  }

  /** A library is one file that embeds its inputs and is replaced whole, so no build can see half of another's. */
  library(target: PackageTarget): Output {
    const id = crateIdOf(crateNameOf(target.name), this.suffixOf(target));
    const fileName = `lib${id}.wlib`;
    const known = this.libraries.get(id);
    if (known) return { kind: 'wlib', fileName, bytes: known.bytes };
    const { host, options, showPath } = this.prepare(target, false);
    const file = path.join(this.outputFolder, fileName);
    // The cache keeps no warnings, and `check` is asked for those of the selected packages.
    let bytes = this.purpose === 'check' && this.roots.includes(target.package) ? null : readOptional(file);
    if (!bytes || !isUpToDate({ fileName: file, bytes }, host, options)) {
      this.announce(target.package, 'Compiling');
      const { output, diagnostics } = compile(host, options);
      bytes = this.invocation.terminal.settle(output, diagnostics, showPath).bytes;
      makeFolder(this.outputFolder);
      writeAtomically(file, bytes);
    }
    this.libraries.set(id, { fileName: file, bytes });
    return { kind: 'wlib', fileName, bytes };
  }

  finish(): void {
    const name = this.isRelease ? 'release' : this.purpose === 'test' ? 'test' : 'dev';
    const profile = `\`${name}\` profile [${this.profile.optimize ? 'optimized' : 'unoptimized'}]`;
    const seconds = (performance.now() - this.startTime) / 1000;
    this.invocation.terminal.progress('Finished', `${profile} target(s) in ${seconds.toFixed(2)}s`);
  }

  private targets(): PackageTarget[] {
    const enabled = this.roots
      .flatMap((pkg) => pkg.targets.map((target) => ({ ...target, package: pkg })))
      .filter((target) =>
        target.requiredFeatures.every((feature) => this.resolved.get(target.package)?.features.has(feature)),
      );
    if (!this.flags.lib) return enabled;
    const libraries = enabled.filter(({ kind }) => kind === 'lib');
    if (libraries.length === 0) throw new Failure('there is no library here', 'add `src/lib.rs`, or leave out `--lib`');
    return libraries;
  }

  private prepare(target: PackageTarget, withTests: boolean): CrateInput {
    const { package: pkg, kind } = target;
    const { features = [], dependencies = [] } = this.resolved.get(pkg) ?? {};
    const externs: Record<string, LibraryFile> = {};
    const use = (used: Package, rename: string | null) => {
      const library = libraryOf(used);
      if (!library) return;
      const { fileName, bytes } = this.library(library);
      externs[crateNameOf(rename ?? library.name)] = { fileName: path.join(this.outputFolder, fileName), bytes };
    };
    for (const [{ key, renames, isForTests }, used] of dependencies)
      if (withTests || !isForTests) use(used, renames && key);
    if (kind !== 'lib') use(pkg, null);

    const { base, invocation, libraries, profile } = this;
    const { cfg = [], lints = [], capLints } = this.flags;
    const crateName = crateNameOf(target.name);
    return {
      host: nodeHost(invocation, {
        base,
        libraryFolders: [],
        libraries,
        environment: environmentOf(pkg, target),
      }),
      options: {
        ...profile,
        root: withSlashes(path.relative(base, path.join(pkg.folder, target.path))),
        edition: pkg.edition,
        crateName,
        crateSuffix: kind === 'lib' && !withTests ? this.suffixOf(target) : undefined,
        crateType: kind === 'lib' ? 'lib' : 'bin',
        cfg: [...cfg, ...[...features].sort().map((value) => ({ name: 'feature', value }))],
        lints: [...pkg.lints, ...lints],
        capLints,
        externs,
        libraryPaths: kind === 'lib' && !withTests ? [] : relativePaths([this.outputFolder]),
        onTiming: invocation.terminal.onTiming,
      },
      base,
      showPath: pathsUnder(base),
    };
  }

  /** Two packages may have libraries of one name, such as two versions of a crate. */
  private suffixOf({ name, package: pkg }: PackageTarget): string | undefined {
    const others = [...this.resolved.keys()]
      .filter((other) => other !== pkg)
      .flatMap((other) => libraryOf(other)?.name ?? []);
    const isTaken = [...STANDARD_CRATES, ...others.map(crateNameOf)].includes(crateNameOf(name));
    return isTaken ? stableHash(withSlashes(path.relative(this.base, pkg.folder))).toString(16) : undefined;
  }

  private announce(pkg: Package, verb: string): void {
    if (!this.announced.has(pkg))
      this.invocation.terminal.progress(verb, `${pkg.name} v${pkg.version} (${pkg.folder})`);
    this.announced.add(pkg);
  }
}

function libraryOf(pkg: Package): PackageTarget | null {
  const target = pkg.targets.find(({ kind }) => kind === 'lib');
  return target ? { ...target, package: pkg } : null;
}
