/** Expressions, statements and bodies. Sugar is gone; the span of what replaces it has a `desugaring` expansion. */
import { choice, defId, flag, lazy, list, maybe, natural, oneOf, record, span, variant } from '@whittle/wire/internal';
import type { Infer, Schema } from '@whittle/wire/internal';
import { localId } from './local-id.js';
import { Literal, Pattern } from './patterns.js';
import { ConstArg, FnDecl, GenericParam, Ident, PathSegment, QPath, Type } from './types.js';

const expr: Schema<Expr> = lazy(() => Expr);
const block: Schema<Block> = lazy(() => Block);
const node = { id: localId, span };

export const BinaryOperator = choice(
  '+',
  '-',
  '*',
  '/',
  '%',
  '&',
  '|',
  '^',
  '<<',
  '>>',
  '==',
  '!=',
  '<',
  '<=',
  '>',
  '>=',
  '&&',
  '||',
);
export type BinaryOperator = Infer<typeof BinaryOperator>;

/** Its type is in the `FnDecl`. */
export const Param = record({ pattern: Pattern, span });
export interface Param extends Infer<typeof Param> {}

export const Arm = record({ pattern: Pattern, guard: maybe(expr), body: expr, span });
export interface Arm extends Infer<typeof Arm> {}

export const FieldInit = record({ name: Ident, value: expr, isShorthand: flag, span });
export interface FieldInit extends Infer<typeof FieldInit> {}

export const LiteralExpr = variant('literal', { ...node, literal: Literal });
export interface LiteralExpr extends Infer<typeof LiteralExpr> {}

export const PathExpr = variant('path', { ...node, path: QPath });
export interface PathExpr extends Infer<typeof PathExpr> {}

export const ArrayExpr = variant('array', { ...node, elements: list(expr) });
export interface ArrayExpr extends Infer<typeof ArrayExpr> {}

export const RepeatExpr = variant('repeat', { ...node, element: expr, count: ConstArg });
export interface RepeatExpr extends Infer<typeof RepeatExpr> {}

export const TupleExpr = variant('tuple', { ...node, elements: list(expr) });
export interface TupleExpr extends Infer<typeof TupleExpr> {}

/** Ranges other than `a..=b`, which is a call, are struct expressions too. */
export const StructExpr = variant('struct', { ...node, path: QPath, fields: list(FieldInit), base: maybe(expr) });
export interface StructExpr extends Infer<typeof StructExpr> {}

export const CallExpr = variant('call', { ...node, callee: expr, args: list(expr) });
export interface CallExpr extends Infer<typeof CallExpr> {}

/** `traits` are those in scope that have an item of this name. `callSpan` is of `name(args)`. */
export const MethodCallExpr = variant('methodCall', {
  ...node,
  receiver: expr,
  segment: PathSegment,
  args: list(expr),
  traits: list(defId),
  callSpan: span,
});
export interface MethodCallExpr extends Infer<typeof MethodCallExpr> {}

export const FieldExpr = variant('field', { ...node, base: expr, name: Ident });
export interface FieldExpr extends Infer<typeof FieldExpr> {}

export const IndexExpr = variant('index', { ...node, base: expr, index: expr, bracketsSpan: span });
export interface IndexExpr extends Infer<typeof IndexExpr> {}

export const UnaryExpr = variant('unary', { ...node, operator: choice('*', '!', '-'), operand: expr });
export interface UnaryExpr extends Infer<typeof UnaryExpr> {}

export const BinaryExpr = variant('binary', {
  ...node,
  operator: BinaryOperator,
  operatorSpan: span,
  left: expr,
  right: expr,
});
export interface BinaryExpr extends Infer<typeof BinaryExpr> {}

/** A destructuring assignment has become a block with a `let` and plain assignments. */
export const AssignExpr = variant('assign', { ...node, target: expr, value: expr, operatorSpan: span });
export interface AssignExpr extends Infer<typeof AssignExpr> {}

/** `operator` is `+` for `+=`. */
export const AssignOpExpr = variant('assignOp', {
  ...node,
  operator: BinaryOperator,
  operatorSpan: span,
  target: expr,
  value: expr,
});
export interface AssignOpExpr extends Infer<typeof AssignOpExpr> {}

export const BorrowExpr = variant('borrow', { ...node, mutable: flag, raw: flag, operand: expr });
export interface BorrowExpr extends Infer<typeof BorrowExpr> {}

export const CastExpr = variant('cast', { ...node, operand: expr, type: Type });
export interface CastExpr extends Infer<typeof CastExpr> {}

/** Only in the condition of an `if` or a guard, directly or in a chain of `&&`. */
export const LetExpr = variant('let', { ...node, pattern: Pattern, value: expr });
export interface LetExpr extends Infer<typeof LetExpr> {}

/** `then` is a block expression. */
export const IfExpr = variant('if', { ...node, condition: expr, then: expr, else: maybe(expr) });
export interface IfExpr extends Infer<typeof IfExpr> {}

/** `while c { b }` is `loop { if c { b } else { break } }`. */
export const LoopExpr = variant('loop', {
  ...node,
  body: block,
  label: maybe(Ident),
  source: choice('loop', 'while', 'for'),
  headSpan: span,
});
export interface LoopExpr extends Infer<typeof LoopExpr> {}

/** `for` and `?` become matches on calls of `into_iter`, `next` and `branch`, as in rustc. */
export const MatchExpr = variant('match', {
  ...node,
  scrutinee: expr,
  arms: list(Arm),
  source: choice('match', 'for', 'try'),
});
export interface MatchExpr extends Infer<typeof MatchExpr> {}

/** `upvars` are the outer variables that the body mentions, nested closures included, in order of first mention. */
export const ClosureExpr = variant('closure', {
  ...node,
  def: defId,
  isMove: flag,
  binder: list(GenericParam),
  decl: FnDecl,
  params: list(Param),
  body: expr,
  upvars: list(record({ binding: localId, span })),
  headSpan: span,
});
export interface ClosureExpr extends Infer<typeof ClosureExpr> {}

export const BlockExpr = variant('block', { ...node, block, label: maybe(Ident) });
export interface BlockExpr extends Infer<typeof BlockExpr> {}

/** `const { .. }`. Like a closure, it is checked with the enclosing body and shares its ids. */
export const ConstBlockExpr = variant('constBlock', { ...node, def: defId, body: expr });
export interface ConstBlockExpr extends Infer<typeof ConstBlockExpr> {}

/** `target` is the id of a loop or block expression; null after an error. */
export const BreakExpr = variant('break', { ...node, target: maybe(localId), label: maybe(Ident), value: maybe(expr) });
export interface BreakExpr extends Infer<typeof BreakExpr> {}

export const ContinueExpr = variant('continue', { ...node, target: maybe(localId), label: maybe(Ident) });
export interface ContinueExpr extends Infer<typeof ContinueExpr> {}

export const ReturnExpr = variant('return', { ...node, value: maybe(expr) });
export interface ReturnExpr extends Infer<typeof ReturnExpr> {}

export const OffsetOfExpr = variant('offsetOf', { ...node, type: Type, fields: list(Ident) });
export interface OffsetOfExpr extends Infer<typeof OffsetOfExpr> {}

/** Evaluates `operand` and then drops its temporaries. It wraps a `for` loop. */
export const DropTempsExpr = variant('dropTemps', { ...node, operand: expr });
export interface DropTempsExpr extends Infer<typeof DropTempsExpr> {}

export const ErrorExpr = variant('error', { ...node });
export interface ErrorExpr extends Infer<typeof ErrorExpr> {}

export type Expr =
  | LiteralExpr
  | PathExpr
  | ArrayExpr
  | RepeatExpr
  | TupleExpr
  | StructExpr
  | CallExpr
  | MethodCallExpr
  | FieldExpr
  | IndexExpr
  | UnaryExpr
  | BinaryExpr
  | AssignExpr
  | AssignOpExpr
  | BorrowExpr
  | CastExpr
  | LetExpr
  | IfExpr
  | LoopExpr
  | MatchExpr
  | ClosureExpr
  | BlockExpr
  | ConstBlockExpr
  | BreakExpr
  | ContinueExpr
  | ReturnExpr
  | OffsetOfExpr
  | DropTempsExpr
  | ErrorExpr;
export const Expr: Schema<Expr> = oneOf(
  LiteralExpr,
  PathExpr,
  ArrayExpr,
  RepeatExpr,
  TupleExpr,
  StructExpr,
  CallExpr,
  MethodCallExpr,
  FieldExpr,
  IndexExpr,
  UnaryExpr,
  BinaryExpr,
  AssignExpr,
  AssignOpExpr,
  BorrowExpr,
  CastExpr,
  LetExpr,
  IfExpr,
  LoopExpr,
  MatchExpr,
  ClosureExpr,
  BlockExpr,
  ConstBlockExpr,
  BreakExpr,
  ContinueExpr,
  ReturnExpr,
  OffsetOfExpr,
  DropTempsExpr,
  ErrorExpr,
);

export const LetStatement = variant('let', {
  pattern: Pattern,
  type: maybe(Type),
  value: maybe(expr),
  else: maybe(block),
  /** The pattern of a destructuring assignment has no default binding modes. */
  source: choice('let', 'assignment'),
  span,
});
export interface LetStatement extends Infer<typeof LetStatement> {}

/** Without a semicolon, the expression must have the type `()`. */
export const ExprStatement = variant('expr', { expr, hasSemicolon: flag, span });
export interface ExprStatement extends Infer<typeof ExprStatement> {}

export type Statement = LetStatement | ExprStatement;

export const Block = record({
  ...node,
  statements: list<Statement>(oneOf(LetStatement, ExprStatement)),
  tail: maybe(expr),
  /** The items declared in the block, which are nodes of the crate like any other. */
  items: list(defId),
  isUnsafe: flag,
});
export interface Block extends Infer<typeof Block> {}

export const Body = record({
  params: list(Param),
  value: Expr,
  /** One more than the greatest `LocalId` in it. */
  idCount: natural,
  /** Whether an error was reported while lowering it. */
  hasErrors: flag,
});
export interface Body extends Infer<typeof Body> {}
