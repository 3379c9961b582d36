/** Matches the arguments written on a path segment with the parameters of a definition. */
import { countOf, joinSpans, quotedListOf, type Span } from '@whittle/diagnostics/internal';
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { errorArgFor, ownParams, substitute } from '@whittle/ty/internal';
import type { GenericArg, GenericArgs, GenericParamDef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { inferConst, lowerConstArg } from './consts.js';
import { inferRegion, lowerLifetime, type Lowering } from './context.js';
import { inferTy, lowerTy } from './types.js';

export type WrittenSegment = Pick<hir.PathSegment, 'args' | 'span' | 'inferArgs'>;

export interface GenericArgsRequest {
  readonly def: DefId;
  readonly segment: WrittenSegment;
  /** In a value or method path, lifetimes may be left out. */
  readonly position: 'type' | 'value' | 'method';
  /** All the arguments of the parent of `def`, if it has one. */
  readonly parentArgs?: readonly GenericArg[];
  /** For a trait. It is inferred where it is missing. */
  readonly selfType?: Ty | null;
  /** Whether the caller deals with `Name = T`; otherwise that is an error. */
  readonly allowsConstraints?: boolean;
}

/** Gives exactly one argument for each parameter of `def`, whatever was written. */
export function lowerGenericArgs(cx: Lowering, request: GenericArgsRequest): GenericArgs {
  const { tcx } = cx;
  const { def, segment, parentArgs = [] } = request;
  const generics = tcx.genericsOf(def);
  if (generics.params.length === 0 && !segment.args) return tcx.emptyArgs;
  if (!request.allowsConstraints) prohibitConstraints(tcx, segment.args);

  const args = [...parentArgs];
  if (generics.hasSelf && args.length === 0)
    args.push(request.selfType ?? inferTy(cx, segment.span, generics.params[0]));
  const params = generics.params.slice(args.length);
  const { lifetimes, others, isMiscounted } = checkWrittenArgs(cx, request, params);
  let nextLifetime = 0;
  let nextOther = 0;
  for (const param of params) {
    const written =
      param.kind === 'lifetime' ? lifetimes.at(nextLifetime++) : param.isSynthetic ? undefined : others.at(nextOther++);
    if (written) args.push(lowerWrittenArg(cx, written, param));
    else args.push(isMiscounted ? errorArgFor(tcx, param) : missingArg(cx, param, segment, args));
  }
  return tcx.mkArgs(args);
}

/** E0109 for arguments on segments that take none, and E0229 for constraints on them. */
export function prohibitGenerics(tcx: TyCtxt, segments: readonly hir.PathSegment[]): void {
  for (const { args, name, res } of segments) {
    if (!args) continue;
    const written = args.args.filter((arg) => arg.kind !== 'lifetime' || arg.lifetime.syntax !== 'hidden');
    if (written.length > 0) {
      const kinds = [...new Set(written.map((arg) => arg.kind))].join(' and ');
      const what =
        res.kind === 'def' ? `${describeDefKind(res.defKind)} ` : res.kind === 'primitive' ? 'builtin type ' : '';
      const message = `${kinds} arguments are not allowed on ${what}\`${name}\``;
      const error = tcx.diagnostics.error('E0109', spanOfArg(written[0]), message);
      error.primary(`${written[0].kind} argument not allowed`);
      for (const arg of written.slice(1)) error.alsoPrimary(spanOfArg(arg));
    }
    prohibitConstraints(tcx, args);
  }
}

export function prohibitConstraints(tcx: TyCtxt, args: hir.GenericArgs | null): void {
  if (!args || args.constraints.length === 0) return;
  tcx.diagnostics
    .error('E0229', args.constraints[0].span, 'associated item constraints are not allowed here')
    .primary('associated item constraint not allowed here');
}

export function spanOfArg(arg: hir.GenericArg): Span {
  return arg.kind === 'lifetime' ? arg.lifetime.span : arg.kind === 'type' ? arg.type.span : arg.value.span;
}

interface WrittenArgs {
  readonly lifetimes: readonly hir.GenericArg[];
  readonly others: readonly hir.GenericArg[];
  readonly isMiscounted: boolean;
}

function checkWrittenArgs(cx: Lowering, request: GenericArgsRequest, params: readonly GenericParamDef[]): WrittenArgs {
  const { segment, position } = request;
  const written = segment.args?.args ?? [];
  let lifetimes = written.filter((arg) => arg.kind === 'lifetime');
  const others = written.filter((arg) => arg.kind !== 'lifetime');
  const lifetimeParams = params.filter((param) => param.kind === 'lifetime');
  const otherParams = params.filter((param) => param.kind !== 'lifetime' && !param.isSynthetic);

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

function lowerWrittenArg(cx: Lowering, arg: hir.GenericArg, param: GenericParamDef): GenericArg {
  const { tcx } = cx;
  if (arg.kind === 'lifetime') return lowerLifetime(cx, arg.lifetime);
  if (arg.kind === 'type' && arg.type.kind === 'infer') {
    return param.kind === 'type' ? inferTy(cx, arg.type.span, param) : inferConst(cx, arg.type.span, param);
  }
  if (arg.kind === 'type' && param.kind === 'type') return lowerTy(cx, arg.type);
  if (arg.kind === 'const' && param.kind === 'const') return lowerConstArg(cx, arg.value, tcx.typeOf(param.def));
  const isUnresolved =
    arg.kind === 'type' &&
    arg.type.kind === 'path' &&
    arg.type.path.kind === 'resolved' &&
    arg.type.path.path.res.kind === 'error';
  const found = arg.kind === 'const' ? 'constant' : isUnresolved ? 'unresolved item' : 'type';
  const expected = param.kind === 'const' ? 'constant' : 'type';
  const error = tcx.diagnostics.error('E0747', spanOfArg(arg), `${found} provided when a ${expected} was expected`);
  if (param.kind === 'const') error.help('if this is meant as a constant, surround it with braces');
  return errorArgFor(tcx, param);
}

function missingArg(
  cx: Lowering,
  param: GenericParamDef,
  { span, inferArgs }: WrittenSegment,
  earlier: readonly GenericArg[],
): GenericArg {
  if (param.kind === 'lifetime') return inferRegion(cx, span);
  if (param.hasDefault && !inferArgs) {
    return substitute(
      cx.tcx,
      cx.tcx.engine.at(span, () => cx.tcx.paramDefault(param.def)),
      earlier,
    );
  }
  return param.kind === 'type' ? inferTy(cx, span, param) : inferConst(cx, span, param);
}
