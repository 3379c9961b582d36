/** E0282, E0283, E0284 and E0790: goals that inference leaves undecided. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import { printImplHeader, printPredicate, referencesError, traitOfItem, walk } from '@whittle/ty/internal';
import type { Const, Predicate, TraitPredicate, Ty } from '@whittle/ty/internal';
import type { InferCtxt } from '../infer/context.js';
import { withPredicate, type Obligation } from '../obligation.js';
import { matchingImpls } from '../select/candidates.js';
import { isOpenGoal } from '../select/select.js';
import { noteCause } from './causes.js';
import { describeGoal } from './dispatch-faults.js';

/** Reports "type annotations needed" with this code for `variable`, which a goal at `span` waits for. */
export type ReportUnknown = (code: string, variable: Ty | Const, span: Span) => DiagnosticBuilder;

/** Reports one of the goals; the others most likely wait for the same variable. */
export function reportAmbiguity(
  infcx: InferCtxt,
  goals: readonly Obligation[],
  reportUnknown: ReportUnknown | null,
): void {
  const { tcx } = infcx;
  const resolved = goals.map((goal) => withPredicate(goal, infcx.resolve(goal.predicate)));
  if (resolved.some(({ predicate }) => referencesError(predicate))) return;
  const isVague = ({ predicate }: Obligation) =>
    predicate.kind === 'wellFormed' || (predicate.kind === 'trait' && tcx.isLangItem(predicate.traitRef.def, 'sized'));
  const goal =
    resolved.find((candidate) => !isVague(candidate)) ??
    resolved.find(({ predicate }) => predicate.kind === 'trait') ??
    resolved[0];
  const { predicate, cause } = goal;
  if (predicate.kind === 'trait' && namesNoImpl(infcx, goal, predicate)) return reportUnqualifiedItem(infcx, goal);
  const variable = firstVariable(predicate);
  // Impls that conflict, which is reported, leave known types undecided.
  if (
    !variable &&
    tcx.diagnostics.errorCount > 0 &&
    predicate.kind === 'trait' &&
    matchingImpls(infcx, withPredicate(goal, predicate)).length > 1
  )
    return;
  const code = isVague(goal) ? 'E0282' : predicate.kind === 'trait' || predicate.kind === 'formula' ? 'E0283' : 'E0284';
  const isFamily = predicate.kind === 'trait' && tcx.def(predicate.traitRef.def).kind === 'fn';
  const bound = isFamily
    ? `cannot choose a member for \`${describeGoal(tcx, predicate.traitRef)}\``
    : `cannot satisfy \`${printPredicate(tcx, predicate)}\``;
  if (!variable)
    return noteCause(infcx, tcx.diagnostics.error(code, cause.span, `type annotations needed: ${bound}`), goal);
  const error = reportUnknown?.(code, variable, cause.span) ?? reportVariable(infcx, code, variable, cause.span);
  if (isVague(goal)) return;
  error.note(bound);
  if (predicate.kind === 'trait' && !isFamily && !isOpenGoal(infcx, predicate.traitRef)) {
    const impls = matchingImpls(infcx, withPredicate(goal, predicate));
    const lines = impls.slice(0, 4).map(({ def }) => `\n  ${printImplHeader(tcx, def)}`);
    if (impls.length > 1) error.note(`several impls fit:${lines.join('')}${impls.length > 4 ? '\n  ...' : ''}`);
  }
  noteCause(infcx, error, goal);
}

function reportVariable(infcx: InferCtxt, code: string, variable: Ty | Const, span: Span): DiagnosticBuilder {
  const { param } = infcx.originOf(variable);
  const what = variable.sort === 'type' ? 'type' : 'the value';
  const label = `cannot infer ${what}${param ? ` of the ${variable.sort} parameter \`${param}\`` : ''}`;
  return infcx.tcx.diagnostics.error(code, span, 'type annotations needed').primary(label);
}

function firstVariable(predicate: Predicate): Ty | Const | null {
  let first: Ty | Const | null = null;
  walk(predicate, (arg) => {
    if (arg.kind === 'infer' && arg.sort !== 'region') first ??= arg;
  });
  return first;
}

/** Whether the goal comes from a path `Trait::item`, where nothing says what `Self` is. */
function namesNoImpl(infcx: InferCtxt, { cause }: Obligation, { traitRef }: TraitPredicate): boolean {
  const { tcx } = infcx;
  const { code } = cause;
  if (code.kind !== 'whereClause' || !isOpenGoal(infcx, traitRef)) return false;
  if (code.item !== traitRef.def && traitOfItem(tcx, code.item) !== traitRef.def) return false;
  const path = tcx.diagnostics.sourceMap
    .snippet(cause.span)
    .replace(/::<.*?>(?=::|\(|$)/g, '')
    .split('(')[0]
    .split('::');
  return path.length > 1 && path[path.length - 2].trim() === tcx.def(traitRef.def).name;
}

function reportUnqualifiedItem({ tcx }: InferCtxt, { cause }: Obligation): void {
  const isConst = cause.code.kind === 'whereClause' && tcx.def(cause.code.item).kind === 'assocConst';
  const use = isConst ? 'refer to the associated constant' : 'call associated function';
  tcx.diagnostics
    .error('E0790', cause.span, `cannot ${use} on trait without specifying the corresponding \`impl\` type`)
    .primary(`cannot ${use} of trait`)
    .help('name the type, as in `<Type as Trait>::item`');
}
