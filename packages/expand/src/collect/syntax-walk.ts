/** Walks the syntax in an item: applies `cfg`, checks what that leaves, and finds its macro calls and inner items. */
import { validateBound, validateGenericArgs, validateGenerics, validatePattern } from '@whittle/parser/internal';
import { validateType, Walker } from '@whittle/parser/internal';
import type { ast, AttributedRole, CallPlace, HasAttributes } from '@whittle/parser/internal';
import { createModule } from '../resolve/modules.js';
import { activate, collectCall, type Collector } from './collector.js';
import { collectItem } from './items.js';

export function walk(collector: Collector): SyntaxWalk {
  return new SyntaxWalk(collector);
}

class SyntaxWalk extends Walker {
  constructor(private readonly collector: Collector) {
    super();
  }

  item(item: ast.Item): void {
    collectItem(this.collector, item);
  }

  macroCall(call: ast.MacroCall, place: CallPlace): void {
    collectCall(this.collector, call, place);
  }

  enter(node: HasAttributes, role: AttributedRole): boolean {
    return activate(this.collector, node, role) !== null;
  }

  /** Only in a list may `cfg` remove an expression. */
  attributedExpr(expr: ast.AttributedExpr, isInList: boolean): void {
    if (this.enterExpr(expr, isInList ? 'statement' : 'expression')) this.expr(expr.inner);
    else if (!isInList)
      this.diagnostics.error(null, expr.attrs[0].span, 'removing an expression is not supported in this position');
  }

  /** The call may be a statement or a receiver, where attributes are stable and `cfg` can leave nothing. */
  outputOf(call: ast.MacroCall, output: ast.Expr): void {
    if (output.kind !== 'attributed') this.expr(output);
    else if (this.enterExpr(output, 'statement')) this.expr(output.inner);
    else this.collector.expander.syntax.outputs.set(call, { kind: 'tuple', elements: [], span: output.span });
  }

  override block(block: ast.Block): void {
    const { collector } = this;
    const { module, macroRules, container, directory, expander } = collector;
    if (block.statements.some(mayDefineNames)) {
      if (expander.syntax.blockModules.has(block)) return;
      collector.module = createModule('block', module.def, module);
      collector.module.isIncomplete = block.isRecovered;
      if (!directory.isInBlock) collector.directory = { ...directory, subfolder: null, isInBlock: true };
      expander.syntax.blockModules.set(block, collector.module);
    }
    collector.container = null;
    super.block(block);
    collector.module = module;
    collector.macroRules = macroRules;
    collector.container = container;
    collector.directory = directory;
  }

  override pattern(pattern: ast.Pattern | null): void {
    if (pattern) validatePattern(this.collector.expander.resolver.session, pattern);
    super.pattern(pattern);
  }

  override type(type: ast.Type | null): void {
    if (type && type.kind !== 'path') validateType(this.diagnostics, type);
    super.type(type);
  }

  override genericArgs(args: ast.GenericArgs): void {
    validateGenericArgs(this.diagnostics, args);
    super.genericArgs(args);
  }

  override generics(generics: ast.Generics): void {
    validateGenerics(this.diagnostics, generics);
    super.generics(generics);
  }

  override bound(bound: ast.Bound): void {
    validateBound(this.diagnostics, bound);
    super.bound(bound);
  }

  private get diagnostics() {
    return this.collector.expander.resolver.diagnostics;
  }

  private enterExpr(expr: ast.AttributedExpr, target: 'expression' | 'statement'): boolean {
    return activate(this.collector, expr, expr.inner.kind === 'closure' ? 'closure' : target) !== null;
  }
}

function mayDefineNames({ kind }: ast.Statement): boolean {
  return kind === 'item' || kind === 'macro';
}
