/** Brings the types and generic arguments that are written in a body into inference. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { Flags, flagsOf, type Const, type GenericArgs, type Ty } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { lowerConstArg, lowerTy, repeatsVariable } from '../../collect/lower/index.js';
import type { FnCtxt } from '../context.js';
import { requireWellFormedArg } from '../infer/bounds.js';

/** The normalized type. The type as written is kept for the borrow checker under `node`. */
export function writtenType(fcx: FnCtxt, type: hir.Type, node: number): Ty {
  const written = lowerTy(fcx.lowering, type);
  recordWrittenType(fcx, node, written, type.span);
  return acceptWrittenType(fcx, type.span, written);
}

/** Checks that a lowered type is well-formed, and normalizes it. */
export function acceptWrittenType(fcx: FnCtxt, span: Span, written: Ty): Ty {
  if (written.flags & Flags.error) fcx.errorType();
  requireWellFormedArg(fcx, span, written);
  return fcx.normalize(span, written);
}

export function writtenConst(fcx: FnCtxt, arg: hir.ConstArg, ty: Ty): Const {
  const constant = lowerConstArg(fcx.lowering, arg, ty);
  const actual =
    constant.kind === 'param' ? fcx.tcx.typeOf(fcx.tcx.genericsOf(fcx.owner).params[constant.index].def) : ty;
  if (actual !== ty && actual.kind !== 'error') {
    fcx.error(null, arg.span, `the constant ${fcx.show(constant)} is not of type ${fcx.show(ty)}`);
  }
  return fcx.normalize(arg.span, constant);
}

export function recordWrittenType(fcx: FnCtxt, node: number, ty: Ty, span: Span): void {
  if (ty.flags & MAY_CONSTRAIN_LIFETIMES || repeatsVariable(ty)) fcx.userTypes.set(node, { kind: 'type', ty, span });
}

export function recordWrittenArgs(
  fcx: FnCtxt,
  node: number,
  written: { readonly def: DefId; readonly args: GenericArgs; readonly selfTy: Ty | null; readonly span: Span },
): void {
  const flags = written.args.flags | flagsOf(written.selfTy);
  if (flags & MAY_CONSTRAIN_LIFETIMES) fcx.userTypes.set(node, { kind: 'item', ...written });
}

/** Type parameters count because of the outlives bounds that a well-formed type puts on them. */
const MAY_CONSTRAIN_LIFETIMES = Flags.freeRegion | Flags.projection | Flags.opaque | Flags.boundRegion | Flags.tyParam;
