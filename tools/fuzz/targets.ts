/** What the fuzzer feeds. Each target throws where the compiler has broken a promise. */
import * as coherence from '@whittle/coherence';
import * as driver from '@whittle/driver';
import * as hir from '@whittle/hir';
import * as metadata from '@whittle/metadata';
import * as parser from '@whittle/parser';
import * as trans from '@whittle/trans';

export type Libraries = Readonly<Record<string, Uint8Array>>;

export interface Artifact {
  readonly format: string;
  readonly content: string | Uint8Array;
  readonly decode: (bytes: Uint8Array) => unknown;
}

export function parses(source: string): boolean {
  return parser.parse(source).diagnostics.every(({ level }) => level !== 'error');
}

/** Any text gives diagnostics or a module that validates. Returns whether it compiled. */
export function compileSource(libraries: Libraries, source: string): boolean {
  parser.printFile(parser.parse(source).ast);
  const { output, diagnostics } = driver.compile(hostOf(libraries, source), optionsOf(source));
  if (diagnostics.some(({ code }) => code?.code === 'stack_exhausted')) throw new Error('the stack ran out');
  if (!output && !diagnostics.some(({ level }) => level === 'error')) throw new Error('it failed with no error');
  if (output?.kind === 'wasm') new WebAssembly.Module(output.bytes as Uint8Array<ArrayBuffer>);
  return output !== null;
}

/** Any bytes decode, or are refused with a cause. */
export function decodeArtifact({ decode }: Artifact, bytes: Uint8Array): void {
  try {
    decode(bytes);
  } catch (error) {
    if (!(error instanceof driver.ArtifactError)) throw error;
  }
}

/** The artifact of each stage that `source` gets through. */
export function artifactsOf(libraries: Libraries, source: string): Artifact[] {
  const host = hostOf(libraries, source);
  const context = driver.createContext(host);
  const { ast } = driver.parseCrate(host, optionsOf(source));
  const crate = ast && hir.lower(ast, context).hir;
  const graph = crate && coherence.buildGraph(crate, context).graph;
  const library = graph && metadata.buildLibrary(crate, graph, context).library;
  const instances = library && trans.collectInstances(library, context).instances;
  const artifacts = [
    { format: 'file AST', content: parser.encode(parser.parse(source)), decode: parser.decode },
    ast && { format: 'AST', content: driver.encode(ast), decode: driver.decode },
    crate && { format: 'HIR', content: hir.encode(crate), decode: hir.decode },
    graph && { format: 'graph', content: coherence.encode(graph), decode: coherence.decode },
    library && { format: 'library', content: metadata.encode(library), decode: metadata.decode },
    instances && { format: 'instances', content: trans.encode(instances), decode: trans.decode },
  ];
  return artifacts.filter((artifact) => artifact !== null);
}

function hostOf(libraries: Libraries, source: string): driver.Host {
  return driver.memoryHost({ files: { 'main.rs': source }, libraries });
}

/** Test programs name their edition in a comment. */
function optionsOf(source: string): driver.CompileOptions {
  const edition = /^\/\/@ edition (2015|2018|2024)$/m.exec(source)?.[1] as driver.Edition | undefined;
  return { root: 'main.rs', edition, crateType: /\bfn main\b/.test(source) ? 'bin' : 'lib' };
}
