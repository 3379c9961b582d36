/** Whether a set of boolean bounds can hold together, with supertraits as implications. */
import { FatalError, LIMITS, type Span } from '@whittle/diagnostics/internal';
import { eraseRegions, predicateKey, type Formula, type Predicate, type TyCtxt } from '@whittle/ty/internal';
import { elaborate } from '../env/elaborate.js';
import { SatSolver, type Literal } from './sat.js';

/** What is known of one bound without the formulas: that it holds, that it fails, or nothing. */
export type Oracle = (atom: Predicate) => boolean | null;

export function asFormula(predicate: Predicate): Formula {
  return predicate.kind === 'formula' ? predicate.formula : { kind: 'atom', predicate };
}

/** The formulas must be resolved. Past the step limit, the compilation stops with an error at `span`. */
export function areSatisfiable(tcx: TyCtxt, formulas: readonly Formula[], oracle: Oracle, span: Span): boolean {
  const encoder = new Encoder(tcx, oracle);
  for (const formula of formulas) encoder.solver.addClause([encoder.literalOf(formula)]);
  const result = encoder.solver.solve(LIMITS.satisfiabilitySteps.value);
  if (result !== 'gaveUp') return result === 'satisfiable';
  tcx.diagnostics
    .limitExceeded('satisfiabilitySteps', span, 'comparing boolean bounds')
    .help('name a part of the bounds with a trait of its own');
  throw new FatalError();
}

/** Gives each operator a variable of its own, so that the clauses grow only as the formulas do. */
class Encoder {
  readonly solver = new SatSolver();
  private readonly atoms = new Map<string, Literal>();

  constructor(
    private readonly tcx: TyCtxt,
    private readonly oracle: Oracle,
  ) {}

  literalOf(formula: Formula): Literal {
    if (formula.kind === 'atom') return this.atom(formula.predicate);
    if (formula.kind === 'not') return -this.literalOf(formula.operand);
    // An `and` is the negation of an `or` of negations.
    const sign = formula.kind === 'or' ? 1 : -1;
    const operands = formula.operands.map((operand) => sign * this.literalOf(operand));
    const some = this.solver.newVariable();
    this.solver.addClause([-some, ...operands]);
    for (const operand of operands) this.solver.addClause([some, -operand]);
    return sign * some;
  }

  private atom(predicate: Predicate): Literal {
    if (predicate.kind === 'formula') return this.literalOf(predicate.formula);
    const key = predicateKey(eraseRegions(this.tcx, predicate));
    const known = this.atoms.get(key);
    if (known) return known;
    const literal = this.solver.newVariable();
    this.atoms.set(key, literal);
    const value = this.oracle(predicate);
    if (value !== null) this.solver.addClause([value ? literal : -literal]);
    if (predicate.kind === 'trait') {
      for (const implied of elaborate(this.tcx, [predicate]).slice(1))
        this.solver.addClause([-literal, this.atom(implied)]);
    }
    return literal;
  }
}
