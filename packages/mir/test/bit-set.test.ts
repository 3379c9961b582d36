import fc from 'fast-check';
import { BitDomain, EMPTY_SET, SetJoiner, type BitSet } from '../src/dataflow/bit-set.js';

const SIZES = [1, 32, 33, 256, 257, 3000];

function build(domain: BitDomain, changes: readonly [number, boolean][]): [BitSet, Set<number>] {
  const model = new Set<number>();
  let set = EMPTY_SET;
  for (const [element, isMember] of changes) {
    set = domain.with(set, element, isMember);
    if (isMember) model.add(element);
    else model.delete(element);
  }
  return [set, model];
}

test.each(SIZES)('sets of up to %i elements agree with a plain Set', (size) => {
  const domain = new BitDomain(size);
  const changes = fc.array(fc.tuple(fc.nat(size - 1), fc.boolean()), { maxLength: 60 });
  const property = fc.property(changes, changes, (first, second) => {
    const [[a, inA], [b, inB]] = [build(domain, first), build(domain, second)];
    const joiner = new SetJoiner();
    const union = joiner.union(a, b);
    const members = Array.from({ length: size }, (_, element) => element).filter((element) =>
      domain.has(union, element),
    );
    expect(new Set(members)).toEqual(new Set([...inA, ...inB]));
    // Dataflow stops when a union changes nothing, which it sees by identity.
    expect(joiner.union(union, a)).toBe(union);
    expect(joiner.union(union, b)).toBe(union);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
