/** Decides which calls are inlined. Costs are in LIR instructions. */
import { hasAttribute } from '@whittle/hir/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Code, Routine, Slot } from '../lir/code.js';

/**
 * How often a call is likely to run: `cold` on the way to a panic or while unwinding, `hot` in a loop, `warm` in a
 * small function that may itself end up in a loop, and `mild` in the straight part of a long one.
 */
export type Temperature = 'cold' | 'mild' | 'warm' | 'hot';

/** The largest callee that is inlined at each temperature. */
export type InliningBudget = Readonly<Record<Temperature, number>>;

/** From this many instances on, compiling takes longer than most programs run, so less is inlined. */
const LARGE_PROGRAM = 4000;
const LARGEST_CALLER = 8000;
/** Slots are never shared, so what a caller takes in makes every frame of a recursion larger. */
const LARGEST_FRAME = 256;
/** Above every budget. `Infinity` would make the engine box the cost of every routine. */
const PROHIBITIVE_COST = 1_000_000;

export function inliningBudget(instanceCount: number, optimize: boolean): InliningBudget {
  if (optimize) return { cold: 3, mild: 30, warm: 100, hot: 400 };
  if (instanceCount > LARGE_PROGRAM) return { cold: 2, mild: 4, warm: 8, hot: 30 };
  return { cold: 2, mild: 8, warm: 45, hot: 150 };
}

export type InliningHint = 'always' | 'never' | 'none';

export function inliningHintOf(tcx: TyCtxt, def: DefId): InliningHint {
  const definition = tcx.def(def);
  const { inline } = definition.attributes;
  return inline === 'never' || hasAttribute(definition, 'cold') ? 'never' : inline === 'always' ? 'always' : 'none';
}

/** The cost that is held against a budget, once attributes have had their say. */
export function inliningCost(hint: InliningHint, { slots }: Code, cost: number): number {
  if (hint === 'never' || slots.some(isLarge)) return PROHIBITIVE_COST;
  return hint === 'always' ? Math.ceil(cost / 3) : cost;
}

function isLarge({ size }: Slot): boolean {
  return size > LARGEST_FRAME;
}

export function isWorthInlining({ cost }: Routine, caller: Code, budget: number): boolean {
  return cost <= budget && caller.registers.length <= LARGEST_CALLER;
}
