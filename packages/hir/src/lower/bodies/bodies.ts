/** Lowers the bodies of functions and constants, and the closures and blocks in them. */
import { endOf } from '@whittle/diagnostics/internal';
import type { Span } from '@whittle/diagnostics/internal';
import { compact, mapList, NONE, type ast } from '@whittle/parser/internal';
import { requireFeature } from '../../checks/gates.js';
import { lintBlockSyntax } from '../../lints/redundant-syntax.js';
import type { Block, Body, Expr, LetStatement, Param, Statement } from '../../schema/expressions.js';
import type { FnDecl, LocalId, Type } from '../../schema/types.js';
import { errorsSoFar, newBodyState, nextId, withOwner, type Lowering } from '../context.js';
import { lowerItems } from '../items/items.js';
import { declareBinder } from '../types/generics.js';
import { bodyPosition } from '../types/position.js';
import { lowerReturnType, lowerType } from '../types/types.js';
import { errorExpr, lowerExpr } from './expressions.js';
import { withBreakScope } from './loops.js';
import { lowerParamPatterns, lowerPattern } from './patterns.js';

export function lowerFnBody(cx: Lowering, params: readonly ast.Param[], block: ast.Block): Body {
  return inNewBody(cx, () =>
    cx.scopes.nested(() => ({ params: lowerParams(cx, params), value: lowerBlockExpr(cx, block) })),
  );
}

export function lowerConstantBody(cx: Lowering, expr: ast.Expr, allowsGenerics: boolean): Body {
  const lower = () => ({ params: [], value: lowerExpr(cx, expr) });
  return inNewBody(cx, () => cx.scopes.inFrame({ kind: 'constant', allowsGenerics }, lower));
}

export function lowerClosure(cx: Lowering, closure: ast.ClosureExpr): Expr {
  const { span, headerSpan, isMove } = closure;
  if (closure.isAsync) {
    cx.diagnostics.unsupported(headerSpan, '`async` closures');
    return errorExpr(cx, span);
  }
  if (closure.isStatic) requireFeature(cx, 'coroutines', headerSpan, 'coroutine syntax is experimental');
  if (closure.isConst) requireFeature(cx, 'const_closures', headerSpan, 'const closures are experimental');
  if (closure.binder)
    requireFeature(cx, 'closure_lifetime_binder', headerSpan, '`for<...>` binders for closures are experimental');
  const id = nextId(cx);
  const def = cx.definitions.addPart(cx.owner, 'closure', '', headerSpan);
  const mentions = new Map<LocalId, Span>();
  const lowerInside = () => {
    const binder = declareBinder(cx, closure.binder ?? []);
    const written = cx.syntax.active(closure.params);
    const elision = { kind: 'fresh', owner: def, params: binder, isImplHeader: false } as const;
    const inputs = written.map(({ type, pattern }): Type =>
      type
        ? lowerType(cx, type, { ...bodyPosition('closure parameters'), elision })
        : { kind: 'infer', span: pattern.span },
    );
    const output = closure.output && lowerReturnType(cx, closure.output, bodyPosition('closure return types'));
    const decl: FnDecl = {
      inputs,
      output,
      outputSpan: output?.span ?? endOf(headerSpan),
      isVariadic: false,
      selfKind: 'none',
    };
    const params = lowerParams(cx, written);
    const body = withBreakScope(cx, { kind: 'closure', span: headerSpan }, () => lowerExpr(cx, closure.body));
    return { binder, decl, params, body };
  };
  const { binder, decl, params, body } = withOwner(cx, def, () =>
    cx.scopes.inFrame({ kind: 'closure', upvars: mentions }, lowerInside),
  );
  const upvars = mapList([...mentions], ([binding, at]) => ({ binding, span: at }));
  return { kind: 'closure', id, span, def, isMove, binder, decl, params, body, upvars, headSpan: headerSpan };
}

export function lowerConstBlock(cx: Lowering, { block, span }: ast.ConstBlockExpr): Expr {
  const id = nextId(cx);
  const def = cx.definitions.addPart(cx.owner, 'inlineConst', '', block.span);
  const lower = () => withBreakScope(cx, { kind: 'none' }, () => lowerBlockExpr(cx, block));
  const body = withOwner(cx, def, () => cx.scopes.inFrame({ kind: 'constant', allowsGenerics: true }, lower));
  return { kind: 'constBlock', id, span, def, body };
}

export function lowerBlockExpr(cx: Lowering, block: ast.Block): Expr {
  return { kind: 'block', id: nextId(cx), span: block.span, block: lowerBlock(cx, block), label: null };
}

export function lowerBlock(cx: Lowering, block: ast.Block): Block {
  const id = nextId(cx);
  lintBlockSyntax(cx.diagnostics, block);
  const outer = cx.module;
  cx.module = cx.syntax.blockModules.get(block) ?? outer;

  const statements: Statement[] = [];
  const items: Block['items'][number][] = [];
  let tail: Expr | null = null;
  cx.scopes.nested(() => {
    const written = cx.syntax.statements(block.statements);
    for (const statement of written) {
      if (statement.kind === 'item') items.push(...excusingErrors(cx, () => lowerItems(cx, [statement.item])));
      // What is left of a block that lost statements to a syntax error would only cause more errors.
      else if (block.isRecovered) continue;
      else if (statement.kind === 'let') statements.push(lowerLet(cx, statement));
      else if (statement.kind === 'expr') {
        const { hasSemicolon, span } = statement;
        const expr = lowerExpr(cx, statement.expr);
        if (!hasSemicolon && statement === written[written.length - 1]) tail = expr;
        else statements.push({ kind: 'expr', expr, hasSemicolon, span });
      }
    }
  });
  if (block.isRecovered) tail ??= errorExpr(cx, endOf(block.span));

  cx.module = outer;
  return {
    id,
    span: block.span,
    statements: compact(statements),
    tail,
    items: compact(items),
    isUnsafe: block.isUnsafe,
  };
}

function lowerLet(cx: Lowering, statement: ast.LetStatement): LetStatement {
  if (statement.isSuper) requireFeature(cx, 'super_let', statement.span, '`super let` is experimental');
  const type = statement.type && lowerType(cx, statement.type, bodyPosition('the type of variable bindings'));
  const value = statement.init && lowerExpr(cx, statement.init);
  const otherwise = statement.otherwise && lowerBlock(cx, statement.otherwise);
  const pattern = lowerPattern(cx, statement.pattern, 'let binding');
  return { kind: 'let', pattern, type, value, else: otherwise, source: 'let', span: statement.span };
}

function lowerParams(
  cx: Lowering,
  params: readonly { readonly pattern: ast.Pattern; readonly span: Span }[],
): readonly Param[] {
  if (params.length === 0) return NONE;
  const patterns = lowerParamPatterns(
    cx,
    params.map((param) => param.pattern),
  );
  return patterns.map((pattern, index) => ({ pattern, span: params[index].span }));
}

function inNewBody(cx: Lowering, lower: () => Pick<Body, 'params' | 'value'>): Body {
  const outer = cx.body;
  const state = (cx.body = newBodyState(errorsSoFar(cx)));
  const { params, value } = lower();
  cx.body = outer;
  return { params, value, idCount: state.nextId, hasErrors: errorsSoFar(cx) > state.otherErrors };
}

/** An error in a nested item says nothing about the body around it. */
function excusingErrors<T>(cx: Lowering, lower: () => T): T {
  const before = errorsSoFar(cx);
  const result = lower();
  cx.body.otherErrors += errorsSoFar(cx) - before;
  return result;
}
