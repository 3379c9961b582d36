import { bind, flatten, Flags, isInternedValue, printTy, rebuild, rustSig } from '../src/internal.js';
import type { Flattened, Ty, TyCtxt } from '../src/internal.js';
import { emptyContext, id } from './context.js';

const sharedRef = (tcx: TyCtxt, index: number): Ty => tcx.mkRef(tcx.mkBoundRegion(0, index), tcx.types.u8, false);

test('equal types are one object, also after the tables have grown', () => {
  const tcx = emptyContext();
  const make = () => Array.from({ length: 20_000 }, (_, i) => tcx.mkTuple([tcx.mkArray(tcx.types.u8, tcx.mkUsize(i))]));
  const [first, second] = [make(), make()];
  expect(first.every((ty, i) => ty === second[i])).toBe(true);
  expect(new Set(first).size).toBe(20_000);
});

test('variables of different sorts with one index stay apart', () => {
  const tcx = emptyContext();
  const variables = [
    ...[tcx.mkInferTy('general', 0), tcx.mkInferTy('int', 0), tcx.mkInferRegion(0), tcx.mkInferConst(0)],
    ...[tcx.mkBoundTy(0, 0), tcx.mkBoundRegion(0, 0), tcx.mkBoundConst(0, 0)],
    ...[tcx.mkParam(0, 'N'), tcx.mkParamConst(0, 'N'), tcx.mkEarlyParamRegion(0, 'N')],
  ];
  expect(new Set(variables).size).toBe(variables.length);
});

test('flags, size and escaping binders come from the parts', () => {
  const tcx = emptyContext();
  const pair = tcx.mkTuple([tcx.mkParam(0, 'T'), sharedRef(tcx, 0)]);
  expect(pair).toMatchObject({ flags: Flags.tyParam | Flags.boundRegion, outerBinder: 1, size: 5 });
  expect(tcx.mkFnPtr(bind(rustSig([pair], tcx.types.unit), 1)).outerBinder).toBe(0);
});

test('function pointers that differ only in how their binder is written are equal', () => {
  const tcx = emptyContext();
  const pointer = (first: number, second: number, count: number) =>
    tcx.mkFnPtr(bind(rustSig([sharedRef(tcx, first), sharedRef(tcx, second)], sharedRef(tcx, first)), count));
  expect(pointer(2, 0, 3)).toBe(pointer(0, 1, 2));
  expect(pointer(0, 0, 1)).not.toBe(pointer(0, 1, 2));
  expect(printTy(tcx, pointer(2, 0, 3))).toBe("for<'a, 'b> fn(&'a u8, &'b u8) -> &'a u8");
});

test('the order of auto traits does not matter', () => {
  const tcx = emptyContext();
  const object = (...traits: string[]) =>
    tcx.mkDynamic({ principal: null, projections: [], autoTraits: traits.map(id) }, tcx.regions.static);
  expect(object('core::Send', 'core::Sync')).toBe(object('core::Sync', 'core::Send', 'core::Sync'));
});

test('a type survives being flattened and rebuilt in another context', () => {
  const build = (tcx: TyCtxt): Ty =>
    tcx.mkTuple([
      tcx.mkAdt(id('a::List'), tcx.mkArgs([tcx.mkEarlyParamRegion(0, "'a"), tcx.mkValueConst(tcx.types.i8, -3n)])),
      tcx.mkFnPtr(bind(rustSig([sharedRef(tcx, 0)], tcx.types.never), 1)),
      tcx.mkRawPtr(tcx.mkSlice(tcx.mkProjection(id('a::Tr::Out'), tcx.mkArgs([tcx.mkParam(1, 'T')]))), true),
    ]);
  const target = emptyContext();
  const copy = (value: unknown): unknown => {
    if (isInternedValue(value)) return rebuild(target, flatten(value).map(copy) as unknown as Flattened);
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, copy(field)]));
  };
  expect(copy(build(emptyContext())) === build(target)).toBe(true);
});
