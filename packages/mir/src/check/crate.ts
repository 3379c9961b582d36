/**
 * Takes the bodies of a crate through MIR a few at a time. The typed tree and the built MIR of a function are large, and
 * nothing reads them after its checks, so they are let go while they are still cheap to collect.
 */
import type * as hir from '@whittle/hir/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { buildBody } from '../build/body.js';
import { bodiesInHand, builtMirOf, mirOf } from '../queries.js';
import type { BuiltBody } from '../syntax/built.js';
import { lowerTypedTree, typedTreeOf, type TypedTree } from '../thir/bodies.js';
import { isValidAtCompileTime } from './constness.js';
import { checkTypesAreFinite } from './endless-types.js';
import { checkPatterns } from './matches.js';
import { checkPackedReferences } from './packed.js';
import { checkUnsafety } from './unsafety.js';
import { reportUnusedVariables } from './unused-variables.js';

export interface MirPlan {
  /** The checks of later packages. They get the bodies of one item, each after those inside it. */
  readonly checks: readonly ((tcx: TyCtxt, bodies: readonly BuiltBody[]) => void)[];
  /** Whether final MIR will be wanted. Without this, asking for that of a function builds it anew. */
  readonly finalizes: boolean;
}

/** One pass over several items keeps its code in the processor's cache, which the passes together do not fit. */
const BATCH_SIZE = 64;

/** Checks patterns, unsafety and constant bodies, and runs the checks of `plan`. */
export function checkMir(tcx: TyCtxt, plan: MirPlan): void {
  const owners = tcx.crate.nodes.filter((node) => 'body' in node && node.body !== null);
  for (let start = 0; start < owners.length; start += BATCH_SIZE)
    checkBatch(tcx, owners.slice(start, start + BATCH_SIZE), plan);
}

function checkBatch(tcx: TyCtxt, owners: readonly hir.Node[], plan: MirPlan): void {
  const items = owners
    .map((node) => (node.kind === 'fn' && !node.signature.isConst ? lowerTypedTree : typedTreeOf)(tcx, node.def))
    .filter((tree) => tree !== null)
    .filter((tree) => checkTree(tcx, tree))
    .map((tree) => buildItem(tcx, tree))
    .filter((bodies) => bodies !== null);
  // An inline constant is evaluated during the checks.
  const inHand = bodiesInHand(tcx);
  for (const bodies of items) {
    if (bodies[bodies.length - 1].owner !== 'fn') continue;
    for (const body of bodies) if (plan.finalizes || body.owner === 'const') inHand.set(body.def, body);
  }
  for (const bodies of items) for (const body of bodies) checkBuilt(tcx, body);
  for (const check of plan.checks) for (const bodies of items) check(tcx, bodies);
  if (!tcx.diagnostics.failed) for (const def of inHand.keys()) mirOf(tcx, def);
  inHand.clear();
}

/** Says whether to go on. The patterns of what is kept are checked when it is first built. */
function checkTree(tcx: TyCtxt, tree: TypedTree): boolean {
  checkUnsafety(tcx, tree.root);
  if (tree.hasVariables) reportUnusedVariables(tcx, tree.root);
  return tree.root.owner !== 'fn' || checkPatterns(tcx, tree);
}

/** What can run while compiling may be asked for before its turn or after it, and so is kept. */
function buildItem(tcx: TyCtxt, { root, bodies }: TypedTree): BuiltBody[] | null {
  if (root.owner === 'fn') return bodies.map((body) => buildBody(tcx, body));
  const kept = bodies.map(({ def }) => builtMirOf(tcx, def));
  return kept.every((body) => body !== null) ? kept : null;
}

function checkBuilt(tcx: TyCtxt, body: BuiltBody): void {
  isValidAtCompileTime(tcx, body);
  checkPackedReferences(tcx, body);
  checkTypesAreFinite(tcx, body);
}
