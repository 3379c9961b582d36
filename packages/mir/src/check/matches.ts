/** Checks that each `match` covers every value, that each `let` cannot fail, and that each pattern can be reached. */
import type { Span } from '@whittle/diagnostics/internal';
import { peelRefs, printTy, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { TypedTree } from '../thir/bodies.js';
import type { Expr, LetExpr, MatchExpr, Pattern, TypedBody } from '../thir/tree.js';
import { forEachChild, peelAscriptions, subpatternsOf } from '../thir/visit.js';
import { checkBindings } from './bindings.js';
import { isPlainlyIrrefutable, isPlainlyRefutable, isPlainMatch } from './plain-patterns.js';
import { deconstruct, type Deconstructed } from './usefulness/constructors.js';
import { findWitnesses, type CheckedArm, type MatchedPlace, type Witness } from './usefulness/matrix.js';
import { listWitnesses, printWitness } from './usefulness/witnesses.js';

/** Reports the faults, and says whether there are none. */
export function checkPatterns(tcx: TyCtxt, { root, bodies }: TypedTree): boolean {
  const checker = new MatchChecker(tcx, root.def);
  checker.checkBody(root);
  for (const body of bodies) if (body !== root) checker.checkBody(body);
  return checker.isValid;
}

class MatchChecker {
  isValid = true;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly owner: DefId,
  ) {}

  checkBody({ params, value, owner }: TypedBody): void {
    const what = owner === 'closure' ? 'closure argument' : 'function argument';
    for (const { pattern } of params) if (pattern) this.requireIrrefutable(pattern, null, what);
    this.visit(value);
  }

  private readonly visit = (expr: Expr): void => {
    forEachChild(expr, this.visit);
    if (expr.kind === 'match') this.checkMatch(expr);
    else if (expr.kind === 'let') checkBindings(this.tcx, this.owner, expr.pattern, true);
    else if (expr.kind === 'if' && expr.condition.kind === 'let')
      this.expectRefutable(expr.condition, this.describeIf(expr));
    if (expr.kind !== 'block') return;
    for (const statement of expr.statements) {
      if (statement.kind !== 'let') continue;
      const { pattern, value, span } = statement;
      if (statement.else && value) this.expectRefutable({ pattern, value, span }, 'let...else');
      else this.requireIrrefutable(pattern, value, 'local binding');
    }
  };

  private describeIf({ span }: Expr): string {
    return this.tcx.diagnostics.sourceMap.snippet(span).startsWith('if') ? 'if let' : 'while let';
  }

  private checkMatch({ scrutinee, arms, source, span }: MatchExpr): void {
    if (source === 'try') return;
    if (source === 'for') {
      const item = arms.length === 2 ? arms.flatMap((arm) => subpatternsOf(arm.pattern)).at(0) : null;
      if (item) this.requireIrrefutable(item, null, '`for` loop binding');
      return;
    }
    for (const { pattern } of arms) checkBindings(this.tcx, this.owner, pattern, true);
    if (isPlainMatch(this.tcx, arms)) return;
    const checked = arms.map(({ pattern, guard }) => ({ pattern: deconstruct(pattern), hasGuard: guard !== null }));
    const witnesses = this.analyze(placeOf(this.tcx, scrutinee), checked, span);
    if (witnesses && witnesses.length > 0) this.reportNonExhaustive(scrutinee, witnesses, arms);
  }

  private requireIrrefutable(pattern: Pattern, value: Expr | null, what: string): void {
    checkBindings(this.tcx, this.owner, pattern, false);
    if (isPlainlyIrrefutable(pattern)) return;
    const witnesses = this.analyzeAlone(pattern, value);
    if (!witnesses || witnesses.length === 0) return;
    this.isValid = false;
    const error = this.tcx.diagnostics
      .error('E0005', pattern.span, `refutable pattern in ${what}`)
      .primary(notCovered(this.tcx, witnesses))
      .note(`the matched value is of type \`${printTy(this.tcx, pattern.ty)}\``);
    const named = peelAscriptions(pattern);
    if (named.kind === 'constant') {
      error.note(
        `\`${this.tcx.def(named.def).name}\` is a constant here, not a new variable`,
        this.tcx.def(named.def).span,
      );
    } else if (value) {
      error.help('use `if let`, or `let ... else { ... }`, to handle the values that do not match');
    }
  }

  private expectRefutable({ pattern, value, span }: Pick<LetExpr, 'pattern' | 'value' | 'span'>, what: string): void {
    if (isPlainlyRefutable(this.tcx, pattern)) return;
    if (this.analyzeAlone(pattern, value)?.length !== 0 || pattern.span.ctxt !== 0) return;
    this.tcx.diagnostics
      .lint('irrefutable_let_patterns', span, `irrefutable \`${what}\` pattern`)
      .note('this pattern always matches');
  }

  private analyzeAlone(pattern: Pattern, value: Expr | null): Witness[] | null {
    const place = { ty: pattern.ty, isValid: !value || placeOf(this.tcx, value).isValid };
    return this.analyze(place, [{ pattern: deconstruct(pattern), hasGuard: false }], pattern.span);
  }

  private analyze(place: MatchedPlace, arms: readonly CheckedArm[], span: Span): Witness[] | null {
    const witnesses = findWitnesses(this.tcx, this.owner, place, arms);
    if (!witnesses) {
      this.isValid = false;
      this.tcx.diagnostics.limitExceeded('patternSteps', span, 'checking these patterns');
      return null;
    }
    let catchAll: Span | null = null;
    for (const { pattern, hasGuard } of arms) {
      this.reportUnreachable(pattern, catchAll);
      if (pattern.ctor.kind === 'wild' && !hasGuard) catchAll ??= pattern.source.span;
    }
    return witnesses;
  }

  private reportUnreachable(pattern: Deconstructed, catchAll: Span | null): void {
    if (pattern.isUseful) {
      for (const field of pattern.fields) if (field) this.reportUnreachable(field, null);
      return;
    }
    const lint = this.tcx.diagnostics.lint('unreachable_patterns', pattern.source.span, 'unreachable pattern');
    lint.primary('no value can reach this');
    if (catchAll) lint.label(catchAll, 'matches any value');
  }

  private reportNonExhaustive({ span, ty }: Expr, witnesses: readonly Witness[], arms: MatchExpr['arms']): void {
    const { tcx } = this;
    this.isValid = false;
    const isBare = arms.length === 0 && !hasVariants(tcx, ty);
    const fault = isBare ? `type \`${printTy(tcx, ty)}\` is non-empty` : `${listWitnesses(tcx, witnesses)} not covered`;
    const error = tcx.diagnostics.error('E0004', span, `non-exhaustive patterns: ${fault}`);
    if (!isBare) error.primary(notCovered(tcx, witnesses));
    error.note(`the matched value is of type \`${printTy(tcx, ty)}\``);
    if (arms.length > 0 && arms.every((arm) => arm.guard))
      error.note("match arms with guards don't count towards exhaustivity");
    const patterns = witnesses.length > 3 ? '_' : witnesses.map((witness) => printWitness(tcx, witness)).join(' | ');
    error.help(`add an arm for the rest: \`${patterns} => todo!()\``);
  }
}

function notCovered(tcx: TyCtxt, witnesses: readonly Witness[]): string {
  return `${witnesses.length === 1 ? 'pattern' : 'patterns'} ${listWitnesses(tcx, witnesses)} not covered`;
}

function hasVariants(tcx: TyCtxt, ty: Ty): boolean {
  const peeled = peelRefs(ty);
  const adt = peeled.kind === 'adt' ? tcx.adtDef(peeled.def) : null;
  return adt?.kind === 'enum' && adt.variants.length > 0;
}

function placeOf(tcx: TyCtxt, scrutinee: Expr): MatchedPlace {
  const isValid = (expr: Expr): boolean => {
    if (expr.kind !== 'field' && expr.kind !== 'index') return expr.kind !== 'deref';
    const { ty } = expr.operand;
    return (ty.kind !== 'adt' || tcx.adtDef(ty.def).kind !== 'union') && isValid(expr.operand);
  };
  return { ty: scrutinee.ty, isValid: isValid(scrutinee) };
}
