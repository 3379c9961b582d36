/** How tightly expressions bind: shared by the grammar and the printer. */
import type { Expr } from './ast/index.js';

export const Precedence = {
  /** Closures, `return` and `break`, which take everything to their right. */
  jump: 0,
  assignment: 1,
  range: 2,
  or: 3,
  and: 4,
  comparison: 5,
  bitOr: 6,
  bitXor: 7,
  bitAnd: 8,
  shift: 9,
  sum: 10,
  product: 11,
  cast: 12,
  prefix: 13,
  postfix: 14,
} as const;

const LEVELS = [
  '',
  '= += -= *= /= %= ^= &= |= <<= >>=',
  '.. ..= ...',
  '||',
  '&&',
  '== != < <= > >=',
  '|',
  '^',
  '&',
  '<< >>',
  '+ -',
  '* / %',
  'as',
];

export const BINARY_PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level] as const)),
);

/** Whether an expression ends in a block of its own, and so makes a statement with no semicolon. */
export function isBlockLike(expr: Expr): boolean {
  switch (expr.kind) {
    case 'block':
    case 'constBlock':
    case 'tryBlock':
    case 'if':
    case 'match':
    case 'loop':
    case 'while':
    case 'for':
      return true;
    case 'attributed':
      return isBlockLike(expr.inner);
    default:
      return false;
  }
}
