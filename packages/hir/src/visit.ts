/** Walks HIR. A hook replaces the walk of its node, and calls the matching `walk` function to go on inside it. */
import { unreachable } from '@whittle/diagnostics/internal';
import type { Block, Body, Expr, Statement } from './schema/expressions.js';
import type { Node } from './schema/items.js';
import type { Pattern } from './schema/patterns.js';
import type { Bound, ConstArg, FnDecl, GenericArgs, GenericParam, Generics } from './schema/types.js';
import type { Lifetime, Path, QPath, Type } from './schema/types.js';

/** Closures and inline constants are entered. Nested items, anonymous constants and opaque types are separate nodes. */
export interface Visitor {
  body?(body: Body): void;
  expr?(expr: Expr): void;
  statement?(statement: Statement): void;
  pattern?(pattern: Pattern): void;
  type?(type: Type): void;
  bound?(bound: Bound): void;
  qpath?(path: QPath): void;
  path?(path: Path): void;
  genericParam?(param: GenericParam): void;
  lifetime?(lifetime: Lifetime): void;
  constArg?(value: ConstArg): void;
}

export function walkNode(visitor: Visitor, node: Node): void {
  if ('generics' in node) walkGenerics(visitor, node.generics);
  if ('bounds' in node) visitBounds(visitor, node.bounds);
  if ('type' in node) visitType(visitor, node.type);
  if ('data' in node) for (const field of node.data.fields) visitType(visitor, field.type);
  if (node.kind === 'fn') walkFnDecl(visitor, node.signature.decl);
  if (node.kind === 'trait') visitBounds(visitor, node.supertraits);
  if (node.kind === 'enum')
    for (const variant of node.variants) for (const field of variant.data.fields) visitType(visitor, field.type);
  if (node.kind === 'impl') {
    if (node.trait) visitPath(visitor, node.trait);
    visitType(visitor, node.selfType);
  }
  if (!('body' in node) || !node.body) return;
  if (visitor.body) visitor.body(node.body);
  else walkBody(visitor, node.body);
}

export function walkBody(visitor: Visitor, body: Body): void {
  for (const param of body.params) visitPattern(visitor, param.pattern);
  visitExpr(visitor, body.value);
}

export function visitExpr(visitor: Visitor, expr: Expr | null): void {
  if (!expr) return;
  if (visitor.expr) visitor.expr(expr);
  else walkExpr(visitor, expr);
}

export function walkExpr(visitor: Visitor, expr: Expr): void {
  switch (expr.kind) {
    case 'literal':
    case 'continue':
    case 'error':
      return;
    case 'path':
      return visitQPath(visitor, expr.path);
    case 'array':
    case 'tuple':
      return visitExprs(visitor, expr.elements);
    case 'repeat':
      visitExpr(visitor, expr.element);
      return visitor.constArg?.(expr.count);
    case 'struct':
      visitQPath(visitor, expr.path);
      for (const field of expr.fields) visitExpr(visitor, field.value);
      return visitExpr(visitor, expr.base);
    case 'call':
      visitExpr(visitor, expr.callee);
      return visitExprs(visitor, expr.args);
    case 'methodCall':
      visitExpr(visitor, expr.receiver);
      walkGenericArgs(visitor, expr.segment.args);
      return visitExprs(visitor, expr.args);
    case 'field':
      return visitExpr(visitor, expr.base);
    case 'index':
      visitExpr(visitor, expr.base);
      return visitExpr(visitor, expr.index);
    case 'unary':
    case 'borrow':
    case 'dropTemps':
      return visitExpr(visitor, expr.operand);
    case 'binary':
      visitExpr(visitor, expr.left);
      return visitExpr(visitor, expr.right);
    case 'assign':
    case 'assignOp':
      visitExpr(visitor, expr.value);
      return visitExpr(visitor, expr.target);
    case 'cast':
      visitExpr(visitor, expr.operand);
      return visitType(visitor, expr.type);
    case 'let':
      visitExpr(visitor, expr.value);
      return visitPattern(visitor, expr.pattern);
    case 'if':
      visitExpr(visitor, expr.condition);
      visitExpr(visitor, expr.then);
      return visitExpr(visitor, expr.else);
    case 'loop':
      return walkBlock(visitor, expr.body);
    case 'match':
      visitExpr(visitor, expr.scrutinee);
      for (const arm of expr.arms) {
        visitPattern(visitor, arm.pattern);
        visitExpr(visitor, arm.guard);
        visitExpr(visitor, arm.body);
      }
      return;
    case 'closure':
      visitGenericParams(visitor, expr.binder);
      walkFnDecl(visitor, expr.decl);
      for (const param of expr.params) visitPattern(visitor, param.pattern);
      return visitExpr(visitor, expr.body);
    case 'block':
      return walkBlock(visitor, expr.block);
    case 'constBlock':
      return visitExpr(visitor, expr.body);
    case 'break':
    case 'return':
      return visitExpr(visitor, expr.value);
    case 'offsetOf':
      return visitType(visitor, expr.type);
    default:
      return unreachable(expr);
  }
}

export function walkBlock(visitor: Visitor, block: Block): void {
  for (const statement of block.statements) {
    if (visitor.statement) visitor.statement(statement);
    else walkStatement(visitor, statement);
  }
  visitExpr(visitor, block.tail);
}

export function walkStatement(visitor: Visitor, statement: Statement): void {
  if (statement.kind === 'expr') return visitExpr(visitor, statement.expr);
  visitExpr(visitor, statement.value);
  visitPattern(visitor, statement.pattern);
  visitType(visitor, statement.type);
  if (statement.else) walkBlock(visitor, statement.else);
}

export function visitPattern(visitor: Visitor, pattern: Pattern): void {
  if (visitor.pattern) visitor.pattern(pattern);
  else walkPattern(visitor, pattern);
}

export function walkPattern(visitor: Visitor, pattern: Pattern): void {
  if (pattern.kind === 'binding' && !pattern.subpattern) return;
  if ('path' in pattern) visitQPath(visitor, pattern.path);
  for (const inner of subpatternsOf(pattern)) visitPattern(visitor, inner);
}

/** The patterns directly inside `pattern`, in source order. */
export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'wild':
    case 'literal':
    case 'path':
    case 'error':
      return [];
    case 'binding':
      return pattern.subpattern ? [pattern.subpattern] : [];
    case 'range':
      return [pattern.start, pattern.end].filter((end) => end !== null);
    case 'struct':
      return pattern.fields.map((field) => field.pattern);
    case 'tupleStruct':
    case 'tuple':
      return pattern.elements;
    case 'slice':
      return [...pattern.before, ...(pattern.rest ? [pattern.rest] : []), ...pattern.after];
    case 'ref':
    case 'box':
      return [pattern.pattern];
    case 'or':
      return pattern.alternatives;
    default:
      return unreachable(pattern);
  }
}

export function visitType(visitor: Visitor, type: Type | null): void {
  if (!type) return;
  if (visitor.type) visitor.type(type);
  else walkType(visitor, type);
}

export function walkType(visitor: Visitor, type: Type): void {
  switch (type.kind) {
    case 'never':
    case 'infer':
    case 'error':
    case 'opaque':
      return;
    case 'path':
      return visitQPath(visitor, type.path);
    case 'ref':
      visitor.lifetime?.(type.lifetime);
      return visitType(visitor, type.pointee);
    case 'pointer':
      return visitType(visitor, type.pointee);
    case 'slice':
      return visitType(visitor, type.element);
    case 'array':
      visitType(visitor, type.element);
      return visitor.constArg?.(type.length);
    case 'tuple':
      for (const element of type.elements) visitType(visitor, element);
      return;
    case 'fnPointer':
      visitGenericParams(visitor, type.binder);
      return walkFnDecl(visitor, type.decl);
    case 'dyn':
      visitBounds(visitor, type.traits);
      return visitor.lifetime?.(type.lifetime);
    default:
      return unreachable(type);
  }
}

function walkFnDecl(visitor: Visitor, decl: FnDecl): void {
  for (const input of decl.inputs) visitType(visitor, input);
  visitType(visitor, decl.output);
}

export function walkQPath(visitor: Visitor, path: QPath): void {
  if (path.kind !== 'super') visitType(visitor, path.selfType);
  if (path.kind === 'resolved') visitPath(visitor, path.path);
  else walkGenericArgs(visitor, path.segment.args);
}

export function walkPath(visitor: Visitor, path: Path): void {
  for (const segment of path.segments) walkGenericArgs(visitor, segment.args);
}

export function walkGenericArgs(visitor: Visitor, args: GenericArgs | null): void {
  if (!args) return;
  for (const arg of args.args) {
    if (arg.kind === 'type') visitType(visitor, arg.type);
    else if (arg.kind === 'lifetime') visitor.lifetime?.(arg.lifetime);
    else visitor.constArg?.(arg.value);
  }
  for (const constraint of args.constraints) {
    walkGenericArgs(visitor, constraint.args);
    if (constraint.kind === 'equality') visitType(visitor, constraint.type);
    else visitBounds(visitor, constraint.bounds);
  }
}

export function visitBounds(visitor: Visitor, bounds: readonly Bound[]): void {
  for (const bound of bounds) {
    if (visitor.bound) visitor.bound(bound);
    else walkBound(visitor, bound);
  }
}

export function walkBound(visitor: Visitor, bound: Bound): void {
  switch (bound.kind) {
    case 'trait':
      visitGenericParams(visitor, bound.binder);
      return visitPath(visitor, bound.path);
    case 'outlives':
      return visitor.lifetime?.(bound.lifetime);
    case 'not':
      return visitBounds(visitor, [bound.operand]);
    case 'any':
    case 'all':
      return visitBounds(visitor, bound.operands);
    default:
      return unreachable(bound);
  }
}

export function walkGenerics(visitor: Visitor, generics: Generics): void {
  visitGenericParams(visitor, generics.params);
  for (const predicate of generics.predicates) {
    if (predicate.kind === 'region') {
      for (const lifetime of [predicate.lifetime, ...predicate.bounds]) visitor.lifetime?.(lifetime);
      continue;
    }
    visitGenericParams(visitor, predicate.binder);
    visitType(visitor, predicate.type);
    visitBounds(visitor, predicate.bounds);
  }
}

export function walkGenericParam(visitor: Visitor, param: GenericParam): void {
  if (param.kind === 'type') visitType(visitor, param.default);
  if (param.kind !== 'const') return;
  visitType(visitor, param.type);
  if (param.default) visitor.constArg?.(param.default);
}

function visitGenericParams(visitor: Visitor, params: readonly GenericParam[]): void {
  for (const param of params) {
    if (visitor.genericParam) visitor.genericParam(param);
    else walkGenericParam(visitor, param);
  }
}

function visitExprs(visitor: Visitor, exprs: readonly Expr[]): void {
  for (const expr of exprs) visitExpr(visitor, expr);
}

function visitQPath(visitor: Visitor, path: QPath): void {
  if (visitor.qpath) visitor.qpath(path);
  else walkQPath(visitor, path);
}

function visitPath(visitor: Visitor, path: Path): void {
  if (visitor.path) visitor.path(path);
  else walkPath(visitor, path);
}
