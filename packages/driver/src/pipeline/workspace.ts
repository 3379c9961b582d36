/** What compilations over one host share: its libraries, opened once and rebuilt where they come from another release. */
import { createSourceFile } from '@whittle/diagnostics/internal';
import type { Crate } from '@whittle/hir/internal';
import type { Container } from '@whittle/metadata/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import { ArtifactError, type CrateOptions } from '@whittle/wire/internal';
import type { Host } from '../host.js';
import type { CompileOptions, ContextOptions } from '../options.js';
import { identifyCrate } from './identify.js';
import { Libraries } from './libraries.js';
import { Session } from './session.js';
import { hostOrigin, readTextQuietly, recordedOrigin } from './sources.js';
import { analyze, cohere, contextOfHir, encodeLibrary, expand, lower, type Expansion } from './stages.js';

export class Workspace {
  readonly libraries: Libraries;

  constructor(
    readonly host: Host,
    private readonly options: ContextOptions,
  ) {
    this.libraries = new Libraries(host, options.externs ?? {}, (old) => this.rebuild(old));
  }

  session(lints: CrateOptions['lints']): Session {
    return new Session(this.libraries, lints, this.options.onTiming);
  }

  sessionFor({ lints = [], capLints }: CompileOptions): Session {
    return this.session({ settings: lints, cap: capLints ?? null });
  }

  /** Reads and expands the crate at `options.root`. */
  expand(session: Session, options: CompileOptions): Expansion {
    const text = readTextQuietly(this.host, options.root);
    const crate = identifyCrate(text, this.libraries, options);
    const root = text === null ? null : createSourceFile(crate.id, options.root, text);
    return expand(session, crate, hostOrigin(this.host, root), options.root);
  }

  private rebuild(old: Container): Uint8Array {
    const { options, files, includedBytes, environment } = old.header;
    const origin = recordedOrigin({
      files: files.flatMap(({ id }) => old.sourceFile(id) ?? []).map((source) => ({ source, ast: null })),
      includedBytes: includedBytes.map(({ name, bytes }) => ({ name, bytes: [...(old.entry(bytes) as Uint8Array)] })),
      environment,
    });
    const session = new Session(this.libraries, { settings: [], cap: 'allow' }, undefined);
    const bytes = session.attempt(() =>
      encodeLibrary(session, checked(session, lower(session, expand(session, options, origin, files[0].name)))),
    );
    if (bytes) return bytes;
    const cause = `it was built by ${old.producer} or with other libraries, and building it again failed`;
    throw new ArtifactError('mismatch', old.fileName, `${cause}: ${session.diagnostics.all()[0].message}`);
  }
}

/** Runs every check on HIR that this session made. */
export function checked(session: Session, hir: Crate, emitsCode = true): TyCtxt {
  const tcx = contextOfHir(session, hir);
  cohere(session, tcx);
  analyze(session, tcx, emitsCode);
  return tcx;
}
