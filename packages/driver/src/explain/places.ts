/** Finds the use at a place in the source, and the instances of it that the program reaches. */
import { FatalError, NO_SPAN, offsetOf, type Span } from '@whittle/diagnostics/internal';
import { walkExpr, walkNode, type Expr, type Visitor } from '@whittle/hir/internal';
import { collectInstances, printInstance } from '@whittle/trans/internal';
import { Flags, substitute, type GenericArgs, type TyCtxt } from '@whittle/ty/internal';
import { typeckOf } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { Session } from '../pipeline/session.js';
import type { Place } from './explanation.js';
import { isDispatched, questionAbout, type Question } from './question.js';

/** A use of a trait's item or of a function family, in terms of the parameters of `owner`. */
interface Use {
  readonly owner: DefId;
  readonly def: DefId;
  readonly args: GenericArgs;
}

export function parsePlace(query: string): Place | null {
  const match = /^(.+):(\d+):(\d+)$/.exec(query);
  return (
    match && {
      file: match[1].replaceAll('\\', '/').replace(/^\.\//, ''),
      line: Number(match[2]),
      column: Number(match[3]),
    }
  );
}

export function questionsAt(session: Session, tcx: TyCtxt, place: Place): Question[] {
  return usesAt(tcx, place).flatMap((use) => questionsAbout(session, tcx, use, place));
}

function questionsAbout(session: Session, tcx: TyCtxt, use: Use, place: Place): Question[] {
  const instances = use.args.flags & Flags.nonRegionParam ? instancesOf(session, tcx, use.owner) : [];
  const questions = instances.flatMap(
    (instance) =>
      questionAbout(
        tcx,
        tcx.emptyParamEnv,
        use.def,
        substitute(tcx, use.args, instance.args),
        printInstance(tcx, instance),
      ) ?? [],
  );
  if (questions.length > 0) return questions;
  const generic = questionAbout(tcx, tcx.paramEnvOf(use.owner), use.def, use.args);
  return generic ? [generic] : fail(tcx, `the types at ${printPlace(place)} are not known, because of other errors`);
}

/** What a path, a call, a method call or an overloaded operator dispatches on; null for any other expression. */
export function useOf(tcx: TyCtxt, owner: DefId, expr: Expr): Use | null {
  const { typeDependentDefs, nodeArgs } = typeckOf(tcx, owner);
  const res = expr.kind === 'path' && expr.path.kind === 'resolved' ? expr.path.path.res : null;
  const def = typeDependentDefs[expr.id] ?? (res?.kind === 'def' ? res.def : null);
  const args = nodeArgs[expr.id];
  if (def && args && isDispatched(tcx, def)) return { owner, def, args };
  return expr.kind === 'call' && expr.callee.kind === 'path' ? useOf(tcx, owner, expr.callee) : null;
}

export function printPlace({ file, line, column }: Place): string {
  return `${file}:${line}:${column}`;
}

/** One, except in the definition of a macro, where there is one for each expansion. */
function usesAt(tcx: TyCtxt, place: Place): Use[] {
  const endsIn = (path: string, tail: string) => path.endsWith(`/${tail}`);
  const { files } = tcx.crate;
  const file =
    files.find(({ name }) => name === place.file) ??
    files.find(({ name }) => endsIn(name, place.file) || endsIn(place.file, name));
  if (!file) return fail(tcx, `\`${place.file}\` is no file of this crate`);
  const offset = offsetOf(file, place) ?? fail(tcx, `${printPlace(place)} is outside the file`);
  const covers = (span: Span) => span.file === file.id && span.lo <= offset && offset <= span.hi;

  const { hygiene } = tcx.diagnostics.sourceMap;
  // What one of the crate's own macros writes also stands at the call of that macro.
  const spanAtPlace = (span: Span): Span | null => {
    if (covers(span)) return span;
    const expansion = hygiene.expansionOf(span);
    return expansion?.kind === 'bang' && expansion.crate === tcx.localCrate ? spanAtPlace(expansion.callSite) : null;
  };

  const around: { readonly use: Use; readonly span: Span }[] = [];
  for (const node of tcx.crate.nodes) {
    if (!('body' in node) || !node.body) continue;
    const visitor: Visitor = {
      expr(expr) {
        const span = spanAtPlace(expr.span);
        const use = span && useOf(tcx, node.def, expr);
        if (span && use) around.push({ use, span });
        walkExpr(visitor, expr);
      },
    };
    walkNode(visitor, node);
  }
  // Of equally wide ones the last is taken: sugar wraps what the user wrote in calls of its own.
  const widthOf = ({ span }: { readonly span: Span }) => span.hi - span.lo;
  const innermost = around
    .toReversed()
    .sort((a, b) => widthOf(a) - widthOf(b))
    .at(0);
  if (!innermost) return fail(tcx, `nothing at ${printPlace(place)} uses a trait's item or a function family`);
  if (hygiene.expansionOf(innermost.span)?.kind !== 'bang') return [innermost.use];
  const copies = around.filter(({ span }) => span.lo === innermost.span.lo && span.hi === innermost.span.hi);
  return [...new Map(copies.map(({ span, use }) => [span.ctxt, use])).values()];
}

/** None where the crate is a library, or has errors. */
function instancesOf({ diagnostics }: Session, tcx: TyCtxt, owner: DefId) {
  const { options, entry: main, recursionLimit } = tcx.crate;
  if (!main || diagnostics.errorCount > 0) return [];
  const { id: crate, panic, overflowChecks } = options;
  const { instances } = collectInstances(tcx, { crate, main, panic, overflowChecks }, recursionLimit);
  return [...instances.keys()].filter(({ kind, def }) => kind === 'item' && def === owner);
}

function fail(tcx: TyCtxt, message: string): never {
  tcx.diagnostics.error(null, NO_SPAN, message);
  throw new FatalError();
}
