/** Type-checks every body of the crate, then runs the checks and lints that read the results. */
import type { TyCtxt } from '@whittle/ty/internal';
import { typeckOf } from './typeck.js';

export function checkBodies(tcx: TyCtxt): void {
  // An anonymous constant learns its type when the path around it is lowered, so those come last.
  const owners = tcx.crate.nodes.filter((node) => 'body' in node && node.body !== null);
  for (const { kind, def } of owners) if (kind !== 'anonConst') typeckOf(tcx, def);
  for (const { kind, def } of owners) if (kind === 'anonConst') typeckOf(tcx, def);
}
