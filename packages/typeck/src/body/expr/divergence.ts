/** Tracks whether control can reach the expression being checked, and warns once where it cannot. */
import type { Span } from '@whittle/diagnostics/internal';
import type { FnCtxt } from '../context.js';

/** Null while control may get here; then the expression that never finishes; then `warned`. */
export type Divergence = null | Span | 'warned';

/** After one piece of code and then another. */
export function inSequence(first: Divergence, second: Divergence): Divergence {
  return rank(second) > rank(first) ? second : first;
}

/** After either of two branches. */
export function inEitherBranch(first: Divergence, second: Divergence): Divergence {
  return rank(second) < rank(first) ? second : first;
}

export function warnIfUnreachable(fcx: FnCtxt, span: Span, what: string): void {
  const { divergence, tcx } = fcx;
  if (divergence === null || divergence === 'warned') return;
  if (tcx.diagnostics.sourceMap.hygiene.expansionOf(span)?.kind === 'desugaring') return;
  fcx.divergence = 'warned';
  tcx.diagnostics
    .lint('unreachable_code', span, `unreachable ${what}`)
    .primary(`unreachable ${what}`)
    .label(
      tcx.diagnostics.sourceMap.hygiene.sourceCallSite(divergence),
      'any code following this expression is unreachable',
    );
}

function rank(divergence: Divergence): number {
  return divergence === null ? 0 : divergence === 'warned' ? 2 : 1;
}
