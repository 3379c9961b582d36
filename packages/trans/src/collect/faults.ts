/** Reports what the lifetime rule has met outside the collector, which has a chain of instances to show. */
import type { Span } from '@whittle/diagnostics/internal';
import { reportDispatchFault, takeDispatchFaults } from '@whittle/solver/internal';
import type { TyCtxt } from '@whittle/ty/internal';

/**
 * Layouts and constants are computed once, so a fault behind one is raised once, and whoever asked must report it.
 * Without a `span` it is reported at the impl that was passed over.
 */
export function reportPendingFaults(tcx: TyCtxt, span: Span | null): void {
  for (const fault of takeDispatchFaults(tcx)) {
    const passedOver = fault.dispatch.skipped.at(0)?.impl.def ?? fault.traitRef.def;
    reportDispatchFault(tcx, fault, span ?? tcx.def(passedOver).span);
  }
}
