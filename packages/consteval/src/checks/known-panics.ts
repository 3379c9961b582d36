/** The lints `arithmetic_overflow` and `unconditional_panic`: operations on known integers that must panic. */
import type { Span } from '@whittle/diagnostics/internal';
import {
  knownLength,
  operandTy,
  placeTy,
  successors,
  type BuiltBody,
  type CheckedTerminator,
  type Operand,
  type Place,
  type Rvalue,
  type Terminator,
} from '@whittle/mir/internal';
import { normalize } from '@whittle/trans/internal';
import { Flags, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { evaluateConstant } from '../evaluate.js';
import {
  binary,
  describeOverflow,
  numericCast,
  overflows,
  widthOf,
  ZERO_DIVISOR_MESSAGES,
} from '../machine/arithmetic.js';
import { readBits } from '../machine/memory.js';

export function lintKnownPanics(tcx: TyCtxt, body: BuiltBody): void {
  const canPanic = body.blocks.some(({ terminator: { kind } }) => kind === 'checked' || kind === 'boundsCheck');
  if (canPanic) new KnownValues(tcx, body).run();
}

function isIntegerLike({ kind }: Ty): boolean {
  return kind === 'int' || kind === 'bool' || kind === 'char';
}

/** It follows the locals that are assigned once and never borrowed, and skips branches that it knows are not taken. */
class KnownValues {
  private readonly values = new Map<number, bigint>();
  private readonly changes: number[];

  constructor(
    private readonly tcx: TyCtxt,
    private readonly body: BuiltBody,
  ) {
    this.changes = body.locals.map((_, local) => (local >= 1 && local <= body.argumentCount ? 1 : 0));
    for (const { statements, terminator } of body.blocks) {
      if ('destination' in terminator) this.changes[terminator.destination.local]++;
      for (const statement of statements) {
        if (statement.kind !== 'assign') continue;
        const { place, rvalue } = statement;
        this.changes[place.local]++;
        if (rvalue.kind === 'ref' || rvalue.kind === 'rawPointer') this.changes[rvalue.place.local] = Infinity;
      }
    }
  }

  run(): void {
    const isReached = this.body.blocks.map((_, block) => block === 0);
    this.body.blocks.forEach(({ statements, terminator }, block) => {
      if (!isReached[block]) return;
      for (const statement of statements)
        if (statement.kind === 'assign') this.set(statement.place, this.rvalue(statement.rvalue));
      for (const next of this.follow(terminator)) isReached[next] = true;
    });
  }

  private follow(terminator: Terminator): number[] {
    if (terminator.kind === 'goto') return [terminator.target];
    if (terminator.kind === 'switch') {
      const value = this.operand(terminator.operand);
      if (value !== null) return [terminator.targets[terminator.values.indexOf(value)] ?? terminator.otherwise];
    } else if (terminator.kind === 'checked') {
      this.set(terminator.destination, this.checked(terminator));
    } else if (terminator.kind === 'boundsCheck') {
      const [index, length] = [this.operand(terminator.index), this.operand(terminator.length)];
      if (index !== null && length !== null && index >= length) {
        this.reportPanic(terminator.span, `index out of bounds: the length is ${length} but the index is ${index}`);
      }
    }
    return successors(terminator);
  }

  private checked({ op, left, right, span }: CheckedTerminator): bigint | null {
    const [a, b] = [this.operand(left), this.operand(right)];
    const plain = op === 'neg' ? 'sub' : op;
    const isDivision = plain === 'div' || plain === 'rem';
    if (isDivision && b === 0n) return this.reportPanic(span, ZERO_DIVISOR_MESSAGES[plain]);
    if (b === null || (a === null && plain !== 'shl' && plain !== 'shr')) return null;
    const [ty, rightTy] = [left, right].map((operand) => operandTy(this.tcx, this.body.locals, operand));
    if (ty.kind !== 'int') return null;
    if (!overflows(plain, ty, a ?? 0n, b)) return a === null ? null : binary(plain, ty, a, b);
    const message = describeOverflow(op, ty, a, rightTy, b);
    if (isDivision) return this.reportPanic(span, message);
    this.tcx.diagnostics.lint('arithmetic_overflow', span, 'this arithmetic operation will overflow').primary(message);
    return null;
  }

  private reportPanic(span: Span, message: string): null {
    this.tcx.diagnostics.lint('unconditional_panic', span, 'this operation will panic at runtime').primary(message);
    return null;
  }

  private set({ local, projection }: Place, value: bigint | null): void {
    if (value !== null && projection.length === 0 && this.changes[local] === 1) this.values.set(local, value);
  }

  private rvalue(rvalue: Rvalue): bigint | null {
    const { tcx, body } = this;
    if (rvalue.kind === 'length') {
      const length = knownLength(placeTy(tcx, body.locals, rvalue.place));
      return length === null ? null : BigInt(length);
    }
    const first = 'operand' in rvalue ? rvalue.operand : rvalue.kind === 'binary' ? rvalue.left : null;
    const value = first && this.operand(first);
    if (first === null || value === null) return null;
    const ty = operandTy(tcx, body.locals, first);
    switch (rvalue.kind) {
      case 'use':
        return value;
      case 'cast':
        return rvalue.cast === 'numeric' && isIntegerLike(rvalue.ty) ? numericCast(ty, rvalue.ty, value) : null;
      case 'unary':
        return BigInt.asUintN(widthOf(ty), rvalue.op === 'not' ? ~value : -value);
      case 'binary': {
        const right = rvalue.op === 'div' || rvalue.op === 'rem' ? null : this.operand(rvalue.right);
        return right === null ? null : binary(rvalue.op, ty, value, right);
      }
      default:
        return null;
    }
  }

  private operand(operand: Operand): bigint | null {
    if (operand.kind !== 'const') {
      return operand.place.projection.length === 0 ? (this.values.get(operand.place.local) ?? null) : null;
    }
    const { ty, value } = operand;
    if (!isIntegerLike(ty)) return null;
    if (value.kind === 'scalar') return value.bits;
    if (value.kind !== 'item' || value.args.flags & Flags.nonRegionParam) return null;
    const outcome = evaluateConstant(this.tcx, this.tcx.mkUnevaluatedConst(value.def, normalize(this.tcx, value.args)));
    return typeof outcome === 'string' ? null : readBits(outcome.bytes, 0, outcome.bytes.length);
  }
}
