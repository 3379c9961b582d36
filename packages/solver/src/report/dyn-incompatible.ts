/** E0038: a trait that cannot be made into a `dyn` type. */
import type { Span } from '@whittle/diagnostics/internal';
import { printDefPath, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { dynViolations } from '../rules/dyn-compatibility.js';

export function reportDynIncompatible(tcx: TyCtxt, span: Span, trait: DefId): void {
  const name = printDefPath(tcx, trait);
  const error = tcx.diagnostics
    .error('E0038', span, `the trait \`${name}\` is not dyn compatible`)
    .primary(`\`${name}\` is not dyn compatible`);
  const violations = [...new Map(dynViolations(tcx, trait).map((violation) => [violation.reason, violation])).values()];
  for (const { reason, span: place } of violations) {
    error.note(`it cannot have a vtable, because ${reason}`, tcx.diagnostics.sourceMap.isLocal(place) ? place : null);
  }
  for (const { item } of violations) {
    if (!item || !tcx.isLocal(item)) continue;
    const definition = tcx.def(item);
    const orElse = definition.kind === 'assocFn' ? ', or give it `where Self: Sized`' : '';
    error.help(`move \`${definition.name}\` to another trait${orElse}`);
  }
}
