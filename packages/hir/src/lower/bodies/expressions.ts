/** Lowers expressions. */
import { makeSpan, spanContains, unreachable, type Span } from '@whittle/diagnostics/internal';
import { mapList, type ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { lintExprSyntax } from '../../lints/redundant-syntax.js';
import { ERROR_RES } from '../../resolve/names.js';
import type { Arm, Expr } from '../../schema/expressions.js';
import { nextId, type Lowering } from '../context.js';
import { lowerConstArg } from '../types/constants.js';
import { lowerSegment } from '../types/generic-args.js';
import { lowerQPath, traitsInScope } from '../types/paths.js';
import { bodyPosition } from '../types/position.js';
import { lowerType } from '../types/types.js';
import { lowerAssignment } from './assignments.js';
import { lowerBlockExpr, lowerClosure, lowerConstBlock } from './bodies.js';
import { lowerLiteral } from './literals.js';
import { lowerFor, lowerJump, lowerLabelledBlock, lowerLoop, lowerWhile } from './loops.js';
import { lowerPattern } from './patterns.js';
import { lowerRange, lowerTry } from './sugar.js';

export const IN_PATHS = bodyPosition('paths');

export function lowerExpr(cx: Lowering, written: ast.Expr, isCallee = false): Expr {
  const expr = cx.syntax.expr(written);
  const { span } = expr;
  lintExprSyntax(cx.diagnostics, expr);
  switch (expr.kind) {
    case 'literal': {
      const literal = lowerLiteral(cx, expr.literal, span);
      return literal ? { kind: 'literal', id: nextId(cx), span, literal } : errorExpr(cx, span);
    }
    case 'path':
      return { kind: 'path', id: nextId(cx), span, path: lowerQPath(cx, expr, 'expr', IN_PATHS, isCallee) };
    case 'paren': {
      const inner = lowerExpr(cx, expr.inner);
      return spanContains(span, inner.span) && span.ctxt === inner.span.ctxt ? { ...inner, span } : inner;
    }
    case 'unary':
      return { kind: 'unary', id: nextId(cx), span, operator: expr.operator, operand: lowerExpr(cx, expr.operand) };
    case 'borrow':
      return {
        kind: 'borrow',
        id: nextId(cx),
        span,
        mutable: expr.isMutable,
        raw: expr.isRaw,
        operand: lowerExpr(cx, expr.operand),
      };
    case 'binary': {
      const { operator, operatorSpan } = expr;
      return {
        kind: 'binary',
        id: nextId(cx),
        span,
        operator,
        operatorSpan,
        left: lowerExpr(cx, expr.left),
        right: lowerExpr(cx, expr.right),
      };
    }
    case 'assign':
      return lowerAssignment(cx, expr);
    case 'compoundAssign': {
      const { operator, operatorSpan } = expr;
      return {
        kind: 'assignOp',
        id: nextId(cx),
        span,
        operator,
        operatorSpan,
        target: lowerExpr(cx, expr.left),
        value: lowerExpr(cx, expr.right),
      };
    }
    case 'cast':
      return {
        kind: 'cast',
        id: nextId(cx),
        span,
        operand: lowerExpr(cx, expr.operand),
        type: lowerType(cx, expr.type, bodyPosition('cast expressions')),
      };
    case 'call':
      return {
        kind: 'call',
        id: nextId(cx),
        span,
        callee: lowerExpr(cx, expr.callee, true),
        args: lowerExprs(cx, expr.args),
      };
    case 'methodCall':
      return lowerMethodCall(cx, expr);
    case 'field':
      return { kind: 'field', id: nextId(cx), span, base: lowerExpr(cx, expr.base), name: expr.name };
    case 'index':
      return {
        kind: 'index',
        id: nextId(cx),
        span,
        base: lowerExpr(cx, expr.base),
        index: lowerExpr(cx, expr.index),
        bracketsSpan: spanFrom(span, expr.base.span, 'hi'),
      };
    case 'range':
      return lowerRange(cx, expr);
    case 'try':
      return lowerTry(cx, expr);
    case 'tuple':
    case 'array':
      return { kind: expr.kind, id: nextId(cx), span, elements: lowerExprs(cx, expr.elements) };
    case 'repeat':
      return {
        kind: 'repeat',
        id: nextId(cx),
        span,
        element: lowerExpr(cx, expr.element),
        count: lowerConstArg(cx, expr.count, 'repeatCount'),
      };
    case 'struct':
      return lowerStruct(cx, expr);
    case 'block':
      return expr.label ? lowerLabelledBlock(cx, expr, expr.label) : lowerBlockExpr(cx, expr.block);
    case 'constBlock':
      return lowerConstBlock(cx, expr);
    case 'let': {
      const value = lowerExpr(cx, expr.scrutinee);
      return { kind: 'let', id: nextId(cx), span, pattern: lowerPattern(cx, expr.pattern, 'let binding'), value };
    }
    case 'if': {
      const id = nextId(cx);
      const [condition, then] = cx.scopes.nested(() => [lowerExpr(cx, expr.condition), lowerBlockExpr(cx, expr.then)]);
      return { kind: 'if', id, span, condition, then, else: expr.otherwise && lowerExpr(cx, expr.otherwise) };
    }
    case 'match': {
      const scrutinee = lowerExpr(cx, expr.scrutinee);
      const arms = cx.syntax.active(expr.arms).map((arm) => lowerArm(cx, arm));
      return { kind: 'match', id: nextId(cx), span, scrutinee, arms, source: 'match' };
    }
    case 'loop':
      return lowerLoop(cx, expr);
    case 'while':
      return lowerWhile(cx, expr);
    case 'for':
      return lowerFor(cx, expr);
    case 'closure':
      return lowerClosure(cx, expr);
    case 'break':
    case 'continue':
      return lowerJump(cx, expr);
    case 'return':
      return { kind: 'return', id: nextId(cx), span, value: expr.value && lowerExpr(cx, expr.value) };
    case 'offsetOf':
      return {
        kind: 'offsetOf',
        id: nextId(cx),
        span,
        type: lowerType(cx, expr.container, bodyPosition('`offset_of!` parameters')),
        fields: expr.fields,
      };
    case 'underscore':
    case 'ascription':
    case 'await':
    case 'asyncBlock':
    case 'tryBlock':
    case 'yield':
      refuse(cx, expr);
      return errorExpr(cx, span);
    case 'macro':
    case 'attributed':
    case 'error':
      return errorExpr(cx, span);
    default:
      return unreachable(expr);
  }
}

export function errorExpr(cx: Lowering, span: Span): Expr {
  cx.errorNodes++;
  return { kind: 'error', id: nextId(cx), span };
}

function lowerExprs(cx: Lowering, exprs: readonly ast.Expr[]): readonly Expr[] {
  return mapList(cx.syntax.active(exprs), (expr) => lowerExpr(cx, expr));
}

function lowerMethodCall(cx: Lowering, expr: ast.MethodCallExpr): Expr {
  const { span } = expr;
  const id = nextId(cx);
  const receiver = lowerExpr(cx, expr.receiver);
  const segment = lowerSegment(cx, expr.method, ERROR_RES, IN_PATHS, { infers: true, owner: null, binder: null });
  const args = lowerExprs(cx, expr.args);
  return {
    kind: 'methodCall',
    id,
    span,
    receiver,
    segment,
    args,
    traits: traitsInScope(cx, segment.name),
    callSpan: spanFrom(span, segment.span, 'lo'),
  };
}

function lowerStruct(cx: Lowering, expr: ast.StructExpr): Expr {
  const { span, restSpan } = expr;
  if (expr.qself)
    requireFeature(
      cx,
      'more_qualified_paths',
      expr.path.span,
      'usage of qualified paths in this context is experimental',
    );
  const id = nextId(cx);
  const path = lowerQPath(cx, { qself: expr.qself, path: expr.path, span: expr.path.span }, 'struct', IN_PATHS);
  const fields = cx.syntax.active(expr.fields).map((field) => ({
    name: field.name,
    value: lowerExpr(cx, field.value),
    isShorthand: field.isShorthand,
    span: field.span,
  }));
  if (expr.base || !restSpan)
    return { kind: 'struct', id, span, path, fields, base: expr.base && lowerExpr(cx, expr.base) };
  cx.diagnostics.error('E0797', restSpan, 'base expression required after `..`');
  return { kind: 'struct', id, span, path, fields, base: errorExpr(cx, restSpan) };
}

function lowerArm(cx: Lowering, arm: ast.Arm): Arm {
  return cx.scopes.nested(() => ({
    pattern: lowerPattern(cx, arm.pattern, 'match binding'),
    guard: arm.guard && lowerExpr(cx, arm.guard),
    body: lowerExpr(cx, arm.body),
    span: arm.span,
  }));
}

/** The end of `whole`, from one edge of `part`. */
function spanFrom(whole: Span, part: Span, edge: 'lo' | 'hi'): Span {
  return spanContains(whole, part) && whole.ctxt === part.ctxt
    ? makeSpan(whole.file, part[edge], whole.hi, whole.ctxt)
    : whole;
}

function refuse(cx: Lowering, { kind, span }: ast.Expr): void {
  if (kind === 'underscore')
    cx.diagnostics
      .error(null, span, 'in expressions, `_` can only be used on the left-hand side of an assignment')
      .primary('`_` not allowed here');
  else if (kind === 'await' || kind === 'asyncBlock') cx.diagnostics.unsupported(span, '`async` and `.await`');
  else if (kind === 'tryBlock') requireFeature(cx, 'try_blocks', span, '`try` expression is experimental');
  else if (kind === 'yield') requireFeature(cx, 'coroutines', span, 'yield syntax is experimental');
  else requireFeature(cx, 'type_ascription', span, 'type ascription is experimental');
}
