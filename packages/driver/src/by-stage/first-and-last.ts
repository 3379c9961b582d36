/** The first stage and the last, which are the driver's own. */
import type { Report } from '@whittle/diagnostics/internal';
import type { Library } from '@whittle/metadata/internal';
import { crateAstFormat, type CrateAst } from '@whittle/parser/internal';
import type { InstanceList } from '@whittle/trans/internal';
import { partOf, type Context } from '@whittle/wire/internal';
import type { Host } from '../host.js';
import type { CompileOptions } from '../options.js';
import { Workspace } from '../pipeline/workspace.js';
import type { StageContext } from './context.js';

export interface ParseCrateResult {
  /** Null where there was an error. */
  readonly ast: CrateAst | null;
  readonly diagnostics: readonly Report[];
}

export interface ModuleResult {
  /** Null where there was an error. */
  readonly wasm: Uint8Array | null;
  readonly diagnostics: readonly Report[];
}

/** Expands a crate far enough to find all its files, and gives each file's text and unexpanded AST. */
export function parseCrate(host: Host, options: CompileOptions): ParseCrateResult {
  const workspace = new Workspace(host, options);
  const session = workspace.sessionFor(options);
  const expansion = session.attempt(() => workspace.expand(session, options));
  return {
    ast: session.diagnostics.failed ? null : (expansion?.ast ?? null),
    diagnostics: session.diagnostics.reports(),
  };
}

/** The text of a versioned JSON artifact. The same crate always gives the same text. */
export function encode(ast: CrateAst): string {
  return crateAstFormat.encode(ast);
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `artifact` is one that `encode` made. */
export function decode(artifact: string | Uint8Array, fileName?: string): CrateAst {
  return crateAstFormat.decode(artifact, fileName);
}

/** Turns the instances of a program into a WebAssembly module. */
export function generateModule(
  library: Library,
  instances: InstanceList,
  context: Context,
  { optimize = false } = {},
): ModuleResult {
  const { value: wasm, diagnostics } = partOf<StageContext>(context).generate(library, instances, optimize);
  return { wasm, diagnostics };
}
