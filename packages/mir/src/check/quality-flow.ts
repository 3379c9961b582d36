/** Follows one quality of values, such as having a destructor, through the locals of a constant's body. */
import type { ParamEnv, Ty, TyCtxt } from '@whittle/ty/internal';
import { BitDomain, EMPTY_SET, type BitSet } from '../dataflow/bit-set.js';
import { solveForward, type ForwardAnalysis } from '../dataflow/forward.js';
import type { BlockId, Terminator } from '../syntax/body.js';
import type { BuiltBody, BuiltStatement } from '../syntax/built.js';
import { placeTy } from '../syntax/typing.js';
import type { Operand, Place, Rvalue } from '../syntax/values.js';
import { operandsOf } from '../syntax/visit.js';
import { HAS_CELL, inherentQualities, qualitiesOfConstant, qualitiesOfType, type Qualities } from './qualities.js';

/** A local is in the set where its value may have the quality. */
export class QualityFlow implements ForwardAnalysis {
  readonly entry: BitSet;
  private readonly env: ParamEnv;
  private readonly domain: BitDomain;
  /** A pointer to one of these may fill it again after a move. */
  private readonly lent = new Set<number>();
  private states: readonly BitSet[] | null = null;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: BuiltBody,
    private readonly quality: Qualities,
  ) {
    this.env = tcx.paramEnvOf(body.def);
    this.domain = new BitDomain(body.locals.length);
    this.entry = this.domain.withRange(EMPTY_SET, 1, body.argumentCount + 1, true);
  }

  /** Asks about the point before statement `index` of `block`. */
  placeHas(place: Place, block: BlockId, index: number): boolean {
    if (!this.typeHas(placeTy(this.tcx, this.body.locals, place))) return false;
    this.states ??= solveForward(this.body.blocks, this);
    const before = this.body.blocks[block].statements.slice(0, index);
    return this.inPlace(
      before.reduce((state, statement) => this.statement(state, statement), this.states[block]),
      place,
    );
  }

  statement(state: BitSet, statement: BuiltStatement): BitSet {
    if (statement.kind === 'storageDead') return this.domain.with(state, statement.local, false);
    if (statement.kind !== 'assign') return state;
    const { place, rvalue } = statement;
    const has = this.inRvalue(state, rvalue);
    let next = this.afterMoves(state, operandsOf(rvalue));
    if (this.lendsForWriting(rvalue) && isDirect(rvalue.place)) {
      next = this.domain.with(next, rvalue.place.local, true);
      this.lent.add(rvalue.place.local);
    }
    return this.afterWrite(next, place, has);
  }

  terminator(state: BitSet, terminator: Terminator): BitSet {
    return this.afterMoves(state, operandsOf(terminator));
  }

  edge(state: BitSet, terminator: Terminator, successor: BlockId): BitSet {
    return terminator.kind === 'call' && successor === terminator.target
      ? this.afterWrite(state, terminator.destination, true)
      : state;
  }

  private lendsForWriting(rvalue: Rvalue): rvalue is Extract<Rvalue, { kind: 'ref' | 'rawPointer' }> {
    if (rvalue.kind !== 'ref') return rvalue.kind === 'rawPointer';
    if (rvalue.borrow !== 'shared') return rvalue.borrow !== 'fake';
    const ty = placeTy(this.tcx, this.body.locals, rvalue.place);
    return this.quality !== HAS_CELL && (qualitiesOfType(this.tcx, this.env, ty) & HAS_CELL) !== 0;
  }

  private afterWrite(state: BitSet, place: Place, has: boolean): BitSet {
    if (!isDirect(place) || (!has && place.projection.length > 0)) return state;
    return this.domain.with(state, place.local, has);
  }

  private afterMoves(state: BitSet, operands: readonly Operand[]): BitSet {
    let next = state;
    for (const operand of operands) {
      if (operand.kind === 'move' && operand.place.projection.length === 0 && !this.lent.has(operand.place.local))
        next = this.domain.with(next, operand.place.local, false);
    }
    return next;
  }

  private inRvalue(state: BitSet, rvalue: Rvalue): boolean {
    const adt = rvalue.kind === 'aggregate' && rvalue.aggregate.kind === 'adt' ? rvalue.aggregate.ty : null;
    if (adt && inherentQualities(this.tcx, adt) & this.quality) return true;
    return operandsOf(rvalue).some((operand) => {
      if (operand.kind !== 'const') return this.inPlace(state, operand.place);
      const { value, ty } = operand;
      return (
        this.typeHas(ty) && (value.kind !== 'item' || (qualitiesOfConstant(this.tcx, value.def) & this.quality) !== 0)
      );
    });
  }

  private inPlace(state: BitSet, place: Place): boolean {
    return (
      (!isDirect(place) || this.domain.has(state, place.local)) &&
      this.typeHas(placeTy(this.tcx, this.body.locals, place))
    );
  }

  private typeHas(ty: Ty): boolean {
    return (qualitiesOfType(this.tcx, this.env, ty) & this.quality) !== 0;
  }
}

function isDirect(place: Place): boolean {
  return place.projection.every(({ kind }) => kind !== 'deref');
}
