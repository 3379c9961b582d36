/** A small satisfiability solver: unit propagation, and a clause learned from each conflict. */

/** Variable `n` is the literal `n`, and its negation `-n`; variables count from 1. */
export type Literal = number;

export type SatResult = 'satisfiable' | 'unsatisfiable' | 'gaveUp';

export class SatSolver {
  private readonly clauses: Literal[][] = [];
  /** The clauses that have each literal among their first two. A clause needs no look while neither of those is false. */
  private readonly watchers = new Map<Literal, Literal[][]>();
  /** By variable: 1 for true, -1 for false, 0 for open. */
  private readonly values: number[] = [0];
  private readonly levels: number[] = [0];
  private readonly reasons: (readonly Literal[] | null)[] = [null];
  private readonly activity: number[] = [0];
  private readonly trail: Literal[] = [];
  private propagated = 0;
  private level = 0;
  private steps = 0;

  newVariable(): Literal {
    this.levels.push(0);
    this.reasons.push(null);
    this.activity.push(0);
    return this.values.push(0) - 1;
  }

  /** Requires one of `literals` to be true. */
  addClause(literals: readonly Literal[]): void {
    const clause = [...new Set(literals)];
    this.clauses.push(clause);
    for (const literal of clause.slice(0, 2)) this.watch(literal, clause);
  }

  /** Can be called once. A step is one decision or one implied literal. */
  solve(stepLimit: number): SatResult {
    if (this.clauses.some((clause) => !this.inspect(clause))) return 'unsatisfiable';
    for (let conflicts = 1; this.steps <= stepLimit;) {
      const conflict = this.propagate();
      if (conflict && this.level === 0) return 'unsatisfiable';
      if (conflict) {
        this.learnFrom(conflict, conflicts++);
        continue;
      }
      const variable = this.mostActiveOpenVariable();
      if (variable === 0) return 'satisfiable';
      this.level++;
      this.assign(-variable, null);
    }
    return 'gaveUp';
  }

  /** After `solve` has found a solution: whether `literal` is true in it. */
  isTrue(literal: Literal): boolean {
    return this.valueOf(literal) > 0;
  }

  private valueOf(literal: Literal): number {
    return literal > 0 ? this.values[literal] : -this.values[-literal];
  }

  private assign(literal: Literal, reason: readonly Literal[] | null): void {
    const variable = Math.abs(literal);
    this.values[variable] = Math.sign(literal);
    this.levels[variable] = this.level;
    this.reasons[variable] = reason;
    this.trail.push(literal);
    this.steps++;
  }

  /** Makes the last open literal of a clause true. False if all its literals are false. */
  private inspect(clause: readonly Literal[]): boolean {
    let open = 0;
    for (const literal of clause) {
      const value = this.valueOf(literal);
      if (value > 0 || (value === 0 && open !== 0)) return true;
      if (value === 0) open = literal;
    }
    if (open !== 0) this.assign(open, clause);
    return open !== 0;
  }

  private watch(literal: Literal, clause: Literal[]): void {
    const list = this.watchers.get(literal);
    if (list) list.push(clause);
    else this.watchers.set(literal, [clause]);
  }

  /** Gives a clause that has become false, if there is one. */
  private propagate(): readonly Literal[] | null {
    while (this.propagated < this.trail.length) {
      const falsified = -this.trail[this.propagated++];
      const staying = this.watchers.get(falsified)?.filter((clause) => !this.moveWatch(clause, falsified)) ?? [];
      this.watchers.set(falsified, staying);
      const conflict = staying.find((clause) => this.valueOf(clause[0]) <= 0 && !this.inspect(clause));
      if (conflict) return conflict;
    }
    return null;
  }

  /** Makes `falsified` the second literal, and watches one that is not false in its place if the clause needs that. */
  private moveWatch(clause: Literal[], falsified: Literal): boolean {
    if (clause.length < 2) return false;
    if (clause[0] === falsified) clause[0] = clause[1];
    clause[1] = falsified;
    if (this.valueOf(clause[0]) > 0) return false;
    for (let at = 2; at < clause.length; at++) {
      if (this.valueOf(clause[at]) < 0) continue;
      this.watch((clause[1] = clause[at]), clause);
      clause[at] = falsified;
      return true;
    }
    return false;
  }

  /** Resolves `conflict` back to one literal of the current level, and returns to where that literal is implied. */
  private learnFrom(conflict: readonly Literal[], weight: number): void {
    const learned = new Set(conflict);
    const isCurrent = (literal: Literal) => this.levels[Math.abs(literal)] === this.level;
    for (let i = this.trail.length - 1; [...learned].filter(isCurrent).length > 1; i--) {
      const literal = this.trail[i];
      if (!learned.delete(-literal)) continue;
      for (const other of this.reasons[Math.abs(literal)] ?? []) if (other !== literal) learned.add(other);
    }
    let target = 0;
    for (const literal of learned) {
      this.activity[Math.abs(literal)] += weight;
      if (!isCurrent(literal)) target = Math.max(target, this.levels[Math.abs(literal)]);
    }
    while (this.trail.length > 0 && this.levels[Math.abs(this.trail[this.trail.length - 1])] > target) {
      this.values[Math.abs(this.trail.pop() ?? 0)] = 0;
    }
    this.level = target;
    this.propagated = this.trail.length;
    // The two literals that were set last are the first to become open again.
    const latestFirst = [...learned].sort((a, b) => this.levels[Math.abs(b)] - this.levels[Math.abs(a)]);
    this.addClause(latestFirst);
    this.inspect(latestFirst);
  }

  private mostActiveOpenVariable(): number {
    let best = 0;
    for (let variable = 1; variable < this.values.length; variable++) {
      if (this.values[variable] === 0 && (best === 0 || this.activity[variable] > this.activity[best])) best = variable;
    }
    return best;
  }
}
