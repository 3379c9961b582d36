/** The compiler's side of each request. It knows nothing of the browser, so the build can rehearse it in Node. */
import { check, compile, explain, graph, renderExplanation, renderGraph } from '@whittle/driver/internal';
import type { CompileOptions, Host } from '@whittle/driver/internal';
import { ROOT_FILE, type Program, type Services } from '../protocol.js';
import { showStage } from './artifacts.js';

export function createServices(readLibrary: Host['readLibrary']): Services {
  const open = ({ source, edition }: Program): [Host, CompileOptions] => [
    { readFile: (path) => (path === ROOT_FILE ? new TextEncoder().encode(source) : null), readLibrary },
    { root: ROOT_FILE, edition },
  ];
  return {
    check: (program) => check(...open(program)).diagnostics,
    compile(program) {
      const { output, diagnostics } = compile(...open(program));
      return { wasm: output?.kind === 'wasm' ? output.bytes : null, diagnostics };
    },
    explain(program, line, column) {
      const { explanation } = explain(...open(program), `${ROOT_FILE}:${line}:${column}`);
      if (!explanation) return null;
      const chosen = explanation.cases.flatMap(({ candidates }) =>
        candidates.filter(({ verdict }) => verdict === 'chosen'),
      );
      const winners = chosen.map(({ id, place }) => ({ id, line: place.file === ROOT_FILE ? place.line : null }));
      return { text: renderExplanation(explanation), winners };
    },
    async graph(program) {
      const found = graph(...open(program)).graph;
      return found && found.traits.length > 0 ? renderGraph(found, 'svg') : null;
    },
    artifact: (program, stage) => showStage(...open(program), stage),
  };
}
