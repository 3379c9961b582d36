/** Builds the pieces of HIR that sugar is replaced with. */
import type { Span } from '@whittle/diagnostics/internal';
import type { LangItem } from '../../lang-items.js';
import { ERROR_RES } from '../../resolve/names.js';
import type { Arm, Block, Expr, Statement } from '../../schema/expressions.js';
import type { BindingPattern, Pattern } from '../../schema/patterns.js';
import type { PathSegment, QPath, Res } from '../../schema/types.js';
import { nextId, type Lowering } from '../context.js';

/** A path to a lang item, written as a person would write it, with all its arguments inferred. */
export function langItemPath(cx: Lowering, item: LangItem, span: Span): QPath {
  const def = cx.langItems.get(item) ?? cx.resolver.store.langItem(item);
  if (!def) {
    cx.diagnostics.error(null, span, `requires \`${item}\` lang_item`);
    return resolvedPath([segment(item, ERROR_RES, span)], span);
  }
  const { kind, name, parent } = cx.definitions.get(def);
  const own = segment(name, { kind: 'def', defKind: kind, def }, span);
  if (kind !== 'assocFn' || !parent) return resolvedPath([own], span);
  const trait = cx.definitions.get(parent);
  return resolvedPath([segment(trait.name, { kind: 'def', defKind: trait.kind, def: parent }, span), own], span);
}

/** `Type::name`, for a function in an inherent impl of a lang item. */
export function inherentPath(cx: Lowering, type: LangItem, name: string, span: Span): QPath {
  const selfType = { kind: 'path', path: langItemPath(cx, type, span), span } as const;
  return { kind: 'typeRelative', selfType, segment: segment(name, ERROR_RES, span), traits: [], span };
}

export function callExpr(cx: Lowering, path: QPath, args: readonly Expr[], span: Span): Expr {
  return { kind: 'call', id: nextId(cx), span, callee: { kind: 'path', id: nextId(cx), span, path }, args };
}

export function bindingPattern(cx: Lowering, name: string, span: Span, mutable = false): BindingPattern {
  const id = nextId(cx);
  return { kind: 'binding', id, span, binding: id, name: { name, span }, byRef: 'no', mutable, subpattern: null };
}

export function variableExpr(cx: Lowering, { binding, name }: BindingPattern, span: Span): Expr {
  return {
    kind: 'path',
    id: nextId(cx),
    span,
    path: resolvedPath([segment(name.name, { kind: 'local', binding }, span)], span),
  };
}

/** `Variant { 0: inner }`, or `Variant {}`. */
export function variantPattern(cx: Lowering, variant: LangItem, inner: Pattern | null, span: Span): Pattern {
  const fields = inner ? [{ name: { name: '0', span }, pattern: inner, isShorthand: false, span }] : [];
  return { kind: 'struct', id: nextId(cx), span, path: langItemPath(cx, variant, span), fields, hasRest: false };
}

export function arm(pattern: Pattern, body: Expr): Arm {
  return { pattern, guard: null, body, span: body.span };
}

export function block(cx: Lowering, statements: readonly Statement[], tail: Expr | null, span: Span): Block {
  return { id: nextId(cx), span, statements, tail, items: [], isUnsafe: false };
}

export function blockExpr(cx: Lowering, statements: readonly Statement[], span: Span): Expr {
  return { kind: 'block', id: nextId(cx), span, block: block(cx, statements, null, span), label: null };
}

export function exprStatement(expr: Expr, hasSemicolon: boolean): Statement {
  return { kind: 'expr', expr, hasSemicolon, span: expr.span };
}

function segment(name: string, res: Res, span: Span): PathSegment {
  return { name, span, res, args: null, inferArgs: true };
}

function resolvedPath(segments: readonly PathSegment[], span: Span): QPath {
  return { kind: 'resolved', selfType: null, path: { res: segments[segments.length - 1].res, segments, span }, span };
}
