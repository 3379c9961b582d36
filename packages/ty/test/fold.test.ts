import { bind, eraseRegions, forEachFreeRegion, hasEscapingBoundVars, instantiateBinder } from '../src/internal.js';
import { instantiatePredicate, printTy, rustSig, substitute, typeOutlives, walk } from '../src/internal.js';
import type { Region, Ty } from '../src/internal.js';
import { emptyContext } from './context.js';

const tcx = emptyContext();
const { u8, unit } = tcx.types;
const T = tcx.mkParam(0, 'T');
const named = tcx.mkEarlyParamRegion(1, "'x");
const ref = (region: Region, pointee: Ty = u8): Ty => tcx.mkRef(region, pointee, false);
const callback = (boundVars: number, ...inputs: Ty[]): Ty => tcx.mkFnPtr(bind(rustSig(inputs, unit), boundVars));

test('substitution reaches into plain data and keeps what it does not change', () => {
  const untouched = { types: [u8] };
  const result = substitute(tcx, { untouched, nested: [{ ty: ref(named, T) }] }, [u8, tcx.regions.static]);
  expect(result.untouched).toBe(untouched);
  expect(printTy(tcx, result.nested[0].ty)).toBe("&'static u8");
});

test('an argument that goes under a binder is not captured by it', () => {
  const inner = substitute(tcx, callback(1, ref(tcx.mkBoundRegion(0, 0)), T), [ref(tcx.mkBoundRegion(0, 0))]);
  expect(hasEscapingBoundVars(inner)).toBe(true);
  expect(printTy(tcx, callback(1, inner))).toBe("for<'a> fn(for<'b> fn(&'b u8, &'a u8))");
});

test('opening a binder leaves inner ones alone', () => {
  const body = callback(1, ref(tcx.mkBoundRegion(0, 0)), ref(tcx.mkBoundRegion(1, 0)));
  expect(
    printTy(
      tcx,
      instantiateBinder(tcx, bind(body, 1), () => named),
    ),
  ).toBe("for<'a> fn(&'a u8, &'x u8)");
});

test('a predicate is its own binder', () => {
  const bound = typeOutlives(T, tcx.mkBoundRegion(0, 0), 1);
  expect(hasEscapingBoundVars(bound)).toBe(false);
  const opened = instantiatePredicate(tcx, bound, () => named);
  expect([opened.boundVars, opened.region === named]).toEqual([0, true]);
});

test('erasing keeps bound regions, which are not free', () => {
  const ty = callback(1, ref(tcx.mkBoundRegion(0, 0)), ref(named));
  const free: string[] = [];
  forEachFreeRegion(ty, (region) => free.push(printTy(tcx, region)));
  expect(free).toEqual(["'x"]);
  expect(printTy(tcx, eraseRegions(tcx, ty))).toBe("for<'a> fn(&'a u8, &u8)");
});

test('a type that doubles sixty times is folded, walked and printed at once', () => {
  const doubled = (leaf: Ty): Ty => Array.from({ length: 60 }).reduce((ty: Ty) => tcx.mkTuple([ty, ty]), leaf);
  expect(substitute(tcx, doubled(T), [u8]) === doubled(u8)).toBe(true);
  let visits = 0;
  walk(doubled(T), () => void visits++);
  expect(visits).toBeLessThan(10_000);
  expect(printTy(tcx, doubled(T)).length).toBeLessThan(2_000);
});
