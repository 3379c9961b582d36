/** The macros and derives that `core` declares with `#[rustc_builtin_macro]`, by name. */
import {
  isWordToken,
  parseFragment,
  readExpr,
  readIndices,
  readName,
  readTrees,
  readType,
  scanFile,
} from '@whittle/parser/internal';
import type { Expr, FragmentKind, Fragments, Ident, MacroCall, TokenTree } from '@whittle/parser/internal';
import { readCondition } from '../cfg/conditions.js';
import { readSoleString, type Invocation } from './arguments.js';
import { Builder } from './builder.js';
import type { BuiltinContext } from './context.js';
import { isDerivable } from './derive/index.js';
import { expandFormatArgs } from './format/expand.js';
import * as literals from './literals.js';
import { expandAssert, expandByEdition } from './panics.js';

export type { BuiltinContext } from './context.js';
export { expandDerive } from './derive/index.js';

/** How a built-in macro is invoked, or null if there is none of that name. */
export function builtinKind(name: string): 'bang' | 'derive' | 'attribute' | null {
  if (Object.hasOwn(MACROS, name)) return 'bang';
  return isDerivable(name) ? 'derive' : ['derive', 'test', 'global_allocator'].includes(name) ? 'attribute' : null;
}

/** Expands a call; the result may hold more calls. It is null after an error, which is reported. */
export function expandBuiltin<K extends FragmentKind>(
  context: BuiltinContext,
  name: string,
  call: MacroCall,
  kind: K,
): Fragments[K] | null {
  const build = Builder.forCall(context, call.span);
  const output = readTrees(context.session, call.args.trees, call.span, (input) =>
    MACROS[name]({ context, name, call, input, build }),
  );
  if (!output) return null;
  if (!('kind' in output)) return parseFragment(context.session, kind, output, call.span);
  const fragment = asFragment(output, kind, build) as Fragments[K] | null;
  if (!fragment)
    context.session.diagnostics.error(null, call.span, `\`${name}!\` is an expression, which cannot stand here`);
  return fragment;
}

/** Gives an expression, tokens that suit any place, or null after an error. */
type BuiltinMacro = (invocation: Invocation) => Expr | readonly TokenTree[] | null;

const MACROS: Readonly<Record<string, BuiltinMacro>> = {
  assert: expandAssert,
  cfg: literals.expandCfg,
  cfg_select: expandCfgSelect,
  column: literals.expandLocation,
  compile_error: expandCompileError,
  concat: literals.expandConcat,
  const_format_args: expandFormatArgs,
  core_panic: expandByEdition,
  env: literals.expandEnv,
  file: literals.expandLocation,
  format_args: expandFormatArgs,
  format_args_nl: expandFormatArgs,
  include: expandInclude,
  include_bytes: literals.expandIncludeContents,
  include_str: literals.expandIncludeContents,
  line: literals.expandLocation,
  module_path: literals.expandModulePath,
  offset_of: expandOffsetOf,
  option_env: literals.expandOptionEnv,
  std_panic: expandByEdition,
  stringify: literals.expandStringify,
  type_ascribe: expandTypeAscribe,
  unreachable: expandByEdition,
};

function asFragment(expr: Expr, kind: FragmentKind, build: Builder): Fragments[FragmentKind] | null {
  if (kind === 'expr') return expr;
  if (kind === 'statements') {
    const { span } = expr;
    return [
      expr.kind === 'macro'
        ? { kind: 'macro', attrs: [], call: expr.call, hasSemicolon: false, span }
        : build.statement(expr, false),
    ];
  }
  return kind === 'pattern' && expr.kind === 'literal' ? { kind: 'literal', value: expr, span: expr.span } : null;
}

function expandCompileError(invocation: Invocation): null {
  const message = readSoleString(invocation);
  if (message) invocation.input.error(invocation.call.span, message.value);
  return null;
}

function expandInclude(invocation: Invocation): readonly TokenTree[] | null {
  const { context, call } = invocation;
  const path = readSoleString(invocation);
  const file = path && context.readSource(path.value, call.span);
  return file && scanFile(context.session, file);
}

/** `cfg_select! { unix => { .. } _ => expression, }`. */
function expandCfgSelect({ context, input, call }: Invocation): readonly TokenTree[] {
  let selected: readonly TokenTree[] | null = null;
  while (!input.is('end')) {
    const holds = input.eat('_') || readCondition(context, input);
    input.expect('=>');
    const start = input.at;
    const braced = input.eat('{') ? start.group : null;
    if (!braced) readExpr(input);
    if (holds) selected ??= braced?.trees ?? start.treesUpTo(input.at);
    input.eat(',');
  }
  return selected ?? input.fail(call.span, 'none of the predicates in this `cfg_select` evaluated to true');
}

function expandOffsetOf({ input, build }: Invocation): Expr {
  const container = readType(input);
  input.expect(',');
  const fields: Ident[] = [];
  do {
    fields.push(...(isWordToken(input.at) ? [readName(input)] : readIndices(input)));
  } while (fields.at(-1)?.name === '' ? fields.pop() : input.eat('.'));
  input.eat(',');
  input.expect('end');
  return { kind: 'offsetOf', container, fields, span: build.span };
}

function expandTypeAscribe({ input, build }: Invocation): Expr {
  const operand = readExpr(input);
  input.expect(',');
  return { kind: 'ascription', operand, type: readType(input), span: build.span };
}
