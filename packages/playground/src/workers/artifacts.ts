/** Takes a program through the stages one by one, as `whittle stage` does, and shows where it has got to. */
import { buildGraph } from '@whittle/coherence';
import { createContext, parseCrate, showAst, showInstances, showLibrary } from '@whittle/driver/internal';
import type { CompileOptions, Host } from '@whittle/driver/internal';
import type { Report } from '@whittle/driver';
import { lower, printCrate } from '@whittle/hir';
import { buildLibrary, listItems } from '@whittle/metadata';
import { collectInstances } from '@whittle/trans';
import type { Stage } from '../protocol.js';

export function showStage(host: Host, options: CompileOptions, stage: Stage): string {
  const { ast, diagnostics } = parseCrate(host, options);
  if (!ast) return errorsOf({ diagnostics });
  if (stage === 'ast') return showAst(ast);

  const context = createContext(host);
  const lowered = lower(ast, context);
  if (!lowered.hir) return errorsOf(lowered);
  if (stage === 'hir') return printCrate(lowered.hir);

  const coherent = buildGraph(lowered.hir, context);
  if (!coherent.graph) return errorsOf(coherent);
  const built = buildLibrary(lowered.hir, coherent.graph, context);
  if (!built.library) return errorsOf(built);
  if (stage === 'library') return showLibrary(built.library, listItems(built.library, context));

  const collected = collectInstances(built.library, context);
  return collected.instances ? showInstances(collected.instances) : errorsOf(collected);
}

function errorsOf({ diagnostics }: { readonly diagnostics: readonly Report[] }): string {
  return diagnostics.flatMap(({ level, rendered }) => (level === 'error' ? [rendered] : [])).join('');
}
