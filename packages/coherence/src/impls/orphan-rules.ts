/** E0117, E0210 and E0321: an impl must be about something that its crate defines. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import {
  isSized,
  normalizeErasingRegions,
  orphanViolation,
  type Impl,
  type OrphanViolation,
} from '@whittle/solver/internal';
import { printDefPath, printTy, selfTypeOf, type Ty, type TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';

/** Says whether the impl is allowed. */
export function checkOrphanRules(tcx: TyCtxt, node: hir.ImplItem, impl: Impl): boolean {
  const { def: trait, args } = impl.traitRef;
  const violation = tcx.isLocal(trait)
    ? null
    : orphanViolation(tcx, normalizeErasingRegions(tcx, tcx.emptyParamEnv, args, 'anyFinal'));
  if (violation?.kind === 'noLocalType') reportNoLocalType(tcx, node, violation);
  else if (violation) reportUncoveredParam(tcx, node, violation);
  return !violation && (!tcx.traitDef(trait).isAuto || checkAutoTraitImpl(tcx, impl));
}

function reportNoLocalType(
  tcx: TyCtxt,
  node: hir.ImplItem,
  { types }: Extract<OrphanViolation, { kind: 'noLocalType' }>,
): void {
  const self = tcx.typeOf(node.def);
  const isPrimitive = ['int', 'float', 'bool', 'char'].includes(self.kind);
  const subject =
    self.kind === 'adt' ? 'types defined outside of the crate' : isPrimitive ? 'primitive types' : 'arbitrary types';
  const error = tcx.diagnostics.error(
    'E0117',
    tcx.def(node.def).span,
    `only traits defined in the current crate can be implemented for ${subject}`,
  );
  for (const { ty, position } of types) {
    const span: Span = position === 0 ? node.selfType.span : (node.trait?.span ?? node.span);
    error.label(span, `\`${printTy(tcx, ty)}\` is not defined in the current crate`);
  }
  error
    .note("the impl doesn't have any local type before any uncovered type parameters")
    .help('define and implement a trait or new type instead');
}

function reportUncoveredParam(
  tcx: TyCtxt,
  node: hir.ImplItem,
  { param, localType }: Extract<OrphanViolation, { kind: 'uncoveredParam' }>,
): void {
  const span = param.kind === 'param' ? tcx.genericsOf(node.def).params[param.index].span : tcx.def(node.def).span;
  const name = `type parameter \`${printTy(tcx, param)}\``;
  const message = localType
    ? `${name} must be covered by another type when it appears before the first local type (\`${printTy(tcx, localType)}\`)`
    : `${name} must be used as the type parameter for some local type (e.g., \`MyStruct<${printTy(tcx, param)}>\`)`;
  tcx.diagnostics
    .error('E0210', span, message)
    .primary(`uncovered ${name}`)
    .note('another crate could write the same impl for a type of its own')
    .help('wrap the parameter in a type that this crate defines');
}

/** The built-in rule of an auto trait looks at one type constructor at a time, so only its owner may replace the rule. */
function checkAutoTraitImpl(tcx: TyCtxt, { def, traitRef }: Impl): boolean {
  const self = selfTypeOf(traitRef);
  const name = printDefPath(tcx, traitRef.def);
  const { span } = tcx.def(def);
  if (tcx.isLocal(traitRef.def)) {
    const problem = self.kind === 'dynamic' ? 'trait object' : mayBeObject(tcx, def, self) ? 'generic type' : null;
    if (!problem) return true;
    tcx.diagnostics
      .error(
        'E0321',
        span,
        `traits with a default impl, like \`${name}\`, cannot be implemented for ${problem} \`${printTy(tcx, self)}\``,
      )
      .note(`a trait object implements \`${name}\` exactly when \`${name}\` is one of its bounds`);
    return false;
  }
  const isNominal = self.kind === 'adt' || self.kind === 'foreign';
  if (isNominal && tcx.isLocal(self.def)) return true;
  const allowed = isNominal
    ? 'a struct/enum type defined in the current crate'
    : `a struct/enum type, not \`${printTy(tcx, self)}\``;
  tcx.diagnostics
    .error(
      'E0321',
      span,
      `cross-crate traits with a default impl, like \`${name}\`, can only be implemented for ${allowed}`,
    )
    .primary("can't implement cross-crate trait with a default impl for this type");
  return false;
}

function mayBeObject(tcx: TyCtxt, impl: DefId, self: Ty): boolean {
  return (self.kind === 'param' || self.kind === 'alias') && !isSized(tcx, tcx.paramEnvOf(impl), self);
}
