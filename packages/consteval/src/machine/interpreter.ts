/** Runs MIR: the control flow and the calls of one evaluation. */
import { LIMITS, type Span } from '@whittle/diagnostics/internal';
import {
  START_BLOCK,
  type BlockId,
  type Body,
  type CallTerminator,
  type CheckedTerminator,
  type ConstOperand,
  type Terminator,
} from '@whittle/mir/internal';
import {
  bodyOf,
  resolveCall,
  resolveFunctionPointer,
  tracksCaller,
  type Instance,
  type Layouts,
} from '@whittle/trans/internal';
import { Flags, printDefPath, type Allocation, type GenericArg, type TyCtxt } from '@whittle/ty/internal';
import { evaluateConstant, evaluatePromoted, valueOrStop } from '../evaluate.js';
import { binary, describeOverflow, overflows } from './arithmetic.js';
import { fail, stop } from './failure.js';
import { Frame, type Machine } from './frame.js';
import { callIntrinsic } from './intrinsics.js';
import { bitsOf, Memory, type Located } from './memory.js';
import { assign } from './rvalues.js';
import { dereference, fieldOf, lengthOf, readVariant } from './values.js';

export class Interpreter implements Machine {
  readonly memory: Memory;
  /** The calls in progress, outermost first. After a failure they say where it happened. */
  readonly frames: Frame[] = [];
  private steps = 0;

  constructor(
    readonly tcx: TyCtxt,
    readonly layouts: Layouts,
    isStatic: boolean,
  ) {
    this.memory = new Memory(tcx, isStatic);
  }

  /** The locals of the outermost body stay alive, since its value may point to them. */
  evaluate(body: Body, owner: Body, args: readonly GenericArg[]): Located {
    const frame = new Frame(this, body, owner, args, null);
    this.frames.push(frame);
    this.run(frame);
    this.frames.pop();
    return frame.local(0);
  }

  constantOf(frame: Frame, { value }: ConstOperand): Allocation {
    const { tcx } = this;
    if (value.kind === 'promoted')
      return valueOrStop(evaluatePromoted(tcx, frame.owner, value.index, frame.types.args));
    if (value.kind !== 'item') return stop('reported');
    const constant = tcx.mkUnevaluatedConst(value.def, frame.types.list(value.args));
    return valueOrStop(tcx.engine.at(frame.span, () => evaluateConstant(tcx, constant)));
  }

  private run(frame: Frame): void {
    const { blocks, requiredConsts } = frame.body;
    for (const { def, args, span } of requiredConsts) {
      frame.span = span;
      this.constantOf(frame, { kind: 'const', ty: this.tcx.types.unit, value: { kind: 'item', def, args } });
    }
    for (let block: BlockId | null = START_BLOCK; block !== null;) {
      const { statements, terminator } = blocks[block];
      for (const { place, rvalue, span } of statements) {
        frame.span = span;
        assign(frame, frame.place(place), rvalue);
      }
      frame.span = terminator.span;
      const next = this.follow(frame, terminator);
      if (next !== null && next <= block) this.countStep();
      block = next;
    }
  }

  private countStep(): void {
    if (++this.steps > LIMITS.constEvalSteps.value) stop('constEvalSteps');
  }

  private follow(frame: Frame, terminator: Terminator): BlockId | null {
    switch (terminator.kind) {
      case 'goto':
        return terminator.target;
      case 'switch':
        return (
          terminator.targets[terminator.values.indexOf(bitsOf(frame.scalar(terminator.operand)))] ??
          terminator.otherwise
        );
      case 'switchVariant': {
        const variant = readVariant(this.memory, frame.place(terminator.place));
        return terminator.targets[terminator.variants.indexOf(variant)] ?? terminator.otherwise;
      }
      case 'call':
        this.call(frame, terminator);
        return terminator.target ?? fail('a function that never returns has returned');
      case 'drop':
        // The checks on constant bodies allow only the drop of a variant that holds nothing to drop.
        return terminator.target;
      case 'checked':
        checkedArithmetic(frame, terminator);
        return terminator.target;
      case 'boundsCheck': {
        const [index, length] = [terminator.index, terminator.length].map((operand) => bitsOf(frame.scalar(operand)));
        return index < length
          ? terminator.target
          : fail(`index out of bounds: the length is ${length} but the index is ${index}`);
      }
      case 'return':
        return null;
      case 'resume':
      case 'unreachable':
        return fail('entering unreachable code');
    }
  }

  private call(caller: Frame, terminator: CallTerminator): void {
    const { tcx } = this;
    this.countStep();
    const instance = this.calleeOf(caller, caller.operand(terminator.callee));
    const args = terminator.args.map((arg) => caller.operand(arg));
    const result = caller.place(terminator.destination);
    if (instance.kind === 'intrinsic') return callIntrinsic(caller, instance, args, result);
    this.interceptPanic(instance, args);
    const found = bodyOf(tcx, instance);
    if (found === null && tcx.diagnostics.errorCount > 0) stop('reported');
    if (found === null) fail(`calling non-const function \`${printDefPath(tcx, instance.def)}\``);
    if (this.frames.length > tcx.recursionLimit) fail('reached the configured maximum number of stack frames');
    const location: Span | null = tracksCaller(tcx, instance) ? (caller.caller ?? caller.span) : null;
    const frame = new Frame(this, found.body, found.body, found.args, location);
    const isClosure = instance.kind === 'item' && tcx.def(instance.def).kind === 'closure';
    for (let index = 0; index < found.body.argumentCount; index++) {
      frame.copy(frame.local(index + 1), isClosure && index > 0 ? fieldOf(tcx, args[1], 0, index - 1) : args[index]);
    }
    this.frames.push(frame);
    this.run(frame);
    frame.copy(result, frame.local(0));
    frame.release();
    this.frames.pop();
  }

  private calleeOf(frame: Frame, callee: Located): Instance {
    const { ty } = callee.layout;
    if (ty.kind === 'fnDef') {
      const instance = resolveCall(this.tcx, ty)?.instance;
      return instance ?? stop(ty.flags & Flags.nonRegionParam ? 'tooGeneric' : 'reported');
    }
    const { provenance } = frame.read(callee);
    if (provenance?.kind !== 'function') fail('calling a pointer that does not point to a function');
    return resolveFunctionPointer(this.tcx, provenance.ty) ?? stop('reported');
  }

  private interceptPanic({ def }: Instance, args: readonly Located[]): void {
    const { tcx, memory } = this;
    const lang = tcx.langItemOf(def);
    if (lang !== 'panic' && lang !== 'panic_fmt' && lang !== 'panic_display' && lang !== 'panic_nounwind') return;
    let text = lang === 'panic_fmt' ? fieldOf(tcx, args[0], 0, 0) : args[0];
    while (text.layout.ty.kind === 'ref') text = dereference(tcx, memory, text);
    const length = lengthOf(text);
    const bytes = length > 0 ? memory.access(text.provenance, text.offset, length, false).bytes : new Uint8Array(0);
    fail(`evaluation panicked: ${new TextDecoder().decode(bytes.subarray(text.offset, text.offset + length))}`);
  }
}

function checkedArithmetic(frame: Frame, { op, left, right, destination }: CheckedTerminator): void {
  const target = frame.place(destination);
  const { ty } = target.layout;
  const a = bitsOf(frame.scalar(left));
  const b = bitsOf(frame.scalar(right));
  const plain = op === 'neg' ? 'sub' : op;
  if (!overflows(plain, ty, a, b)) return frame.write(target, binary(plain, ty, a, b));
  fail(describeOverflow(op, ty, a, frame.operand(right).layout.ty, b));
}
