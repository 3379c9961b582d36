/** A crate's specialization graph, as data and in forms for people to read. */
import { describeGraph, graphFormat, type GraphTrait, type SpecializationGraph } from '@whittle/coherence/internal';
import { nearestSpelling, NO_SPAN, type Diagnostics, type Report } from '@whittle/diagnostics/internal';
import type { Host } from '../host.js';
import type { CompileOptions } from '../options.js';
import { cohere, contextOfHir, lower } from '../pipeline/stages.js';
import { Workspace } from '../pipeline/workspace.js';
import { renderDot } from './dot.js';
import { renderSvg } from './svg.js';
import { renderText } from './text.js';

export interface GraphOptions extends CompileOptions {
  /** Keeps only the trait or function family with this name or path. */
  readonly trait?: string;
}

export interface GraphResult {
  /** Null where the crate could not be read or `trait` names nothing. Other errors still leave a graph. */
  readonly graph: SpecializationGraph | null;
  readonly diagnostics: readonly Report[];
}

export const GRAPH_FORMATS = ['text', 'dot', 'svg', 'json'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

/** The graphs of the traits and function families that the crate defines or implements. Bodies are not checked. */
export function graph(host: Host, options: GraphOptions): GraphResult {
  const workspace = new Workspace(host, options);
  const session = workspace.sessionFor(options);
  const whole = session.attempt(() => {
    const tcx = contextOfHir(session, lower(session, workspace.expand(session, options)));
    cohere(session, tcx);
    return describeGraph(tcx);
  });
  const selected = whole && options.trait !== undefined ? select(whole, options.trait, session.diagnostics) : whole;
  return { graph: selected, diagnostics: session.diagnostics.reports() };
}

/** Only `svg` needs the layout library, which is loaded on first use. */
export async function renderGraph(graph: SpecializationGraph, format: GraphFormat): Promise<string> {
  switch (format) {
    case 'text':
      return renderText(graph);
    case 'dot':
      return renderDot(graph);
    case 'svg':
      return renderSvg(graph, await import('@dagrejs/dagre'));
    case 'json':
      return graphFormat.encode(graph);
  }
}

function select(graph: SpecializationGraph, wanted: string, diagnostics: Diagnostics): SpecializationGraph | null {
  const isWanted = ({ id, name }: GraphTrait) =>
    [id, name].some((path) => `::${path}`.endsWith(`::${wanted.replace(/^(crate|std)::/, '')}`));
  const traits = graph.traits.filter(isWanted);
  if (traits.length > 0) return { ...graph, traits };
  const report = diagnostics.error(
    null,
    NO_SPAN,
    `this crate neither defines nor implements a trait named \`${wanted}\``,
  );
  const near = nearestSpelling(
    wanted,
    graph.traits.map(({ name }) => name.slice(name.lastIndexOf(':') + 1)),
  );
  if (near) report.help(`did you mean \`${near}\`?`);
  return null;
}
