/** Finds words for a universal region, and the place in the signature that it comes from. */
import type { Span } from '@whittle/diagnostics/internal';
import { closureUpvarTypes, containsArg, typeckRootOf } from '@whittle/ty/internal';
import type { RegionId } from '../regions/graph.js';
import type { TypeChecker } from '../types/checker.js';

export interface RegionName {
  /** `'a`, or `'1` for a region that has no name. */
  readonly text: string;
  readonly isWritten: boolean;
  readonly span: Span | null;
  /** What to write under `span`. */
  readonly label: string;
}

/** A parameter or a captured variable whose type has some region. */
export interface RegionCarrier {
  readonly name: string | null;
  readonly span: Span;
  /** Among the written parameters; null for a captured variable. */
  readonly position: number | null;
}

export function nameRegion(checker: TypeChecker, id: RegionId, number: number): RegionName {
  const { tcx, graph, universal, cx } = checker;
  const region = graph.regions[id];
  if (region.kind === 'static') return { text: "'static", isWritten: true, span: null, label: '' };
  const text = `'${number}`;
  if (region.kind === 'earlyParam' || region.kind === 'lateParam') {
    const generics = tcx.genericsOf(typeckRootOf(tcx, cx.body.def));
    const span = (region.kind === 'earlyParam' ? generics.params : generics.lateBound).at(region.index)?.span ?? null;
    if (region.name !== "'_")
      return { text: region.name, isWritten: true, span, label: `lifetime \`${region.name}\` defined here` };
    return { text, isWritten: false, span, label: `let's call the lifetime of this reference \`${text}\`` };
  }
  const carrier = id === universal.environment ? null : carrierOf(checker, id);
  if (carrier)
    return {
      text,
      isWritten: false,
      span: carrier.span,
      label: `lifetime \`${text}\` appears in the type of this variable`,
    };
  const where =
    id === universal.environment ? "represents this closure's body" : 'appears in the return type of this closure';
  return { text, isWritten: false, span: cx.body.span, label: `lifetime \`${text}\` ${where}` };
}

export function carrierOf({ graph, universal, cx: { body } }: TypeChecker, id: RegionId): RegionCarrier | null {
  const mentions = (ty: unknown) => containsArg(ty, (arg) => arg === graph.regions[id]);
  const { closureTy, inputs } = universal;
  const capture = closureTy ? body.captures[closureUpvarTypes(closureTy).findIndex(mentions)] : undefined;
  if (capture) return { name: capture.variable.name, span: capture.variable.span, position: null };
  const skipped = closureTy ? 1 : 0;
  const position = inputs.slice(skipped).findIndex(mentions);
  if (position < 0) return null;
  const info = body.localInfo[position + skipped + 1];
  return { name: info.role === 'variable' ? info.variable.name : null, span: info.span, position };
}
