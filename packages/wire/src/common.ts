/** Schemas for the data of `diagnostics` that several formats carry. */
import {
  EDITIONS,
  type Edition,
  type ExpansionId,
  type FileId,
  type HygieneData,
  type LintScope,
  type LintSetting,
  type SourceFile,
  type Span,
  type SyntaxContext,
} from '@whittle/diagnostics/internal';
import { branded, choice, list, maybe, natural, record, text, type Schema } from './schema.js';

export const edition: Schema<Edition> = choice(...EDITIONS);

const fileId = branded<FileId>(natural);
const syntaxContext = branded<SyntaxContext>(natural);

export const span: Schema<Span> = record({ file: fileId, lo: natural, hi: natural, ctxt: syntaxContext });

export const sourceFile: Schema<SourceFile> = record({ id: fileId, name: text, text });

export const hygieneData: Schema<HygieneData> = record({
  expansions: list(
    record({
      kind: choice('bang', 'derive', 'attribute', 'desugaring'),
      name: text,
      callSite: span,
      defSite: span,
      edition,
      crate: text,
      definition: maybe(text),
    }),
  ),
  contexts: list(record({ parent: syntaxContext, expansion: branded<ExpansionId>(natural) })),
});

export const lintLevel = choice('allow', 'warn', 'deny', 'forbid');

export const lintSetting: Schema<LintSetting> = record({ lint: text, level: lintLevel });

export const lintScope: Schema<LintScope> = record({ span, settings: list(lintSetting), loadedAt: maybe(span) });
