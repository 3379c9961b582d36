/** Generates small structured programs, and gives each two meanings: a direct evaluation, and LIR. */
import fc from 'fast-check';
import { Builder, NO_LANDING_PAD, type LandingPad } from '../src/lir/builder.js';
import { i32, newRoutine, type Label, type Routine, type Value } from '../src/lir/code.js';
import { I32 } from '../src/lir/operators.js';
import { inlineCall, templateOf } from '../src/optimize/inline.js';
import { finishRoutine } from '../src/optimize/optimize.js';

/** The first variables are registers, and the others are fields of two stack slots. */
const VARIABLES = 20;
const REGISTERS = 16;
const LOOP_ROUNDS = 3;

type Term = { readonly variable: number } | { readonly constant: number };

export type Step =
  | {
      readonly kind: 'set';
      readonly target: number;
      readonly op: 'add' | 'xor' | 'mul' | 'ltU' | 'copy';
      readonly a: Term;
      readonly b: Term;
    }
  | {
      readonly kind: 'switch';
      readonly on: number;
      readonly spread: number;
      readonly arms: readonly (readonly Step[])[];
    }
  | { readonly kind: 'loop'; readonly body: readonly Step[] }
  | { readonly kind: 'break' | 'continue'; readonly depth: number }
  | {
      readonly kind: 'call';
      readonly target: number;
      readonly a: Term;
      readonly inline: boolean;
      readonly handler: readonly Step[] | null;
    }
  | { readonly kind: 'return' | 'throw' };

const variable = fc.oneof(fc.nat(2), fc.nat(VARIABLES - 1), fc.integer({ min: REGISTERS, max: VARIABLES - 1 }));
const term = fc.oneof(fc.record({ variable }), fc.record({ constant: fc.integer({ min: -1, max: 4 }) }));

function stepsOfDepth(depth: number): fc.Arbitrary<Step[]> {
  const op = fc.constantFrom('add', 'xor', 'mul', 'ltU', 'copy', 'copy');
  const choices: [number, fc.Arbitrary<unknown>][] = [
    [16, fc.record({ kind: fc.constant('set'), target: variable, op, a: term, b: term })],
    [2, fc.record({ kind: fc.constantFrom('break', 'continue'), depth: fc.nat(2) })],
    [1, fc.record({ kind: fc.constantFrom('return', 'throw') })],
  ];
  if (depth > 0) {
    const inner = stepsOfDepth(depth - 1);
    const arms = fc.oneof(fc.tuple(inner, inner), fc.array(inner, { minLength: 3, maxLength: 7 }));
    choices.push(
      [6, fc.record({ kind: fc.constant('switch'), on: variable, spread: fc.constantFrom(1, 1, 100), arms })],
      [4, fc.record({ kind: fc.constant('loop'), body: inner })],
      [
        4,
        fc.record({
          kind: fc.constant('call'),
          target: variable,
          a: term,
          inline: fc.boolean(),
          handler: fc.option(inner, { freq: 2 }),
        }),
      ],
    );
  }
  const step = fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
  return fc.array(step, { maxLength: 5 }) as fc.Arbitrary<Step[]>;
}

/** Each function's calls go to the next one. */
export const programs = fc.tuple(stepsOfDepth(3), stepsOfDepth(2), stepsOfDepth(1));

type Program = readonly (readonly Step[])[];
type Jump = Extract<Step, { kind: 'break' | 'continue' | 'return' | 'throw' }> | null;

/** The hash of all variables at the end, or null where the function throws. */
export function evaluate([steps, ...rest]: Program, argument: number): number | null {
  if (!steps) return argument;
  const values = Array.from({ length: VARIABLES }, (_, index) => (argument + index) | 0);
  const read = (term: Term) => ('constant' in term ? term.constant : values[term.variable]);
  const runStep = (step: Step, loops: number): Jump => {
    switch (step.kind) {
      case 'set': {
        const [a, b] = [read(step.a), read(step.b)];
        values[step.target] = {
          add: (a + b) | 0,
          xor: a ^ b,
          mul: Math.imul(a, b),
          ltU: Number(a >>> 0 < b >>> 0),
          copy: a,
        }[step.op];
        return null;
      }
      case 'switch':
        return run(step.arms[values[step.on]] ?? step.arms[step.arms.length - 1], loops);
      case 'loop':
        for (let round = 0; round < LOOP_ROUNDS; round++) {
          const jump = run(step.body, loops + 1);
          if (jump && !('depth' in jump)) return jump;
          if (jump && jump.depth > 0) return { ...jump, depth: jump.depth - 1 };
          if (jump?.kind === 'break') break;
        }
        return null;
      case 'call': {
        const result = evaluate(rest, read(step.a));
        if (result === null) return step.handler ? run(step.handler, loops) : { kind: 'throw' };
        values[step.target] = result;
        return null;
      }
      default:
        return 'depth' in step && step.depth >= loops ? null : step;
    }
  };
  const run = (list: readonly Step[], loops: number) =>
    list.reduce<Jump>((jump, step) => jump ?? runStep(step, loops), null);
  return run(steps, 0)?.kind === 'throw' ? null : values.reduce((hash, value) => (Math.imul(hash, 31) + value) | 0);
}

export function compile([steps, ...rest]: Program): Routine {
  const builder = new Builder(['i32']);
  const result = steps ? new Compiler(builder, compile(rest)).body(steps) : 0;
  builder.exit('return', [result], []);
  const signature = { parameters: ['i32'], results: ['i32'] } as const;
  const routine = newRoutine({ kind: 'export', name: 'f' }, signature, true);
  finishRoutine(routine, builder.code);
  return routine;
}

class Compiler {
  private readonly homes: Value[];
  private readonly loops: { break: Label; continue: Label }[] = [];
  private readonly end: Label;

  constructor(
    private readonly builder: Builder,
    private readonly callee: Routine,
  ) {
    const slots = [builder.newSlot(8, 4), builder.newSlot(8, 4)];
    this.homes = Array.from({ length: VARIABLES }, (_, index) =>
      index < REGISTERS ? builder.newRegister('i32') : builder.offset(slots[index & 1], 2 * (index & 2)),
    );
    this.end = builder.newBlock();
  }

  body(steps: readonly Step[]): Value {
    const { builder } = this;
    this.homes.forEach((_, index) => this.write(index, builder.compute(I32.add, 0, i32(index))));
    // Hiding the address of one slot from the optimizer keeps that slot in memory.
    builder.store(
      4,
      builder.compute(I32.or, this.homes[REGISTERS], builder.compute(I32.sub, 0, 0)),
      0,
      this.read({ variable: REGISTERS }),
    );
    this.steps(steps, this.end);
    builder.continueIn(this.end);
    const values = this.homes.map((_, variable) => this.read({ variable }));
    return values.reduce((hash, value) => builder.compute(I32.add, builder.compute(I32.mul, hash, i32(31)), value));
  }

  private steps(steps: readonly Step[], next: Label): void {
    for (const step of steps) this.step(step);
    this.builder.jump(next);
  }

  private step(step: Step): void {
    const { builder } = this;
    if (step.kind === 'set') {
      const a = this.read(step.a);
      return this.write(step.target, step.op === 'copy' ? a : builder.compute(I32[step.op], a, this.read(step.b)));
    }
    const next = builder.newBlock();
    if (step.kind === 'switch') this.switch(step, next);
    else if (step.kind === 'loop') this.loop(step.body, next);
    else if (step.kind === 'call') this.call(step, next);
    else if ('depth' in step) builder.jump(this.loops.at(-1 - step.depth)?.[step.kind] ?? next);
    else if (step.kind === 'return') builder.jump(this.end);
    else builder.unwind(NO_LANDING_PAD);
    builder.continueIn(next);
  }

  private switch({ on, spread, arms }: Step & { kind: 'switch' }, next: Label): void {
    const { builder } = this;
    const labels = arms.map(() => builder.newBlock());
    // An odd factor keeps distinct values distinct.
    const factor = spread | 1;
    const cases = arms.slice(1).map((_, index) => index * factor);
    builder.switchOn(builder.compute(I32.mul, this.read({ variable: on }), i32(factor)), cases, [...labels]);
    arms.forEach((arm, index) => {
      builder.continueIn(labels[index]);
      this.steps(arm, next);
    });
  }

  private loop(body: readonly Step[], next: Label): void {
    const { builder } = this;
    const [head, inside] = [builder.newBlock(), builder.newBlock()];
    const left = builder.newRegister('i32');
    builder.move(left, i32(LOOP_ROUNDS));
    builder.jump(head);
    builder.continueIn(head);
    builder.branch(left, inside, next);
    builder.continueIn(inside);
    builder.append(I32.sub, left, [left, i32(1)]);
    this.loops.push({ break: next, continue: head });
    this.steps(body, head);
    this.loops.pop();
  }

  private call({ target, a, inline, handler }: Step & { kind: 'call' }, next: Label): void {
    const { builder, callee } = this;
    const caught = builder.newBlock();
    const pad: LandingPad = () => (handler ? caught : null);
    const args = [this.read(a)];
    const results =
      inline && callee.code
        ? inlineCall(builder, templateOf(callee.code), args, pad)
        : builder.call(callee, callee.signature, args, pad);
    if (results) this.write(target, results[0]);
    builder.jump(next);
    builder.continueIn(caught);
    this.steps(handler ?? [], next);
  }

  private read(term: Term): Value {
    if ('constant' in term) return i32(term.constant);
    const home = this.homes[term.variable];
    return typeof home === 'number' ? this.builder.snapshot(home) : this.builder.load('i32', 4, home, 0);
  }

  private write(variable: number, value: Value): void {
    const home = this.homes[variable];
    if (typeof home === 'number') this.builder.move(home, value);
    else this.builder.store(4, home, 0, value);
  }
}
