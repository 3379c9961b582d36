/** Turns built MIR into final MIR. */
import { isUnit, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { gotoBlock, type BasicBlock, type Body, type Statement } from '../syntax/body.js';
import type { BuiltBlock, BuiltBody, BuiltStatement } from '../syntax/built.js';
import {
  localPlace,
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
  const hasEffect = (statement: BuiltStatement): statement is Statement => hasEffectIn(elaborated.locals, statement);
  const stripped = elaborated.blocks.map((block) => stripBlock(block, hasEffect));
  const renumberer = new Renumberer(elaborated.locals, built.argumentCount);
  const blocks = simplifyGraph(pruneEdges(stripped)).map(({ statements, terminator, isCleanup }) => ({
    statements:
      statements.length === 0 ? NO_STATEMENTS : statements.map((statement) => renumberer.statement(statement)),
    terminator: rewriteTerminator(terminator, renumberer),
    isCleanup,
  }));
  const { def, span, argumentCount, requiredConsts } = built;
  const promoted = built.promoted.map((inner) => finalizeBody(tcx, inner));
  return { def, span, locals: renumberer.locals.slice(), argumentCount, blocks, promoted, requiredConsts };
}

const NO_STATEMENTS: readonly Statement[] = [];

/** Removes what only the borrow checker needs. */
function stripBlock(
  { statements, terminator, isCleanup }: BuiltBlock,
  hasEffect: (statement: BuiltStatement) => statement is Statement,
): BasicBlock {
  const real =
    terminator.kind === 'goto' && terminator.imaginary !== null
      ? gotoBlock(terminator.target, terminator.span)
      : terminator;
  return {
    statements: statements.every(hasEffect) ? statements : statements.filter(hasEffect),
    terminator: real,
    isCleanup,
  };
}

function hasEffectIn(locals: readonly Ty[], statement: BuiltStatement): boolean {
  if (statement.kind !== 'assign') return false;
  const { place, rvalue } = statement;
  if (rvalue.kind === 'ref') return rvalue.borrow !== 'fake';
  return place.projection.length > 0 || !isUnit(locals[place.local]);
}

/** Numbers the locals that are still used, in order of appearance. */
class Renumberer implements Rewriter {
  readonly locals: Ty[];
  private readonly numbers: (Local | undefined)[];

  constructor(
    private readonly oldLocals: readonly Ty[],
    argumentCount: number,
  ) {
    this.locals = oldLocals.slice(0, argumentCount + 1);
    this.numbers = new Array(oldLocals.length);
    for (let local = 0; local <= argumentCount; local++) this.numbers[local] = local;
  }

  statement({ place, rvalue, span }: Statement): Statement {
    const rewritten = rewriteRvalue(this.withoutReborrow(rvalue, place), this);
    return { kind: 'assign', place: this.place(place), rvalue: rewritten, span };
  }

  place({ local, projection }: Place): Place {
    if (projection.length === 0) return localPlace(this.local(local));
    return { local: this.local(local), projection: projection.some(isIndex) ? this.indices(projection) : projection };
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
    return useOf({ kind: 'copy', place: localPlace(local) });
  }

  private indices(projection: readonly Projection[]): Projection[] {
    return projection.map((step) => (step.kind === 'index' ? { kind: 'index', local: this.local(step.local) } : step));
  }

  private local(local: Local): Local {
    return (this.numbers[local] ??= this.locals.push(this.oldLocals[local]) - 1);
  }
}

function isIndex({ kind }: Projection): boolean {
  return kind === 'index';
}
