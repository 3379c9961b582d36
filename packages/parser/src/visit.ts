/** Calls back for the nodes of an AST, in source order. */
import type * as ast from './ast/index.js';
import { Walker, type HasAttributes } from './walker.js';

/** The nodes that a visitor can ask for. */
export interface VisitedNodes {
  readonly attribute: ast.Attribute;
  readonly arm: ast.Arm;
  readonly block: ast.Block;
  readonly bound: ast.Bound;
  readonly expr: ast.Expr;
  readonly field: ast.FieldDef;
  readonly file: ast.File;
  readonly genericArgs: ast.GenericArgs;
  readonly genericParam: ast.GenericParam;
  readonly generics: ast.Generics;
  readonly item: ast.Item;
  readonly macroCall: ast.MacroCall;
  readonly param: ast.Param;
  readonly path: ast.Path;
  readonly pattern: ast.Pattern;
  readonly statement: ast.Statement;
  readonly type: ast.Type;
  readonly useTree: ast.UseTree;
  readonly variant: ast.Variant;
}

export type NodeCategory = keyof VisitedNodes;

/** A callback is called before the children of its node are visited. It returns `false` to leave them out. */
export type Visitor = { readonly [C in NodeCategory]?: (node: VisitedNodes[C]) => unknown };

/** Visits `node`, which is of the given category, and everything in it. The tokens of macros are not looked into. */
export function visit<C extends NodeCategory>(category: C, node: VisitedNodes[C], visitor: Visitor): void {
  const walker: { [K in NodeCategory]: (node: VisitedNodes[K]) => void } = new VisitingWalker(visitor);
  walker[category](node);
}

class VisitingWalker extends Walker {
  constructor(private readonly visitor: Visitor) {
    super();
  }

  file(file: ast.File): void {
    if (this.visitor.file?.(file) === false) return;
    this.enter(file);
    this.items(file.items);
  }

  item(item: ast.Item): void {
    if (this.visitor.item?.(item) === false) return;
    this.enter(item);
    if ('generics' in item) this.generics(item.generics);
    switch (item.kind) {
      case 'use':
        return this.useTree(item.tree);
      case 'fn':
        for (const param of item.signature.params) this.param(param);
        this.type(item.signature.output);
        return item.body ? this.block(item.body) : undefined;
      case 'const':
      case 'static':
        this.type(item.type);
        return this.expr(item.value);
      case 'typeAlias':
        this.bounds(item.bounds);
        return this.type(item.type);
      case 'struct':
      case 'union':
        return item.data.fields.forEach((field) => this.field(field));
      case 'enum':
        return item.variants.forEach((variant) => this.variant(variant));
      case 'trait':
        this.bounds(item.supertraits);
        return this.items(item.items);
      case 'traitAlias':
        return this.bounds(item.bounds);
      case 'impl':
        if (item.trait) this.path(item.trait);
        this.type(item.selfType);
        return this.items(item.items);
      case 'autoImpl':
        return this.path(item.trait);
      case 'module':
      case 'externBlock':
        return this.items(item.items ?? []);
      case 'macro':
        return this.macroCall(item.call);
      case 'externCrate':
      case 'macroDefinition':
        return;
    }
  }

  useTree(tree: ast.UseTree): void {
    if (this.visitor.useTree?.(tree) === false) return;
    this.path(tree.prefix);
    if (tree.kind === 'nested') for (const inner of tree.trees) this.useTree(inner);
  }

  variant(variant: ast.Variant): void {
    if (this.visitor.variant?.(variant) === false) return;
    this.enter(variant);
    for (const field of variant.data.fields) this.field(field);
    this.expr(variant.discriminant);
  }

  field(field: ast.FieldDef): void {
    if (this.visitor.field?.(field) === false) return;
    this.enter(field);
    this.type(field.type);
  }

  macroCall(call: ast.MacroCall): void {
    if (this.visitor.macroCall?.(call) !== false) this.path(call.path);
  }

  attribute(attribute: ast.Attribute): void {
    if (this.visitor.attribute?.(attribute) !== false && attribute.args.kind === 'equals')
      this.expr(attribute.args.value);
  }

  attributedExpr(expr: ast.AttributedExpr): void {
    this.enter(expr);
    this.expr(expr.inner);
  }

  enter({ attrs }: HasAttributes): boolean {
    for (const attribute of attrs) this.attribute(attribute);
    return true;
  }

  override arm(arm: ast.Arm): void {
    if (this.visitor.arm?.(arm) !== false) super.arm(arm);
  }

  override block(block: ast.Block): void {
    if (this.visitor.block?.(block) !== false) super.block(block);
  }

  override bound(bound: ast.Bound): void {
    if (this.visitor.bound?.(bound) !== false) super.bound(bound);
  }

  override expr(expr: ast.Expr | null): void {
    if (expr && this.visitor.expr?.(expr) !== false) super.expr(expr);
  }

  override genericArgs(genericArgs: ast.GenericArgs): void {
    if (this.visitor.genericArgs?.(genericArgs) !== false) super.genericArgs(genericArgs);
  }

  override genericParam(genericParam: ast.GenericParam): void {
    if (this.visitor.genericParam?.(genericParam) !== false) super.genericParam(genericParam);
  }

  override generics(generics: ast.Generics): void {
    if (this.visitor.generics?.(generics) !== false) super.generics(generics);
  }

  override param(param: ast.Param): void {
    if (this.visitor.param?.(param) !== false) super.param(param);
  }

  override path(path: ast.Path): void {
    if (this.visitor.path?.(path) !== false) super.path(path);
  }

  override pattern(pattern: ast.Pattern | null): void {
    if (pattern && this.visitor.pattern?.(pattern) !== false) super.pattern(pattern);
  }

  override statement(statement: ast.Statement): void {
    if (this.visitor.statement?.(statement) !== false) super.statement(statement);
  }

  override type(type: ast.Type | null): void {
    if (type && this.visitor.type?.(type) !== false) super.type(type);
  }

  private items(items: readonly ast.Item[]): void {
    for (const item of items) this.item(item);
  }
}
