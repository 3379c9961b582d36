/** Checks that a path segment has as many arguments as its definition takes, in the right order. */
import { countOf, joinSpans, quotedListOf, type Span } from '@whittle/diagnostics/internal';
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { ownParams } from '@whittle/ty/internal';
import type { GenericParamDef, TyCtxt } from '@whittle/ty/internal';
import { type Lowering } from './context.js';
import type { GenericArgsRequest } from './generic-args.js';

export interface WrittenArgs {
  readonly lifetimes: readonly hir.GenericArg[];
  readonly others: readonly hir.GenericArg[];
  readonly isMiscounted: boolean;
}

const NONE: readonly hir.GenericArg[] = [];

export function checkWrittenArgs(
  cx: Lowering,
  request: GenericArgsRequest,
  params: readonly GenericParamDef[],
): WrittenArgs {
  const { segment, position } = request;
  const written = segment.args?.args ?? NONE;
  const isAllInferred = written.length === 0 && segment.inferArgs && position !== 'type';
  if (
    isAllInferred ||
    (written.length === params.length && written.every(isNoLifetime) && params.every(takesTypeOrConst))
  ) {
    return { lifetimes: NONE, others: written, isMiscounted: false };
  }
  let lifetimes = written.filter((arg) => arg.kind === 'lifetime');
  const others = written.filter(isNoLifetime);
  const lifetimeParams = params.filter((param) => param.kind === 'lifetime');
  const otherParams = params.filter(takesTypeOrConst);

  if (lifetimes.length > 0 && namesLateBoundLifetimes(cx.tcx, request, lifetimes, lifetimeParams.length))
    lifetimes = [];
  const mayOmitLifetimes = lifetimes.length === 0 && (position !== 'type' || (segment.inferArgs && cx.hooks !== null));
  const required = segment.inferArgs ? 0 : otherParams.filter((param) => !param.hasDefault).length;
  const lifetimesFit = checkCount(
    cx.tcx,
    request,
    lifetimes,
    lifetimeParams,
    mayOmitLifetimes ? 0 : lifetimeParams.length,
  );
  const othersFit = checkCount(cx.tcx, request, others, otherParams, required);
  if (lifetimesFit && othersFit && lifetimes.length > 0 && written[lifetimes.length - 1] !== lifetimes.at(-1)) {
    cx.tcx.diagnostics
      .error('E0747', spanOfArg(others[0]), `${others[0].kind} provided when a lifetime was expected`)
      .note('lifetime arguments must be provided before type and const arguments');
  }
  return { lifetimes, others, isMiscounted: !lifetimesFit || !othersFit };
}

export function spanOfArg(arg: hir.GenericArg): Span {
  return arg.kind === 'lifetime' ? arg.lifetime.span : arg.kind === 'type' ? arg.type.span : arg.value.span;
}

function isNoLifetime({ kind }: hir.GenericArg): boolean {
  return kind !== 'lifetime';
}

function takesTypeOrConst({ kind, isSynthetic }: GenericParamDef): boolean {
  return kind !== 'lifetime' && !isSynthetic;
}

/** Which of a function's lifetimes are late-bound is not visible in its header, so none of them can be given. */
function namesLateBoundLifetimes(
  tcx: TyCtxt,
  { def, position }: GenericArgsRequest,
  lifetimes: readonly hir.GenericArg[],
  earlyCount: number,
): boolean {
  const late = tcx.genericsOf(def).lateBound.at(0);
  if (!late) return false;
  const message = 'cannot specify lifetime arguments explicitly if late bound lifetime parameters are present';
  const span = spanOfArg(lifetimes[0]);
  const isError = position === 'value' && lifetimes.length !== earlyCount;
  const report = isError
    ? tcx.diagnostics.error('E0794', span, message)
    : tcx.diagnostics.lint('late_bound_lifetime_arguments', span, message);
  report.note('the late bound lifetime parameter is introduced here', late.span);
  return true;
}

function checkCount(
  tcx: TyCtxt,
  { def, segment }: GenericArgsRequest,
  written: readonly hir.GenericArg[],
  params: readonly GenericParamDef[],
  required: number,
): boolean {
  if (written.length >= required && written.length <= params.length) return true;
  const definition = tcx.def(def);
  const kind = definition.kind === 'assocFn' && definition.hasSelf ? 'method' : describeDefKind(definition.kind);
  const noun = (written.at(0) ?? params[0]).kind === 'lifetime' ? 'lifetime' : 'generic';
  const isShort = written.length < required;
  const limit = required === params.length || required === 0 ? '' : isShort ? 'at least ' : 'at most ';
  const expected = `${limit}${countOf(isShort ? required : params.length, `${noun} argument`)}`;
  const supplied = `${countOf(written.length, `${noun} argument`)} ${written.length === 1 ? 'was' : 'were'} supplied`;
  const message = segment.args
    ? `${kind} takes ${expected} but ${supplied}`
    : `missing generics for ${kind} \`${definition.name}\``;
  const error = tcx.diagnostics.error('E0107', segment.span, message).primary(`expected ${expected}`);
  if (!isShort) {
    const extra = joinSpans(spanOfArg(written[params.length]), spanOfArg(written[written.length - 1]));
    error.label(extra, 'help: remove what is not needed');
  }
  const names = params.length === 0 ? '' : `: ${quotedListOf(params.map((param) => param.name))}`;
  error.note(
    `\`${definition.name}\` is defined with ${countOf(params.length, `${noun} parameter`)}${names}`,
    tcx.isLocal(def) ? definition.nameSpan : null,
  );
  if (!isShort && ownParams(tcx.genericsOf(def)).some((param) => param.isSynthetic)) {
    error.note('`impl Trait` cannot be explicitly specified as a generic argument');
  }
  return false;
}
