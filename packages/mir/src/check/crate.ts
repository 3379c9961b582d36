/** The checks on the typed tree and on built MIR, for a whole crate. */
import type { TyCtxt } from '@whittle/ty/internal';
import { bodyOwners, builtMirOf } from '../queries.js';
import { typedTreeOf } from '../thir/bodies.js';
import { isValidAtCompileTime } from './constness.js';
import { checkTypesAreFinite } from './endless-types.js';
import { checkPackedReferences } from './packed.js';
import { checkUnsafety } from './unsafety.js';
import { reportUnusedVariables } from './unused-variables.js';

/** Checks patterns, unsafety and constant bodies. */
export function checkMir(tcx: TyCtxt): void {
  for (const owner of bodyOwners(tcx)) {
    const tree = typedTreeOf(tcx, owner);
    if (!tree) continue;
    checkUnsafety(tcx, tree.root);
    reportUnusedVariables(tcx, tree.root);
    for (const def of [owner, ...tree.nested.keys()]) {
      const body = builtMirOf(tcx, def);
      if (!body) continue;
      isValidAtCompileTime(tcx, body);
      checkPackedReferences(tcx, body);
      checkTypesAreFinite(tcx, body);
    }
  }
}
