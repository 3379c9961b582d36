/** Lowers the constants that stand in types. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { defineState, identityArgs, intRange } from '@whittle/ty/internal';
import type { Const, GenericParamDef, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { findParam, type Lowering } from './context.js';
import { reportPlaceholder } from './types.js';

/** The type of each anonymous constant that is a generic argument, known once the path around it is lowered. */
export const constArgumentTypes = defineState(() => new Map<DefId, Ty>());

/** `expected` is the type of the parameter, or `usize` for a length. */
export function lowerConstArg(cx: Lowering, arg: hir.ConstArg, expected: Ty): Const {
  const { tcx } = cx;
  switch (arg.kind) {
    case 'param':
      return lowerConstParam(cx, arg.def, arg.span);
    case 'anon':
      constArgumentTypes(tcx).set(arg.def, expected);
      return literalConst(tcx, arg.def, expected) ?? tcx.mkUnevaluatedConst(arg.def, identityArgs(tcx, arg.def));
    case 'infer':
      return inferConst(cx, arg.span, null);
    case 'error':
      return tcx.errorConst;
  }
}

function lowerConstParam(cx: Lowering, def: DefId, span: Span): Const {
  const param = findParam(cx, def);
  if (param) return cx.tcx.mkParamConst(param.index, param.name);
  reportParamOutOfReach(cx, span);
  return cx.tcx.errorConst;
}

export function inferConst(cx: Lowering, span: Span, param: GenericParamDef | null): Const {
  if (cx.hooks) return cx.hooks.inferConst(span, param);
  reportPlaceholder(cx, span);
  return cx.tcx.errorConst;
}

/** For a parameter that resolves, although the constant that names it has no generics. */
export function reportParamOutOfReach({ tcx }: Lowering, span: Span): void {
  tcx.diagnostics
    .error(null, span, 'generic parameters may not be used in const operations')
    .help('a const parameter may only be used on its own here, and a type parameter not at all');
}

/** The value of a constant that is one literal of the right type. Nearly all are, and need no evaluation. */
export function literalConst(tcx: TyCtxt, def: DefId, expected: Ty): Const | null {
  const node = tcx.hirNode(def);
  if (node?.kind !== 'anonConst' || node.body.value.kind !== 'literal') return null;
  const { literal } = node.body.value;
  if ((literal.kind === 'bool' || literal.kind === 'char') && literal.kind === expected.kind) {
    return tcx.mkValueConst(expected, BigInt(literal.value));
  }
  if (
    literal.kind !== 'int' ||
    expected.kind !== 'int' ||
    (literal.suffix !== null && literal.suffix !== expected.name)
  )
    return null;
  const value = BigInt(literal.value);
  return value <= intRange(expected).max ? tcx.mkValueConst(expected, value) : null;
}
