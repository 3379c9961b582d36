/** Checks that a function's qualifiers, parameters and body suit its place. */
import type { Diagnostics } from '@whittle/diagnostics/internal';
import type * as ast from '../ast/index.js';

/** A method of an impl may lack its body under a feature gate, so that is left to lowering. */
export function validateFunction(diagnostics: Diagnostics, item: ast.FnItem, parent: ast.Item | null): void {
  const { signature, body } = item;
  const { isConst, isAsync, abi, safety, params, span } = signature;
  const isForeign = parent?.kind === 'externBlock';
  const isIntrinsic = item.attrs.some(({ name }) => name === 'rustc_intrinsic');
  if (!body && !parent && !isIntrinsic) diagnostics.error(null, item.span, 'free function without a body');
  if (signature.hasSelf && (!parent || isForeign)) {
    diagnostics
      .error(null, params[0].span, '`self` parameter is only allowed in associated functions')
      .note('associated functions are those in an `impl` or a `trait`');
  }
  if (isConst && (parent?.kind === 'trait' || (parent?.kind === 'impl' && parent.trait))) {
    diagnostics.error(
      'E0379',
      span,
      `functions in ${parent.kind === 'trait' ? 'traits' : 'trait impls'} cannot be declared const`,
    );
  }
  if (isConst && isAsync) diagnostics.error(null, span, 'functions cannot be both `const` and `async`');
  if (isForeign && (isConst || isAsync || abi))
    diagnostics.error(null, span, 'functions in `extern` blocks cannot have qualifiers');
  if (!isForeign && safety === 'safe') {
    diagnostics.error(
      null,
      item.span,
      'items outside of `unsafe extern { }` cannot be declared with `safe` safety qualifier',
    );
  }
  params.forEach((param, index) => {
    if (!body && (isForeign || parent?.kind === 'trait') && !(index === 0 && signature.hasSelf)) {
      checkIsName(diagnostics, param.pattern, isForeign);
    }
    if (param.type.kind !== 'variadic') return;
    if (index < params.length - 1)
      diagnostics.error(null, param.span, '`...` must be last argument of a C-variadic function');
    if (!isForeign) diagnostics.unsupported(param.span, 'defining a C-variadic function');
  });
}

function checkIsName(diagnostics: Diagnostics, pattern: ast.Pattern, isForeign: boolean): void {
  const isName = pattern.kind === 'binding' && !pattern.byRef && !pattern.subpattern;
  if (pattern.kind === 'wildcard' || (isName && !pattern.isMutable)) return;
  const message = `patterns aren't allowed in ${isForeign ? 'foreign function declarations' : 'functions without bodies'}`;
  if (isName && !isForeign) diagnostics.lint('patterns_in_fns_without_body', pattern.span, message);
  else diagnostics.error(isForeign ? 'E0130' : 'E0642', pattern.span, message);
}
