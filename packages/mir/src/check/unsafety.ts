/** Checks that unsafe operations stand in `unsafe` blocks. */
import type { Span } from '@whittle/diagnostics/internal';
import { hasAttribute } from '@whittle/hir/internal';
import { printDefPath, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { staticDeclaration } from '../items.js';
import {
  staticOf,
  type BlockExpr,
  type BorrowExpr,
  type CallExpr,
  type Expr,
  type Pattern,
  type TypedBody,
} from '../thir/tree.js';
import { forEachChild, subpatternsOf } from '../thir/visit.js';

/** Takes an outermost body. Closures and inline constants share the context around them. */
export function checkUnsafety(tcx: TyCtxt, body: TypedBody): void {
  const node = tcx.hirNode(body.def);
  new UnsafetyChecker(tcx, node?.kind === 'fn' && node.signature.isUnsafe).visitBody(body);
}

class UnsafetyChecker {
  /** The innermost `unsafe` block around the current expression. */
  private block: { isUsed: boolean } | null = null;

  constructor(
    private readonly tcx: TyCtxt,
    private readonly isUnsafeFn: boolean,
  ) {}

  visitBody({ params, value }: TypedBody): void {
    for (const { pattern } of params) if (pattern) this.visitPattern(pattern);
    this.visit(value);
  }

  private readonly visit = (expr: Expr): void => {
    switch (expr.kind) {
      case 'block':
        return this.visitBlock(expr);
      case 'closure':
        // The captures repeat uses that the body has.
        return this.visitBody(expr.body);
      case 'const':
        if (expr.block) this.visitBody(expr.block);
        return;
      case 'assign':
        this.visit(expr.value);
        return this.visitUnread(expr.target);
      case 'rawBorrow':
        return staticOf(expr.operand) ? undefined : this.visitUnread(expr.operand);
      case 'borrow':
        this.checkBorrow(expr);
        break;
      case 'call':
        this.checkCall(expr);
        break;
      case 'deref':
        this.checkDeref(expr, expr.operand.ty);
        break;
      case 'field':
        if (this.isUnion(expr.operand.ty)) this.requireUnsafe(expr.span, 'access to union field');
        break;
      case 'let':
        this.visitPattern(expr.pattern);
        break;
      case 'match':
        for (const arm of expr.arms) this.visitPattern(arm.pattern);
        break;
      default:
    }
    forEachChild(expr, this.visit);
  };

  /** Naming a field of a union is safe as long as nothing is read. */
  private visitUnread(place: Expr): void {
    if (place.kind === 'field') this.visitUnread(place.operand);
    else this.visit(place);
  }

  private visitBlock(expr: BlockExpr): void {
    const outer = this.block;
    if (expr.isUnsafe) this.block = { isUsed: false };
    for (const statement of expr.statements) if (statement.kind === 'let') this.visitPattern(statement.pattern);
    forEachChild(expr, this.visit);
    if (!expr.isUnsafe) return;
    if (outer && this.block?.isUsed) outer.isUsed = true;
    if (!this.block?.isUsed && expr.span.ctxt === 0) {
      this.tcx.diagnostics.lint(
        'unused_unsafe',
        { ...expr.span, hi: expr.span.lo + 'unsafe'.length },
        'unnecessary `unsafe` block',
      );
    }
    this.block = outer;
  }

  private visitPattern(pattern: Pattern): void {
    const read =
      pattern.kind === 'fields' &&
      this.isUnion(pattern.ty) &&
      pattern.fields.find((field) => field.pattern.kind !== 'wild');
    if (read) return this.requireUnsafe(read.pattern.span, 'access to union field');
    for (const inner of subpatternsOf(pattern)) this.visitPattern(inner);
  }

  private checkCall({ callee: { ty }, span }: CallExpr): void {
    const { tcx } = this;
    if (ty.kind === 'fnPtr' && ty.sig.value.isUnsafe) this.requireUnsafe(span, 'call to unsafe function');
    if (ty.kind === 'fnDef' && (tcx.fnSig(ty.def).value.isUnsafe || this.hasBecomeUnsafe(ty.def, span))) {
      this.requireUnsafe(span, () => `call to unsafe function \`${printDefPath(tcx, ty.def)}\``);
    }
  }

  /** Before edition 2024 such a function needs no `unsafe` block, but is a use of one. */
  private hasBecomeUnsafe(def: DefId, span: Span): boolean {
    const { tcx } = this;
    return (
      hasAttribute(tcx.def(def), 'rustc_deprecated_safe_2024') && (this.block !== null || tcx.editionAt(span) >= '2024')
    );
  }

  private checkBorrow({ operand, borrow, span }: BorrowExpr): void {
    let base = operand;
    while (base.kind === 'field') base = base.operand;
    const def = staticOf(base);
    if (!def || !staticDeclaration(this.tcx, def).mutable) return;
    this.tcx.diagnostics
      .lint(
        'static_mut_refs',
        span,
        `creating a ${borrow === 'shared' ? 'shared' : 'mutable'} reference to mutable static`,
      )
      .help('a raw pointer from `&raw const` or `&raw mut` stays valid when the static is changed');
  }

  private checkDeref(expr: Expr, pointer: Ty): void {
    if (pointer.kind !== 'rawPtr') return;
    const def = staticOf(expr);
    if (!def) return this.requireUnsafe(expr.span, 'dereference of raw pointer');
    this.requireUnsafe(expr.span, `use of ${staticDeclaration(this.tcx, def).mutable ? 'mutable' : 'extern'} static`);
  }

  private requireUnsafe(span: Span, operation: string | (() => string)): void {
    const { tcx } = this;
    if (this.block) this.block.isUsed = true;
    if (this.block || (this.isUnsafeFn && tcx.editionAt(span) < '2024')) return;
    const what = typeof operation === 'string' ? operation : operation();
    const report = this.isUnsafeFn
      ? tcx.diagnostics.lint('unsafe_op_in_unsafe_fn', span, `${what} is unsafe and requires unsafe block`)
      : tcx.diagnostics.error('E0133', span, `${what} is unsafe and requires unsafe function or block`);
    report.primary(what.replace(/ `.*/, ''));
  }

  private isUnion(ty: Ty): boolean {
    return ty.kind === 'adt' && this.tcx.adtDef(ty.def).kind === 'union';
  }
}
