/** What lowering needs to know about a MIR body. It is the same for all instances, so it is worked out once. */
import { hasAttribute } from '@whittle/hir/internal';
import { operandTy, successors, type BinaryOp, type Body, type CallTerminator } from '@whittle/mir/internal';
import { defineQuery, typeckRootOf, type GenericArgs, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { crateOf } from '@whittle/wire/internal';
import { countPredecessors } from '../lir/code.js';
import { findLoops } from '../lir/dominators.js';
import { inliningHintOf, type InliningHint, type Temperature } from './inlining.js';
import { storageOf, type Storage } from './storage.js';

export interface Intrinsic {
  readonly name: string;
  /** For `wrapping_add`, `unchecked_div` and their like. */
  readonly operator: BinaryOp | null;
  /** Not yet substituted. */
  readonly args: GenericArgs;
}

export interface BodyFacts {
  readonly storage: readonly Storage[];
  /** For each local, an early one of the same type, whose layout it shares. */
  readonly firstOfType: readonly number[];
  readonly predecessorCounts: readonly number[];
  readonly temperatures: readonly Temperature[];
  /** For each block, the intrinsic that it calls. */
  readonly intrinsics: readonly (Intrinsic | undefined)[];
  readonly inlining: InliningHint;
  readonly isClosure: boolean;
  /** A panic that would leave an `extern "C"` function aborts the program. */
  readonly forbidsUnwinding: boolean;
  /** As in Rust's own, the standard library's arithmetic is checked only where it stands for the program's. */
  readonly inheritsOverflowChecks: boolean;
}

const STANDARD_CRATES: readonly string[] = ['core', 'alloc', 'std'];
const MOST_BLOCKS_IN_SMALL_BODY = 24;
const NEAREST_LOCALS = 32;

export const factsOf = defineQuery('bodyFacts', (tcx, body: Body): BodyFacts => {
  const { blocks, def } = body;
  const graph = new Array<{ targets: number[] }>(blocks.length);
  const intrinsics = new Array<Intrinsic | undefined>(blocks.length);
  for (let block = 0; block < blocks.length; block++) {
    const { terminator } = blocks[block];
    graph[block] = { targets: successors(terminator) };
    if (terminator.kind === 'call') intrinsics[block] = intrinsicOf(tcx, body, terminator);
  }
  const predecessorCounts = countPredecessors(graph);
  predecessorCounts[0]++;
  const isStandard = STANDARD_CRATES.includes(crateOf(def));
  return {
    storage: storageOf(body),
    firstOfType: firstOfEachType(body.locals),
    predecessorCounts,
    temperatures: temperaturesOf(body, graph),
    intrinsics,
    inlining: inliningHintOf(tcx, def),
    isClosure: tcx.def(def).kind === 'closure',
    forbidsUnwinding: !isStandard && hasForeignAbi(tcx, body),
    inheritsOverflowChecks:
      !isStandard || hasAttribute(tcx.def(typeckRootOf(tcx, def)), 'rustc_inherit_overflow_checks'),
  };
});

function intrinsicOf(tcx: TyCtxt, { locals }: Body, terminator: CallTerminator): Intrinsic | undefined {
  const callee = operandTy(tcx, locals, terminator.callee);
  if (callee.kind !== 'fnDef') return undefined;
  const definition = tcx.def(callee.def);
  if (!hasAttribute(definition, 'rustc_intrinsic')) return undefined;
  const { name } = definition;
  const operator = /^(?:wrapping|unchecked)_(\w+)$/.exec(name)?.[1] as BinaryOp | undefined;
  return { name, operator: operator ?? null, args: callee.args };
}

function firstOfEachType(locals: readonly Ty[]): number[] {
  const firsts = new Array<number>(locals.length);
  for (let local = 0; local < locals.length; local++) {
    // Only the nearest locals are looked at, which keeps this linear.
    let other = local - 1;
    while (other >= 0 && other > local - NEAREST_LOCALS && locals[other] !== locals[local]) other--;
    firsts[local] = other >= 0 && locals[other] === locals[local] ? firsts[other] : local;
  }
  return firsts;
}

function hasForeignAbi(tcx: TyCtxt, { def }: Body): boolean {
  const { kind } = tcx.def(def);
  return (kind === 'fn' || kind === 'assocFn') && !/^[Rr]ust|-unwind$/.test(tcx.fnSig(def).value.abi);
}

function temperaturesOf({ blocks }: Body, graph: readonly { targets: number[] }[]): Temperature[] {
  const loops = findLoops(graph);
  let size = 0;
  for (let block = 0; block < blocks.length; block++) if (!blocks[block].isCleanup) size++;
  const temperatures = blocks.map((): Temperature => 'cold');
  for (let block = blocks.length - 1; block >= 0; block--) {
    const { terminator, isCleanup } = blocks[block];
    if (isCleanup) continue;
    const { targets } = graph[block];
    let goesOn = terminator.kind === 'return';
    for (let index = 0; index < targets.length; index++) goesOn ||= temperatures[targets[index]] !== 'cold';
    if (loops && loops.innermost[block] >= 0) temperatures[block] = 'hot';
    else if (goesOn) temperatures[block] = size <= MOST_BLOCKS_IN_SMALL_BODY ? 'warm' : 'mild';
  }
  return temperatures;
}
