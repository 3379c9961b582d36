/** Checks `impl Trait` types. */
import type * as hir from '@whittle/hir/internal';
import { identityArgs, methodOpaqueAssocId, walk, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { hidesType, opaquesOf } from '../../collect/hir-index.js';
import { Proof } from '../proof.js';
import { requireBoundsWellFormed } from './generics.js';

/** Outside a trait there is nothing to check: the bounds are proved of the hidden type. */
export function checkOpaqueBounds(tcx: TyCtxt, node: hir.OpaqueNode): void {
  const { def, owner, origin } = node;
  if (origin !== 'traitReturn') return;
  const alias = methodOpaqueAssocId(owner, opaquesOf(tcx, owner).indexOf(node));
  const proof = new Proof(tcx, owner);
  requireBoundsWellFormed(proof, alias, [...identityArgs(tcx, owner), ...tcx.opaqueDef(def).capturedLateRegions]);
  proof.finish();
}

/** Reports each opaque type whose hidden type mentions it, however many others lie between. It then hides the error type. */
export function checkOpaquesAreFinite(tcx: TyCtxt): void {
  const recursive = new Set<DefId>();
  const finished = new Set<DefId>();
  const path: DefId[] = [];
  const visit = (def: DefId): void => {
    if (finished.has(def) || !tcx.isLocal(def) || !hidesType(tcx, def)) return;
    if (path.includes(def)) return path.slice(path.indexOf(def)).forEach((member) => recursive.add(member));
    path.push(def);
    walk(tcx.typeOf(def), (part) => void (part.kind === 'alias' && part.aliasKind === 'opaque' && visit(part.def)));
    path.pop();
    finished.add(def);
  };
  for (const node of tcx.crate.nodes) if (node.kind === 'opaque') visit(node.def);
  for (const def of recursive) {
    tcx.diagnostics.error('E0720', tcx.def(def).span, 'cannot resolve opaque type').primary('recursive opaque type');
    // Later stages look behind opaque types, and would never come to an end.
    tcx.engine.overrule('typeOf', def, tcx.types.error);
  }
}
