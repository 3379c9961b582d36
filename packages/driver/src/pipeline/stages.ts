/** The stages of a compilation, each from the data of the one before. Any of them may throw a `FatalError`. */
import { checkBorrows } from '@whittle/borrowck/internal';
import { emitModule } from '@whittle/codegen/internal';
import { checkCoherence, providers as coherenceProviders } from '@whittle/coherence/internal';
import { checkConstants, checkConstantUses, providers as constevalProviders } from '@whittle/consteval/internal';
import { bug, FatalError, NO_SPAN } from '@whittle/diagnostics/internal';
import { expandCrate, type ExpandedCrate } from '@whittle/expand/internal';
import { lowerCrate, type Crate } from '@whittle/hir/internal';
import { writeLibrary } from '@whittle/metadata/internal';
import { checkMir } from '@whittle/mir/internal';
import type { CrateAst } from '@whittle/parser/internal';
import { providers as solverProviders } from '@whittle/solver/internal';
import { collectInstances, type Program } from '@whittle/trans/internal';
import { createTyCtxt, type Providers, type TyCtxt } from '@whittle/ty/internal';
import { auditBodies, checkBodies, checkItems, providers as typeckProviders } from '@whittle/typeck/internal';
import type { CrateId, CrateOptions, DefId } from '@whittle/wire/internal';
import type { Session } from './session.js';
import { Sources, type Origin } from './sources.js';

export interface Expansion {
  readonly expanded: ExpandedCrate;
  /** The files that it took, unexpanded. */
  readonly ast: CrateAst;
}

export function expand(session: Session, options: CrateOptions, origin: Origin, rootPath: string): Expansion {
  const { diagnostics, libraries } = session;
  const loader = new Sources(origin, options, diagnostics);
  const root = session.time('parse', () => loader.readModule(rootPath, NO_SPAN));
  // With items lost to a syntax error, most of what resolution would report is its echo.
  if (!root || root.isRecovered) throw new FatalError();
  const expanded = session.time('expand', () => expandCrate({ options, root, loader, store: libraries, diagnostics }));
  const ast = loader.recorded();
  if (ast.files.some((file) => file.ast?.isRecovered)) throw new FatalError();
  return { expanded, ast };
}

export function lower(session: Session, { expanded, ast }: Expansion): Crate {
  const { includedBytes, environment } = ast;
  const crate = session.time('lower', () => lowerCrate(expanded));
  session.libraries.settle(rootsOf(crate));
  const headers = session.libraries.crates().map((id) => session.libraries.container(id).header);
  const libraries = headers
    .filter(({ isStandard }) => !isStandard)
    .map(({ options, fingerprint }) => ({ crate: options.id, fingerprint }));
  return { ...crate, includedBytes, environment, libraries };
}

export function contextOfHir(session: Session, hir: Crate, overrides: Partial<Providers> = {}): TyCtxt {
  return bindQueries(session, hir, rootsOf(hir), overrides);
}

function rootsOf({ dependencies, options }: Crate): CrateId[] {
  return [...dependencies, ...options.externs.map(({ crate }) => crate)];
}

export function contextOfLibrary(session: Session, crate: CrateId): TyCtxt {
  return bindQueries(session, null, [crate], {});
}

function bindQueries(session: Session, hir: Crate | null, roots: CrateId[], overrides: Partial<Providers>): TyCtxt {
  const { libraries, diagnostics } = session;
  libraries.settle(roots);
  const providers = {
    ...solverProviders,
    ...coherenceProviders,
    ...typeckProviders,
    ...constevalProviders,
    ...overrides,
  };
  const tcx = createTyCtxt({ hir, libraries, diagnostics, providers });
  libraries.decodeTypesWith(tcx);
  return tcx;
}

export function cohere(session: Session, tcx: TyCtxt): void {
  session.time('coherence', () => checkCoherence(tcx));
}

/** Everything after coherence and before trans. Each pass goes on past the errors of those before it. */
export function analyze(session: Session, tcx: TyCtxt, emitsCode = true): void {
  session.time('items', () => checkItems(tcx));
  session.time('bodies', () => checkBodies(tcx));
  session.time('mir', () => checkMir(tcx, { checks: [checkBorrows, checkConstantUses], finalizes: emitsCode }));
  session.time('constants', () => checkConstants(tcx));
  session.time('lints', () => auditBodies(tcx));
}

export function encodeLibrary(session: Session, tcx: TyCtxt): Uint8Array {
  return whileSound(session, 'metadata', () => writeLibrary(tcx, session.libraries));
}

export interface Entry {
  readonly options: CrateOptions;
  readonly main: DefId | null;
  readonly recursionLimit: number | null;
}

export function entryOf({ options, entry, recursionLimit }: Crate): Entry {
  return { options, main: entry, recursionLimit };
}

export function collect(session: Session, tcx: TyCtxt, { options, main, recursionLimit }: Entry): Program {
  session.stopOnFailure();
  const { id: crate, name, panic, overflowChecks } = options;
  if (main === null) session.diagnostics.error('E0601', NO_SPAN, `\`main\` function not found in crate \`${name}\``);
  return whileSound(session, 'trans', () =>
    collectInstances(tcx, { crate, main: main ?? bug('there is no `main`'), panic, overflowChecks }, recursionLimit),
  );
}

export function generate(session: Session, tcx: TyCtxt, program: Program, optimize: boolean): Uint8Array {
  return whileSound(session, 'codegen', () => emitModule(tcx, program, { optimize }));
}

/** Runs a stage that needs a crate without errors, and whose result is worthless if it finds one. */
function whileSound<T>(session: Session, stage: string, work: () => T): T {
  session.stopOnFailure();
  const result = session.time(stage, work);
  session.stopOnFailure();
  return result;
}
