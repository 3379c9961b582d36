import { storedStages } from '@whittle/testing/stages';
import { ancestors, buildGraph, decode, encode, specializes, translateSubsts } from '../src/index.js';

const { context, crate } = storedStages(`#![feature(specialization)]
pub trait Source { type Unit; }
pub struct Wide;
impl Source for Wide { type Unit = u64; }
pub trait Sizes { fn sizes<M>() -> usize; fn tag() -> char { 't' } }
impl<S: Source<Unit = U>, U, X> Sizes for (S, X) { default fn sizes<M>() -> usize { size_of::<(U, M)>() } }
impl<Y, const N: usize> Sizes for (Wide, [Y; N]) {}
fn main() { <(Wide, [u16; 3])>::sizes::<u8>(); }`);
const hir = crate();
const { graph } = buildGraph(hir, context);
const [general, special] = graph.traits.find(({ name }) => name === 'Sizes').impls.map(({ id }) => id);

test('the graph round-trips', () => {
  expect(decode(encode(graph))).toEqual(graph);
});

test('the order is strict, and ends at the trait', () => {
  const pairs = [
    [special, general],
    [general, special],
    [general, general],
  ];
  expect(pairs.map(([a, b]) => specializes(hir, context, a, b))).toEqual([true, false, false]);
  expect(ancestors(hir, context, special)).toEqual([special, general, 'main::Sizes']);
});

test('a parameter that only a projection fixes is solved for', () => {
  const substs = { Y: 'Option<&str>', N: '3' };
  const array = '[core::option::Option<&str>; 3]';
  expect(translateSubsts(hir, context, special, substs, general)).toEqual({ S: 'main::Wide', U: 'u64', X: array });
  expect(translateSubsts(hir, context, special, substs, 'main::Sizes')).toEqual({ Self: `(main::Wide, ${array})` });
});

test.each([
  [{ Y: 'u8' }, 'the parameter `N` needs a constant'],
  [{ Y: 'Missing', N: '1' }, 'there is no type `Missing`'],
  [{ Y: 'Vec<', N: '1' }, '`Vec<` is not a type'],
])('the arguments %j are refused', (substs, message) => {
  expect(() => translateSubsts(hir, context, special, substs, general)).toThrow(message);
});

test('an overlap gives a diagnostic and no graph', () => {
  const bad = storedStages('trait A {} impl<T> A for T {} impl A for u8 {} fn main() {}');
  expect(buildGraph(bad.crate(), bad.context)).toMatchObject({
    graph: null,
    diagnostics: [{ code: { code: 'E0119' } }],
  });
});
