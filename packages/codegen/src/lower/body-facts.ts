/** What lowering needs to know about a MIR body. It is the same for all instances, so it is worked out once. */
import { hasAttribute } from '@whittle/hir/internal';
import {
  operandTy,
  successors,
  type Body,
  type Operand,
  type Place,
  type Rvalue,
  type Terminator,
} from '@whittle/mir/internal';
import { defineQuery, typeckRootOf, type GenericArgs, type TyCtxt } from '@whittle/ty/internal';
import { crateOf } from '@whittle/wire/internal';
import { findLoops } from '../lir/dominators.js';
import type { Temperature } from './inlining.js';

/**
 * How a local of a small type is kept.
 * - `value`: it is assigned once and as a whole, so it is only a name for what was assigned.
 * - `variable`: it has a register for each leaf.
 * - `dropped`: as `variable`, unless its type needs drop, which takes its address.
 * - `memory`: its address is taken.
 */
export type Storage = 'value' | 'variable' | 'dropped' | 'memory';

export interface Intrinsic {
  readonly name: string;
  /** Not yet substituted. */
  readonly args: GenericArgs;
}

export interface BodyFacts {
  readonly storage: readonly Storage[];
  readonly predecessorCounts: readonly number[];
  readonly temperatures: readonly Temperature[];
  /** For each block, the intrinsic that it calls. */
  readonly intrinsics: readonly (Intrinsic | null)[];
  readonly isClosure: boolean;
  /** A panic that would leave an `extern "C"` function aborts the program. */
  readonly forbidsUnwinding: boolean;
  /** As in Rust's own, the standard library's arithmetic is checked only where it stands for the program's. */
  readonly inheritsOverflowChecks: boolean;
}

const STANDARD_CRATES: readonly string[] = ['core', 'alloc', 'std'];
const MOST_BLOCKS_IN_SMALL_BODY = 24;

export const factsOf = defineQuery('bodyFacts', (tcx, body: Body): BodyFacts => {
  const graph = body.blocks.map(({ terminator }) => ({ targets: successors(terminator) }));
  const predecessorCounts = graph.map(() => 0).fill(1, 0, 1);
  for (const { targets } of graph) for (const target of targets) predecessorCounts[target]++;
  return {
    storage: new StorageAnalysis(body).storage,
    predecessorCounts,
    temperatures: temperaturesOf(body, graph),
    intrinsics: body.blocks.map(({ terminator }) => intrinsicOf(tcx, body, terminator)),
    isClosure: tcx.def(body.def).kind === 'closure',
    forbidsUnwinding: forbidsUnwinding(tcx, body),
    inheritsOverflowChecks: inheritsOverflowChecks(tcx, body),
  };
});

function intrinsicOf(tcx: TyCtxt, { locals }: Body, terminator: Terminator): Intrinsic | null {
  const callee = terminator.kind === 'call' ? operandTy(tcx, locals, terminator.callee) : null;
  if (callee?.kind !== 'fnDef') return null;
  const definition = tcx.def(callee.def);
  return hasAttribute(definition, 'rustc_intrinsic') ? { name: definition.name, args: callee.args } : null;
}

function forbidsUnwinding(tcx: TyCtxt, { def }: Body): boolean {
  const { kind } = tcx.def(def);
  if (STANDARD_CRATES.includes(crateOf(def)) || (kind !== 'fn' && kind !== 'assocFn')) return false;
  return !/^[Rr]ust|-unwind$/.test(tcx.fnSig(def).value.abi);
}

function inheritsOverflowChecks(tcx: TyCtxt, { def }: Body): boolean {
  return (
    !STANDARD_CRATES.includes(crateOf(def)) ||
    hasAttribute(tcx.def(typeckRootOf(tcx, def)), 'rustc_inherit_overflow_checks')
  );
}

function temperaturesOf({ blocks }: Body, graph: readonly { targets: number[] }[]): Temperature[] {
  const loops = findLoops(graph);
  const isSmall = blocks.filter(({ isCleanup }) => !isCleanup).length <= MOST_BLOCKS_IN_SMALL_BODY;
  const temperatures = blocks.map((): Temperature => 'cold');
  for (let block = blocks.length - 1; block >= 0; block--) {
    const { terminator, isCleanup } = blocks[block];
    const goesOn = terminator.kind === 'return' || graph[block].targets.some((next) => temperatures[next] !== 'cold');
    if (isCleanup) continue;
    if (loops && loops.innermost[block] >= 0) temperatures[block] = 'hot';
    else if (goesOn) temperatures[block] = isSmall ? 'warm' : 'mild';
  }
  return temperatures;
}

const RANKS: Readonly<Record<Storage, number>> = { value: 0, variable: 1, dropped: 2, memory: 3 };

/** The borrow checker has shown that the one assignment of a local comes before all its reads, but not its drops. */
class StorageAnalysis {
  readonly storage: Storage[];
  private readonly isAssigned: boolean[];

  constructor({ locals, argumentCount, blocks }: Body) {
    this.storage = locals.map(() => 'value');
    this.isAssigned = locals.map((_, local) => local >= 1 && local <= argumentCount);
    for (const { statements, terminator } of blocks) {
      for (const { place, rvalue } of statements) {
        this.visitRvalue(rvalue);
        this.assign(place);
      }
      this.visitTerminator(terminator);
    }
  }

  private visitRvalue(rvalue: Rvalue): void {
    if (rvalue.kind === 'ref' || rvalue.kind === 'rawPointer') this.visit(rvalue.place, 'memory');
    else if ('place' in rvalue) this.visit(rvalue.place, 'value');
    else if ('operand' in rvalue) this.read(rvalue.operand);
    else if ('operands' in rvalue) for (const operand of rvalue.operands) this.read(operand);
    else if (rvalue.kind === 'binary') for (const operand of [rvalue.left, rvalue.right]) this.read(operand);
  }

  private visitTerminator(terminator: Terminator): void {
    switch (terminator.kind) {
      case 'switch':
        return this.read(terminator.operand);
      case 'switchVariant':
        return this.visit(terminator.place, 'value');
      case 'call':
        for (const operand of [terminator.callee, ...terminator.args]) this.read(operand);
        return this.assign(terminator.destination);
      case 'drop':
        this.raise(terminator.place.local, 'variable');
        return this.visit(terminator.place, 'dropped');
      case 'checked':
        for (const operand of [terminator.left, terminator.right]) this.read(operand);
        return this.assign(terminator.destination);
      case 'boundsCheck':
        for (const operand of [terminator.index, terminator.length]) this.read(operand);
        return;
      default:
    }
  }

  private read(operand: Operand): void {
    if (operand.kind !== 'const') this.visit(operand.place, 'value');
  }

  private assign(place: Place): void {
    const isWhole = place.projection.length === 0;
    this.visit(place, isWhole && !this.isAssigned[place.local] ? 'value' : 'variable');
    if (isWhole) this.isAssigned[place.local] = true;
  }

  /** What happens behind a pointer asks nothing of the local that holds the pointer. */
  private visit({ local, projection }: Place, needed: Storage): void {
    const step = projection.find(({ kind }) => kind === 'deref' || kind === 'index');
    if (step?.kind !== 'deref') this.raise(local, step ? 'memory' : needed);
  }

  private raise(local: number, needed: Storage): void {
    if (RANKS[needed] > RANKS[this.storage[local]]) this.storage[local] = needed;
  }
}
