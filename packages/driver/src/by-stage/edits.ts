/**
 * Tells an edited artifact from a fault in Whittle, once a stage has thrown. A schema cannot state every rule that a
 * stage relies on, such as that a path has a segment; but each artifact can be made again.
 */
import { buildGraph } from '@whittle/coherence';
import { graphFormat, type SpecializationGraph } from '@whittle/coherence/internal';
import { createSourceFile, Diagnostics, type SourceFile } from '@whittle/diagnostics/internal';
import { lower } from '@whittle/hir';
import { hirFormat, type Crate } from '@whittle/hir/internal';
import type { Library } from '@whittle/metadata/internal';
import { crateAstFormat, parseFile, type CrateAst } from '@whittle/parser/internal';
import { collectInstances } from '@whittle/trans';
import { instanceListFormat, type InstanceList } from '@whittle/trans/internal';
import type { Context, CrateOptions, Format } from '@whittle/wire/internal';

export function isEditedAst(ast: CrateAst): boolean {
  const session = { diagnostics: new Diagnostics(), edition: ast.options.edition };
  const files = ast.files.map((file) => {
    const source = asRead(ast.options, file.source);
    return { source, ast: file.ast && parseFile(session, source) };
  });
  return differs(crateAstFormat, ast, { ...ast, files });
}

export function isEditedHir(hir: Crate, context: Context): boolean {
  const { options, includedBytes, environment } = hir;
  const files = hir.files.map((source) => ({ source: asRead(options, source), ast: null }));
  return (
    files.length === 0 || differs(hirFormat, hir, lower({ options, files, includedBytes, environment }, context).hir)
  );
}

export function isEditedGraph(graph: SpecializationGraph, hir: Crate, context: Context): boolean {
  return differs(graphFormat, graph, buildGraph(hir, context).graph);
}

export function isEditedList(instances: InstanceList, library: Library, context: Context): boolean {
  return differs(instanceListFormat, instances, collectInstances(library, context).instances);
}

function asRead({ id }: CrateOptions, { name, text }: SourceFile): SourceFile {
  return createSourceFile(id, name, text);
}

/** Decoding puts the fields of each record in the schema's order. */
function differs<T>(format: Format<T>, given: T, remade: T | null): boolean {
  const textOf = (data: T) => format.encode(format.decode(format.encode(data)));
  return remade === null || textOf(given) !== textOf(remade);
}
