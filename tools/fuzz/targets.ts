/** What the fuzzer feeds. Each target throws where the compiler has broken a promise. */
import * as coherence from '@whittle/coherence';
import * as driver from '@whittle/driver';
import { renderText, showAst, showInstances } from '@whittle/driver/internal';
import * as hir from '@whittle/hir';
import * as metadata from '@whittle/metadata';
import * as parser from '@whittle/parser';
import * as trans from '@whittle/trans';

export type Libraries = Readonly<Record<string, Uint8Array>>;

export interface Artifact {
  readonly format: string;
  readonly content: string | Uint8Array;
  readonly use: (bytes: Uint8Array) => void;
}

export const OPTIMIZE_MARK = '//@ optimize';

export function parses(source: string): boolean {
  return parser.parse(source).diagnostics.every(({ level }) => level !== 'error');
}

/** Any text gives diagnostics or a module that validates, and a graph or none. Returns whether it compiled. */
export function compileSource(libraries: Libraries, source: string): boolean {
  parser.printFile(parser.parse(source).ast);
  const { output, diagnostics } = driver.compile(hostOf(libraries, source), optionsOf(source));
  // `graph` goes on past errors that stop a compilation.
  if (!output) driver.graph(hostOf(libraries, source), optionsOf(source));
  if (diagnostics.some(({ code }) => code?.code === 'stack_exhausted')) throw new Error('the stack ran out');
  if (!output && !diagnostics.some(({ level }) => level === 'error')) throw new Error('it failed with no error');
  if (output?.kind === 'wasm') new WebAssembly.Module(output.bytes as Uint8Array<ArrayBuffer>);
  return output !== null;
}

/** Any bytes are refused with a cause, or decode to something that can be shown and taken through the next stage. */
export function useArtifact({ use }: Artifact, bytes: Uint8Array): void {
  try {
    use(bytes);
  } catch (error) {
    if (!(error instanceof driver.ArtifactError)) throw error;
  }
}

/** The artifact of each stage that `source` gets through. */
export function artifactsOf(libraries: Libraries, source: string): Artifact[] {
  const host = hostOf(libraries, source);
  const context = driver.createContext(host);
  const artifacts: Artifact[] = [];
  const add = <T>(format: string, codec: Codec<T>, value: T, ...uses: ((decoded: T) => unknown)[]) => {
    const use = (bytes: Uint8Array) => {
      const decoded = codec.decode(bytes);
      for (const next of uses) next(decoded);
    };
    artifacts.push({ format, content: codec.encode(value), use });
  };

  add<parser.ParsedFile>('file AST', parser, parser.parse(source), (file) => parser.printFile(file.ast));
  const { ast } = driver.parseCrate(host, optionsOf(source));
  if (!ast) return artifacts;
  add('AST', driver, ast, showAst, (other) => hir.lower(other, context));
  const crate = hir.lower(ast, context).hir;
  const graph = crate && coherence.buildGraph(crate, context).graph;
  if (!crate || !graph) return artifacts;
  const cohere = (other: hir.Crate) => coherence.buildGraph(other, context);
  add('HIR', hir, crate, hir.printCrate, cohere, (other) => metadata.buildLibrary(other, graph, context));
  add('graph', coherence, graph, renderText, (other) => metadata.buildLibrary(crate, other, context));
  const { library } = metadata.buildLibrary(crate, graph, context);
  if (!library) return artifacts;
  add('library', metadata, library, (other) => metadata.listItems(other, context));
  const { instances } = trans.collectInstances(library, context);
  if (instances)
    add('instances', trans, instances, showInstances, (other) => driver.generateModule(library, other, context));
  return artifacts;
}

interface Codec<T> {
  encode(value: T): string | Uint8Array;
  decode(bytes: Uint8Array): T;
}

function hostOf(libraries: Libraries, source: string): driver.Host {
  return driver.memoryHost({ files: { 'main.rs': source }, libraries });
}

/** Options are comments in the program, so that a saved input holds all that it takes to fail again. */
function optionsOf(source: string): driver.CompileOptions {
  const edition = /^\/\/@ edition (2015|2018|2024)$/m.exec(source)?.[1] as driver.Edition | undefined;
  const optimize = source.includes(OPTIMIZE_MARK);
  return { root: 'main.rs', edition, optimize, crateType: /\bfn main\b/.test(source) ? 'bin' : 'lib' };
}
