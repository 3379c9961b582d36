/** Walks types, patterns and expressions for the macro calls, blocks of items and `cfg` attributes in them. */
import { unreachable } from '@whittle/diagnostics/internal';
import type {
  AttributedExpr,
  Block,
  Bound,
  Expr,
  GenericArgs,
  GenericParam,
  Generics,
  MacroCall,
  Path,
} from '@whittle/parser/internal';
import type { Pattern, QualifiedSelf, Statement, Type } from '@whittle/parser/internal';
import { createModule } from '../resolve/modules.js';
import { activate, collectCall, type Collector } from './collector.js';
import { collectItem } from './items.js';

export function walkBlock(collector: Collector, block: Block): void {
  const { module, macroRules, container, directory, expander } = collector;
  if (block.statements.some(({ kind }) => kind === 'item' || kind === 'macro')) {
    if (expander.syntax.blockModules.has(block)) return;
    collector.module = createModule('block', module.def, module);
    collector.module.isIncomplete = block.isRecovered;
    if (!directory.isInBlock) collector.directory = { ...directory, subfolder: null, isInBlock: true };
    expander.syntax.blockModules.set(block, collector.module);
  }
  collector.container = null;
  walkStatements(collector, block.statements);
  Object.assign(collector, { module, macroRules, container, directory });
}

export function walkStatements(collector: Collector, statements: readonly Statement[]): void {
  for (const statement of statements) {
    if (statement.kind === 'empty') continue;
    if (statement.kind === 'item') collectItem(collector, statement.item);
    else if (!activate(collector, statement, statement.kind === 'macro' ? 'macroCall' : 'statement')) continue;
    else if (statement.kind === 'macro') collectCall(collector, statement.call, 'statements');
    else if (statement.kind === 'expr') walkExpr(collector, statement.expr);
    else {
      walkPattern(collector, statement.pattern);
      walkType(collector, statement.type);
      walkExpr(collector, statement.init);
      if (statement.otherwise) walkBlock(collector, statement.otherwise);
    }
  }
}

export function walkExpr(collector: Collector, expr: Expr | null): void {
  if (!expr) return;
  switch (expr.kind) {
    case 'literal':
    case 'continue':
    case 'underscore':
    case 'error':
      return;
    case 'macro':
      return collectCall(collector, expr.call, 'expr');
    case 'attributed':
      if (activateExpr(collector, expr, 'expression')) return walkExpr(collector, expr.inner);
      collector.expander.resolver.diagnostics.error(
        null,
        expr.attrs[0].span,
        'removing an expression is not supported in this position',
      );
      return;
    case 'path':
      return walkPath(collector, expr.path, expr.qself);
    case 'unary':
    case 'borrow':
    case 'try':
    case 'await':
      return walkExpr(collector, expr.operand);
    case 'binary':
    case 'assign':
    case 'compoundAssign':
      walkExpr(collector, expr.left);
      return walkExpr(collector, expr.right);
    case 'cast':
    case 'ascription':
      walkExpr(collector, expr.operand);
      return walkType(collector, expr.type);
    case 'call':
      walkExpr(collector, expr.callee);
      return walkExprList(collector, expr.args);
    case 'methodCall':
      walkExpr(collector, expr.receiver);
      walkGenericArgs(collector, expr.method.args);
      return walkExprList(collector, expr.args);
    case 'field':
      return walkExpr(collector, expr.base);
    case 'index':
      walkExpr(collector, expr.base);
      return walkExpr(collector, expr.index);
    case 'range':
      walkExpr(collector, expr.start);
      return walkExpr(collector, expr.end);
    case 'paren':
      return walkExpr(collector, expr.inner);
    case 'tuple':
    case 'array':
      return walkExprList(collector, expr.elements);
    case 'repeat':
      walkExpr(collector, expr.element);
      return walkExpr(collector, expr.count);
    case 'struct':
      walkPath(collector, expr.path, expr.qself);
      for (const field of expr.fields) if (activate(collector, field, 'fieldInit')) walkExpr(collector, field.value);
      return walkExpr(collector, expr.base);
    case 'block':
    case 'constBlock':
    case 'tryBlock':
    case 'asyncBlock':
      return walkBlock(collector, expr.block);
    case 'let':
      walkPattern(collector, expr.pattern);
      return walkExpr(collector, expr.scrutinee);
    case 'if':
      walkExpr(collector, expr.condition);
      walkBlock(collector, expr.then);
      return walkExpr(collector, expr.otherwise);
    case 'match':
      walkExpr(collector, expr.scrutinee);
      for (const arm of expr.arms) {
        if (!activate(collector, arm, 'arm')) continue;
        walkPattern(collector, arm.pattern);
        walkExpr(collector, arm.guard);
        walkExpr(collector, arm.body);
      }
      return;
    case 'loop':
      return walkBlock(collector, expr.body);
    case 'while':
      walkExpr(collector, expr.condition);
      return walkBlock(collector, expr.body);
    case 'for':
      walkPattern(collector, expr.pattern);
      walkExpr(collector, expr.iterable);
      return walkBlock(collector, expr.body);
    case 'closure':
      for (const param of expr.params) {
        if (!activate(collector, param, 'param')) continue;
        walkPattern(collector, param.pattern);
        walkType(collector, param.type);
      }
      walkType(collector, expr.output);
      return walkExpr(collector, expr.body);
    case 'break':
    case 'return':
    case 'yield':
      return walkExpr(collector, expr.value);
    case 'offsetOf':
      return walkType(collector, expr.container);
    default:
      return unreachable(expr);
  }
}

/** The call may be a statement or a receiver, where attributes are stable and `cfg` can leave nothing. */
export function walkMacroExpr(collector: Collector, call: MacroCall, output: Expr): void {
  if (output.kind !== 'attributed') walkExpr(collector, output);
  else if (activateExpr(collector, output, 'statement')) walkExpr(collector, output.inner);
  else collector.expander.syntax.outputs.set(call, { kind: 'tuple', elements: [], span: output.span });
}

export function walkPattern(collector: Collector, pattern: Pattern | null): void {
  if (!pattern) return;
  if ('path' in pattern) walkPath(collector, pattern.path, pattern.qself);
  switch (pattern.kind) {
    case 'macro':
      return collectCall(collector, pattern.call, 'pattern');
    case 'binding':
      return walkPattern(collector, pattern.subpattern);
    case 'struct':
      for (const field of pattern.fields)
        if (activate(collector, field, 'fieldPattern')) walkPattern(collector, field.pattern);
      return;
    case 'tupleStruct':
    case 'tuple':
    case 'slice':
      return pattern.elements.forEach((element) => walkPattern(collector, element));
    case 'or':
      return pattern.alternatives.forEach((alternative) => walkPattern(collector, alternative));
    case 'reference':
    case 'box':
    case 'paren':
      return walkPattern(collector, pattern.inner);
    case 'literal':
      return walkExpr(collector, pattern.value);
    case 'range':
      walkExpr(collector, pattern.start);
      return walkExpr(collector, pattern.end);
    default:
      return;
  }
}

export function walkType(collector: Collector, type: Type | null): void {
  if (!type) return;
  switch (type.kind) {
    case 'macro':
      return collectCall(collector, type.call, 'type');
    case 'path':
      return walkPath(collector, type.path, type.qself);
    case 'reference':
    case 'pointer':
      return walkType(collector, type.pointee);
    case 'slice':
      return walkType(collector, type.element);
    case 'array':
      walkType(collector, type.element);
      return walkExpr(collector, type.length);
    case 'tuple':
      return type.elements.forEach((element) => walkType(collector, element));
    case 'paren':
      return walkType(collector, type.inner);
    case 'fnPointer':
      walkGenericParams(collector, type.binder);
      for (const param of type.params) if (activate(collector, param, 'param')) walkType(collector, param.type);
      return walkType(collector, type.output);
    case 'traitObject':
    case 'implTrait':
      return walkBounds(collector, type.bounds);
    default:
      return;
  }
}

export function walkGenerics(collector: Collector, generics: Generics): void {
  walkGenericParams(collector, generics.params);
  for (const predicate of generics.predicates) {
    if (predicate.kind !== 'bound') continue;
    walkGenericParams(collector, predicate.binder);
    walkType(collector, predicate.type);
    walkBounds(collector, predicate.bounds);
  }
}

export function walkBounds(collector: Collector, bounds: readonly Bound[]): void {
  for (const bound of bounds) {
    if (bound.kind === 'not') walkBounds(collector, [bound.operand]);
    else if (bound.kind === 'any' || bound.kind === 'all') walkBounds(collector, bound.operands);
    else if (bound.kind === 'trait') {
      walkGenericParams(collector, bound.binder);
      walkPath(collector, bound.path, null);
    }
  }
}

export function walkPath(collector: Collector, path: Path, qself: QualifiedSelf | null): void {
  if (qself) walkType(collector, qself.type);
  for (const segment of path.segments) walkGenericArgs(collector, segment.args);
}

function walkGenericParams(collector: Collector, params: readonly GenericParam[]): void {
  for (const param of params) {
    if (!activate(collector, param, 'genericParam') || param.kind === 'lifetime') continue;
    if (param.kind === 'type') walkBounds(collector, param.bounds);
    walkType(collector, param.kind === 'type' ? param.default : param.type);
    if (param.kind === 'const') walkExpr(collector, param.default);
  }
}

function walkGenericArgs(collector: Collector, args: GenericArgs | null): void {
  if (!args) return;
  if (args.kind === 'paren') return [...args.inputs, args.output].forEach((type) => walkType(collector, type));
  const terms = [...args.args];
  for (const constraint of args.constraints) {
    walkGenericArgs(collector, constraint.args);
    if (constraint.kind === 'equality') terms.push(constraint.term);
    else walkBounds(collector, constraint.bounds);
  }
  for (const term of terms) {
    if (term.kind === 'type') walkType(collector, term.type);
    else if (term.kind === 'const') walkExpr(collector, term.value);
  }
}

/** In a list, `cfg` may remove an expression. */
function walkExprList(collector: Collector, exprs: readonly Expr[]): void {
  for (const expr of exprs) {
    if (expr.kind !== 'attributed') walkExpr(collector, expr);
    else if (activateExpr(collector, expr, 'statement')) walkExpr(collector, expr.inner);
  }
}

function activateExpr(collector: Collector, expr: AttributedExpr, target: 'expression' | 'statement'): boolean {
  return activate(collector, expr, expr.inner.kind === 'closure' ? 'closure' : target) !== null;
}
