/** Reports a type that inference could not decide, at the place where an annotation would be easiest to write. */
import type { DiagnosticBuilder, Span } from '@whittle/diagnostics/internal';
import { walkBody, walkExpr, walkStatement } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { containsArg, isTyVar, printTy, traitOfItem, walk } from '@whittle/ty/internal';
import type { Const, GenericArg, Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';

/** `code` is given for a goal that is left open at the end; without it, the type is needed right at `span`. */
export function reportCannotInfer(
  fcx: FnCtxt,
  span: Span,
  unknown: Ty | Const,
  code: string | null = null,
): DiagnosticBuilder {
  const site = findAnnotationSite(fcx, unknown);
  const subject = site?.ty && !isTyVar(fcx.shallow(site.ty)) ? ` for ${fcx.show(site.ty)}` : '';
  const error = fcx.error(
    unknown.sort === 'const' ? 'E0284' : (code ?? 'E0282'),
    site?.span ?? span,
    `type annotations needed${subject}`,
  );
  const { param } = fcx.infcx.originOf(unknown);
  if (!site?.ty) error.primary(param ? `cannot infer the ${unknown.sort} parameter \`${param}\`` : 'cannot infer type');
  if (site && site.span.lo !== span.lo && code === null) error.label(span, 'type must be known at this point');
  return site ? error.help(site.advice) : error;
}

/** For a variable that is left at the end although no obligation waits on it. */
export function reportUninferredNode(fcx: FnCtxt, node: number, unknown: Ty | Const): void {
  let span = fcx.body.value.span;
  const visitor: hir.Visitor = {
    expr(expr) {
      if (expr.id === node) span = expr.span;
      walkExpr(visitor, expr);
    },
  };
  walkBody(visitor, fcx.body);
  reportCannotInfer(fcx, span, unknown);
}

interface AnnotationSite {
  readonly span: Span;
  /** The type of the variable, where the site is one. */
  readonly ty: Ty | null;
  readonly advice: string;
}

/** Of the places whose type holds `unknown`, the one that needs the least writing; earlier ones are preferred. */
function findAnnotationSite(fcx: FnCtxt, unknown: GenericArg): AnnotationSite | null {
  const { tcx, infcx } = fcx;
  let best: AnnotationSite | null = null;
  let [bestCost, attempts] = [Infinity, 0];
  const holdsUnknown = (value: GenericArg | undefined): boolean => {
    let found = false;
    if (value)
      walk(
        infcx.resolve(value),
        (arg) => !(found ||= arg === unknown) && arg.kind !== 'closure' && arg.kind !== 'fnDef',
      );
    return found;
  };
  const consider = (site: AnnotationSite, writing: number): void => {
    const cost = writing + attempts++ + (tcx.diagnostics.sourceMap.hygiene.expansionOf(site.span) ? 10_000 : 0);
    if (cost < bestCost) [best, bestCost] = [site, cost];
  };
  const considerVariable = ({ id, span }: hir.Pattern, what: string): void => {
    const ty = fcx.patternAdjustments[id]?.[0] ?? fcx.nodeTypes[id];
    if (holdsUnknown(ty))
      consider({ span, ty, advice: `consider giving this ${what} an explicit type` }, writingCost(infcx.resolve(ty)));
  };
  const considerArguments = (id: number, def: DefId | undefined, span: Span): void => {
    const args = fcx.nodeArgs[id];
    if (!def || !args) return;
    const { params, parentCount, hasSelf } = tcx.genericsOf(def);
    const isConstructor = tcx.def(def).kind === 'ctor';
    const isPath = fcx.nodeTypes[id]?.kind === 'fnDef' || isConstructor;
    const written = args.filter(
      (_, index) =>
        (isPath || index >= parentCount) && !(hasSelf && index === 0) && params[index]?.isSynthetic === false,
    );
    if (!written.some(holdsUnknown)) return;
    const resolved = written.map((arg) => infcx.resolve(arg));
    const advice = `consider specifying the generic arguments: \`::<${resolved
      .filter((arg) => arg.sort !== 'region')
      .map((arg) => printTy(tcx, arg))
      .join(', ')}>\``;
    consider(
      { span, ty: null, advice },
      resolved.reduce((sum, arg) => sum + writingCost(arg), isConstructor ? 15 : 10),
    );
  };
  const visitor: hir.Visitor = {
    statement(statement) {
      walkStatement(visitor, statement);
      if (statement.kind === 'let' && statement.source === 'let') considerVariable(statement.pattern, 'pattern');
    },
    expr(expr) {
      if (expr.kind === 'closure')
        for (const { pattern } of expr.params) considerVariable(pattern, 'closure parameter');
      if (expr.kind === 'call') for (const operand of [...expr.args, expr.callee]) visitor.expr?.(operand);
      else walkExpr(visitor, expr);
      const res = expr.kind === 'path' && expr.path.kind === 'resolved' ? expr.path.path.res : null;
      const def = fcx.typeDependentDefs[expr.id] ?? (res?.kind === 'def' ? res.def : undefined);
      if (expr.kind === 'path') considerArguments(expr.id, def, expr.span);
      if (expr.kind !== 'methodCall') return;
      considerArguments(expr.id, def, expr.segment.span);
      const args = fcx.nodeArgs[expr.id];
      if (def && args && traitOfItem(tcx, def) && containsArg(infcx.resolve(args), (arg) => arg === unknown)) {
        const advice = 'try using a fully qualified path to specify the expected types';
        consider(
          { span: expr.segment.span, ty: null, advice },
          args.reduce((sum, arg) => sum + writingCost(infcx.resolve(arg)), 20),
        );
      }
    },
  };
  walkBody(visitor, fcx.body);
  return best;
}

/** Roughly how hard a type is to write; closures and function items cannot be written at all. */
function writingCost(root: GenericArg): number {
  const costs: Partial<Record<GenericArg['kind'], number>> = {
    closure: 1000,
    fnDef: 150,
    fnPtr: 30,
    adt: 5,
    tuple: 5,
    ref: 2,
    infer: 0,
  };
  let total = 0;
  walk(root, ({ sort, kind }) => {
    total += sort === 'region' ? 0 : sort === 'const' ? 3 : (costs[kind] ?? 1);
    return kind === 'adt' || kind === 'tuple' || kind === 'ref';
  });
  return total;
}
