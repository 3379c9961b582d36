/** Feeds a stage's tests with the artifacts of the stages before it, each read back from its serialized form. */
import * as coherence from '@whittle/coherence';
import { createContext, decode, encode, parseCrate, type Report } from '@whittle/driver';
import * as hir from '@whittle/hir';
import * as metadata from '@whittle/metadata';
import { setUp, type SourceOptions } from './compiler.js';

export function storedStages(source: string, sourceOptions?: SourceOptions) {
  const { host, options } = setUp(source, sourceOptions);
  const context = createContext(host, options);
  const ast = () => decode(encode(resultOf(parseCrate(host, options), 'ast')));
  const crate = () => hir.decode(hir.encode(resultOf(hir.lower(ast(), context), 'hir')));
  const graph = () => coherence.decode(coherence.encode(resultOf(coherence.buildGraph(crate(), context), 'graph')));
  const library = () =>
    metadata.decode(metadata.encode(resultOf(metadata.buildLibrary(crate(), graph(), context), 'library')));
  return { context, ast, crate, graph, library };
}

function resultOf<Result extends { diagnostics: readonly Report[] }, Key extends keyof Result>(
  result: Result,
  key: Key,
) {
  const value = result[key];
  if (value) return value;
  throw new Error(result.diagnostics.map(({ rendered }) => rendered).join(''));
}
