/** Lowers bounds to predicates. The caller has entered the binder that each predicate will be. */
import type { Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { bind, findAssocItem, formulaPredicate, printTraitPath, projectionPredicate } from '@whittle/ty/internal';
import { referencesError, traitPredicate, typeOutlives } from '@whittle/ty/internal';
import type { AliasTy, Formula, PolyTraitRef, SpannedPredicate, Ty } from '@whittle/ty/internal';
import { pickDeclaringBound } from './assoc-paths.js';
import { boundRegionsIn, constrainedBoundRegions } from './bound-regions.js';
import { inExtendedBinder, innermostBinderSize, lowerLifetime, type Lowering } from './context.js';
import { lowerGenericArgs, prohibitGenerics } from './generic-args.js';
import { lowerTraitSegment, requireTraitOfPath, traitOfPath } from './paths.js';
import { lowerTy } from './types.js';

/** With `selfOnly`, the bounds of `Trait<Name: Bound>` are left out, since they are not about the bounded type. */
export type BoundFilter = 'all' | 'selfOnly';

export function lowerBounds(
  cx: Lowering,
  selfType: Ty,
  bounds: readonly hir.Bound[],
  filter: BoundFilter = 'all',
): SpannedPredicate[] {
  return bounds.flatMap((bound) => {
    const { span } = bound;
    switch (bound.kind) {
      case 'trait':
        return bound.isMaybe ? [] : lowerTraitBound(cx, selfType, bound, filter);
      case 'outlives':
        return [
          { predicate: typeOutlives(selfType, lowerLifetime(cx, bound.lifetime), innermostBinderSize(cx)), span },
        ];
      case 'all':
        return lowerBounds(cx, selfType, bound.operands, filter);
      case 'not':
      case 'any':
        return [{ predicate: formulaPredicate(lowerFormula(cx, selfType, bound)), span }];
    }
  });
}

/** `selfType: Sized`, unless `bounds` have `?Sized` or the crate has no such trait. */
export function implicitSizedBound(
  cx: Lowering,
  selfType: Ty,
  bounds: readonly hir.Bound[],
  span: Span,
): SpannedPredicate[] {
  const { tcx } = cx;
  const sized = tcx.langItem('sized');
  const relaxed = bounds.filter((bound): bound is hir.TraitBound => bound.kind === 'trait' && bound.isMaybe);
  let isSized = true;
  for (const bound of relaxed) {
    const trait = traitOfPath(bound.path);
    if (trait !== null && trait !== sized) {
      tcx.diagnostics.error(null, bound.span, 'bound modifier `?` can only be applied to `Sized`');
    } else if (isSized) {
      isSized = false;
    } else {
      tcx.diagnostics.error('E0203', relaxed[0].span, 'duplicate relaxed `Sized` bounds').alsoPrimary(bound.span);
    }
  }
  return sized && isSized ? [{ predicate: traitPredicate(tcx.mkTraitRef(sized, [selfType])), span }] : [];
}

function lowerTraitBound(cx: Lowering, selfType: Ty, bound: hir.TraitBound, filter: BoundFilter): SpannedPredicate[] {
  const trait = requireTraitOfPath(bound.path);
  const { segments } = bound.path;
  const segment = segments[segments.length - 1];
  if (segments.length > 1) prohibitGenerics(cx.tcx, segments.slice(0, -1));
  const lifetimes = bound.binder.map((param) => param.def);
  return inExtendedBinder(cx, lifetimes, () => {
    const traitRef = bind(lowerTraitSegment(cx, trait, segment, selfType, true), innermostBinderSize(cx));
    const constraints = segment.args?.constraints ?? [];
    return [
      { predicate: traitPredicate(traitRef.value, traitRef.boundVars), span: bound.span },
      ...constraints.flatMap((constraint) => lowerConstraint(cx, traitRef, constraint, filter)),
    ];
  });
}

function lowerConstraint(
  cx: Lowering,
  traitRef: PolyTraitRef,
  constraint: hir.Constraint,
  filter: BoundFilter,
): SpannedPredicate[] {
  const { tcx } = cx;
  const { name, span } = constraint;
  if (constraint.kind === 'bounds' && filter === 'selfOnly') return [];
  const declaring = findAssocItem(tcx, traitRef.value.def, name.name, 'type')
    ? traitRef
    : pickDeclaringBound(cx, [traitRef], name, {
        subject: () => printTraitPath(tcx, traitRef.value),
        traits: () => [traitRef.value.def],
        span,
        isConstraint: true,
      });
  const item = declaring && findAssocItem(tcx, declaring.value.def, name.name, 'type');
  if (!declaring || !item) return [];
  const supertraitLifetimes = new Array<null>(Math.max(declaring.boundVars - traitRef.boundVars, 0)).fill(null);
  return inExtendedBinder(cx, supertraitLifetimes, () => {
    const segment = { args: constraint.args, span: name.span, inferArgs: false };
    const args = lowerGenericArgs(cx, { def: item.def, segment, position: 'type', parentArgs: declaring.value.args });
    const alias = tcx.mkProjection(item.def, args);
    if (constraint.kind === 'bounds') return lowerBounds(cx, alias, constraint.bounds);
    const term = checkTermLifetimes(cx, alias, lowerTy(cx, constraint.type), constraint);
    return [{ predicate: projectionPredicate(alias, term, innermostBinderSize(cx)), span }];
  });
}

/** In `for<'a> Fn() -> &'a u8` nothing says which `'a` the output has. */
function checkTermLifetimes(cx: Lowering, alias: AliasTy, term: Ty, { name, span }: hir.Constraint): Ty {
  const { tcx } = cx;
  if (term.outerBinder === 0 || referencesError([alias, term])) return term;
  const constrained = constrainedBoundRegions(alias.args);
  const free = [...boundRegionsIn(term)].find((index) => !constrained.has(index));
  if (free === undefined) return term;
  const lifetime = cx.binders[cx.binders.length - 1][free];
  const what =
    lifetime && tcx.def(lifetime).name !== "'_" ? `lifetime \`${tcx.def(lifetime).name}\`` : 'an anonymous lifetime';
  const message = `binding for associated type \`${name.name}\` references ${what}, which does not appear in the trait input types`;
  tcx.diagnostics.error('E0582', span, message);
  return tcx.types.error;
}

function lowerFormula(cx: Lowering, selfType: Ty, bound: hir.Bound): Formula {
  switch (bound.kind) {
    case 'not':
      return { kind: 'not', operand: lowerFormula(cx, selfType, bound.operand) };
    case 'any':
    case 'all': {
      const operands = bound.operands.map((operand) => lowerFormula(cx, selfType, operand));
      return { kind: bound.kind === 'any' ? 'or' : 'and', operands };
    }
    case 'trait':
    case 'outlives': {
      const atoms = lowerBounds(cx, selfType, [bound]).map(({ predicate }): Formula => ({ kind: 'atom', predicate }));
      return atoms.length === 1 ? atoms[0] : { kind: 'and', operands: atoms };
    }
  }
}
