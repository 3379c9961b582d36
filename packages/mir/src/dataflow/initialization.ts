/** Which move paths may be initialized, and which may not be, at each point of a body. */
import type { BlockId, Terminator } from '../syntax/body.js';
import type { BuiltBody, BuiltStatement } from '../syntax/built.js';
import type { Place, Rvalue } from '../syntax/values.js';
import { destinationOf, operandAt } from '../syntax/visit.js';
import { BitDomain, EMPTY_SET, type BitSet } from './bit-set.js';
import type { ForwardAnalysis } from './forward.js';
import type { MovePath, MovePaths } from './move-paths.js';

/** Reports the paths that each step of a body fills or empties. Everything below a reported path changes with it. */
export class InitializationEffects {
  private readonly empty = (path: MovePath) => this.change(path, false);

  constructor(
    private readonly paths: MovePaths,
    private readonly change: (path: MovePath, isInitialized: boolean) => void,
    /** The borrow checker lets a drop pass, since the end of the local's storage or an assignment always follows. */
    private readonly dropsMove: boolean,
  ) {}

  statement(statement: BuiltStatement): void {
    if (statement.kind === 'assign') {
      this.moves(statement.rvalue);
      this.write(statement.place);
    } else if (statement.kind === 'storageDead') {
      const path = this.paths.ofLocal(statement.local);
      if (path) this.empty(path);
    }
  }

  terminator(terminator: Terminator): void {
    if (terminator.kind !== 'drop') return this.moves(terminator);
    const path = this.dropsMove ? this.paths.closest(terminator.place) : null;
    if (path?.place.projection.length === terminator.place.projection.length) this.empty(path);
  }

  edge(terminator: Terminator, successor: BlockId): void {
    const destination = destinationOf(terminator);
    if (destination && 'target' in terminator && successor === terminator.target) this.write(destination);
  }

  private moves(node: Rvalue | Terminator): void {
    for (let index = 0, operand; (operand = operandAt(node, index)); index++)
      if (operand.kind === 'move') this.paths.forEachMoved(operand.place, this.empty);
  }

  private write(place: Place): void {
    const path = this.paths.written(place);
    if (path) this.change(path, true);
  }
}

/** A path is in the set where it may be initialized or, if `tracksInitialized` is false, where it may not be. */
export class InitializationAnalysis implements ForwardAnalysis {
  readonly domain: BitDomain;
  readonly entry: BitSet;
  private readonly effects: InitializationEffects;
  private state = EMPTY_SET;

  constructor(
    body: BuiltBody,
    protected readonly paths: MovePaths,
    tracksInitialized: boolean,
    dropsMove: boolean,
  ) {
    const domain = (this.domain = new BitDomain(paths.all.length));
    const change = ({ index, end }: MovePath, isInitialized: boolean) => {
      this.state = domain.withRange(this.state, index, end, isInitialized === tracksInitialized);
    };
    this.effects = new InitializationEffects(paths, change, dropsMove);
    for (let local = 0; local < body.locals.length; local++) {
      const path = paths.ofLocal(local);
      if (path) change(path, local >= 1 && local <= body.argumentCount);
    }
    this.entry = this.state;
  }

  statement(state: BitSet, statement: BuiltStatement): BitSet {
    this.state = state;
    this.effects.statement(statement);
    return this.state;
  }

  terminator(state: BitSet, terminator: Terminator): BitSet {
    this.state = state;
    this.effects.terminator(terminator);
    return this.state;
  }

  edge(state: BitSet, terminator: Terminator, successor: BlockId): BitSet {
    this.state = state;
    this.effects.edge(terminator, successor);
    return this.state;
  }
}

/** Each edge of a switch has work for every variant. Giving up only costs some drop flags. */
const MAX_TRACKED_VARIANTS = 32;

/** Also knows that once an enum is found to hold one variant, the fields of the others hold nothing. */
export class MaybeInitialized extends InitializationAnalysis {
  constructor(body: BuiltBody, paths: MovePaths) {
    super(body, paths, true, true);
  }

  override statement(state: BitSet, statement: BuiltStatement): BitSet {
    const next = super.statement(state, statement);
    if (statement.kind !== 'assign') return next;
    const { rvalue } = statement;
    const canWrite =
      rvalue.kind === 'rawPointer' || (rvalue.kind === 'ref' && rvalue.borrow !== 'shared' && rvalue.borrow !== 'fake');
    // Whoever holds the pointer may store any variant.
    const path = canWrite ? this.paths.written(rvalue.place) : null;
    return path ? this.domain.withRange(next, path.index, path.end, true) : next;
  }

  override edge(state: BitSet, terminator: Terminator, successor: BlockId): BitSet {
    if (terminator.kind !== 'switchVariant') return super.edge(state, terminator, successor);
    const { variants, targets, otherwise } = terminator;
    const moved = this.paths.written(terminator.place)?.children;
    if (!moved || moved.size > MAX_TRACKED_VARIANTS) return state;
    let next = state;
    for (const [variant, { index, end }] of moved) {
      if ((targets[variants.indexOf(variant)] ?? otherwise) !== successor)
        next = this.domain.withRange(next, index, end, false);
    }
    return next;
  }
}
