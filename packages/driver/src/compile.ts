/** From source to a verdict, a library or a program, in one call. */
import type { Report } from '@whittle/diagnostics/internal';
import type { Host } from './host.js';
import type { CompileOptions } from './options.js';
import { collect, encodeLibrary, entryOf, generate, lower } from './pipeline/stages.js';
import { checked, Workspace } from './pipeline/workspace.js';

export interface CheckResult {
  /** False where any diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Report[];
}

export interface Output {
  /** A WebAssembly module for a `bin`, a `.wlib` for a `lib`. */
  readonly kind: 'wasm' | 'wlib';
  /** The usual name: `NAME.wasm` or `libNAME.wlib`. */
  readonly fileName: string;
  readonly bytes: Uint8Array;
}

export interface CompileResult extends CheckResult {
  /** Null unless `ok`. */
  readonly output: Output | null;
}

/** Runs everything before trans. */
export function check(host: Host, options: CompileOptions): CheckResult {
  const workspace = new Workspace(host, options);
  const session = workspace.sessionFor(options);
  session.attempt(() => checked(session, lower(session, workspace.expand(session, options)), false));
  return { ok: !session.diagnostics.failed, diagnostics: session.diagnostics.reports() };
}

export function compile(host: Host, options: CompileOptions): CompileResult {
  const workspace = new Workspace(host, options);
  const session = workspace.sessionFor(options);
  const output = session.attempt((): Output => {
    const hir = lower(session, workspace.expand(session, options));
    const tcx = checked(session, hir);
    const { id, name, crateType } = hir.options;
    if (crateType === 'lib') return { kind: 'wlib', fileName: `lib${id}.wlib`, bytes: encodeLibrary(session, tcx) };
    const program = collect(session, tcx, entryOf(hir));
    return {
      kind: 'wasm',
      fileName: `${name}.wasm`,
      bytes: generate(session, tcx, program, options.optimize ?? false),
    };
  });
  return { ok: output !== null, diagnostics: session.diagnostics.reports(), output };
}
