import fc from 'fast-check';
import { SatSolver, type Literal } from '../src/boolean/sat.js';

function solverFor(variables: number, clauses: readonly (readonly Literal[])[]): SatSolver {
  const solver = new SatSolver();
  for (let i = 0; i < variables; i++) solver.newVariable();
  for (const clause of clauses) solver.addClause(clause);
  return solver;
}

/** Each of `holes + 1` pigeons is in some hole, and no two share one. */
function pigeonholes(holes: number): SatSolver {
  const upTo = (count: number) => [...Array(count).keys()];
  const sits = (pigeon: number, hole: number) => pigeon * holes + hole + 1;
  const clauses = upTo(holes + 1).flatMap((pigeon) => [
    upTo(holes).map((hole) => sits(pigeon, hole)),
    ...upTo(pigeon).flatMap((other) => upTo(holes).map((hole) => [-sits(pigeon, hole), -sits(other, hole)])),
  ]);
  return solverFor(holes * (holes + 1), clauses);
}

test('the search agrees with trying every assignment', () => {
  const variables = 7;
  const literal = fc
    .tuple(fc.integer({ min: 1, max: variables }), fc.constantFrom(1, -1))
    .map(([variable, sign]) => variable * sign);
  const formulas = fc.array(fc.array(literal, { minLength: 2, maxLength: 3 }), {
    minLength: 10,
    maxLength: 40,
    size: 'max',
  });
  const holds = (clauses: Literal[][], isTrue: (literal: Literal) => boolean) =>
    clauses.every((clause) => clause.some(isTrue));
  const property = fc.property(formulas, (clauses) => {
    const assignments = [...Array(2 ** variables).keys()];
    const exists = assignments.some((bits) =>
      holds(clauses, (it) => ((bits >> (Math.abs(it) - 1)) & 1) === Number(it > 0)),
    );
    const solver = solverFor(variables, clauses);
    expect(solver.solve(10_000)).toBe(exists ? 'satisfiable' : 'unsatisfiable');
    if (exists) expect(holds(clauses, (it) => solver.isTrue(it))).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('a hard problem is solved within the limit, and given up past it', () => {
  expect(pigeonholes(4).solve(200_000)).toBe('unsatisfiable');
  expect(pigeonholes(9).solve(2_000)).toBe('gaveUp');
});
