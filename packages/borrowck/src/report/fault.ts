/** Queues an error. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import type { BodyContext } from '../context.js';

/** `detail` runs after all checks of the body, so it can include what they find later. */
export function addFault(
  { tcx, faults }: BodyContext,
  code: string | null,
  span: Span,
  message: string,
  detail: (error: DiagnosticBuilder) => void,
): void {
  faults.push({ span, report: () => detail(tcx.diagnostics.error(code, span, message)) });
}
