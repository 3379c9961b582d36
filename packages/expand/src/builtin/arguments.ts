/** Reads the arguments that many built-in macros share. */
import type { Span } from '@whittle/diagnostics/internal';
import { readExpr, usedLiteral, type Expr, type MacroCall, type Reader } from '@whittle/parser/internal';
import type { Builder } from './builder.js';
import type { BuiltinContext } from './context.js';

/** One call of a built-in macro. `input` is at the start of its arguments. */
export interface Invocation {
  readonly context: BuiltinContext;
  readonly name: string;
  readonly call: MacroCall;
  readonly input: Reader;
  readonly build: Builder;
}

export interface StringArgument {
  readonly value: string;
  readonly span: Span;
}

export function expectNoArguments({ input, name, call }: Invocation): void {
  if (!input.is('end')) input.fail(call.span, `\`${name}!\` takes no arguments`);
}

/** Null if the argument is the output of a macro that failed. */
export function readSoleString(invocation: Invocation): StringArgument | null {
  const { input, name, call } = invocation;
  const args = input.commaSeparated(readExpr);
  if (args.length !== 1) input.fail(call.span, `\`${name}!\` takes 1 argument`);
  return evaluateString(invocation, args[0], 'argument must be a string literal');
}

/** The string that `expr` is or expands to. Null if it holds an error that is already reported. */
export function evaluateString(
  { context, input }: Invocation,
  expr: Expr,
  complaint: string,
  help: string | null = null,
): StringArgument | null {
  const value = context.expandEagerly(expr);
  if (isErroneous(input, value)) return null;
  if (value.kind === 'literal' && value.literal.kind === 'str') return { value: value.literal.value, span: value.span };
  return input.fail(value.span, complaint, null, help);
}

/** Whether `expr` holds an error, which is reported. */
export function isErroneous(input: Reader, expr: Expr): boolean {
  return expr.kind === 'error' || (expr.kind === 'literal' && usedLiteral(input, expr).kind === 'error');
}
