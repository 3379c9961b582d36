/** Checks that a call in a constant's body can run while compiling. */
import { isScalar, peelRefs, printDefPath, traitOfItem, type FnDefTy, type TyCtxt } from '@whittle/ty/internal';
import { crateOf } from '@whittle/wire/internal';
import { isConstFn } from '../items.js';
import type { CallTerminator } from '../syntax/body.js';
import type { BuiltBody } from '../syntax/built.js';
import { operandTy } from '../syntax/typing.js';

/** `context` finishes "not allowed in ...". */
export function checkConstCall(tcx: TyCtxt, body: BuiltBody, call: CallTerminator, context: string): void {
  const { diagnostics } = tcx;
  const span = call.source?.syntax === 'method' ? call.span : (call.source?.span ?? call.span);
  const callee = operandTy(tcx, body.locals, call.callee);
  if (callee.kind !== 'fnDef') {
    diagnostics.error(null, span, `function pointer calls are not allowed in ${context}`);
  } else if (!isConstFn(tcx, callee.def)) {
    const error = diagnostics.error(
      isConstOnNightly(tcx, callee) ? 'E0658' : 'E0015',
      span,
      `cannot ${describeCall(tcx, call, callee)} in ${context}`,
    );
    error.note(`calls in ${context} are limited to constant functions, tuple structs and tuple variants`);
  } else if (tcx.isLangItem(callee.def, 'panic_display') && !isStringSlice(callee)) {
    diagnostics.error(null, span, 'argument to `panic!()` in a const context must have type `&str`');
  }
}

function describeCall(tcx: TyCtxt, { source, span }: CallTerminator, { def, args }: FnDefTy): string {
  const sugar = tcx.diagnostics.sourceMap.hygiene.expansionOf(span);
  if (sugar?.kind === 'desugaring') return sugar.name === 'for' ? 'use `for` loop' : `use \`${sugar.name}\``;
  if (!source) return 'match on `str`';
  if (source.syntax === 'callable') return 'call non-const closure';
  if (source.syntax !== 'call' && source.syntax !== 'method') return 'call non-const operator';
  const { kind, hasSelf } = tcx.def(def);
  return `call non-const ${kind !== 'assocFn' ? 'function' : hasSelf ? 'method' : 'associated function'} \`${printDefPath(tcx, def, args)}\``;
}

/** Rust gives the code of a missing gate to the trait calls that only its unstable const traits would allow. */
function isConstOnNightly(tcx: TyCtxt, { def, args: [self] }: FnDefTy): boolean {
  const trait = traitOfItem(tcx, def);
  if (!trait || crateOf(trait) !== 'core' || self.sort !== 'type') return false;
  const { name } = tcx.def(trait);
  if (name === 'Try' || name === 'FromResidual') return self.kind === 'adt' && crateOf(self.def) === 'core';
  const operand = peelRefs(self);
  const isPrimitive = isScalar(operand) || operand.kind === 'str' || operand.kind === 'slice';
  return (
    isPrimitive &&
    operand.kind !== 'fnDef' &&
    /^(Partial(Eq|Ord)|Ord|Clone|Default|From|Into|Index|Add|Sub|Mul|Div|Rem|Neg|Not)$/.test(name)
  );
}

function isStringSlice({ args: [argument] }: FnDefTy): boolean {
  return argument.kind === 'ref' && argument.pointee.kind === 'str';
}
