/** The lint `overflowing_literals`: a number that its type cannot hold. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { intRange, type Ty, type TyCtxt } from '@whittle/ty/internal';

export function lintLiteralRange(tcx: TyCtxt, literal: hir.Literal, isNegated: boolean, ty: Ty, span: Span): void {
  const { diagnostics } = tcx;
  if (literal.kind === 'float' && ty.kind === 'float') {
    const value = Number(literal.value);
    if (Number.isFinite(ty.bits === 32 ? Math.fround(value) : value)) return;
    diagnostics
      .lint('overflowing_literals', span, `literal out of range for \`${ty.name}\``)
      .note('it will be converted to infinity');
  }
  // Every integer type holds the numbers of two digits.
  if (literal.kind !== 'int' || ty.kind !== 'int' || literal.value.length <= 2) return;
  const { min, max } = intRange(ty);
  if (BigInt(literal.value) <= (isNegated && ty.signed ? -min : max)) return;
  const written = diagnostics.sourceMap.snippet(span);
  diagnostics
    .lint('overflowing_literals', span, `literal out of range for \`${ty.name}\``)
    .note(`the literal \`${written}\` does not fit into the type \`${ty.name}\` whose range is \`${min}..=${max}\``);
}
