import { FatalError } from '@whittle/diagnostics/internal';
import { defineQuery, type TyCtxt } from '../src/internal.js';
import { emptyContext, id } from './context.js';

test('a provider runs once for each key and context', () => {
  const typeOf = jest.fn((tcx: TyCtxt) => tcx.types.bool);
  const tcx = emptyContext({ typeOf });
  for (const name of ['a', 'b', 'a']) tcx.typeOf(id(name));
  emptyContext({ typeOf }).typeOf(id('a'));
  expect(typeOf).toHaveBeenCalledTimes(3);
});

test('a cycle is reported once, with its path, and recovers', () => {
  const tcx = emptyContext();
  const depth: (tcx: TyCtxt, key: number) => number = defineQuery(
    'depth',
    (tcx, key: number) => 1 + depth(tcx, (key + 1) % 3) + depth(tcx, 0),
    { describe: (_, key) => `measuring ${key}`, recover: () => 0 },
  );
  expect(depth(tcx, 0)).toBe(3);
  const errors = tcx.diagnostics.all().map((error) => [error.message, ...error.children.map((note) => note.message)]);
  expect(errors).toEqual([
    [
      'cycle detected when measuring 0',
      '...which requires measuring 1...',
      '...which requires measuring 2...',
      '...which again requires measuring 0, completing the cycle',
    ],
  ]);
});

test('a cycle without a way to recover stops the compilation', () => {
  const tcx = emptyContext();
  const endless: (tcx: TyCtxt, key: number) => number = defineQuery('endless', (tcx, key: number) => endless(tcx, key));
  expect(() => endless(tcx, 0)).toThrow(FatalError);
  expect(tcx.diagnostics.all().map((error) => error.code)).toEqual(['E0391']);
});
