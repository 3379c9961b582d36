/** Walks an AST in source order. */
import type * as ast from './ast/index.js';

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
  new Walker(visitor).one(category, node);
}

class Walker {
  constructor(private readonly visitor: Visitor) {}

  one<C extends NodeCategory>(category: C, node: VisitedNodes[C] | null | undefined): void {
    if (node && this.visitor[category]?.(node) !== false) CHILDREN[category](this, node);
  }

  all<C extends NodeCategory>(category: C, nodes: readonly (VisitedNodes[C] | null)[] | null): void {
    if (nodes) for (const node of nodes) this.one(category, node);
  }
}

const CHILDREN: { readonly [C in NodeCategory]: (walk: Walker, node: VisitedNodes[C]) => void } = {
  attribute: (walk, { args }) => args.kind === 'equals' && walk.one('expr', args.value),
  arm(walk, arm) {
    walk.all('attribute', arm.attrs);
    walk.one('pattern', arm.pattern);
    walk.all('expr', [arm.guard, arm.body]);
  },
  block: (walk, block) => walk.all('statement', block.statements),
  bound(walk, bound) {
    if (bound.kind === 'not') walk.one('bound', bound.operand);
    else if (bound.kind === 'any' || bound.kind === 'all') walk.all('bound', bound.operands);
    else if (bound.kind === 'trait') {
      walk.all('genericParam', bound.binder);
      walk.one('path', bound.path);
    }
  },
  expr: walkExpr,
  field(walk, field) {
    walk.all('attribute', field.attrs);
    walk.one('type', field.type);
  },
  file(walk, file) {
    walk.all('attribute', file.attrs);
    walk.all('item', file.items);
  },
  genericArgs(walk, args) {
    if (args.kind === 'paren') return walk.all('type', [...args.inputs, args.output]);
    for (const arg of args.args) walkGenericArg(walk, arg);
    for (const constraint of args.constraints) {
      walk.one('genericArgs', constraint.args);
      if (constraint.kind === 'equality') walkGenericArg(walk, constraint.term);
      else walk.all('bound', constraint.bounds);
    }
  },
  genericParam(walk, param) {
    walk.all('attribute', param.attrs);
    if (param.kind === 'const') walk.one('type', param.type);
    else walk.all('bound', param.bounds);
    if (param.kind === 'const') walk.one('expr', param.default);
    else if (param.kind === 'type') walk.one('type', param.default);
  },
  generics(walk, generics) {
    walk.all('genericParam', generics.params);
    for (const predicate of generics.predicates) {
      if (predicate.kind === 'bound') {
        walk.all('genericParam', predicate.binder);
        walk.one('type', predicate.type);
      }
      if (predicate.kind === 'equality') walk.all('type', [predicate.left, predicate.right]);
      else walk.all('bound', predicate.bounds);
    }
  },
  item: walkItem,
  macroCall: (walk, call) => walk.one('path', call.path),
  param(walk, param) {
    walk.all('attribute', param.attrs);
    walk.one('pattern', param.pattern);
    walk.one('type', param.type);
  },
  path(walk, path) {
    for (const segment of path.segments) walk.one('genericArgs', segment.args);
  },
  pattern: walkPattern,
  statement(walk, statement) {
    if ('attrs' in statement) walk.all('attribute', statement.attrs);
    if (statement.kind === 'item') walk.one('item', statement.item);
    else if (statement.kind === 'expr') walk.one('expr', statement.expr);
    else if (statement.kind === 'macro') walk.one('macroCall', statement.call);
    else if (statement.kind === 'let') {
      walk.one('pattern', statement.pattern);
      walk.one('type', statement.type);
      walk.one('expr', statement.init);
      walk.one('block', statement.otherwise);
    }
  },
  type: walkType,
  useTree(walk, tree) {
    walk.one('path', tree.prefix);
    if (tree.kind === 'nested') walk.all('useTree', tree.trees);
  },
  variant(walk, variant) {
    walk.all('attribute', variant.attrs);
    walk.all('field', variant.data.fields);
    walk.one('expr', variant.discriminant);
  },
};

function walkGenericArg(walk: Walker, arg: ast.GenericArg): void {
  if (arg.kind === 'type') walk.one('type', arg.type);
  else if (arg.kind === 'const') walk.one('expr', arg.value);
}

function walkQualifiedPath(walk: Walker, node: Pick<ast.PathExpr, 'qself' | 'path'>): void {
  walk.one('type', node.qself?.type);
  walk.one('path', node.path);
}

function walkItem(walk: Walker, item: ast.Item): void {
  walk.all('attribute', item.attrs);
  if ('generics' in item) walk.one('generics', item.generics);
  switch (item.kind) {
    case 'use':
      return walk.one('useTree', item.tree);
    case 'fn':
      walk.all('param', item.signature.params);
      walk.one('type', item.signature.output);
      return walk.one('block', item.body);
    case 'const':
    case 'static':
      walk.one('type', item.type);
      return walk.one('expr', item.value);
    case 'typeAlias':
      walk.all('bound', item.bounds);
      return walk.one('type', item.type);
    case 'struct':
    case 'union':
      return walk.all('field', item.data.fields);
    case 'enum':
      return walk.all('variant', item.variants);
    case 'trait':
      walk.all('bound', item.supertraits);
      return walk.all('item', item.items);
    case 'traitAlias':
      return walk.all('bound', item.bounds);
    case 'impl':
      walk.one('path', item.trait);
      walk.one('type', item.selfType);
      return walk.all('item', item.items);
    case 'autoImpl':
      return walk.one('path', item.trait);
    case 'module':
    case 'externBlock':
      return walk.all('item', item.items);
    case 'macro':
      return walk.one('macroCall', item.call);
    case 'externCrate':
    case 'macroDefinition':
      return;
  }
}

function walkType(walk: Walker, type: ast.Type): void {
  switch (type.kind) {
    case 'path':
      return walkQualifiedPath(walk, type);
    case 'reference':
    case 'pointer':
      return walk.one('type', type.pointee);
    case 'slice':
      return walk.one('type', type.element);
    case 'array':
      walk.one('type', type.element);
      return walk.one('expr', type.length);
    case 'tuple':
      return walk.all('type', type.elements);
    case 'paren':
      return walk.one('type', type.inner);
    case 'fnPointer':
      walk.all('genericParam', type.binder);
      for (const param of type.params) {
        walk.all('attribute', param.attrs);
        walk.one('type', param.type);
      }
      return walk.one('type', type.output);
    case 'traitObject':
    case 'implTrait':
      return walk.all('bound', type.bounds);
    case 'macro':
      return walk.one('macroCall', type.call);
    case 'never':
    case 'infer':
    case 'implicitSelf':
    case 'variadic':
    case 'error':
      return;
  }
}

function walkPattern(walk: Walker, pattern: ast.Pattern): void {
  if ('path' in pattern) walkQualifiedPath(walk, pattern);
  switch (pattern.kind) {
    case 'binding':
      return walk.one('pattern', pattern.subpattern);
    case 'tupleStruct':
    case 'tuple':
    case 'slice':
      return walk.all('pattern', pattern.elements);
    case 'struct':
      for (const field of pattern.fields) {
        walk.all('attribute', field.attrs);
        walk.one('pattern', field.pattern);
      }
      return;
    case 'or':
      return walk.all('pattern', pattern.alternatives);
    case 'reference':
    case 'box':
    case 'paren':
      return walk.one('pattern', pattern.inner);
    case 'literal':
      return walk.one('expr', pattern.value);
    case 'range':
      return walk.all('expr', [pattern.start, pattern.end]);
    case 'macro':
      return walk.one('macroCall', pattern.call);
    case 'path':
    case 'wildcard':
    case 'rest':
    case 'never':
    case 'error':
      return;
  }
}

function walkExpr(walk: Walker, expr: ast.Expr): void {
  switch (expr.kind) {
    case 'path':
      return walkQualifiedPath(walk, expr);
    case 'unary':
    case 'borrow':
    case 'try':
    case 'await':
      return walk.one('expr', expr.operand);
    case 'binary':
    case 'assign':
    case 'compoundAssign':
      walk.one('expr', expr.left);
      return walk.one('expr', expr.right);
    case 'cast':
    case 'ascription':
      walk.one('expr', expr.operand);
      return walk.one('type', expr.type);
    case 'call':
      walk.one('expr', expr.callee);
      return walk.all('expr', expr.args);
    case 'methodCall':
      walk.one('expr', expr.receiver);
      walk.one('genericArgs', expr.method.args);
      return walk.all('expr', expr.args);
    case 'field':
      return walk.one('expr', expr.base);
    case 'index':
      return walk.all('expr', [expr.base, expr.index]);
    case 'range':
      return walk.all('expr', [expr.start, expr.end]);
    case 'attributed':
      walk.all('attribute', expr.attrs);
      return walk.one('expr', expr.inner);
    case 'paren':
      return walk.one('expr', expr.inner);
    case 'tuple':
    case 'array':
      return walk.all('expr', expr.elements);
    case 'repeat':
      return walk.all('expr', [expr.element, expr.count]);
    case 'struct':
      walkQualifiedPath(walk, expr);
      for (const field of expr.fields) {
        walk.all('attribute', field.attrs);
        walk.one('expr', field.value);
      }
      return walk.one('expr', expr.base);
    case 'block':
    case 'constBlock':
    case 'tryBlock':
    case 'asyncBlock':
      return walk.one('block', expr.block);
    case 'let':
      walk.one('pattern', expr.pattern);
      return walk.one('expr', expr.scrutinee);
    case 'if':
      walk.one('expr', expr.condition);
      walk.one('block', expr.then);
      return walk.one('expr', expr.otherwise);
    case 'match':
      walk.one('expr', expr.scrutinee);
      return walk.all('arm', expr.arms);
    case 'loop':
      return walk.one('block', expr.body);
    case 'while':
      walk.one('expr', expr.condition);
      return walk.one('block', expr.body);
    case 'for':
      walk.one('pattern', expr.pattern);
      walk.one('expr', expr.iterable);
      return walk.one('block', expr.body);
    case 'closure':
      walk.all('genericParam', expr.binder);
      for (const param of expr.params) {
        walk.all('attribute', param.attrs);
        walk.one('pattern', param.pattern);
        walk.one('type', param.type);
      }
      walk.one('type', expr.output);
      return walk.one('expr', expr.body);
    case 'break':
    case 'return':
    case 'yield':
      return walk.one('expr', expr.value);
    case 'offsetOf':
      return walk.one('type', expr.container);
    case 'macro':
      return walk.one('macroCall', expr.call);
    case 'literal':
    case 'continue':
    case 'underscore':
    case 'error':
      return;
  }
}
