/** The typed tree: a body with its adjustments spelled out, its overloading turned into calls, and a type on each node. */
import type { Span } from '@whittle/diagnostics/internal';
import type { Const, Ty } from '@whittle/ty/internal';
import type { BindingMode, UserType } from '@whittle/typeck/internal';
import type { DefId } from '@whittle/wire/internal';
import type { CallSource } from '../syntax/body.js';
import type { AscriptionVariance, BodyOwner, Capture, Variable } from '../syntax/built.js';
import type { Aggregate, BinaryOp, BorrowKind, CastKind, ConstValue, UnaryOp } from '../syntax/values.js';

export interface TypedBody {
  readonly def: DefId;
  readonly owner: BodyOwner;
  readonly span: Span;
  readonly params: readonly Param[];
  readonly returnTy: Ty;
  readonly value: Expr;
  readonly captures: readonly Capture[];
  readonly returnAnnotation: UserType | null;
}

/** The parameter through which a closure receives itself has no pattern. */
export interface Param {
  readonly pattern: Pattern | null;
  readonly ty: Ty;
  readonly span: Span;
}

type ExprOf<Kind extends string, Fields> = {
  readonly kind: Kind;
  readonly ty: Ty;
  readonly span: Span;
  /** Whether a temporary that holds the value lives as long as the variables of the enclosing `let`. */
  readonly isExtended: boolean;
} & Readonly<Fields>;

/** `block` is the body of an inline `const`. A static is the dereference of its address. */
export type ConstExpr = ExprOf<'const', { value: ConstValue; userType: UserType | null; block: TypedBody | null }>;
export type VariableExpr = ExprOf<'variable', { variable: Variable }>;
export type DerefExpr = ExprOf<'deref', { operand: Expr }>;
/** `variant` is null except for the captures of closures that reach into an enum with one variant. */
export type FieldExpr = ExprOf<'field', { operand: Expr; index: number; variant: number | null }>;
export type IndexExpr = ExprOf<'index', { operand: Expr; index: Expr }>;
export type AscribeExpr = ExprOf<'ascribe', { operand: Expr; userType: UserType }>;
export type BorrowExpr = ExprOf<'borrow', { operand: Expr; borrow: BorrowKind }>;
export type RawBorrowExpr = ExprOf<'rawBorrow', { operand: Expr; mutable: boolean }>;
export type CallExpr = ExprOf<'call', { callee: Expr; args: readonly Expr[]; callSpan: Span; syntax: CallSyntax }>;
export type BinaryExpr = ExprOf<'binary', { op: BinaryOp; left: Expr; right: Expr }>;
export type LogicalExpr = ExprOf<'logical', { op: 'and' | 'or'; left: Expr; right: Expr }>;
export type UnaryExpr = ExprOf<'unary', { op: UnaryOp; operand: Expr }>;
export type CastExpr = ExprOf<'cast', { cast: CastKind; operand: Expr }>;
/** `fields` are in the order of evaluation. `indices` gives their places, and is null where those are 0, 1, 2, ... */
export type AggregateExpr = ExprOf<
  'aggregate',
  { aggregate: Aggregate; fields: readonly Expr[]; indices: readonly number[] | null; base: StructBase | null }
>;
export type RepeatExpr = ExprOf<'repeat', { operand: Expr; count: Const }>;
/** `operands` has, for each capture, the place or a borrow of it. */
export type ClosureExpr = ExprOf<'closure', { body: TypedBody; operands: readonly Expr[] }>;
export type AssignExpr = ExprOf<'assign', { target: Expr; value: Expr }>;
export type AssignOpExpr = ExprOf<'assignOp', { op: BinaryOp; target: Expr; value: Expr }>;
export type LetExpr = ExprOf<'let', { pattern: Pattern; value: Expr }>;
/** `rescopes` says that the temporaries of a `let` in the condition end before `else`, as from edition 2024. */
export type IfExpr = ExprOf<'if', { condition: Expr; then: Expr; else: Expr | null; rescopes: boolean }>;
export type LoopExpr = ExprOf<'loop', { id: number; body: Expr; source: 'loop' | 'while' | 'for' }>;
export type MatchExpr = ExprOf<'match', { scrutinee: Expr; arms: readonly Arm[]; source: 'match' | 'for' | 'try' }>;
/** `id` is null unless the block has a label. */
export type BlockExpr = ExprOf<
  'block',
  { id: number | null; statements: readonly Statement[]; tail: Expr | null; isUnsafe: boolean }
>;

export type Expr =
  | ConstExpr
  | VariableExpr
  | DerefExpr
  | FieldExpr
  | IndexExpr
  | AscribeExpr
  | BorrowExpr
  | RawBorrowExpr
  | CallExpr
  | BinaryExpr
  | LogicalExpr
  | UnaryExpr
  | CastExpr
  | AggregateExpr
  | RepeatExpr
  | ClosureExpr
  | AssignExpr
  | AssignOpExpr
  | LetExpr
  | IfExpr
  | LoopExpr
  | MatchExpr
  | BlockExpr
  /** Consumes an enum, and gives its discriminant. */
  | ExprOf<'discriminant', { operand: Expr }>
  | ExprOf<'neverToAny', { operand: Expr }>
  /** Turns a place into a value. */
  | ExprOf<'use', { operand: Expr }>
  /** Drops the temporaries of `operand` as soon as it has its value. */
  | ExprOf<'scope', { operand: Expr }>
  | ExprOf<'offsetOf', { container: Ty; fields: readonly number[] }>
  | ExprOf<'break', { target: number; value: Expr | null }>
  | ExprOf<'continue', { target: number }>
  | ExprOf<'return', { value: Expr | null }>;

export type CallSyntax = CallSource['syntax'];

export interface StructBase {
  readonly value: Expr;
  readonly fieldTypes: readonly Ty[];
}

export interface Arm {
  readonly pattern: Pattern;
  readonly guard: Expr | null;
  readonly body: Expr;
  readonly span: Span;
}

export interface LetStatement {
  readonly kind: 'let';
  readonly pattern: Pattern;
  readonly value: Expr | null;
  readonly else: Expr | null;
  readonly span: Span;
}

export type Statement = LetStatement | { readonly kind: 'expr'; readonly expr: Expr; readonly span: Span };

/** `ty` is the type of the place that is matched. */
type PatternOf<Kind extends string, Fields = unknown> = {
  readonly kind: Kind;
  readonly ty: Ty;
  readonly span: Span;
} & Readonly<Fields>;

/** The alternatives of an or-pattern may bind one variable in different modes. */
export type BindingPattern = PatternOf<
  'binding',
  { variable: Variable; mode: BindingMode; subpattern: Pattern | null }
>;
/** A tuple, a struct, a union or (if `variant` is not null) a variant of an enum. */
export type FieldsPattern = PatternOf<'fields', { variant: number | null; fields: readonly FieldPattern[] }>;
/** Integers, `bool`, `char` and addresses, with both ends included. A constant has equal ends, an open end is null. */
export type RangePattern = PatternOf<'range', { low: bigint | null; high: bigint | null }>;
export type FloatPattern = PatternOf<'float', { low: number; high: number; isInclusive: boolean }>;
export type SlicePattern = PatternOf<
  'slice',
  { prefix: readonly Pattern[]; rest: Pattern | null; suffix: readonly Pattern[] }
>;
export type AscribePattern = PatternOf<
  'ascribe',
  { subpattern: Pattern; userType: UserType; variance: AscriptionVariance }
>;
export type OrPattern = PatternOf<'or', { alternatives: readonly Pattern[] }>;

export type Pattern =
  | PatternOf<'wild'>
  | BindingPattern
  | FieldsPattern
  | RangePattern
  | FloatPattern
  | SlicePattern
  | OrPattern
  /** Its type is `str`. */
  | PatternOf<'string', { text: string }>
  /** Through a reference or a `Box`. */
  | PatternOf<'deref', { subpattern: Pattern }>
  | AscribePattern
  /** What a named constant stands for. */
  | PatternOf<'constant', { subpattern: Pattern; def: DefId }>;

export interface FieldPattern {
  readonly index: number;
  readonly pattern: Pattern;
}

export function isPlaceExpr(expr: Expr): expr is VariableExpr | DerefExpr | FieldExpr | IndexExpr {
  const { kind } = expr;
  return kind === 'variable' || kind === 'deref' || kind === 'field' || kind === 'index';
}

/** The static that an expression names, or null. */
export function staticOf(expr: Expr): DefId | null {
  if (expr.kind !== 'deref' || expr.operand.kind !== 'const') return null;
  return expr.operand.value.kind === 'staticAddress' ? expr.operand.value.def : null;
}

/** The function item that a call names, or null for a pointer. */
export function calleeOf({ callee }: CallExpr): DefId | null {
  return callee.ty.kind === 'fnDef' ? callee.ty.def : null;
}
