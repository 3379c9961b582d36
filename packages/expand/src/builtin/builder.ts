/** Builds the syntax that built-in macros expand to. */
import { withContext, type Span } from '@whittle/diagnostics/internal';
import { dollarCrateName, NONE, type ast } from '@whittle/parser/internal';
import type { CrateId } from '@whittle/wire/internal';
import type { BuiltinContext } from './context.js';

/** Everything that one builder makes has the same span. Paths such as `fmt::Debug` start at the macro's own crate. */
export class Builder {
  private constructor(
    private readonly context: BuiltinContext,
    readonly span: Span,
  ) {}

  /** A builder for the expansion of the call at `span`. */
  static forCall(context: BuiltinContext, span: Span): Builder {
    const { hygiene } = context.session.diagnostics.sourceMap;
    return new Builder(context, withContext(span, hygiene.applyMark(span.ctxt, context.expansion)));
  }

  /** A builder with the same hygiene, whose errors point at `span`. */
  at(span: Span): Builder {
    return new Builder(this.context, withContext(span, this.span.ctxt));
  }

  ident(name: string): ast.Ident {
    return { name, span: this.span };
  }

  /** A path that starts in the scope of the call. `args` go on its last segment. */
  path(names: readonly (string | ast.Ident)[], args: readonly ast.GenericArg[] = NONE): ast.Path {
    const { span } = this;
    const segments = names.map((name, index): ast.PathSegment => ({
      ident: typeof name === 'string' ? this.ident(name) : name,
      args: args.length > 0 && index === names.length - 1 ? { kind: 'angle', args, constraints: [], span } : null,
    }));
    return { isGlobal: false, segments, span };
  }

  libraryPath(path: string, argument: ast.Type | null = null): ast.Path {
    return this.path(namesOf(this.context.core, path), argument ? [{ kind: 'type', type: argument }] : NONE);
  }

  pathType(path: ast.Path): ast.Type {
    return { kind: 'path', qself: null, path, span: this.span };
  }

  referenceType(pointee: ast.Type, isMutable = false): ast.Type {
    return { kind: 'reference', lifetime: null, isMutable, pointee, span: this.span };
  }

  bound(path: string): ast.Bound {
    return {
      kind: 'trait',
      binder: NONE,
      isMaybe: false,
      isConst: false,
      path: this.libraryPath(path),
      span: this.span,
    };
  }

  literal(literal: ast.Literal): ast.Expr {
    return { kind: 'literal', literal, span: this.span };
  }

  string(value: string): ast.Expr {
    return this.literal({ kind: 'str', value });
  }

  boolean(value: boolean): ast.Expr {
    return this.literal({ kind: 'bool', value });
  }

  pathExpr(path: ast.Path): ast.Expr {
    return { kind: 'path', qself: null, path, span: this.span };
  }

  variable(name: string): ast.Expr {
    return this.pathExpr(this.path([name]));
  }

  /** A call of the library's function or variant at `path`. */
  call(path: string, ...args: readonly ast.Expr[]): ast.Expr {
    return { kind: 'call', callee: this.pathExpr(this.libraryPath(path)), args, span: this.span };
  }

  option(value: ast.Expr | null): ast.Expr {
    return value ? this.call('option::Option::Some', value) : this.pathExpr(this.libraryPath('option::Option::None'));
  }

  borrow(operand: ast.Expr): ast.Expr {
    return { kind: 'borrow', isRaw: false, isMutable: false, operand, span: this.span };
  }

  unary(operator: '!' | '*', operand: ast.Expr): ast.Expr {
    return { kind: 'unary', operator, operand, span: this.span };
  }

  binary(operator: ast.BinaryOperator, left: ast.Expr, right: ast.Expr): ast.Expr {
    return { kind: 'binary', operator, operatorSpan: this.span, left, right, span: this.span };
  }

  field(base: ast.Expr, name: ast.Ident): ast.Expr {
    return { kind: 'field', base, name, span: this.span };
  }

  tuple(elements: readonly ast.Expr[]): ast.Expr {
    return { kind: 'tuple', elements, span: this.span };
  }

  array(elements: readonly ast.Expr[]): ast.Expr {
    return { kind: 'array', elements, span: this.span };
  }

  struct(path: ast.Path, values: readonly (readonly [ast.Ident, ast.Expr])[]): ast.Expr {
    const { span } = this;
    const fields = values.map(([name, value]) => ({ attrs: NONE, name, value, isShorthand: false, span }));
    return { kind: 'struct', qself: null, path, fields, base: null, restSpan: null, span };
  }

  match(scrutinee: ast.Expr, cases: readonly (readonly [ast.Pattern, ast.Expr])[]): ast.Expr {
    const { span } = this;
    return {
      kind: 'match',
      scrutinee,
      arms: cases.map(([pattern, body]) => ({ attrs: NONE, pattern, guard: null, body, span })),
      span,
    };
  }

  macroCall(path: ast.Path, trees: readonly ast.TokenTree[]): ast.Expr {
    const { span } = this;
    return {
      kind: 'macro',
      call: { path, args: { kind: 'group', delimiter: '(', captured: null, trees, span }, span },
      span,
    };
  }

  block(statements: readonly ast.Statement[], value: ast.Expr | null): ast.Block {
    const all = value ? [...statements, this.statement(value, false)] : statements;
    return { statements: all, isUnsafe: false, isRecovered: false, span: this.span };
  }

  blockExpr(statements: readonly ast.Statement[], value: ast.Expr | null): ast.Expr {
    return { kind: 'block', label: null, block: this.block(statements, value), span: this.span };
  }

  statement(expr: ast.Expr, hasSemicolon = true): ast.Statement {
    return { kind: 'expr', attrs: NONE, expr, hasSemicolon, span: this.span };
  }

  /** `let _: Type;`, which only requires that the type is well-formed. */
  assertWellFormed(type: ast.Type): ast.Statement {
    return {
      kind: 'let',
      attrs: NONE,
      isSuper: false,
      pattern: this.wildcard(),
      type,
      init: null,
      otherwise: null,
      span: this.span,
    };
  }

  wildcard(): ast.Pattern {
    return { kind: 'wildcard', span: this.span };
  }

  binding(name: string): ast.Pattern {
    return {
      kind: 'binding',
      byRef: null,
      isMutable: false,
      name: this.ident(name),
      subpattern: null,
      span: this.span,
    };
  }

  param(name: string, type: ast.Type): ast.Param {
    return { attrs: NONE, pattern: this.binding(name), type, span: this.span };
  }

  generics(params: readonly ast.GenericParam[] = NONE, predicates: readonly ast.WherePredicate[] = NONE): ast.Generics {
    return { params, predicates, span: this.span, whereSpan: predicates.length > 0 ? this.span : null };
  }

  function(name: string, params: readonly ast.Param[], output: ast.Type | null, body: ast.Block): ast.FnItem {
    const { span } = this;
    const first = params.at(0)?.pattern;
    const hasSelf = first?.kind === 'binding' && first.name.name === 'self';
    return {
      kind: 'fn',
      attrs: NONE,
      visibility: { kind: 'inherited', span },
      span,
      isDefault: false,
      name: this.ident(name),
      generics: this.generics(),
      signature: { isConst: false, isAsync: false, safety: 'default', abi: null, hasSelf, params, output, span },
      body,
    };
  }
}

/** The library paths that built-in macros use are few, and each use would otherwise have strings of its own. */
const NAMES = new Map<string, { readonly crate: CrateId; readonly names: readonly string[] }>();

function namesOf(crate: CrateId, path: string): readonly string[] {
  let known = NAMES.get(path);
  if (known?.crate !== crate)
    NAMES.set(path, (known = { crate, names: [dollarCrateName(crate), ...path.split('::')] }));
  return known.names;
}
