/** `panic!`, `unreachable!` and `assert!`, which mean different things in different editions. */
import { printExpr, printTokens, readExpr, type Expr, type TokenTree } from '@whittle/parser/internal';
import type { Invocation } from './arguments.js';

/** Hands the arguments to the library's `__panic_2015!`, `__unreachable_2021!` and their like. */
export function expandByEdition(invocation: Invocation): Expr {
  const { name, call, build } = invocation;
  const helper = `__${name === 'unreachable' ? name : 'panic'}_${takesFormatString(invocation) ? 2021 : 2015}`;
  return build.macroCall(build.libraryPath(helper), call.args.trees);
}

export function expandAssert(invocation: Invocation): Expr {
  const { input, call, build } = invocation;
  if (input.is('end')) input.fail(call.span, 'macro requires a boolean expression as an argument');
  const start = input.at;
  const condition = readExpr(input);
  const written = start.treesUpTo(input.at);
  if (!input.eat(',') && !input.is('end')) input.unexpected('`,`', 'an operator');
  const message = input.at.treesUpTo(input.at.end);
  const panic =
    message.length === 0
      ? build.call('panicking::panic', build.string(`assertion failed: ${describeCondition(condition, written)}`))
      : build.macroCall(
          takesFormatString(invocation) ? build.libraryPath('__panic_2021') : build.path(['panic']),
          message,
        );
  return {
    kind: 'if',
    condition: build.unary('!', condition),
    then: build.block([], panic),
    otherwise: null,
    span: build.span,
  };
}

/** The condition with standard spacing, unless printing its tree would respell a literal or take several lines. */
function describeCondition(condition: Expr, written: readonly TokenTree[]): string {
  const [spaced, verbatim] = [printExpr(condition), printTokens(written)];
  return spaced.replaceAll(' ', '') === verbatim.replaceAll(' ', '') ? spaced : verbatim;
}

/** Whether a lone message is a format string, as it is since Rust 2021. The assertions pass their caller's on. */
function takesFormatString({ context, call }: Invocation): boolean {
  const { hygiene } = context.session.diagnostics.sourceMap;
  let caller = hygiene.expansionOf(call.span);
  while (caller?.crate === 'core' && (caller.name === 'assert' || caller.name === 'debug_assert')) {
    caller = hygiene.expansionOf(caller.callSite);
  }
  return (caller?.edition ?? context.session.edition) >= '2021';
}
