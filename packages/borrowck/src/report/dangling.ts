/** Reports a loan that is still needed when what it borrows comes to an end. */
import { startOf, type Span } from '@whittle/diagnostics/internal';
import { isArgument, isPrefixOf, localPlace, projectedTy } from '@whittle/mir/internal';
import { destructorOf } from '@whittle/solver/internal';
import { printTy, type Ty } from '@whittle/ty/internal';
import { captureSiteOf } from '../accesses.js';
import type { BodyContext } from '../context.js';
import type { Conflict } from '../loans/conflicts.js';
import type { Reason } from '../regions/graph.js';
import { addExplanation, explain, type Analysis, type Explanation } from './explanation.js';
import { addFault } from './fault.js';
import { namePlace, quotePlace } from './places.js';
import { carrierOf } from './region-names.js';

export function reportDangling(analysis: Analysis, conflict: Conflict): void {
  const { checker } = analysis;
  const { cx, tcx } = checker;
  const {
    access,
    loan: { borrow },
  } = conflict;
  const explanation = explain(analysis, conflict);
  const name = quotePlace(cx, borrow.place, 'the value');
  const isNamed = namePlace(cx, borrow.place) !== null;
  const site = captureSiteOf(borrow);
  const destructed = isPrefixOf(borrow.place, access.place) ? null : destructorOnPath(cx, conflict);
  if (destructed) {
    return addFault(cx, 'E0713', borrow.span, 'borrow may still be in use when destructor runs', (error) => {
      error.label(
        access.span,
        `the destructor of \`${printTy(tcx, destructed)}\` needs exclusive access to ${name} here`,
      );
      addExplanation(checker, error, explanation, name);
    });
  }
  const escape = explanation.kind === 'outlivesBody' && !explanation.reason.isFromClosure ? explanation : null;
  if (
    escape &&
    site &&
    isNamed &&
    ['return', 'opaqueType', 'callArgument', 'capture'].includes(escape.reason.category)
  ) {
    return reportEscapingClosure(
      cx,
      conflict,
      cx.body.owner === 'closure' ? 'closure' : 'function',
      escape.reason.span,
    );
  }
  const stored = explanation.kind === 'usedLater' ? explanation.use.node : null;
  if (site && isNamed && stored?.kind === 'fakeRead' && stored.cause === 'let')
    return reportEscapingClosure(cx, conflict, 'block', stored.span);
  const captured = escape?.reason.category === 'assignment' ? carrierOf(checker, escape.region) : null;
  if (escape && captured?.position === null) {
    return addFault(cx, 'E0521', escape.reason.span, 'borrowed data escapes outside of closure', (error) => {
      error
        .primary(`a reference to ${name} escapes the closure body here`)
        .label(borrow.span, 'borrow is only valid in the closure body');
      error.label(captured.span, `\`${captured.name}\` declared here, outside of the closure body`);
    });
  }
  if (escape?.reason.category === 'return') return reportReturned(cx, conflict, escape.reason);
  if (!isNamed) return reportTemporary(analysis, conflict, explanation);
  addFault(cx, 'E0597', site?.pathSpan ?? borrow.span, `${name} does not live long enough`, (error) => {
    error
      .primary('borrowed value does not live long enough')
      .label(access.span, `${name} dropped here while still borrowed`);
    const info = cx.body.localInfo[borrow.place.local];
    if (info.role === 'variable') error.label(info.span, `binding \`${info.variable.name}\` declared here`);
    if (site) error.label(borrow.span, 'value captured here');
    addExplanation(checker, error, explanation, name);
  });
}

/** A type with a destructor, other than `Box`, through which the borrowed place reaches a reference. */
function destructorOnPath({ tcx, body }: BodyContext, { loan: { borrow } }: Conflict): Ty | null {
  let ty = body.locals[borrow.place.local];
  for (const step of borrow.place.projection) {
    if (step.kind === 'field' && ty.kind === 'adt' && destructorOf(tcx, ty.def)) return ty;
    ty = projectedTy(tcx, ty, step);
  }
  return null;
}

function reportEscapingClosure(cx: BodyContext, { loan: { borrow } }: Conflict, owner: string, needed: Span): void {
  const name = quotePlace(cx, borrow.place);
  const message = `closure may outlive the current ${owner}, but it borrows ${name}, which is owned by the current ${owner}`;
  addFault(cx, 'E0373', borrow.span, message, (error) => {
    error
      .primary(`may outlive borrowed value ${name}`)
      .label(captureSiteOf(borrow)?.pathSpan ?? borrow.span, `${name} is borrowed here`);
    error.note('the closure must live longer because of this', needed);
    error.suggest(
      `to make the closure take ownership of ${name}, use the \`move\` keyword`,
      startOf(borrow.span),
      'move ',
    );
  });
}

function reportReturned(cx: BodyContext, { loan: { borrow } }: Conflict, { span }: Reason): void {
  const { local, projection } = borrow.place;
  const info = cx.body.localInfo[local];
  const name = quotePlace(cx, borrow.place, '');
  const kind =
    projection.length > 0 ? 'local data' : isArgument(cx.body, local) ? 'function parameter' : 'local variable';
  const what = name ? `${kind} ${name}` : namePlace(cx, localPlace(local)) ? 'local data' : 'temporary value';
  const isDirect = span === borrow.span;
  addFault(cx, 'E0515', span, `cannot return ${isDirect ? 'reference to' : 'value referencing'} ${what}`, (error) => {
    error.primary(`returns a ${isDirect ? 'reference to' : 'value referencing'} data owned by the current function`);
    if (!name) error.label(info.span, 'temporary value created here');
    else if (!isDirect) error.label(borrow.span, `${name} is borrowed here`);
  });
}

function reportTemporary(
  { checker }: Analysis,
  { access, loan: { borrow } }: Conflict,
  explanation: Explanation,
): void {
  const { span } = checker.cx.body.localInfo[borrow.place.local];
  addFault(checker.cx, 'E0716', span, 'temporary value dropped while borrowed', (error) => {
    error.primary('creates a temporary value which is freed while still in use');
    error.label(access.span, 'temporary value is freed at the end of this statement');
    addExplanation(checker, error, explanation, 'the value');
    if (explanation.kind === 'usedLater') error.help('consider using a `let` binding to create a longer lived value');
  });
}
