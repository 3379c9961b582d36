/** Writes literal arguments into the text, as rustc does: `format_args!("{} m", 1)` is `format_args!("1 m")`. */
import type { Expr } from '@whittle/parser/internal';
import type { FormatArguments } from './arguments.js';
import type { Piece, Placeholder } from './template.js';

/** Returns `pieces` itself where there is nothing to fold. */
export function foldLiterals(pieces: readonly Piece[], args: FormatArguments): readonly Piece[] {
  const folded = pieces.map((piece) =>
    typeof piece === 'string' || !isPlain(piece) ? piece : (textOf(args.values[args.resolve(piece.argument)]) ?? piece),
  );
  return folded.every((piece, index) => piece === pieces[index]) ? pieces : folded;
}

function isPlain({ style, align, sign, isAlternate, isZeroPadded, width, precision }: Placeholder): boolean {
  return style === '' && !align && !sign && !isAlternate && !isZeroPadded && width === null && precision === null;
}

/** An integer that its type cannot hold is left for the lint that reports it. */
function textOf(expr: Expr): string | null {
  if (expr.kind === 'paren') return textOf(expr.inner);
  if (expr.kind === 'borrow') return expr.isRaw ? null : textOf(expr.operand);
  if (expr.kind !== 'literal') return null;
  const { literal } = expr;
  if (literal.kind !== 'int') return literal.kind === 'str' ? literal.value : null;
  const type = literal.suffix ?? 'i32';
  const bits = (type.endsWith('size') ? 32 : Number(type.slice(1))) - (type.startsWith('i') ? 1 : 0);
  return BigInt(literal.value) >> BigInt(bits) === 0n ? literal.value : null;
}
