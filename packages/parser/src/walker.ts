/** Walks the syntax inside items, in source order. A subclass overrides the nodes that it cares about. */
import { unreachable, type Span } from '@whittle/diagnostics/internal';
import type * as ast from './ast/index.js';

export interface HasAttributes {
  readonly attrs: readonly ast.Attribute[];
  readonly span: Span;
}

/** What a node with attributes is, where it is neither an item nor an expression. */
export type AttributedRole =
  'arm' | 'fieldInit' | 'fieldPattern' | 'genericParam' | 'macroCall' | 'param' | 'statement';

/** What a macro call stands for. */
export type CallPlace = 'expr' | 'pattern' | 'statements' | 'type';

export abstract class Walker {
  abstract item(item: ast.Item): void;
  abstract macroCall(call: ast.MacroCall, place: CallPlace): void;
  abstract attributedExpr(expr: ast.AttributedExpr, isInList: boolean): void;
  /** Sees the attributes of a node, and says whether to go into it. */
  abstract enter(node: HasAttributes, role: AttributedRole): boolean;

  block(block: ast.Block): void {
    for (const statement of block.statements) this.statement(statement);
  }

  statement(statement: ast.Statement): void {
    if (statement.kind === 'empty') return;
    if (statement.kind === 'item') return this.item(statement.item);
    if (!this.enter(statement, statement.kind === 'macro' ? 'macroCall' : 'statement')) return;
    if (statement.kind === 'macro') return this.macroCall(statement.call, 'statements');
    if (statement.kind === 'expr') return this.expr(statement.expr);
    this.pattern(statement.pattern);
    this.type(statement.type);
    this.expr(statement.init);
    if (statement.otherwise) this.block(statement.otherwise);
  }

  expr(expr: ast.Expr | null, isInList = false): void {
    if (!expr) return;
    switch (expr.kind) {
      case 'literal':
      case 'continue':
      case 'underscore':
      case 'error':
        return;
      case 'path':
        return this.qualifiedPath(expr.qself, expr.path);
      case 'call':
        this.expr(expr.callee);
        return this.exprs(expr.args);
      case 'methodCall':
        this.expr(expr.receiver);
        if (expr.method.args) this.genericArgs(expr.method.args);
        return this.exprs(expr.args);
      case 'unary':
      case 'borrow':
      case 'try':
      case 'await':
        return this.expr(expr.operand);
      case 'binary':
      case 'assign':
      case 'compoundAssign':
        this.expr(expr.left);
        return this.expr(expr.right);
      case 'cast':
      case 'ascription':
        this.expr(expr.operand);
        return this.type(expr.type);
      case 'field':
        return this.expr(expr.base);
      case 'index':
        this.expr(expr.base);
        return this.expr(expr.index);
      case 'range':
        this.expr(expr.start);
        return this.expr(expr.end);
      case 'attributed':
        return this.attributedExpr(expr, isInList);
      case 'paren':
        return this.expr(expr.inner);
      case 'tuple':
      case 'array':
        return this.exprs(expr.elements);
      case 'repeat':
        this.expr(expr.element);
        return this.expr(expr.count);
      case 'struct':
        this.qualifiedPath(expr.qself, expr.path);
        for (const field of expr.fields) if (this.enter(field, 'fieldInit')) this.expr(field.value);
        return this.expr(expr.base);
      case 'block':
      case 'constBlock':
      case 'tryBlock':
      case 'asyncBlock':
        return this.block(expr.block);
      case 'let':
        this.pattern(expr.pattern);
        return this.expr(expr.scrutinee);
      case 'if':
        this.expr(expr.condition);
        this.block(expr.then);
        return this.expr(expr.otherwise);
      case 'match':
        this.expr(expr.scrutinee);
        for (const arm of expr.arms) this.arm(arm);
        return;
      case 'loop':
        return this.block(expr.body);
      case 'while':
        this.expr(expr.condition);
        return this.block(expr.body);
      case 'for':
        this.pattern(expr.pattern);
        this.expr(expr.iterable);
        return this.block(expr.body);
      case 'closure':
        if (expr.binder) this.genericParams(expr.binder);
        for (const param of expr.params) this.anyParam(param, param.pattern, param.type);
        this.type(expr.output);
        return this.expr(expr.body);
      case 'break':
      case 'return':
      case 'yield':
        return this.expr(expr.value);
      case 'offsetOf':
        return this.type(expr.container);
      case 'macro':
        return this.macroCall(expr.call, 'expr');
      default:
        return unreachable(expr);
    }
  }

  arm(arm: ast.Arm): void {
    if (!this.enter(arm, 'arm')) return;
    this.pattern(arm.pattern);
    this.expr(arm.guard);
    this.expr(arm.body);
  }

  param(param: ast.Param): void {
    this.anyParam(param, param.pattern, param.type);
  }

  pattern(pattern: ast.Pattern | null): void {
    if (!pattern) return;
    switch (pattern.kind) {
      case 'binding':
        return this.pattern(pattern.subpattern);
      case 'path':
        return this.qualifiedPath(pattern.qself, pattern.path);
      case 'tupleStruct':
        this.qualifiedPath(pattern.qself, pattern.path);
        return this.patterns(pattern.elements);
      case 'struct':
        this.qualifiedPath(pattern.qself, pattern.path);
        for (const field of pattern.fields) if (this.enter(field, 'fieldPattern')) this.pattern(field.pattern);
        return;
      case 'tuple':
      case 'slice':
        return this.patterns(pattern.elements);
      case 'or':
        return this.patterns(pattern.alternatives);
      case 'reference':
      case 'box':
      case 'paren':
        return this.pattern(pattern.inner);
      case 'literal':
        return this.expr(pattern.value);
      case 'range':
        this.expr(pattern.start);
        return this.expr(pattern.end);
      case 'macro':
        return this.macroCall(pattern.call, 'pattern');
      case 'wildcard':
      case 'rest':
      case 'never':
      case 'error':
        return;
    }
  }

  type(type: ast.Type | null): void {
    if (!type) return;
    switch (type.kind) {
      case 'path':
        return this.qualifiedPath(type.qself, type.path);
      case 'reference':
      case 'pointer':
        return this.type(type.pointee);
      case 'slice':
        return this.type(type.element);
      case 'array':
        this.type(type.element);
        return this.expr(type.length);
      case 'tuple':
        for (const element of type.elements) this.type(element);
        return;
      case 'paren':
        return this.type(type.inner);
      case 'fnPointer':
        this.genericParams(type.binder);
        for (const param of type.params) this.anyParam(param, null, param.type);
        return this.type(type.output);
      case 'traitObject':
      case 'implTrait':
        return this.bounds(type.bounds);
      case 'macro':
        return this.macroCall(type.call, 'type');
      case 'never':
      case 'infer':
      case 'implicitSelf':
      case 'variadic':
      case 'error':
        return;
    }
  }

  path(path: ast.Path): void {
    for (const segment of path.segments) if (segment.args) this.genericArgs(segment.args);
  }

  genericArgs(args: ast.GenericArgs): void {
    if (args.kind === 'paren') {
      for (const input of args.inputs) this.type(input);
      return this.type(args.output);
    }
    for (const arg of args.args) this.genericArg(arg);
    for (const constraint of args.constraints) {
      if (constraint.args) this.genericArgs(constraint.args);
      if (constraint.kind === 'equality') this.genericArg(constraint.term);
      else this.bounds(constraint.bounds);
    }
  }

  generics(generics: ast.Generics): void {
    this.genericParams(generics.params);
    for (const predicate of generics.predicates) {
      if (predicate.kind === 'equality') {
        this.type(predicate.left);
        this.type(predicate.right);
        continue;
      }
      if (predicate.kind === 'bound') {
        this.genericParams(predicate.binder);
        this.type(predicate.type);
      }
      this.bounds(predicate.bounds);
    }
  }

  genericParam(param: ast.GenericParam): void {
    if (!this.enter(param, 'genericParam')) return;
    if (param.kind === 'const') this.type(param.type);
    else this.bounds(param.bounds);
    if (param.kind === 'const') this.expr(param.default);
    else if (param.kind === 'type') this.type(param.default);
  }

  bounds(bounds: readonly ast.Bound[]): void {
    for (const bound of bounds) this.bound(bound);
  }

  bound(bound: ast.Bound): void {
    if (bound.kind === 'not') this.bound(bound.operand);
    else if (bound.kind === 'any' || bound.kind === 'all') this.bounds(bound.operands);
    else if (bound.kind === 'trait') {
      this.genericParams(bound.binder);
      this.path(bound.path);
    }
  }

  private exprs(exprs: readonly ast.Expr[]): void {
    for (const expr of exprs) this.expr(expr, true);
  }

  private patterns(patterns: readonly ast.Pattern[]): void {
    for (const pattern of patterns) this.pattern(pattern);
  }

  private genericParams(params: readonly ast.GenericParam[]): void {
    for (const param of params) this.genericParam(param);
  }

  private genericArg(arg: ast.GenericArg): void {
    if (arg.kind === 'type') this.type(arg.type);
    else if (arg.kind === 'const') this.expr(arg.value);
  }

  private qualifiedPath(qself: ast.QualifiedSelf | null, path: ast.Path): void {
    if (qself) this.type(qself.type);
    this.path(path);
  }

  /** A parameter of a function, a closure or a function pointer. */
  private anyParam(param: HasAttributes, pattern: ast.Pattern | null, type: ast.Type | null): void {
    if (!this.enter(param, 'param')) return;
    this.pattern(pattern);
    this.type(type);
  }
}
