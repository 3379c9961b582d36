/** Lowers whole bodies to the typed tree: functions, constants, and the closures and inline constants in them. */
import { bug } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { closureKindOf, defineQuery, eraseRegions, identityArgs, type Ty, type TyCtxt } from '@whittle/ty/internal';
import { adjustedType, typeckOf } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { BodyOwner, Capture } from '../syntax/built.js';
import type { BorrowKind } from '../syntax/values.js';
import { lowerExpr } from './expressions.js';
import { markExtendedTemporaries } from './extension.js';
import { makeBorrow, makeDeref, variableOf, type Lowering, type Site } from './lowering.js';
import { lowerTopPattern } from './patterns.js';
import type { Expr, Param, TypedBody } from './tree.js';

export interface TypedTree {
  readonly root: TypedBody;
  /** With the closures and inline constants. Each comes after those inside it. */
  readonly bodies: readonly TypedBody[];
  readonly hasVariables: boolean;
}

/** Takes an outermost body's owner. Null where there is no body, or it has errors. */
export function lowerTypedTree(tcx: TyCtxt, def: DefId): TypedTree | null {
  const node = tcx.hirNode(def);
  if (!node || !('body' in node) || !node.body || node.body.hasErrors) return null;
  const results = typeckOf(tcx, def);
  if (results.tainted) return null;
  const cx: Lowering = {
    tcx,
    env: tcx.paramEnvOf(def),
    results,
    variables: [],
    extended: null,
    nested: [],
    hasErrors: false,
  };
  const root =
    node.kind === 'fn'
      ? lowerFunction(cx, def, node.signature.isConst ? 'constFn' : 'fn', node.body.params, node.body.value)
      : lowerConstant(
          cx,
          def,
          node.kind !== 'static' ? 'const' : node.mutable ? 'staticMut' : 'static',
          node.body.value,
        );
  return cx.hasErrors ? null : { root, bodies: [...cx.nested, root], hasVariables: cx.variables.length > 0 };
}

/** The same, kept for the rest of the compilation. */
export const typedTreeOf = defineQuery('typedTreeOf', lowerTypedTree, { recover: () => null });

export function lowerClosure(cx: Lowering, expr: hir.ClosureExpr, { span, isExtended }: Site, ty: Ty): Expr {
  const { tcx } = cx;
  const kind = ty.kind === 'closure' ? closureKindOf(ty) : bug('a closure has another type');
  const selfTy = kind === 'fn_once' ? ty : tcx.mkRef(tcx.regions.erased, ty, kind === 'fn_mut');
  const captures = (cx.results.closureCaptures.get(expr.def) ?? []).map((capture): Capture => ({
    ...capture,
    variable: variableOf(cx, capture.place.variable),
  }));
  const inner = lowerFunction(cx, expr.def, 'closure', expr.params, expr.body);
  const params = [{ pattern: null, ty: selfTy, span: expr.headSpan }, ...inner.params];
  const body = { ...inner, params, captures, returnAnnotation: cx.results.userTypes.get(expr.id) ?? null };
  cx.nested.push(body);
  const operands = captures.map((capture) => captureOperand(cx, { span: expr.headSpan, isExtended: false }, capture));
  return { kind: 'closure', ty, span, isExtended, body, operands };
}

export function lowerConstBlock(cx: Lowering, expr: hir.ConstBlockExpr, { span, isExtended }: Site, ty: Ty): Expr {
  const block = lowerConstant(cx, expr.def, 'const', expr.body);
  cx.nested.push(block);
  const args = eraseRegions(cx.tcx, identityArgs(cx.tcx, expr.def));
  return { kind: 'const', ty, span, isExtended, value: { kind: 'item', def: expr.def, args }, userType: null, block };
}

function lowerFunction(
  cx: Lowering,
  def: DefId,
  owner: BodyOwner,
  written: readonly hir.Param[],
  value: hir.Expr,
): TypedBody {
  const signature = owner === 'closure' ? cx.results.closureSignatures.get(def) : cx.results.signature;
  const { inputs, output } = signature ?? bug(`\`${def}\` has no signature`);
  const params = written.map(({ pattern, span }, index): Param => {
    const lowered = lowerTopPattern(cx, pattern, { kind: 'parameter', span: pattern.span }, true);
    return { pattern: lowered, ty: eraseRegions(cx.tcx, inputs[index]), span };
  });
  const returnTy = eraseRegions(cx.tcx, output);
  return {
    def,
    owner,
    span: cx.tcx.def(def).span,
    params,
    returnTy,
    value: lowerExpr(cx, value),
    returnAnnotation: null,
    captures: [],
  };
}

function lowerConstant(cx: Lowering, def: DefId, owner: BodyOwner, value: hir.Expr): TypedBody {
  markExtendedTemporaries(cx, value, null);
  const returnTy = adjustedType(cx.results, value.id);
  return {
    def,
    owner,
    span: cx.tcx.def(def).span,
    params: [],
    returnTy,
    value: lowerExpr(cx, value),
    returnAnnotation: null,
    captures: [],
  };
}

function captureOperand(cx: Lowering, site: Site, { place, kind, variable }: Capture): Expr {
  const { tcx } = cx;
  let operand: Expr = { kind: 'variable', ty: place.baseTy, ...site, variable };
  for (const projection of place.projections) {
    if (projection.kind === 'deref') {
      operand = makeDeref(site, projection.ty, operand);
    } else {
      const isEnum: boolean = operand.ty.kind === 'adt' && tcx.adtDef(operand.ty.def).kind === 'enum';
      const variant: number | null = isEnum ? projection.variant : null;
      operand = { kind: 'field', ty: projection.ty, ...site, operand, index: projection.index, variant };
    }
  }
  if (kind === 'value') return operand;
  // A write to a variable that is not `mut` is reported in the closure's body, and not again here.
  const borrow: BorrowKind =
    kind === 'ref' ? 'shared' : kind === 'refMut' && variable.mutable ? 'mutable' : 'closureCapture';
  return makeBorrow(site, tcx.mkRef(tcx.regions.erased, operand.ty, kind !== 'ref'), borrow, operand);
}
