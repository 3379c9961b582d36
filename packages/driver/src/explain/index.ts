/** `explain`: which impl a bound, an item or a call resolves to, and why the others lost. */
import { NO_SPAN, type Report } from '@whittle/diagnostics/internal';
import type { TyCtxt } from '@whittle/ty/internal';
import type { Host } from '../host.js';
import type { CompileOptions } from '../options.js';
import type { Session } from '../pipeline/session.js';
import { analyze, cohere, contextOfHir, lower } from '../pipeline/stages.js';
import { Workspace } from '../pipeline/workspace.js';
import { explainQuestion } from './describe.js';
import type { Explanation, Place } from './explanation.js';
import { parsePlace, questionsAt } from './places.js';
import { hostWithQuery, QUERY_FILE, readingsOf, type Reading } from './written-query.js';

export type * from './explanation.js';
export { renderExplanation } from './render.js';

export interface ExplainResult {
  /** Null where the query names nothing, or the crate cannot be parsed; `diagnostics` then say why. */
  readonly explanation: Explanation | null;
  /** Those of the program, which may well have errors and still be explained. */
  readonly diagnostics: readonly Report[];
}

/** `query` is a bound, `<Type as Trait>::item`, a call of a function family, an expression, or `FILE:LINE:COLUMN`. */
export function explain(host: Host, options: CompileOptions, query: string): ExplainResult {
  const text = query.trim();
  const place = parsePlace(text);
  if (place) return explainPlace(host, options, text, place);
  const [first, ...others] = readingsOf(text);
  const result = explainReading(host, options, text, first);
  if (result.explanation) return result;
  return (
    others.map((reading) => explainReading(host, options, text, reading)).find(({ explanation }) => explanation) ??
    result
  );
}

function explainPlace(host: Host, options: CompileOptions, query: string, place: Place): ExplainResult {
  const { session, tcx } = open(host, options);
  if (tcx) checkProgram(session, tcx);
  const cases =
    tcx && session.attempt(() => questionsAt(session, tcx, place).map((question) => explainQuestion(tcx, question)));
  return { explanation: cases?.length ? { query, cases } : null, diagnostics: session.diagnostics.reports() };
}

/** Such errors come from writing the query as an item, and say nothing about what was asked. */
const HARMLESS = ['E0106', 'E0603', 'E0616', 'E0624', 'E0637'];

function explainReading(host: Host, options: CompileOptions, query: string, reading: Reading): ExplainResult {
  const { session, tcx } = open(hostWithQuery(host, options.root, reading), options);
  const read = tcx && session.attempt(() => ({ question: reading.question(tcx) }));
  const question = read?.question;
  const isInQuery = ({ spans }: Report) => spans.some((span) => span.is_primary && span.file_name.endsWith(QUERY_FILE));
  const faults = session.diagnostics
    .reports()
    .filter((report) => isInQuery(report) && report.level === 'error' && !HARMLESS.includes(report.code?.code ?? ''));
  const explained = tcx && question && session.attempt(() => explainQuestion(tcx, question));
  if (read && !question && faults.length === 0) {
    session.diagnostics
      .error(null, NO_SPAN, `\`${query}\` names nothing for which an impl is chosen`)
      .help('ask for `Type: Trait`, `<Type as Trait>::item`, `family(Type, ...)` or `FILE:LINE:COLUMN`');
  }
  if (tcx && explained) checkProgram(session, tcx);
  const ofProgram = session.diagnostics.reports().filter((report) => !isInQuery(report));
  return {
    explanation: explained ? { query, cases: [explained] } : null,
    diagnostics: explained ? ofProgram : [...ofProgram, ...faults],
  };
}

function open(host: Host, options: CompileOptions): { session: Session; tcx: TyCtxt | null } {
  const workspace = new Workspace(host, options);
  const session = workspace.sessionFor(options);
  return {
    session,
    tcx: session.attempt(() => contextOfHir(session, lower(session, workspace.expand(session, options)))),
  };
}

function checkProgram(session: Session, tcx: TyCtxt): void {
  session.attempt(() => {
    cohere(session, tcx);
    analyze(session, tcx);
  });
}
