/** Turns built MIR into final MIR. */
import { isUnit, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { gotoBlock, type BasicBlock, type Body, type Statement } from '../syntax/body.js';
import type { BuiltBlock, BuiltBody, BuiltStatement } from '../syntax/built.js';
import {
  useOf,
  zeroSizedOperand,
  type Local,
  type Operand,
  type Place,
  type Projection,
  type Rvalue,
} from '../syntax/values.js';
import { rewriteRvalue, rewriteTerminator, type Rewriter } from '../syntax/visit.js';
import { elaborateDrops } from './elaborate-drops.js';
import { pruneEdges, simplifyGraph } from './simplify.js';

export function finalizeBody(tcx: TyCtxt, built: BuiltBody): Body {
  const elaborated = elaborateDrops(tcx, built);
  const stripped = elaborated.blocks.map((block) => stripBlock(elaborated.locals, block));
  const renumberer = new Renumberer(elaborated.locals, built.argumentCount);
  const blocks = simplifyGraph(pruneEdges(stripped)).map(({ statements, terminator, isCleanup }) => ({
    statements: statements.map((statement) => renumberer.statement(statement)),
    terminator: rewriteTerminator(terminator, renumberer),
    isCleanup,
  }));
  const { def, span, argumentCount, requiredConsts } = built;
  const promoted = built.promoted.map((inner) => finalizeBody(tcx, inner));
  return { def, span, locals: renumberer.locals, argumentCount, blocks, promoted, requiredConsts };
}

/** Removes what only the borrow checker needs. */
function stripBlock(locals: readonly Ty[], { statements, terminator, isCleanup }: BuiltBlock): BasicBlock {
  const hasEffect = (statement: BuiltStatement): statement is Statement => {
    if (statement.kind !== 'assign') return false;
    const { place, rvalue } = statement;
    if (rvalue.kind === 'ref') return rvalue.borrow !== 'fake';
    return place.projection.length > 0 || !isUnit(locals[place.local]);
  };
  const real =
    terminator.kind === 'goto' && terminator.imaginary !== null
      ? gotoBlock(terminator.target, terminator.span)
      : terminator;
  return { statements: statements.filter(hasEffect), terminator: real, isCleanup };
}

/** Numbers the locals that are still used, in order of appearance. */
class Renumberer implements Rewriter {
  readonly locals: Ty[];
  private readonly numbers: Int32Array;

  constructor(
    private readonly oldLocals: readonly Ty[],
    argumentCount: number,
  ) {
    this.locals = oldLocals.slice(0, argumentCount + 1);
    this.numbers = new Int32Array(oldLocals.length).fill(-1);
    for (let local = 0; local <= argumentCount; local++) this.numbers[local] = local;
  }

  statement({ place, rvalue, span }: Statement): Statement {
    const rewritten = rewriteRvalue(this.withoutReborrow(rvalue, place), this);
    return { kind: 'assign', place: this.place(place), rvalue: rewritten, span };
  }

  place({ local, projection }: Place): Place {
    const renumber = (step: Projection): Projection =>
      step.kind === 'index' ? { kind: 'index', local: this.local(step.local) } : step;
    return { local: this.local(local), projection: projection.length === 0 ? projection : projection.map(renumber) };
  }

  operand(operand: Operand): Operand {
    if (operand.kind === 'const') return { kind: 'const', ty: operand.ty, value: operand.value };
    const { local, projection } = operand.place;
    if (projection.length === 0 && isUnit(this.oldLocals[local])) return zeroSizedOperand(this.oldLocals[local]);
    return { kind: operand.kind, place: this.place(operand.place) };
  }

  /** `&*reference` is a copy, once lifetimes no longer matter. */
  private withoutReborrow(rvalue: Rvalue, destination: Place): Rvalue {
    if (rvalue.kind !== 'ref' || destination.projection.length > 0) return rvalue;
    const { local, projection } = rvalue.place;
    const isReborrow = projection.length === 1 && projection[0].kind === 'deref';
    if (!isReborrow || this.oldLocals[local] !== this.oldLocals[destination.local]) return rvalue;
    return useOf({ kind: 'copy', place: { local, projection: [] } });
  }

  private local(local: Local): Local {
    if (this.numbers[local] < 0) this.numbers[local] = this.locals.push(this.oldLocals[local]) - 1;
    return this.numbers[local];
  }
}
