/** Type-checks every body of the crate, and runs the checks and lints that read the results. */
import type * as hir from '@whittle/hir/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { lintDeadCode } from './lints/dead-code.js';
import { lintBody } from './lints/lint-body.js';
import { checkBodyPrivacy } from './privacy.js';
import { typeckOf } from './typeck.js';
import { defineState } from '@whittle/ty/internal';

export function checkBodies(tcx: TyCtxt): void {
  for (const { def } of bodiesOf(tcx)) typeckOf(tcx, def);
}

/** Checks privacy and runs the lints. These would only add noise to a crate with errors, so they are skipped there. */
export function auditBodies(tcx: TyCtxt): void {
  const { diagnostics } = tcx;
  if (diagnostics.errorCount > 0) return;
  let mayLint = !diagnostics.lintLevels.allAllowed;
  for (const { def, body } of bodiesOf(tcx)) {
    const results = typeckOf(tcx, def);
    const before = diagnostics.errorCount;
    checkBodyPrivacy(tcx, body, results);
    mayLint &&= diagnostics.errorCount === before;
    if (mayLint) lintBody(tcx, body, results);
  }
  if (mayLint) lintDeadCode(tcx);
}

/** An anonymous constant learns its type when the path around it is lowered, so those come last. */
const bodiesOf = defineState((tcx): readonly OwnedBody[] => {
  const ofItems: OwnedBody[] = [];
  const ofConstants: OwnedBody[] = [];
  for (const node of tcx.crate.nodes) {
    if ('body' in node && node.body)
      (node.kind === 'anonConst' ? ofConstants : ofItems).push({ def: node.def, body: node.body });
  }
  return ofItems.concat(ofConstants);
});

interface OwnedBody {
  readonly def: DefId;
  readonly body: hir.Body;
}
