/** Checks that an inherent impl is for a well-formed type of this crate. */
import type * as hir from '@whittle/hir/internal';
import { STANDARD_LIBRARY } from '@whittle/hir/internal';
import { inherentImplKey, type TyCtxt } from '@whittle/ty/internal';
import { type DefId } from '@whittle/wire/internal';
import { Proof } from '../proof.js';
import { checkWhereClauses } from '../well-formed/generics.js';

export function checkInherentImpl(tcx: TyCtxt, { def, selfType }: hir.ImplItem): void {
  checkTypeIsLocal(tcx, def);
  const proof = new Proof(tcx, def);
  proof.requireWrittenWellFormed(tcx.typeOf(def), selfType);
  checkWhereClauses(proof);
  proof.finish();
}

function checkTypeIsLocal(tcx: TyCtxt, def: DefId): void {
  const ty = tcx.typeOf(def);
  const { span } = tcx.def(def);
  if (ty.kind === 'error' || tcx.crate.features.includes(STANDARD_LIBRARY)) return;
  const named =
    ty.kind === 'adt' || ty.kind === 'foreign' ? ty.def : ty.kind === 'dynamic' ? ty.bounds.principal?.value.def : null;
  const advice = 'define and implement a trait or a new type instead';
  if (named) {
    if (tcx.isLocal(named)) return;
    tcx.diagnostics
      .error('E0116', span, 'cannot define inherent `impl` for a type outside of the crate where the type is defined')
      .primary('impl for type defined outside of crate')
      .help(advice);
  } else if (ty.kind === 'dynamic') {
    tcx.diagnostics.error('E0785', span, 'cannot define inherent `impl` for a dyn auto trait').help(advice);
  } else if (inherentImplKey(ty) === null) {
    tcx.diagnostics.error('E0118', span, 'no nominal type found for inherent implementation').help(advice);
  } else if (!tcx.hasFeature('no_core')) {
    tcx.diagnostics
      .error('E0390', span, 'cannot define inherent `impl` for primitive types')
      .help('consider using an extension trait instead');
  }
}
