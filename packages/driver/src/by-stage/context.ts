/** The context that lets each stage run alone, from the data of the one before. */
import { providersFromGraph, type CoherenceContext, type SpecializationGraph } from '@whittle/coherence/internal';
import { bug, placelessError } from '@whittle/diagnostics/internal';
import { foreignIdsOf, sourceFingerprint, type Crate, type LoweringContext } from '@whittle/hir/internal';
import { containerOf, lintScopesOf, type Library, type MetadataContext } from '@whittle/metadata/internal';
import type { CrateAst } from '@whittle/parser/internal';
import { restoreProgram, type InstanceList, type Program, type TransContext } from '@whittle/trans/internal';
import type { Providers, TyCtxt } from '@whittle/ty/internal';
import { ArtifactError, crateOf, type Context, type CrateOptions, type Outcome } from '@whittle/wire/internal';
import type { Host } from '../host.js';
import type { ContextOptions } from '../options.js';
import type { Session } from '../pipeline/session.js';
import { recordedOrigin } from '../pipeline/sources.js';
import {
  analyze,
  collect,
  contextOfHir,
  contextOfLibrary,
  encodeLibrary,
  expand,
  generate,
  lower,
  type Entry,
} from '../pipeline/stages.js';
import { Workspace } from '../pipeline/workspace.js';
import { isEditedAst, isEditedGraph, isEditedHir, isEditedList } from './edits.js';

/** Stages read only libraries from `host`. One context serves any number of calls. */
export function createContext(host: Host, options: ContextOptions = {}): Context {
  return new StageContext(host, options);
}

const NO_LINTS: CrateOptions['lints'] = { settings: [], cap: 'allow' };

export class StageContext implements Context, LoweringContext, CoherenceContext, MetadataContext, TransContext {
  readonly __brand = 'Context';
  private readonly queries = new WeakMap<Crate | Library, TyCtxt>();
  private readonly fileNames = new WeakMap<object, string>();

  constructor(
    private readonly host: Host,
    private readonly options: ContextOptions,
  ) {}

  /** Says which file an artifact came from, for messages. */
  named<T extends object>(artifact: T, fileName: string): T {
    this.fileNames.set(artifact, fileName);
    return artifact;
  }

  lower(ast: CrateAst): Outcome<Crate> {
    const work = (session: Session) =>
      lower(session, expand(session, ast.options, recordedOrigin(ast), ast.files[0].source.name));
    return this.blamingEdits(
      () => this.run(ast.options.lints, work),
      () => isEditedAst(ast) && this.nameOf(ast, 'the AST'),
    );
  }

  withCrate<T>(hir: Crate, work: (tcx: TyCtxt) => T): Outcome<T> {
    const timed = (session: Session) => session.time('coherence', () => work(this.openCrate(session, hir)));
    return this.blamingEdits(
      () => this.run(hir.options.lints, timed),
      () => isEditedHir(hir, this) && this.nameOf(hir, 'the HIR'),
    );
  }

  checkAndWrite(hir: Crate, graph: SpecializationGraph): Outcome<Uint8Array> {
    const work = (session: Session) => {
      if (graph.fingerprint !== sourceFingerprint(hir))
        this.refuseAsForeign(graph, 'the graph', this.nameOf(hir, 'the HIR'));
      const tcx = this.openCrate(session, hir, providersFromGraph(graph));
      const unknown = graph.traits.flatMap(({ impls }) => impls).find(({ id }) => !tcx.findDef(id));
      if (unknown) this.refuseAsDangling(graph, 'the graph', unknown.id);
      analyze(session, tcx);
      return encodeLibrary(session, tcx);
    };
    return this.blamingEdits(
      () => this.run(hir.options.lints, work),
      () =>
        isEditedHir(hir, this)
          ? this.nameOf(hir, 'the HIR')
          : isEditedGraph(graph, hir, this) && this.nameOf(graph, 'the graph'),
    );
  }

  withProgram<T>(library: Library, work: (tcx: TyCtxt, program: Program) => T): Outcome<T> {
    return this.withLibrary(library, (session, tcx, entry) => work(tcx, collect(session, tcx, entry)));
  }

  generate(library: Library, instances: InstanceList, optimize: boolean): Outcome<Uint8Array> {
    const work = (session: Session, tcx: TyCtxt, entry: Entry) => {
      if (instances.fingerprint !== library.fingerprint)
        this.refuseAsForeign(instances, 'the instance list', library.fileName);
      // A list speaks of the MIR of the release that made it, so with another's library it is made again.
      const program = session.source.wasRebuilt(library.id)
        ? collect(session, tcx, entry)
        : restoreProgram(tcx, instances, this.nameOf(instances, 'the instance list'));
      return generate(session, tcx, program, optimize);
    };
    return this.blamingEdits(
      () => this.withLibrary(library, work),
      () => isEditedList(instances, library, this) && this.nameOf(instances, 'the instance list'),
    );
  }

  queriesOfCrate(hir: Crate): TyCtxt {
    return this.cached(hir, () => this.openCrate(this.session(NO_LINTS), hir));
  }

  queriesOfLibrary(library: Library): TyCtxt {
    return this.cached(library, () => {
      const session = this.session(NO_LINTS);
      session.source.add(containerOf(library));
      return contextOfLibrary(session, library.id);
    });
  }

  private cached(key: Crate | Library, open: () => TyCtxt): TyCtxt {
    const tcx = this.queries.get(key) ?? open();
    this.queries.set(key, tcx);
    return tcx;
  }

  /** Each call has libraries of its own, since two of them may be given different crates of one name. */
  private session(lints: CrateOptions['lints']): Session {
    return new Workspace(this.host, this.options).session(lints);
  }

  private run<T>(lints: CrateOptions['lints'], work: (session: Session) => T): Outcome<T> {
    const session = this.session(lints);
    const value = session.attempt(() => work(session));
    return { value: session.diagnostics.failed ? null : value, diagnostics: session.diagnostics.reports() };
  }

  /** An exception in `stage` is a bug, unless `findEdited` names an input that is not as a stage made it. */
  private blamingEdits<T>(stage: () => Outcome<T>, findEdited: () => string | false): Outcome<T> {
    try {
      return stage();
    } catch (error) {
      const fileName = findEdited();
      if (fileName === false) throw error;
      const cause = 'it is inconsistent, and not what its sources give';
      const { message } = new ArtifactError('malformed', fileName, cause);
      return { value: null, diagnostics: [placelessError(message, 'make it again with the stage before')] };
    }
  }

  private withLibrary<T>(library: Library, work: (session: Session, tcx: TyCtxt, entry: Entry) => T): Outcome<T> {
    return this.run(containerOf(library).header.options.lints, (session) => {
      session.source.add(containerOf(library));
      const tcx = contextOfLibrary(session, library.id);
      const { header } = session.libraries.container(library.id);
      session.diagnostics.lintLevels.addScopes(lintScopesOf(tcx, library.id));
      for (const { id } of header.files)
        session.diagnostics.sourceMap.add(session.libraries.sourceFile(id) ?? bug('a library lacks its own file'));
      return work(session, tcx, header);
    });
  }

  private openCrate(session: Session, hir: Crate, overrides: Partial<Providers> = {}): TyCtxt {
    const { sourceMap, lintLevels } = session.diagnostics;
    for (const file of hir.files) sourceMap.add(file);
    sourceMap.hygiene.restore(hir.hygiene);
    lintLevels.addScopes(hir.lintScopes);
    for (const { crate, fingerprint } of hir.libraries) {
      const library = session.source.byId(crate);
      if (library.header.fingerprint === fingerprint) continue;
      const cause = `it is stale: its dependency \`${crate}\` (\`${library.fileName}\`) has changed since it was made`;
      throw new ArtifactError('mismatch', this.nameOf(hir, 'the HIR'), cause);
    }
    const tcx = contextOfHir(session, hir, overrides);
    const crates = tcx.libraries.crates();
    const unknown = [...foreignIdsOf(hir)].find((id) => !crates.includes(crateOf(id)) || !tcx.findDef(id));
    return unknown ? this.refuseAsDangling(hir, 'the HIR', unknown) : tcx;
  }

  private nameOf(artifact: object, otherwise: string): string {
    return this.fileNames.get(artifact) ?? otherwise;
  }

  private refuseAsForeign(artifact: object, what: string, other: string): never {
    throw new ArtifactError('mismatch', this.nameOf(artifact, what), `it and \`${other}\` come from different crates`);
  }

  private refuseAsDangling(artifact: object, what: string, id: string): never {
    throw new ArtifactError(
      'danglingId',
      this.nameOf(artifact, what),
      `it has a dangling id: nothing defines \`${id}\``,
    );
  }
}
