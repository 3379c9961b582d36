/** The lint `unused_mut`. */
import type { BuiltBody, Variable } from '@whittle/mir/internal';
import type { TyCtxt } from '@whittle/ty/internal';

export function reportUnusedMut(
  tcx: TyCtxt,
  bodies: readonly BuiltBody[],
  mutated: ReadonlySet<Variable> | null,
): void {
  const { sourceMap } = tcx.diagnostics;
  for (const { localInfo } of bodies) {
    for (const info of localInfo) {
      if (info.role !== 'variable') continue;
      const { mutable, name, span, nameSpan } = info.variable;
      // A macro may need the `mut` for other arguments.
      if (!mutable || mutated?.has(info.variable) || name.startsWith('_') || sourceMap.hygiene.expansionOf(span))
        continue;
      tcx.diagnostics
        .lint('unused_mut', span, 'variable does not need to be mutable')
        .suggest('remove this `mut`', { ...span, hi: nameSpan.lo }, '');
    }
  }
}
