/** The notes that say why a goal was needed, read off the proof tree from the leaf to the root. */
import { countOf, type DiagnosticBuilder } from '@whittle/diagnostics/internal';
import { implOfItem, printDefPath, printTraitPath, printTy, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { InferCtxt } from '../infer/context.js';
import type { Obligation } from '../obligation.js';

/** A longer chain is shown by its two ends. */
const LONGEST_CHAIN = 8;

export function noteCause(infcx: InferCtxt, error: DiagnosticBuilder, obligation: Obligation): void {
  const steps: { readonly parent: Obligation; readonly impl: DefId | null }[] = [];
  let { code } = obligation.cause;
  for (; code.kind === 'derived'; code = code.parent.cause.code) steps.push(code);
  steps.forEach(({ parent, impl }, i) => {
    const hidden = steps.length - LONGEST_CHAIN;
    if (hidden < 2 || i < LONGEST_CHAIN - 1 || i === steps.length - 1) noteStep(infcx, error, parent, impl);
    else if (i === LONGEST_CHAIN - 1) error.note(`${countOf(hidden, 'further requirement')} hidden`);
  });
  const { tcx } = infcx;
  if (code.kind === 'rule') error.note(code.note);
  else if (code.kind === 'whereClause' && isWorthNaming(tcx, code.item)) {
    const isLocal = tcx.diagnostics.sourceMap.isLocal(code.boundSpan);
    error.note(`required by a bound in \`${printDefPath(tcx, code.item)}\``, isLocal ? code.boundSpan : null);
  }
}

/** Impls have no name, and the calls that sugar and `format_args!` expand to are none that the user wrote. */
function isWorthNaming(tcx: TyCtxt, item: DefId): boolean {
  const { name, kind, attributes } = tcx.def(item);
  const impl = implOfItem(tcx, item);
  const self = impl === null ? null : tcx.typeOf(impl);
  const isFormatting = self?.kind === 'adt' && tcx.isLangItem(self.def, 'format_argument');
  return name !== '' && !isFormatting && (kind !== 'assocFn' || attributes.lang === null);
}

function noteStep(infcx: InferCtxt, error: DiagnosticBuilder, parent: Obligation, impl: DefId | null): void {
  const { tcx } = infcx;
  const predicate = infcx.resolve(parent.predicate);
  if (predicate.kind !== 'trait') return;
  const { traitRef } = predicate;
  const self = traitRef.args[0];
  const span = impl && tcx.isLocal(impl) ? tcx.def(impl).span : null;
  if (tcx.def(traitRef.def).kind === 'fn') {
    error.note(`required by a bound in \`${tcx.def(traitRef.def).name}\``, span);
  } else if (tcx.isLangItem(traitRef.def, 'unsize') || tcx.isLangItem(traitRef.def, 'coerce_unsized')) {
    if (!impl)
      error.note(`required for the cast from \`${printTy(tcx, self)}\` to \`${printTy(tcx, traitRef.args[1])}\``);
  } else if (impl) {
    error.note(`required for \`${printTy(tcx, self)}\` to implement \`${printTraitPath(tcx, traitRef)}\``, span);
  } else if (self.kind === 'closure') {
    error.note("required because it's used within this closure", tcx.def(self.def).span);
  } else if (self.kind !== 'dynamic' && self.kind !== 'fnDef' && self.kind !== 'fnPtr') {
    const definition = self.kind === 'adt' && tcx.isLocal(self.def) ? tcx.def(self.def).nameSpan : null;
    error.note(`required because it appears within the type \`${printTy(tcx, self)}\``, definition);
  }
}
