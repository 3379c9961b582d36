/** Builds the MIR of one typed body. */
import { hasAttribute } from '@whittle/hir/internal';
import { typeckRootOf, type TyCtxt } from '@whittle/ty/internal';
import type { BuiltBody, LocalInfo } from '../syntax/built.js';
import { localPlace, RETURN_LOCAL } from '../syntax/values.js';
import type { TypedBody } from '../thir/tree.js';
import { plainBinding } from '../thir/visit.js';
import { simplifyGraph } from '../transform/simplify.js';
import { Builder } from './builder.js';
import { lowerInto } from './expressions.js';
import { bindIrrefutable, scheduleVariables } from './matches/statements.js';
import { lastCharacterOf, withTemporaries } from './scopes.js';

export function buildBody(tcx: TyCtxt, source: TypedBody): BuiltBody {
  const builder = new Builder(tcx, source, false, checksOverflow(tcx, source));
  const { value } = source;
  builder.scopes.enter(value.span);
  lowerParams(builder);
  withTemporaries(builder, value.span, () => lowerInto(builder, localPlace(RETURN_LOCAL), value));
  builder.goto(builder.scopes.blockFor(builder.onReturn), value.span);
  return finishBody(builder);
}

export function finishBody(builder: Builder): BuiltBody {
  const { def, span, owner, params, captures, returnAnnotation, value } = builder.source;
  const { locals, localInfo, promoted, requiredConsts, annotations } = builder;
  builder.blocks[builder.onReturn.block].terminator = { kind: 'return', span: lastCharacterOf(value.span) };
  const blocks = simplifyGraph(builder.blocks);
  return {
    def,
    span,
    locals,
    argumentCount: params.length,
    blocks,
    promoted,
    requiredConsts,
    owner,
    localInfo,
    captures,
    annotations,
    returnAnnotation,
  };
}

function checksOverflow(tcx: TyCtxt, { def, owner }: TypedBody): boolean {
  if (tcx.crate.options.overflowChecks || owner === 'const' || owner === 'static' || owner === 'staticMut') return true;
  return hasAttribute(tcx.def(typeckRootOf(tcx, def)), 'rustc_inherit_overflow_checks');
}

/** What a pattern leaves of its argument is dropped after the pattern's variables. */
function lowerParams(builder: Builder): void {
  const { params } = builder.source;
  const scope = builder.scopes.innermost;
  for (const { pattern, ty, span } of params) {
    const variable = pattern && plainBinding(pattern)?.variable;
    const info: LocalInfo = variable
      ? { role: 'variable', span: variable.span, variable }
      : { role: 'argument', span: pattern?.span ?? span };
    const local = builder.newLocal(ty, info);
    if (variable) builder.variables[variable.id] = local;
  }
  params.forEach(({ pattern }, index) => {
    builder.scopes.schedule(index + 1, scope, false);
    if (!pattern || plainBinding(pattern)) return;
    bindIrrefutable(builder, { place: localPlace(index + 1), span: pattern.span }, pattern);
    scheduleVariables(builder, pattern, scope);
  });
}
