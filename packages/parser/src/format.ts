/** The AST as an artifact: of one file, and of a crate with all the files that it reads. */
import { byte, CrateOptions, defineFormat, list, maybe, record, sourceFile, text } from '@whittle/wire/internal';
import type { Format, Infer } from '@whittle/wire/internal';
import { File } from './ast/items.js';
import type { ParsedFile } from './parse.js';

export const fileAstFormat: Format<ParsedFile> = defineFormat({
  name: 'whittle-file-ast',
  schema: record({ source: sourceFile, ast: File }),
  findDanglingId: findForeignSpan,
});

/** All that later stages would otherwise read from outside. The first of `files` is the crate's root. */
export const CrateAst = record({
  options: CrateOptions,
  /** The AST is null for a file that only `include!` reads, since that need not hold items. */
  files: list(record({ source: sourceFile, ast: maybe(File) })),
  /** The files that `include_bytes!` and `include_str!` read. */
  includedBytes: list(record({ name: text, bytes: list(byte) })),
  /** The variables that `env!` and `option_env!` ask for; the value is null for one that is not set. */
  environment: list(record({ name: text, value: maybe(text) })),
});
export interface CrateAst extends Infer<typeof CrateAst> {}

export const crateAstFormat: Format<CrateAst> = defineFormat({
  name: 'whittle-ast',
  schema: CrateAst,
  findDanglingId: ({ files }) =>
    files.length === 0 ? 'the root file' : (files.map(findForeignSpan).find((fault) => fault !== null) ?? null),
});

/** The text of a versioned JSON artifact. The same file always gives the same text. */
export function encode({ source, ast }: ParsedFile): string {
  return fileAstFormat.encode({ source, ast });
}

/** Throws an `ArtifactError` that names `fileName` and the cause, unless `artifact` is one that `encode` made. */
export function decode(artifact: string | Uint8Array, fileName?: string): ParsedFile {
  return fileAstFormat.decode(artifact, fileName);
}

/** Describes a span that is not a piece of the file's own unexpanded text, if there is one. */
function findForeignSpan({ source, ast }: CrateAst['files'][number]): string | null {
  const pending: unknown[] = [ast];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    if (!('ctxt' in value)) for (const child of Object.values(value)) pending.push(child);
    else {
      const { file, lo, hi, ctxt } = value as File['span'];
      if (file !== source.id || ctxt !== 0 || lo > hi || hi > source.text.length)
        return `the span ${lo}..${hi} in \`${source.name}\``;
    }
  }
  return null;
}
