/**
 * Takes the bodies of a crate through MIR one at a time. The typed tree and the built MIR of a function are large, and
 * nothing reads them after its checks, so they are let go while they are still cheap to collect.
 */
import type { TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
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

/** Checks patterns, unsafety and constant bodies, and runs the checks of `plan`. */
export function checkMir(tcx: TyCtxt, plan: MirPlan): void {
  for (const node of tcx.crate.nodes) {
    if (!('body' in node) || !node.body) continue;
    if (node.kind === 'fn' && !node.signature.isConst) checkFunction(tcx, node.def, plan);
    else checkEvaluable(tcx, node.def, plan);
  }
}

function checkFunction(tcx: TyCtxt, owner: DefId, plan: MirPlan): void {
  const tree = lowerTypedTree(tcx, owner);
  if (!tree) return;
  checkTree(tcx, tree);
  if (!checkPatterns(tcx, tree)) return;
  const bodies = tree.bodies.map((body) => buildBody(tcx, body));
  const inHand = bodiesInHand(tcx);
  // An inline constant is evaluated during the checks.
  const wanted = plan.finalizes ? bodies : bodies.filter((body) => body.owner === 'const');
  for (const body of wanted) inHand.set(body.def, body);
  checkBuilt(tcx, bodies, plan);
  if (!tcx.diagnostics.failed) for (const { def } of wanted) mirOf(tcx, def);
  for (const { def } of wanted) inHand.delete(def);
}

/** What can run while compiling may be asked for before its turn or after it, and so is kept. */
function checkEvaluable(tcx: TyCtxt, owner: DefId, plan: MirPlan): void {
  const tree = typedTreeOf(tcx, owner);
  if (!tree) return;
  checkTree(tcx, tree);
  const bodies = tree.bodies.map(({ def }) => builtMirOf(tcx, def));
  if (bodies.every((body) => body !== null)) checkBuilt(tcx, bodies, plan);
}

function checkTree(tcx: TyCtxt, { root, hasVariables }: TypedTree): void {
  checkUnsafety(tcx, root);
  if (hasVariables) reportUnusedVariables(tcx, root);
}

function checkBuilt(tcx: TyCtxt, bodies: readonly BuiltBody[], plan: MirPlan): void {
  for (const body of bodies) {
    isValidAtCompileTime(tcx, body);
    checkPackedReferences(tcx, body);
    checkTypesAreFinite(tcx, body);
  }
  for (const check of plan.checks) check(tcx, bodies);
}
