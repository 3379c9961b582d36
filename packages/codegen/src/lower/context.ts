/** The state of lowering one instance: its builder, its locals and its blocks. */
import { callerLocation } from '@whittle/consteval/internal';
import type { Span } from '@whittle/diagnostics/internal';
import type { BlockId, Body, Place, Unwind } from '@whittle/mir/internal';
import { Monomorphizer, tracksCaller, type Instance, type InstanceBody, type Layout } from '@whittle/trans/internal';
import type { Ty, TyCtxt } from '@whittle/ty/internal';
import { Builder, type LandingPad } from '../lir/builder.js';
import { filled, type Label, type Signature, type Value } from '../lir/code.js';
import { factsOf, type BodyFacts } from './body-facts.js';
import type { Temperature } from './inlining.js';
import type { Routines } from './routines.js';
import { receiveArguments, signatureOf } from './values/abi.js';
import {
  copyDatum,
  inMemory,
  isWholeValue,
  newTemporary,
  newVariable,
  readLeaves,
  split,
  zeroes,
  type Datum,
} from './values/datum.js';
import { fieldOf } from './values/parts.js';

export class FunctionContext {
  readonly tcx: TyCtxt;
  readonly body: Body;
  readonly facts: BodyFacts;
  readonly types: Monomorphizer;
  readonly signature: Signature;
  readonly builder: Builder;
  /** The LIR block in which each MIR block goes on, or -1 where nothing leads to it yet. */
  readonly labels: Label[];
  /** The block and the statement that are being lowered, and where a panic in its terminator goes. */
  block: BlockId = 0;
  span: Span;
  unwind: Unwind = null;
  /** The block that aborts, once a panic can reach the edge of a function that may not unwind. */
  abortLabel: Label | null = null;
  private readonly localLayouts: (Layout | undefined)[];
  private readonly locals: (Datum | undefined)[];
  private readonly caller: Value | null;

  constructor(
    readonly routines: Routines,
    readonly instance: Instance,
    { body, args }: InstanceBody,
  ) {
    const { tcx } = routines;
    this.tcx = tcx;
    this.body = body;
    this.span = body.span;
    this.facts = factsOf(tcx, body);
    this.types = new Monomorphizer(tcx, args);
    this.labels = filled(body.blocks.length, -1);
    this.localLayouts = new Array<Layout | undefined>(body.locals.length);
    this.locals = new Array<Datum | undefined>(body.locals.length);
    const isClosure = this.facts.isClosure && instance.kind === 'item';
    const parameters = this.parameterLayouts(isClosure);
    const result = this.localLayout(0);
    const isTracking = tracksCaller(tcx, instance);
    this.signature = signatureOf(parameters, result, isTracking);
    this.builder = new Builder(this.signature.parameters);
    this.caller = isTracking ? this.signature.parameters.length - 1 : null;
    if (result.leaves === null) this.locals[0] = inMemory(result, 0);
    const received = receiveArguments(parameters, result);
    for (let index = 0; index < body.argumentCount; index++) {
      this.receive(index + 1, isClosure && index > 0 ? fieldOf(this, received[1], 0, index - 1) : received[index]);
    }
  }

  get temperature(): Temperature {
    return this.facts.temperatures[this.block];
  }

  readonly pad: LandingPad = () => {
    if (!this.routines.unwinds) return null;
    const block = this.firstUsefulCleanup(this.unwind);
    return block === null ? this.outerPad() : this.label(block);
  };

  /** Where unwinding goes once this frame is cleaned up. */
  readonly outerPad: LandingPad = () =>
    this.facts.forbidsUnwinding ? (this.abortLabel ??= this.builder.newBlock()) : null;

  label(block: BlockId): Label {
    if (this.labels[block] < 0) this.labels[block] = this.builder.newBlock();
    return this.labels[block];
  }

  /** Ends the block. One with no other way in goes on in the same LIR block. */
  goTo(target: BlockId): void {
    const followsOn = this.facts.predecessorCounts[target] === 1 && this.labels[target] < 0;
    if (followsOn && !this.body.blocks[target].isCleanup) this.labels[target] = this.builder.label;
    else this.builder.jump(this.label(target));
  }

  layoutOf(ty: Ty): Layout {
    return this.routines.layouts.of(this.types.type(ty));
  }

  localLayout(local: number): Layout {
    return (this.localLayouts[this.facts.firstOfType[local]] ??= this.layoutOf(this.body.locals[local]));
  }

  local(local: number): Datum {
    const known = this.locals[local];
    if (known) return known;
    const layout = this.localLayout(local);
    // Only a value with nothing in it, or one in code that never runs, is read before it is assigned.
    if (this.isValue(local)) return split(layout, zeroes(layout));
    const storage = this.facts.storage[local];
    const isSplit = layout.leaves !== null && storage !== 'memory' && !(storage === 'dropped' && layout.needsDrop);
    return (this.locals[local] = isSplit ? newVariable(this.builder, layout) : newTemporary(this.builder, layout));
  }

  /** Whether assigning to the place only gives a name to a value. */
  isBinding({ local, projection }: Place): boolean {
    if (projection.length > 0) return false;
    const { leaves, metadata } = this.localLayout(local);
    return leaves === null ? metadata !== 'none' : this.facts.storage[local] === 'value';
  }

  bind(local: number, datum: Datum): void {
    this.locals[local] = datum;
  }

  /** A `&Location` for the current statement. */
  location(): Value {
    return this.caller ?? { kind: 'data', target: callerLocation(this.tcx, this.span), offset: 0 };
  }

  private isValue(local: number): boolean {
    return this.facts.storage[local] === 'value' && this.localLayout(local).leaves !== null;
  }

  private parameterLayouts(isClosure: boolean): Layout[] {
    const layouts = new Array<Layout>(this.body.argumentCount);
    for (let index = 0; index < layouts.length; index++) layouts[index] = this.localLayout(index + 1);
    if (!isClosure) return layouts;
    return [layouts[0], this.routines.layouts.of(this.tcx.mkTuple(layouts.slice(1).map(({ ty }) => ty)))];
  }

  private receive(local: number, argument: Datum): void {
    const { layout } = argument;
    if (layout.leaves === null || (this.isValue(local) && isWholeValue(argument))) this.locals[local] = argument;
    else if (this.isValue(local)) this.locals[local] = split(layout, readLeaves(this.builder, argument));
    else copyDatum(this.builder, this.local(local), argument);
  }

  /** Skips the cleanup blocks that only drop locals with nothing to drop; null where that is all of them. */
  private firstUsefulCleanup(block: Unwind): Unwind {
    while (block !== null && this.labels[block] < 0) {
      const { statements, terminator } = this.body.blocks[block];
      if (terminator.kind === 'resume') return null;
      const isIdle = terminator.kind === 'goto' || (terminator.kind === 'drop' && this.dropsNothing(terminator.place));
      if (!isIdle || statements.length > 0 || terminator.target <= block) break;
      block = terminator.target;
    }
    return block;
  }

  private dropsNothing({ local, projection }: Place): boolean {
    return (
      !this.localLayout(local).needsDrop &&
      (projection.length === 0 || projection.every(({ kind }) => kind !== 'deref'))
    );
  }
}
