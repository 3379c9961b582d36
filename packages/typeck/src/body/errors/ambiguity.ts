/** Reports a type that inference could not decide, at the place where an annotation would be easiest to write. */
import type { Span } from '@whittle/diagnostics/internal';
import { walkBody, walkExpr, walkStatement } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { reportFulfillmentErrors, type FulfillmentError } from '@whittle/solver/internal';
import { containsArg, Flags, isTyVar, printTy, traitOfItem, walk } from '@whittle/ty/internal';
import type { GenericArg, Predicate } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import { useCauseOf, withSpan } from './obligations.js';
import { parentOf } from './syntax-index.js';

export function reportCannotInfer(fcx: FnCtxt, span: Span, unknown: GenericArg): void {
  const site = findAnnotationSite(fcx, unknown);
  const subject = site?.ty && !isTyVar(fcx.infcx.resolve(site.ty) as never) ? ` for ${fcx.show(site.ty)}` : '';
  const error = fcx.error(unknown.sort === 'const' ? 'E0284' : 'E0282', site?.span ?? span, `type annotations needed${subject}`);
  const param = unknown.kind === 'infer' && unknown.sort !== 'region' ? fcx.infcx.originOf(unknown).param : null;
  if (!site?.ty) error.primary(param ? `cannot infer type of the type parameter \`${param}\`` : 'cannot infer type');
  if (site && site.span.lo !== span.lo) error.label(span, 'type must be known at this point');
  if (site) error.help(site.advice);
}

/** For a variable that is left at the end although no obligation waits on it. */
export function reportUninferredNode(fcx: FnCtxt, node: number, unknown: GenericArg): void {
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

/** One unknown type stalls many obligations; only the most telling one is reported. */
export function reportAmbiguities(fcx: FnCtxt, errors: readonly FulfillmentError[]): void {
  const { tcx, infcx } = fcx;
  const isStructural = (predicate: Predicate): boolean =>
    predicate.kind === 'wellFormed' || (predicate.kind === 'trait' && tcx.isLangItem(predicate.traitRef.def, 'sized'));
  const error = errors.find(({ obligation }) => !isStructural(obligation.predicate)) ?? errors[0];
  const { cause } = error.obligation;
  const predicate = infcx.resolve(error.obligation.predicate);
  const unknown = firstVariable(predicate.kind === 'trait' ? predicate.traitRef.args : predicate);
  if (unknown && (isStructural(predicate) || predicate.kind === 'constHasType')) return reportCannotInfer(fcx, cause.span, unknown);
  if (!unknown || !reportTraitItemWithoutImpl(fcx, error, predicate)) {
    reportFulfillmentErrors(infcx, [withSpan(error, (unknown && findAnnotationSite(fcx, unknown)?.span) ?? null)]);
  }
  fcx.errorType();
}

function firstVariable(value: unknown): GenericArg | null {
  let first: GenericArg | null = null;
  walk(value, (arg) => {
    if (arg.kind === 'infer' && arg.sort !== 'region') first ??= arg;
    return (arg.flags & Flags.nonRegionInfer) !== 0;
  });
  return first;
}

/** `Default::default()` with nothing to say which type's. */
function reportTraitItemWithoutImpl(fcx: FnCtxt, { obligation }: FulfillmentError, predicate: Predicate): boolean {
  const cause = useCauseOf(obligation);
  const use = cause?.use;
  if (!cause || use?.kind !== 'path' || use.path.kind !== 'resolved' || use.path.selfType || use.path.path.segments.length < 2) return false;
  if (predicate.kind !== 'trait' || traitOfItem(fcx.tcx, cause.item) !== predicate.traitRef.def) return false;
  if (fcx.tcx.diagnostics.sourceMap.hygiene.expansionOf(use.span)?.kind === 'desugaring') return false;
  const { kind, name } = fcx.tcx.def(cause.item);
  const parent = parentOf(fcx, use);
  const action = kind === 'assocFn' ? 'call associated function' : 'refer to the associated constant';
  fcx
    .error('E0790', parent?.kind === 'call' ? parent.span : use.span, `cannot ${action} on trait without specifying the corresponding \`impl\` type`)
    .help(`name the type: \`<Type as ${fcx.tcx.def(predicate.traitRef.def).name}>::${name}\``);
  return true;
}

interface AnnotationSite {
  readonly span: Span;
  /** The type of the variable, where the site is one. */
  readonly ty: GenericArg | null;
  readonly advice: string;
}

/** Of the places whose type holds `unknown`, the one that needs the least writing; earlier ones are preferred. */
function findAnnotationSite(fcx: FnCtxt, unknown: GenericArg): AnnotationSite | null {
  const { tcx, infcx } = fcx;
  let best: AnnotationSite | null = null;
  let [bestCost, attempts] = [Infinity, 0];
  const holdsUnknown = (value: GenericArg | undefined): value is GenericArg => {
    let found = false;
    if (value) walk(infcx.resolve(value), (arg) => !(found ||= arg === unknown) && arg.kind !== 'closure' && arg.kind !== 'fnDef');
    return found;
  };
  const consider = (site: AnnotationSite, writing: number): void => {
    const cost = writing + attempts++ + (tcx.diagnostics.sourceMap.hygiene.expansionOf(site.span) ? 10_000 : 0);
    if (cost < bestCost) [best, bestCost] = [site, cost];
  };
  const considerVariable = ({ id, span }: hir.Pattern, what: string): void => {
    const ty = fcx.patternAdjustments[id]?.[0] ?? fcx.nodeTypes[id];
    if (holdsUnknown(ty)) consider({ span, ty, advice: `consider giving this ${what} an explicit type` }, writingCost(infcx.resolve(ty)));
  };
  const considerArguments = (id: number, def: DefId | undefined, span: Span): void => {
    const args = fcx.nodeArgs[id];
    if (!def || !args) return;
    const { params, parentCount, hasSelf } = tcx.genericsOf(def);
    const isConstructor = tcx.def(def).kind === 'ctor';
    const isPath = fcx.nodeTypes[id]?.kind === 'fnDef' || isConstructor;
    const written = args.filter((_, index) => (isPath || index >= parentCount) && !(hasSelf && index === 0) && !params[index].isSynthetic);
    if (!written.some(holdsUnknown)) return;
    const resolved = written.map((arg) => infcx.resolve(arg));
    const advice = `consider specifying the generic arguments: \`::<${resolved.filter((arg) => arg.sort !== 'region').map((arg) => printTy(tcx, arg)).join(', ')}>\``;
    consider({ span, ty: null, advice }, resolved.reduce((sum, arg) => sum + writingCost(arg), isConstructor ? 15 : 10));
  };
  const visitor: hir.Visitor = {
    statement(statement) {
      walkStatement(visitor, statement);
      if (statement.kind === 'let' && statement.source === 'let') considerVariable(statement.pattern, 'pattern');
    },
    expr(expr) {
      if (expr.kind === 'closure') for (const { pattern } of expr.params) considerVariable(pattern, 'closure parameter');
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
        consider({ span: expr.segment.span, ty: null, advice }, args.reduce((sum, arg) => sum + writingCost(infcx.resolve(arg)), 20));
      }
    },
  };
  walkBody(visitor, fcx.body);
  return best;
}

/** Roughly how hard a type is to write; closures and function items cannot be written at all. */
function writingCost(root: GenericArg): number {
  const costs: Partial<Record<GenericArg['kind'], number>> = { closure: 1000, fnDef: 150, fnPtr: 30, adt: 5, tuple: 5, ref: 2, infer: 0 };
  let total = 0;
  walk(root, ({ sort, kind }) => {
    total += sort === 'region' ? 0 : sort === 'const' ? 3 : (costs[kind] ?? 1);
    return kind === 'adt' || kind === 'tuple' || kind === 'ref';
  });
  return total;
}
