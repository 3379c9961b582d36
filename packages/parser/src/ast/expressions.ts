/** Expressions, statements and blocks. */
import { choice, flag, lazy, list, maybe, oneOf, record, span, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { Ident, Literal } from './atoms.js';
import { Item } from './items.js';
import { Attribute, MacroCall, Path, PathSegment, QualifiedSelf } from './paths.js';
import { Pattern } from './patterns.js';
import { GenericParam, Type } from './types.js';

const attrs: Schema<readonly Attribute[]> = list(lazy(() => Attribute));
const block: Schema<Block> = lazy(() => Block);
const call: Schema<MacroCall> = lazy(() => MacroCall);
const expr: Schema<Expr> = lazy(() => Expr);
const genericParam: Schema<GenericParam> = lazy(() => GenericParam);
const item: Schema<Item> = lazy(() => Item);
const path: Schema<Path> = lazy(() => Path);
const pathSegment: Schema<PathSegment> = lazy(() => PathSegment);
const pattern: Schema<Pattern> = lazy(() => Pattern);
const qself: Schema<QualifiedSelf | null> = maybe(lazy(() => QualifiedSelf));
const type: Schema<Type> = lazy(() => Type);

export const BinaryOperator = choice(
  '+',
  '-',
  '*',
  '/',
  '%',
  '^',
  '&',
  '|',
  '<<',
  '>>',
  '&&',
  '||',
  '==',
  '!=',
  '<',
  '<=',
  '>',
  '>=',
);
export type BinaryOperator = Infer<typeof BinaryOperator>;

export const Arm = record({ attrs, pattern, guard: maybe(expr), body: expr, span });
export interface Arm extends Infer<typeof Arm> {}

/** The name of a tuple field is its index. */
export const FieldInit = record({ attrs, name: Ident, value: expr, isShorthand: flag, span });
export interface FieldInit extends Infer<typeof FieldInit> {}

export const ClosureParam = record({ attrs, pattern, type: maybe(type), span });
export interface ClosureParam extends Infer<typeof ClosureParam> {}

export const LiteralExpr = variant('literal', { literal: Literal, span });
export interface LiteralExpr extends Infer<typeof LiteralExpr> {}

export const PathExpr = variant('path', { qself, path, span });
export interface PathExpr extends Infer<typeof PathExpr> {}

export const UnaryExpr = variant('unary', { operator: choice('-', '!', '*'), operand: expr, span });
export interface UnaryExpr extends Infer<typeof UnaryExpr> {}

/** `&x`, `&mut x`, `&raw const x`, `&raw mut x`. */
export const BorrowExpr = variant('borrow', { isRaw: flag, isMutable: flag, operand: expr, span });
export interface BorrowExpr extends Infer<typeof BorrowExpr> {}

export const BinaryExpr = variant('binary', {
  operator: BinaryOperator,
  operatorSpan: span,
  left: expr,
  right: expr,
  span,
});
export interface BinaryExpr extends Infer<typeof BinaryExpr> {}

export const AssignExpr = variant('assign', { operatorSpan: span, left: expr, right: expr, span });
export interface AssignExpr extends Infer<typeof AssignExpr> {}

/** `a += b`, whose operator is `+`. */
export const CompoundAssignExpr = variant('compoundAssign', {
  operator: BinaryOperator,
  operatorSpan: span,
  left: expr,
  right: expr,
  span,
});
export interface CompoundAssignExpr extends Infer<typeof CompoundAssignExpr> {}

export const CastExpr = variant('cast', { operand: expr, type, span });
export interface CastExpr extends Infer<typeof CastExpr> {}

/** What `type_ascribe!` expands to. */
export const AscriptionExpr = variant('ascription', { operand: expr, type, span });
export interface AscriptionExpr extends Infer<typeof AscriptionExpr> {}

export const CallExpr = variant('call', { callee: expr, args: list(expr), span });
export interface CallExpr extends Infer<typeof CallExpr> {}

export const MethodCallExpr = variant('methodCall', { receiver: expr, method: pathSegment, args: list(expr), span });
export interface MethodCallExpr extends Infer<typeof MethodCallExpr> {}

/** The name of a tuple field is its index. */
export const FieldExpr = variant('field', { base: expr, name: Ident, span });
export interface FieldExpr extends Infer<typeof FieldExpr> {}

export const IndexExpr = variant('index', { base: expr, index: expr, span });
export interface IndexExpr extends Infer<typeof IndexExpr> {}

export const RangeExpr = variant('range', { start: maybe(expr), end: maybe(expr), isInclusive: flag, span });
export interface RangeExpr extends Infer<typeof RangeExpr> {}

/** `operand?`. */
export const TryExpr = variant('try', { operand: expr, span });
export interface TryExpr extends Infer<typeof TryExpr> {}

export const AwaitExpr = variant('await', { operand: expr, span });
export interface AwaitExpr extends Infer<typeof AwaitExpr> {}

export const ParenExpr = variant('paren', { inner: expr, span });
export interface ParenExpr extends Infer<typeof ParenExpr> {}

export const TupleExpr = variant('tuple', { elements: list(expr), span });
export interface TupleExpr extends Infer<typeof TupleExpr> {}

export const ArrayExpr = variant('array', { elements: list(expr), span });
export interface ArrayExpr extends Infer<typeof ArrayExpr> {}

export const RepeatExpr = variant('repeat', { element: expr, count: expr, span });
export interface RepeatExpr extends Infer<typeof RepeatExpr> {}

/** `restSpan` is the `..`, which has no `base` in the target of an assignment. */
export const StructExpr = variant('struct', {
  qself,
  path,
  fields: list(FieldInit),
  base: maybe(expr),
  restSpan: maybe(span),
  span,
});
export interface StructExpr extends Infer<typeof StructExpr> {}

export const BlockExpr = variant('block', { label: maybe(Ident), block, span });
export interface BlockExpr extends Infer<typeof BlockExpr> {}

export const ConstBlockExpr = variant('constBlock', { block, span });
export interface ConstBlockExpr extends Infer<typeof ConstBlockExpr> {}

export const TryBlockExpr = variant('tryBlock', { block, span });
export interface TryBlockExpr extends Infer<typeof TryBlockExpr> {}

export const AsyncBlockExpr = variant('asyncBlock', { isMove: flag, block, span });
export interface AsyncBlockExpr extends Infer<typeof AsyncBlockExpr> {}

/** Appears only in conditions and guards, alone or in a chain of `&&`. */
export const LetExpr = variant('let', { pattern, scrutinee: expr, span });
export interface LetExpr extends Infer<typeof LetExpr> {}

export const IfExpr = variant('if', { condition: expr, then: block, otherwise: maybe(expr), span });
export interface IfExpr extends Infer<typeof IfExpr> {}

export const MatchExpr = variant('match', { scrutinee: expr, arms: list(Arm), span });
export interface MatchExpr extends Infer<typeof MatchExpr> {}

export const LoopExpr = variant('loop', { label: maybe(Ident), body: block, span });
export interface LoopExpr extends Infer<typeof LoopExpr> {}

export const WhileExpr = variant('while', { label: maybe(Ident), condition: expr, body: block, span });
export interface WhileExpr extends Infer<typeof WhileExpr> {}

export const ForExpr = variant('for', { label: maybe(Ident), pattern, iterable: expr, body: block, span });
export interface ForExpr extends Infer<typeof ForExpr> {}

/** `headerSpan` covers all but the body. */
export const ClosureExpr = variant('closure', {
  binder: maybe(list(genericParam)),
  isConst: flag,
  isStatic: flag,
  isAsync: flag,
  isMove: flag,
  params: list(ClosureParam),
  output: maybe(type),
  body: expr,
  headerSpan: span,
  span,
});
export interface ClosureExpr extends Infer<typeof ClosureExpr> {}

export const BreakExpr = variant('break', { label: maybe(Ident), value: maybe(expr), span });
export interface BreakExpr extends Infer<typeof BreakExpr> {}

export const ContinueExpr = variant('continue', { label: maybe(Ident), span });
export interface ContinueExpr extends Infer<typeof ContinueExpr> {}

export const ReturnExpr = variant('return', { value: maybe(expr), span });
export interface ReturnExpr extends Infer<typeof ReturnExpr> {}

export const YieldExpr = variant('yield', { value: maybe(expr), span });
export interface YieldExpr extends Infer<typeof YieldExpr> {}

/** What `offset_of!` expands to. */
export const OffsetOfExpr = variant('offsetOf', { container: type, fields: list(Ident), span });
export interface OffsetOfExpr extends Infer<typeof OffsetOfExpr> {}

export const MacroExpr = variant('macro', { call, span });
export interface MacroExpr extends Infer<typeof MacroExpr> {}

/** An expression with attributes, outer or inner. Those before a statement belong to the statement. */
export const AttributedExpr = variant('attributed', { attrs, inner: expr, span });
export interface AttributedExpr extends Infer<typeof AttributedExpr> {}

/** `_`, and an expression that did not parse. */
export const LeafExpr = record({ kind: choice('underscore', 'error'), span });
export interface LeafExpr extends Infer<typeof LeafExpr> {}

export type Expr =
  | LiteralExpr
  | PathExpr
  | UnaryExpr
  | BorrowExpr
  | BinaryExpr
  | AssignExpr
  | CompoundAssignExpr
  | CastExpr
  | AscriptionExpr
  | CallExpr
  | MethodCallExpr
  | FieldExpr
  | IndexExpr
  | RangeExpr
  | TryExpr
  | AwaitExpr
  | ParenExpr
  | TupleExpr
  | ArrayExpr
  | RepeatExpr
  | StructExpr
  | BlockExpr
  | ConstBlockExpr
  | TryBlockExpr
  | AsyncBlockExpr
  | LetExpr
  | IfExpr
  | MatchExpr
  | LoopExpr
  | WhileExpr
  | ForExpr
  | ClosureExpr
  | BreakExpr
  | ContinueExpr
  | ReturnExpr
  | YieldExpr
  | OffsetOfExpr
  | MacroExpr
  | AttributedExpr
  | LeafExpr;
export const Expr: Schema<Expr> = oneOf(
  LiteralExpr,
  PathExpr,
  UnaryExpr,
  BorrowExpr,
  BinaryExpr,
  AssignExpr,
  CompoundAssignExpr,
  CastExpr,
  AscriptionExpr,
  CallExpr,
  MethodCallExpr,
  FieldExpr,
  IndexExpr,
  RangeExpr,
  TryExpr,
  AwaitExpr,
  ParenExpr,
  TupleExpr,
  ArrayExpr,
  RepeatExpr,
  StructExpr,
  BlockExpr,
  ConstBlockExpr,
  TryBlockExpr,
  AsyncBlockExpr,
  LetExpr,
  IfExpr,
  MatchExpr,
  LoopExpr,
  WhileExpr,
  ForExpr,
  ClosureExpr,
  BreakExpr,
  ContinueExpr,
  ReturnExpr,
  YieldExpr,
  OffsetOfExpr,
  MacroExpr,
  AttributedExpr,
  LeafExpr,
);

/** `isSuper` stands for `super let`, whose temporaries live as long as those of the enclosing expression. */
export const LetStatement = variant('let', {
  attrs,
  isSuper: flag,
  pattern,
  type: maybe(type),
  init: maybe(expr),
  otherwise: maybe(block),
  span,
});
export interface LetStatement extends Infer<typeof LetStatement> {}

export const ItemStatement = variant('item', { item, span });
export interface ItemStatement extends Infer<typeof ItemStatement> {}

/** The last statement of a block is the block's value if it has no semicolon. `span` includes the semicolon. */
export const ExprStatement = variant('expr', { attrs, expr, hasSemicolon: flag, span });
export interface ExprStatement extends Infer<typeof ExprStatement> {}

/** `m!(..);`, `m! { .. }`, or a call that ends the output of a macro. A `m!(..)` that ends a block is an expression. */
export const MacroStatement = variant('macro', { attrs, call, hasSemicolon: flag, span });
export interface MacroStatement extends Infer<typeof MacroStatement> {}

export const EmptyStatement = variant('empty', { span });
export interface EmptyStatement extends Infer<typeof EmptyStatement> {}

export type Statement = LetStatement | ItemStatement | ExprStatement | MacroStatement | EmptyStatement;
export const Statement: Schema<Statement> = oneOf(
  LetStatement,
  ItemStatement,
  ExprStatement,
  MacroStatement,
  EmptyStatement,
);

/** A recovered block lost statements to a syntax error, so names and types that are missing in it are not reported. */
export const Block = record({ statements: list(Statement), isUnsafe: flag, isRecovered: flag, span });
export interface Block extends Infer<typeof Block> {}
