/** Hands unmet bounds to the solver's reporter, once each is pinned on the argument that is to blame. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import {
  reportFulfillmentErrors,
  rootObligation,
  type FulfillmentError,
  type Obligation,
} from '@whittle/solver/internal';
import {
  containsArg,
  ownParams,
  peelRefs,
  variantOf,
  walk,
  type GenericArg,
  type Predicate,
  type Ty,
} from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import type { FnCtxt } from '../context.js';
import type { UseCause } from '../infer/bounds.js';
import { reportCannotInfer } from './ambiguity.js';
import { innermostTail, parentOf } from './syntax-index.js';

export function reportUnmetObligations(fcx: FnCtxt, errors: readonly FulfillmentError[]): void {
  if (errors.length === 0) return;
  const pinned = errors.map((error) =>
    error.kind === 'ambiguous' ? error : withSpan(error, blamedSpan(fcx, error.obligation)),
  );
  const ordered = pinned.toSorted((a, b) => ambiguityRank(fcx, a) - ambiguityRank(fcx, b));
  reportFulfillmentErrors(fcx.infcx, ordered, (code, variable, span) => {
    const goal = ordered.find(({ obligation }) => obligation.cause.span === span)?.obligation;
    const isInValue = code === 'E0283' && goal && isPartOfKnownType(fcx, goal, variable);
    return reportCannotInfer(fcx, span, variable, isInValue ? 'E0282' : code);
  });
}

/** Of the goals left open, an operator's result says most, and what sugar asks for says least. */
function ambiguityRank({ tcx }: FnCtxt, { kind, obligation: { cause, predicate } }: FulfillmentError): number {
  if (kind !== 'ambiguous' || (cause.code.kind === 'operator' && predicate.kind === 'projection')) return 0;
  return tcx.diagnostics.sourceMap.hygiene.expansionOf(cause.span)?.kind === 'desugaring' ? 2 : 1;
}

/** With `None` under `{:?}`, the fault is that the value's type is incomplete, not that several impls fit. */
function isPartOfKnownType(fcx: FnCtxt, goal: Obligation, variable: GenericArg): boolean {
  const { predicate } = rootObligation(goal);
  const self = predicate.kind === 'trait' ? peelRefs(fcx.resolve(predicate.traitRef.args[0] as Ty)) : null;
  return goal.cause.code.kind === 'derived' && self?.kind === 'adt' && self.args.includes(variable);
}

function withSpan(error: FulfillmentError, span: Span | null): FulfillmentError {
  const move = (obligation: Obligation, to: Span): Obligation => {
    const { code } = obligation.cause;
    const moved = code.kind === 'derived' ? { ...code, parent: move(code.parent, to) } : code;
    return { ...obligation, cause: { ...obligation.cause, span: to, code: moved } };
  };
  return span ? { ...error, obligation: move(error.obligation, span) } : error;
}

function useCauseOf(obligation: Obligation): UseCause | null {
  const { cause } = rootObligation(obligation);
  return 'declared' in cause ? (cause as UseCause) : null;
}

/** The argument, field or written type that gave a generic parameter of the failed bound its value. */
function blamedSpan(fcx: FnCtxt, obligation: Obligation): Span | null {
  const cause = useCauseOf(obligation);
  if (!cause?.use) return null;
  const { use, item } = cause;
  const parent = use.kind === 'path' ? parentOf(fcx, use) : null;
  const call = parent?.kind === 'call' && parent.callee === use ? parent : null;
  for (const param of paramsToBlame(fcx, item, cause.declared)) {
    const written = writtenArgument(fcx, use, item, param);
    if (written) return written;
    const values = valuesMentioning(fcx, call ?? use, item, param);
    if (values.length === 1) return innermostTail(values[0]).span;
    if (values.length > 1) return null;
  }
  return null;
}

/** The item's own parameters come before those of its parent, and `Self` comes last. */
function paramsToBlame({ tcx }: FnCtxt, item: DefId, declared: Predicate): GenericArg[] {
  const args =
    declared.kind === 'trait' ? declared.traitRef.args : declared.kind === 'projection' ? declared.alias.args : [];
  const { parentCount, hasSelf } = tcx.genericsOf(item);
  const byRank: (GenericArg | undefined)[] = [];
  walk(args, (arg) => {
    if (arg.kind === 'param') byRank[arg.index >= parentCount ? 0 : hasSelf && arg.index === 0 ? 2 : 1] ??= arg;
  });
  return byRank.filter((param) => param !== undefined);
}

function writtenArgument({ tcx }: FnCtxt, use: hir.Expr, item: DefId, param: GenericArg): Span | null {
  if (param.kind !== 'param') return null;
  const path = use.kind === 'path' || use.kind === 'struct' ? use.path : null;
  const generics = tcx.genericsOf(item);
  if (path && path.kind !== 'super' && path.selfType && param.index === 0 && generics.hasSelf)
    return path.selfType.span;
  const segment =
    use.kind === 'methodCall' ? use.segment : path?.kind === 'resolved' ? path.path.segments.at(-1) : path?.segment;
  const own = tcx.def(item).kind === 'ctor' ? generics.params : ownParams(generics);
  const position = own.filter(({ kind }) => kind !== 'lifetime').findIndex(({ index }) => index === param.index);
  const arg = segment?.args?.args.filter(({ kind }) => kind !== 'lifetime')[position];
  if (arg?.kind === 'type') return arg.type.kind === 'infer' ? null : arg.type.span;
  return arg?.kind === 'const' ? arg.value.span : null;
}

function valuesMentioning(fcx: FnCtxt, use: hir.Expr, item: DefId, param: GenericArg): hir.Expr[] {
  const { tcx } = fcx;
  const mentions = (ty: GenericArg | undefined): boolean => {
    let found = false;
    // What a projection stands for says nothing about the parameter that it is of.
    walk(ty, (arg) => !(found ||= arg === param) && arg.kind !== 'alias');
    return found;
  };
  if (use.kind === 'struct') {
    const { fields } = variantOf(tcx, fcx.typeDependentDefs[use.id] ?? item);
    const typeOfField = (name: string) =>
      fields.filter((field) => field.name === name).map(({ def }) => tcx.typeOf(def));
    return use.fields
      .filter(({ name }) => containsArg(typeOfField(name.name), (arg) => arg === param))
      .map(({ value }) => value);
  }
  if (use.kind !== 'call' && use.kind !== 'methodCall') return [];
  if (tcx.typeOf(item).kind !== 'fnDef') return [];
  const { inputs } = tcx.fnSig(item).value;
  if (use.kind === 'call') return use.args.filter((_, index) => mentions(inputs[index]));
  const values = [use.receiver, ...use.args].filter((_, index) => mentions(inputs[index]));
  return values.length === 1 && values[0] === use.receiver
    ? [{ kind: 'error', id: use.id, span: use.segment.span }]
    : values;
}
