/** Lowers blocks and their statements. */
import { Flags } from '@whittle/ty/internal';
import { localPlace, type Place } from '../syntax/values.js';
import type { BlockExpr, Expr, LetStatement, Pattern } from '../thir/tree.js';
import { plainBinding } from '../thir/visit.js';
import type { Builder } from './builder.js';
import { lowerDiscarded, lowerInto } from './expressions.js';
import { bindIrrefutable, bindOrExit, lowerScrutinee, scheduleVariables } from './matches/statements.js';
import { withTemporaries, type Exit } from './scopes.js';

export function lowerBlock(builder: Builder, destination: Place | null, expr: BlockExpr): void {
  const { scopes } = builder;
  const outer = scopes.innermost;
  const onBreak = expr.id === null ? null : scopes.newExit();
  if (expr.id !== null && onBreak)
    (builder.breakables ??= new Map()).set(expr.id, { onBreak, onContinue: null, destination });
  scopes.enter(expr.span);
  for (const statement of expr.statements) {
    if (statement.kind === 'expr') lowerDiscarded(builder, statement.expr, statement.span);
    else lowerLet(builder, statement, expr);
  }
  if (expr.tail) lowerInto(builder, destination, expr.tail);
  while (scopes.innermost > outer) scopes.leave();
  if (onBreak) builder.goto(onBreak.block, expr.span);
}

function lowerLet(builder: Builder, statement: LetStatement, block: BlockExpr): void {
  const { pattern, value } = statement;
  if (!value) return scheduleVariables(builder, pattern, builder.scopes.innermost);
  const onFailure = statement.else && lowerElse(builder, statement.else);
  // A failed match drops what this statement has made so far, and nothing older.
  const scope = onFailure ? builder.scopes.enter(block.span) : builder.scopes.innermost;
  const outer = builder.extendedScope;
  builder.extendedScope = scope;
  withTemporaries(builder, statement.span, () => {
    if (onFailure) bindOrExit(builder, lowerScrutinee(builder, value, [pattern]), pattern, onFailure);
    else initialize(builder, pattern, value);
    scheduleVariables(builder, pattern, scope);
  });
  builder.extendedScope = outer;
}

function initialize(builder: Builder, pattern: Pattern, value: Expr): void {
  const binding = plainBinding(pattern);
  if (!binding) return bindIrrefutable(builder, lowerScrutinee(builder, value, [pattern]), pattern);
  const place = localPlace(builder.localOf(binding.variable));
  lowerInto(builder, place, value);
  // Even a variable that is never used must not dangle from the start.
  if (binding.ty.flags & Flags.erasedRegion)
    builder.push({ kind: 'fakeRead', place, cause: 'let', span: binding.span });
  if (pattern.kind === 'ascribe') {
    builder.push({
      kind: 'ascribe',
      place,
      userType: pattern.userType,
      variance: 'invariant',
      span: pattern.userType.span,
    });
  }
}

/** The block sees none of the statement's variables and temporaries, so it is lowered before there are any. */
function lowerElse(builder: Builder, otherwise: Expr): Exit {
  const exit = builder.scopes.newExit();
  const { current } = builder;
  builder.current = exit.block;
  lowerDiscarded(builder, otherwise, otherwise.span);
  builder.current = current;
  return exit;
}
