/** Matches the arguments written on a path segment with the parameters of a definition. */
import { describeDefKind } from '@whittle/hir/internal';
import type * as hir from '@whittle/hir/internal';
import { errorArgFor, substitute } from '@whittle/ty/internal';
import type { GenericArg, GenericArgs, GenericParamDef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { checkWrittenArgs, spanOfArg } from './argument-counts.js';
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
  const { def, segment, parentArgs } = request;
  const generics = tcx.genericsOf(def);
  if (generics.params.length === 0 && !segment.args) return tcx.emptyArgs;
  if (!request.allowsConstraints) prohibitConstraints(tcx, segment.args);

  const args = parentArgs?.slice() ?? [];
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

function prohibitConstraints(tcx: TyCtxt, args: hir.GenericArgs | null): void {
  if (!args || args.constraints.length === 0) return;
  tcx.diagnostics
    .error('E0229', args.constraints[0].span, 'associated item constraints are not allowed here')
    .primary('associated item constraint not allowed here');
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
