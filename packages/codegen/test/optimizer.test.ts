import fc from 'fast-check';
import { Builder, NO_LANDING_PAD } from '../src/lir/builder.js';
import { i32, newRoutine, type Value } from '../src/lir/code.js';
import { I32 } from '../src/lir/operators.js';
import { inlineCall, templateOf } from '../src/optimize/inline.js';
import { finishRoutine } from '../src/optimize/optimize.js';
import { instantiate } from './instantiate.js';
import { compile, evaluate, programs } from './random-routines.js';

function routine(build: (builder: Builder) => Value) {
  const builder = new Builder(['i32']);
  builder.exit('return', [build(builder)], []);
  const signature = { parameters: ['i32'], results: ['i32'] } as const;
  const result = newRoutine({ kind: 'export', name: 'f' }, signature, true);
  finishRoutine(result, builder.code);
  return { ...result, code: builder.code };
}

function operators({ code }: ReturnType<typeof routine>): string[] {
  return code.blocks.flatMap(({ instructions }) => instructions.map(({ op }) => op.name));
}

test('optimized and structured code computes what its source does', () => {
  const agrees = fc.property(programs, (program) => {
    const compiled = instantiate(compile(program));
    for (const argument of [0, 1, 2, -1, -17]) expect(compiled(argument)).toBe(evaluate(program, argument));
  });
  fc.assert(agrees, { numRuns: 100, seed: 1 });
});

test('a slot whose address goes only to an inlined callee becomes a register', () => {
  const increment = routine((builder) => builder.compute(I32.add, builder.load('i32', 4, 0, 0), i32(1)));
  const caller = routine((builder) => {
    const slot = builder.newSlot(4, 4);
    builder.store(4, slot, 0, 0);
    return inlineCall(builder, templateOf(increment.code), [slot], NO_LANDING_PAD)?.[0] ?? 0;
  });
  expect(operators(caller)).toEqual(['add']);
  expect(instantiate(caller)(41)).toBe(42);
});

test('a slot whose address escapes stays in memory', () => {
  const read = routine((builder) => builder.load('i32', 4, 0, 0));
  const caller = routine((builder) => {
    const slot = builder.newSlot(4, 4);
    builder.store(4, slot, 0, 0);
    return builder.call(read, read.signature, [slot], NO_LANDING_PAD)[0];
  });
  expect(operators(caller)).toEqual(['store', 'call']);
  expect(caller.mayUnwind).toBe(false);
  expect(instantiate(caller)(7)).toBe(7);
});

test('a function with very many branches in a row needs no deep recursion', () => {
  const chain = routine((builder) => {
    const total = builder.newRegister('i32');
    builder.move(total, i32(0));
    for (let bound = 0; bound < 8000; bound++) {
      const [below, next] = [builder.newBlock(), builder.newBlock()];
      builder.branch(builder.compute(I32.gtU, 0, i32(bound)), below, next);
      builder.continueIn(below);
      builder.append(I32.add, total, [total, i32(2)]);
      builder.jump(next);
      builder.continueIn(next);
    }
    return total;
  });
  expect(instantiate(chain)(1234)).toBe(2468);
});
