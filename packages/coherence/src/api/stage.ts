/** The stage from HIR to the specialization graph, and the questions that the graph answers. */
import type { Report } from '@whittle/diagnostics/internal';
import type { Crate } from '@whittle/hir/internal';
import * as solver from '@whittle/solver/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { partOf, type Context, type DefId, type Outcome } from '@whittle/wire/internal';
import { checkCoherence } from '../check.js';
import { graphFormat, type SpecializationGraph } from '../format.js';
import { describeGraph } from '../graph/describe.js';
import { readImpl, readSubsts, requireToApply, writeSubsts, type Substs } from './type-names.js';

export interface GraphResult {
  /** Null where there was an error. */
  readonly graph: SpecializationGraph | null;
  readonly diagnostics: readonly Report[];
}

export interface CoherenceContext {
  /** Runs `work` with fresh queries over a crate. */
  withCrate<T>(hir: Crate, work: (tcx: TyCtxt) => T): Outcome<T>;
  /** The queries over a crate, kept between calls. */
  queriesOfCrate(hir: Crate): TyCtxt;
}

/** Checks the orphan and overlap rules, and orders the impls of each trait. */
export function buildGraph(hir: Crate, context: Context): GraphResult {
  const { value: graph, diagnostics } = partOf<CoherenceContext>(context).withCrate(hir, (tcx) => {
    checkCoherence(tcx);
    return tcx.diagnostics.failed ? null : describeGraph(tcx);
  });
  return { graph, diagnostics };
}

/** Whether the impl `child` applies only where `parent` does, and not the other way round. */
export function specializes(hir: Crate, context: Context, child: string, parent: string): boolean {
  const tcx = partOf<CoherenceContext>(context).queriesOfCrate(hir);
  const [a, b] = [readImpl(tcx, child), readImpl(tcx, parent)];
  return traitOf(tcx, a) === traitOf(tcx, b) && solver.strictlySpecializes(tcx, a, b);
}

/** `impl`, then the impls that it specializes, nearest first, then its trait. */
export function ancestors(hir: Crate, context: Context, impl: string): readonly DefId[] {
  const tcx = partOf<CoherenceContext>(context).queriesOfCrate(hir);
  return chainOf(tcx, readImpl(tcx, impl));
}

/** Given the arguments of `impl`, those of one of its `ancestors`. */
export function translateSubsts(hir: Crate, context: Context, impl: string, substs: Substs, ancestor: string): Substs {
  const tcx = partOf<CoherenceContext>(context).queriesOfCrate(hir);
  const source = readImpl(tcx, impl);
  const target = chainOf(tcx, source).find((def) => def === ancestor);
  if (!target) throw new Error(`\`${ancestor}\` is not an ancestor of \`${impl}\``);
  const args = readSubsts({ tcx, crate: hir.options.id }, tcx.genericsOf(source).params, substs);
  requireToApply(tcx, source, args);
  return writeSubsts(tcx, target, solver.translateSubsts(tcx, tcx.emptyParamEnv, source, args, target));
}

/** The text of a versioned JSON artifact. The same graph always gives the same text. */
export function encode(graph: SpecializationGraph): string {
  return graphFormat.encode(graph);
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `artifact` is one that `encode` made. */
export function decode(artifact: string | Uint8Array, fileName?: string): SpecializationGraph {
  return graphFormat.decode(artifact, fileName);
}

function chainOf(tcx: TyCtxt, impl: DefId): DefId[] {
  return [...solver.ancestors(tcx, impl), traitOf(tcx, impl)];
}

function traitOf(tcx: TyCtxt, impl: DefId): DefId {
  return solver.implOf(tcx, impl)?.traitRef.def ?? impl;
}
