import { storedStages } from '@whittle/testing/stages';
import { collectInstances, decode, encode, getImplMethod, selectImpl } from '../src/index.js';

const stages = storedStages(`#![feature(specialization)]
pub trait Source { type Unit; }
pub struct Wide;
impl Source for Wide { type Unit = u64; }
pub trait Sizes { fn sizes<M>() -> usize; fn tag() -> char { 't' } }
impl<S: Source<Unit = U>, U, X> Sizes for (S, X) { default fn sizes<M>() -> usize { size_of::<(U, M)>() } }
impl<Y, const N: usize> Sizes for (Wide, [Y; N]) {}
fn main() { <(Wide, [u16; 3])>::sizes::<u8>(); }`);
const [library, context] = [stages.library(), stages.context];

test('the instance list round-trips, and has the inherited method with its substitutions', () => {
  const { instances } = collectInstances(library, context);
  expect(decode(encode(instances))).toEqual(instances);
  const { substitutions } = instances.instances.find(({ def }) => def.endsWith('::sizes'));
  expect(substitutions).toContainEqual({ parameter: 'U', value: 'u64' });
});

test('a method is found up the graph, and keeps its own arguments', () => {
  const { impl, substs } = selectImpl(library, context, 'Sizes', { Self: '(Wide, [u16; 3])' });
  expect(substs).toEqual({ Y: 'u16', N: '3' });
  expect(getImplMethod(library, context, impl, { ...substs, M: 'u8' }, 'sizes')).toMatchObject({
    substs: { S: 'main::Wide', U: 'u64', X: '[u16; 3]', M: 'u8' },
    isProvided: false,
  });
  expect(getImplMethod(library, context, impl, substs, 'tag')).toMatchObject({
    method: 'main::Sizes::tag',
    isProvided: true,
  });
  expect(getImplMethod(library, context, impl, substs, 'absent')).toBe(null);
});

test('no impl is selected for a type that has none, and arguments must meet the bounds', () => {
  expect(selectImpl(library, context, 'Sizes', { Self: '(u8, u8)' })).toBe(null);
  const { impl } = selectImpl(library, context, 'Sizes', { Self: '(Wide, u8)' });
  expect(() => getImplMethod(library, context, impl, { S: 'u8', U: 'u8', X: 'u8' }, 'tag')).toThrow(
    '`u8: Source` does not hold',
  );
});
