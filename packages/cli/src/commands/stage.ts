/** `whittle stage`: one stage at a time, from artifact to artifact. */
import * as coherence from '@whittle/coherence';
import { printable } from '@whittle/diagnostics/internal';
import * as driver from '@whittle/driver';
import { showAst, showInstances, showLibrary, StageContext } from '@whittle/driver/internal';
import * as hir from '@whittle/hir';
import * as metadata from '@whittle/metadata';
import { containerOf } from '@whittle/metadata/internal';
import * as parser from '@whittle/parser';
import * as trans from '@whittle/trans';
import { ArtifactError, isLibrary, parseEnvelope, type CrateOptions } from '@whittle/wire/internal';
import * as path from 'node:path';
import type { CrateFlags, LibraryFlags } from '../arguments/flags.js';
import { EXIT, UsageError } from '../errors.js';
import { externsOf, libraryFoldersOf } from '../input/libraries.js';
import { STREAM, type Invocation } from '../invocation.js';
import { kindOf, readOrFail } from '../system/files.js';
import { nodeHost } from '../system/node-host.js';
import { isTerminal, STDOUT } from '../system/streams.js';
import { mainCrate, optimized } from './compile.js';

export interface StageFlags extends LibraryFlags {
  readonly o?: string;
  readonly O?: boolean;
}

export function parse(invocation: Invocation, input: string, flags: CrateFlags & StageFlags): number {
  const { host, options, showPath } = mainCrate(invocation, input, flags);
  const { ast, diagnostics } = driver.parseCrate(host, options);
  return save(invocation, flags, driver.encode(invocation.terminal.settle(ast, diagnostics, showPath)));
}

export function lower(invocation: Invocation, astFile: string, flags: StageFlags): number {
  const ast = driver.decode(...read(invocation, astFile));
  const context = contextFor(invocation, astFile, ast.options, flags);
  const result = hir.lower(context.named(ast, nameOf(astFile)), context);
  return save(invocation, flags, hir.encode(invocation.terminal.settle(result.hir, result.diagnostics)));
}

export function cohere(invocation: Invocation, hirFile: string, flags: StageFlags): number {
  const { crate, context } = readHir(invocation, hirFile, flags);
  const { graph, diagnostics } = coherence.buildGraph(crate, context);
  return save(invocation, flags, coherence.encode(invocation.terminal.settle(graph, diagnostics)));
}

export function writeMetadata(invocation: Invocation, hirFile: string, graphFile: string, flags: StageFlags): number {
  requireOneStream(hirFile, graphFile);
  const { crate, context } = readHir(invocation, hirFile, flags);
  const graph = context.named(coherence.decode(...read(invocation, graphFile)), nameOf(graphFile));
  const { library, diagnostics } = metadata.buildLibrary(crate, graph, context);
  return save(invocation, flags, metadata.encode(invocation.terminal.settle(library, diagnostics)));
}

export function translate(invocation: Invocation, libraryFile: string, flags: StageFlags): number {
  const { library, context } = openLibrary(invocation, libraryFile, invocation.read(libraryFile), flags);
  const { instances, diagnostics } = trans.collectInstances(library, context);
  return save(invocation, flags, trans.encode(invocation.terminal.settle(instances, diagnostics)));
}

export async function generate(
  invocation: Invocation,
  libraryFile: string,
  listFile: string,
  flags: StageFlags,
): Promise<number> {
  requireOneStream(libraryFile, listFile);
  const { library, context } = openLibrary(invocation, libraryFile, invocation.read(libraryFile), flags);
  const instances = context.named(trans.decode(...read(invocation, listFile)), nameOf(listFile));
  const result = driver.generateModule(library, instances, context, { optimize: flags.O });
  const wasm = invocation.terminal.settle(result.wasm, result.diagnostics);
  return save(invocation, flags, flags.O ? await optimized(invocation, wasm) : wasm);
}

export async function show(invocation: Invocation, file: string, flags: StageFlags): Promise<number> {
  return save(invocation, flags, printable(await describe(invocation, file, flags)));
}

async function describe(invocation: Invocation, file: string, flags: StageFlags): Promise<string> {
  const artifact = read(invocation, file);
  if (isLibrary(artifact[0])) {
    const { library, context } = openLibrary(invocation, file, artifact[0], flags);
    return showLibrary(library, metadata.listItems(library, context));
  }
  const { format } = parseEnvelope(...artifact);
  switch (format) {
    case 'whittle-ast':
      return showAst(driver.decode(...artifact));
    case 'whittle-file-ast':
      return parser.printFile(parser.decode(...artifact).ast);
    case 'whittle-hir':
      return hir.printCrate(hir.decode(...artifact));
    case 'whittle-graph':
      return driver.renderGraph(coherence.decode(...artifact), 'text');
    case 'whittle-instances':
      return showInstances(trans.decode(...artifact));
    default:
      throw new ArtifactError('wrongFormat', nameOf(file), `it holds the unknown format \`${format}\``);
  }
}

function readHir(invocation: Invocation, file: string, flags: StageFlags) {
  const crate = hir.decode(...read(invocation, file));
  const context = contextFor(invocation, file, crate.options, flags);
  return { crate: context.named(crate, nameOf(file)), context };
}

function openLibrary(invocation: Invocation, file: string, bytes: Uint8Array, flags: StageFlags) {
  const library = metadata.decode(bytes, nameOf(file));
  const { options } = containerOf(library).header;
  return { library, context: contextFor(invocation, file, options, flags) };
}

/** Libraries are looked for where the flags say, then where `stage parse` found them, then beside the artifact. */
function contextFor(
  invocation: Invocation,
  file: string,
  { libraryPaths }: CrateOptions,
  flags: StageFlags,
): StageContext {
  const recorded = (kind: string) => libraryPaths.filter((candidate) => kindOf(candidate) === kind);
  const libraryFolders = [...libraryFoldersOf(flags), ...recorded('folder'), path.dirname(file)];
  const { externs } = externsOf(flags, libraryFolders);
  const files = flags.extern
    ? []
    : recorded('file').map((fileName) => [fileName, { fileName, bytes: readOrFail(fileName) }]);
  const host = nodeHost(invocation, { base: '.', libraryFolders });
  const { onTiming } = invocation.terminal;
  return new StageContext(host, { externs: { ...Object.fromEntries(files), ...externs }, onTiming });
}

function read(invocation: Invocation, file: string): [bytes: Uint8Array, fileName: string] {
  return [invocation.read(file), nameOf(file)];
}

function nameOf(file: string): string {
  return file === STREAM ? '<standard input>' : file;
}

function requireOneStream(...files: string[]): void {
  if (files.every((file) => file === STREAM)) throw new UsageError('only one of the inputs can be standard input');
}

function save(invocation: Invocation, { o = STREAM }: StageFlags, data: string | Uint8Array): number {
  if (o === STREAM && typeof data !== 'string' && isTerminal(STDOUT)) {
    throw new UsageError('the output is binary, so name a file with `-o`, or pipe it');
  }
  invocation.write(o, data);
  return EXIT.ok;
}
