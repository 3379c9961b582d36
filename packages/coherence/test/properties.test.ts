import { ancestors, implOf, selectInstance, strictlySpecializes, translateSubsts } from '@whittle/solver/internal';
import { substitute } from '@whittle/ty/internal';
import fc from 'fast-check';
import { coverage, isSubset, mostSpecific, sampleTypes } from '../../../tools/differential/model.js';
import {
  MARKERS,
  printType,
  programs,
  types,
  type Feature,
  type ProgramSpec,
} from '../../../tools/differential/programs.js';
import { accept, downstreamSource, printImpls, upstreamSource, type Accepted } from './generated.js';

const GATE_SETS: readonly (readonly Feature[])[] = [
  ['specialization'],
  ['specialization', 'intersections'],
  ['specialization', 'priorities'],
  ['specialization', 'booleans'],
  ['families'],
  ['families', 'priorities', 'booleans'],
];

const SETTINGS = { seed: 1210, numRuns: 12 };

/** The properties of one set of gates draw the same programs, so each is compiled once. */
const crates = new Map<string, Accepted | null>();

/** Checks `property` on programs that the compiler accepts; the others are drawn again. */
function forAccepted(
  features: readonly Feature[],
  property: (program: ProgramSpec, crate: Accepted) => void,
  isWanted: (program: ProgramSpec) => boolean = () => true,
): void {
  const onAccepted = (program: ProgramSpec) => {
    const source = upstreamSource(program, features);
    if (!crates.has(source)) crates.set(source, accept(source));
    const crate = crates.get(source);
    fc.pre(crate !== null);
    property(program, crate);
  };
  fc.assert(fc.property(programs(features).filter(isWanted), onAccepted), SETTINGS);
}

describe.each(GATE_SETS.map((features) => [features.join(', '), features] as const))('with %s', (_, features) => {
  test('strict specialization is a strict order, and implies inclusion', () => {
    forAccepted(features, (program, crate) => {
      const covered = coverage(program);
      const impls = crate.impls.map(({ def }) => def);
      const below = (a: string, b: string) => strictlySpecializes(crate.tcx, a, b);
      for (const a of impls) {
        expect(below(a, a)).toBe(false);
        for (const b of impls.filter((other) => below(a, other))) {
          expect(isSubset(covered[crate.idOf(a)], covered[crate.idOf(b)])).toBe(true);
          expect(impls.filter((c) => below(b, c) && !below(a, c))).toEqual([]);
        }
      }
    });
  });

  test('trans picks the most specific impl of each ground type', () => {
    forAccepted(features, (program, crate) => {
      const covered = coverage(program);
      for (const type of sampleTypes(covered, 12)) {
        const winner = crate.winner(type);
        // Only the members of a family may overlap with no order between them.
        if (winner === 'fault') expect(features).toContain('families');
        else expect(mostSpecific(program, covered, type)).toContain(winner);
      }
    });
  });

  test('the order of the impls changes neither the graph nor the winners', () => {
    forAccepted(features, (program, crate) => {
      const reversed = accept(upstreamSource(program, features, program.impls.map((_impl, id) => id).reverse()));
      const sample = sampleTypes(coverage(program), 4);
      expect(reversed?.edges()).toEqual(crate.edges());
      expect(sample.map((type) => reversed?.winner(type))).toEqual(sample.map((type) => crate.winner(type)));
    });
  });

  test("translated substitutions give back the ancestor's trait reference", () => {
    forAccepted(features, (program, crate) => {
      const { tcx } = crate;
      for (const traitRef of sampleTypes(coverage(program), 4).map((type) => crate.traitRefFor(type))) {
        const { impl, args } = selectInstance(tcx, tcx.emptyParamEnv, traitRef);
        for (const ancestor of ancestors(tcx, impl)) {
          const translated = translateSubsts(tcx, tcx.emptyParamEnv, impl, args, ancestor);
          expect(substitute(tcx, implOf(tcx, ancestor).traitRef.args, translated) === traitRef.args).toBe(true);
        }
      }
    });
  });
});

test('moving a type and its impls to a downstream crate changes neither the graph nor the winners', () => {
  const features: Feature[] = ['specialization'];
  const isMovable = ({ impls }: ProgramSpec) => {
    const mentions = impls.map(({ self }) => printType(self)).filter((type) => /\bM\b/.test(type));
    return mentions.length > 0 && mentions.every((type) => type === 'M');
  };
  const isUnchanged = (program: ProgramSpec, crate: Accepted) => {
    const ids = program.impls.map((_, id) => id);
    const moved = ids.filter((id) => printType(program.impls[id].self) === 'M');
    const upstream = upstreamSource(
      program,
      features,
      ids.filter((id) => !moved.includes(id)),
    );
    const items = ['pub struct M; impl Base for M {} impl Middle for M {}', ...printImpls(program, features, moved)];
    const split = accept(downstreamSource(features, items), upstream);
    const sample = sampleTypes(coverage(program), 4);
    expect(crate.edges()).toEqual(expect.arrayContaining(split?.edges()));
    expect(split?.edges()).toEqual(
      expect.arrayContaining(crate.edges().filter((edge) => moved.includes(parseInt(edge)))),
    );
    expect(sample.map((type) => split?.winner(type))).toEqual(sample.map((type) => crate.winner(type)));
  };
  forAccepted(features, isUnchanged, isMovable);
});

test("replacing a lifetime by 'static never changes the impl that runs", () => {
  const features: Feature[] = ['specialization'];
  const withLifetimes = (source: string, staticAt: number) => {
    let seen = 0;
    const general = source.replace('struct N;', "struct Loan<'a>(&'a u8);");
    return general
      .replace(/\bN\b/g, () => (seen++ === staticAt ? "N<'static>" : "N<'_>"))
      .replace('struct Loan', 'struct N');
  };
  let skips = 0;
  forAccepted(features, (program) => {
    const source = upstreamSource(program, features);
    const occurrences = source.match(/\bN\b/g).length - 1;
    fc.pre(occurrences > 0);
    const general = accept(withLifetimes(source, -1));
    for (let at = 0; at < occurrences; at++) {
      const narrowed = accept(withLifetimes(source, at));
      for (const type of sampleTypes(coverage(program), 4)) {
        const [before, after] = [general?.winner(type), narrowed?.winner(type)];
        if (after === 'fault') skips++;
        else if (before !== 'fault') expect(after).toBe(before);
      }
    }
  });
  expect(skips).toBeGreaterThan(0);
});

test('a new upstream impl that is no blanket impl never falsifies a negative bound', () => {
  const features: Feature[] = ['booleans'];
  const additions = fc.constantFrom('impl $ for N {}', 'impl<T> $ for Wrap<T> {}', 'impl<T, U> $ for Pair<T, U> {}');
  const property = fc.property(
    types(['Local', 'Local', 'N'], 2),
    fc.constantFrom(MARKERS[0], MARKERS[2]),
    additions,
    (type, marker, addition) => {
      const upstream = upstreamSource({ impls: [], wrapped: [] }, features);
      const items = [
        'pub struct Local;',
        `fn without<T: !${marker}>() {}`,
        `pub fn ask() { without::<${printType(type)}>() }`,
      ];
      const downstream = downstreamSource(features, items);
      fc.pre(accept(downstream, upstream) !== null);
      expect(accept(downstream, `${upstream}\n${addition.replace('$', marker)}`)).not.toBeNull();
    },
  );
  fc.assert(property, { ...SETTINGS, numRuns: 10 });
});
