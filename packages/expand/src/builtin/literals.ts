/** The built-in macros that expand to a literal. */
import { LIMITS } from '@whittle/diagnostics/internal';
import { printTokens, readExpr, type Expr, type Literal } from '@whittle/parser/internal';
import { readSoleCondition } from '../cfg/conditions.js';
import { evaluateString, expectNoArguments, isErroneous, readSoleString, type Invocation } from './arguments.js';

/** `file!`, `line!` and `column!`, which name the outermost call. */
export function expandLocation(invocation: Invocation): Expr {
  const { context, name, call, build } = invocation;
  expectNoArguments(invocation);
  const { sourceMap } = context.session.diagnostics;
  const { file, line, column } = sourceMap.locate(sourceMap.hygiene.sourceCallSite(call.span));
  if (name === 'file') return build.string(file);
  return build.literal({ kind: 'int', value: String(name === 'line' ? line : column), suffix: 'u32' });
}

export function expandModulePath(invocation: Invocation): Expr {
  expectNoArguments(invocation);
  return invocation.build.string(invocation.context.modulePath());
}

export function expandStringify({ build, call }: Invocation): Expr {
  return build.string(printTokens(call.args.trees));
}

export function expandCfg({ context, input, call, build }: Invocation): Expr {
  if (input.is('end')) input.fail(call.span, 'macro requires a cfg-pattern as an argument');
  return build.boolean(readSoleCondition(context, input, call.span));
}

export function expandConcat({ context, call, input, build }: Invocation): Expr | null {
  let text = '';
  for (const argument of input.commaSeparated(readExpr)) {
    const value = context.expandEagerly(argument);
    const isNegated = value.kind === 'unary' && value.operator === '-';
    const operand = isNegated ? value.operand : value;
    if (isErroneous(input, operand)) return null;
    if (operand.kind !== 'literal')
      return input.fail(value.span, 'expected a literal', null, 'only literals can be passed to `concat!`');
    const piece = textOf(operand.literal) ?? input.fail(value.span, 'cannot concatenate a byte or C string literal');
    text += isNegated ? `-${piece}` : piece;
    if (text.length > LIMITS.fileSize.value) {
      context.session.diagnostics.limitExceeded('fileSize', call.span, 'expanding `concat!`');
      return null;
    }
  }
  return build.string(text);
}

export function expandEnv(invocation: Invocation): Expr | null {
  const { context, input, call, build } = invocation;
  const args = input.commaSeparated(readExpr);
  if (args.length < 1 || args.length > 2) input.fail(call.span, '`env!()` takes 1 or 2 arguments');
  const [variable, message] = args.map((arg) => evaluateString(invocation, arg, 'expected string literal'));
  if (!variable) return null;
  const complaint = message?.value ?? `environment variable \`${variable.value}\` not defined at compile time`;
  return build.string(context.environmentVariable(variable.value) ?? input.fail(call.span, complaint));
}

export function expandOptionEnv(invocation: Invocation): Expr | null {
  const { context, build } = invocation;
  const variable = readSoleString(invocation);
  if (!variable) return null;
  const value = context.environmentVariable(variable.value);
  if (value !== null) return build.option(build.string(value));
  const pointee = build.pathType(build.libraryPath('primitive::str'));
  const lifetime = build.ident("'static");
  return build.pathExpr(
    build.libraryPath('option::Option::None', {
      kind: 'reference',
      lifetime,
      isMutable: false,
      pointee,
      span: build.span,
    }),
  );
}

/** `include_bytes!` and `include_str!`. */
export function expandIncludeContents(invocation: Invocation): Expr | null {
  const { context, name, call, input, build } = invocation;
  const path = readSoleString(invocation);
  const bytes = path && context.readBytes(path.value, call.span);
  if (!bytes) return null;
  if (name === 'include_bytes') return build.literal({ kind: 'byteStr', bytes: Array.from(bytes) });
  try {
    return build.string(new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes));
  } catch {
    return input.fail(call.span, `\`${path.value}\` wasn't a utf-8 file`);
  }
}

function textOf(literal: Literal): string | null {
  switch (literal.kind) {
    case 'str':
    case 'int':
    case 'float':
    case 'bool':
      return String(literal.value);
    case 'char':
      return String.fromCodePoint(literal.value);
    case 'byte':
    case 'byteStr':
    case 'cStr':
    case 'malformed':
    case 'error':
      return null;
  }
}
