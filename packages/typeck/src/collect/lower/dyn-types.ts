/** Lowers `dyn Trait<Name = T> + Send + 'a`. */
import { quotedListOf, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { bind } from '@whittle/ty/internal';
import { shiftBoundVars } from '@whittle/ty/internal';
import type { Binder, ExistentialTraitRef, Predicate } from '@whittle/ty/internal';
import type { Region, SpannedPredicate, TraitPredicate, Ty, TyCtxt } from '@whittle/ty/internal';
import { lowerBounds } from './bounds.js';
import { inBinder, lowerLifetime, type Lowering } from './context.js';
import { erasedSelf, expandAliases, impliedByAll, mentionsSelf, type Spanned } from './dyn-bounds.js';
import { lowerProjections } from './dyn-projections.js';

export function lowerDynType(cx: Lowering, type: hir.DynType): Ty {
  const { tcx } = cx;

  const errorsBefore = tcx.diagnostics.errorCount;
  for (const bound of type.traits) checkConstraints(tcx, bound.path.segments.at(-1)?.args?.constraints ?? []);
  const written = inBinder(cx, [], () => lowerBounds(cx, erasedSelf(tcx), type.traits, 'selfOnly')).value;
  const bounds = written.flatMap((bound) => expandAliases(tcx, bound));
  const traits = bounds.filter((bound): bound is Spanned<TraitPredicate> => bound.predicate.kind === 'trait');
  const regular = traits.filter(({ predicate }) => !tcx.traitDef(predicate.traitRef.def).isAuto);
  if (tcx.diagnostics.errorCount > errorsBefore || !checkTraitCount(tcx, traits, regular, type.span))
    return tcx.types.error;

  const implied = impliedByAll(
    tcx,
    traits.map((bound) => bound.predicate),
  );
  const projections = regular.length > 0 ? lowerProjections(tcx, regular[0], bounds, implied) : [];
  const principal = projections && regular.length > 0 ? lowerPrincipal(tcx, regular[0]) : null;
  if (!projections || (regular.length > 0 && !principal)) return tcx.types.error;
  const autoTraits = traits.filter((bound) => bound !== regular[0]).map(({ predicate }) => predicate.traitRef.def);
  return tcx.mkDynamic({ principal, projections, autoTraits }, lowerObjectLifetime(cx, type, implied));
}

function checkConstraints(tcx: TyCtxt, constraints: readonly hir.Constraint[]): void {
  for (const constraint of constraints) {
    const { kind, name, span } = constraint;
    const first = constraints.find((other) => other.name.name === name.name);
    if (kind === 'bounds') tcx.diagnostics.error(null, span, 'associated type bounds are not allowed in `dyn` types');
    else if (first && first !== constraint) {
      tcx.diagnostics
        .error('E0719', span, `the value of the associated type \`${name.name}\` is already specified`)
        .label(first.span, `\`${name.name}\` bound here first`);
    }
  }
}

function checkTraitCount(
  tcx: TyCtxt,
  traits: readonly SpannedPredicate[],
  regular: readonly SpannedPredicate[],
  span: Span,
): boolean {
  if (traits.length === 0) tcx.diagnostics.error('E0224', span, 'at least one trait is required for an object type');
  if (regular.length > 1) {
    tcx.diagnostics
      .error('E0225', regular[1].span, 'only auto traits can be used as additional traits in a trait object')
      .primary('additional non-auto trait')
      .label(regular[0].span, 'first non-auto trait')
      .help('declare a new trait with all of these as supertraits, and use that one here');
  }
  return traits.length > 0 && regular.length <= 1;
}

function lowerPrincipal(tcx: TyCtxt, { predicate, span }: Spanned<TraitPredicate>): Binder<ExistentialTraitRef> | null {
  const { def, args } = predicate.traitRef;
  const defaulted = tcx.genericsOf(def).params.filter(({ index }) => index > 0 && mentionsSelf(tcx, args[index]));
  if (defaulted.length > 0) {
    const names = quotedListOf(defaulted.map((param) => param.name));
    tcx.diagnostics
      .error('E0393', span, `the type parameter ${names} must be explicitly specified`)
      .note('because its default mentions `Self`, which a `dyn` type does not know');
    return null;
  }

  return bind({ def, args: tcx.mkArgs(args.slice(1)) }, predicate.boundVars);
}

/** A lifetime that is not written comes from the traits' own bounds, as in `trait Any: 'static`, before the surroundings. */
function lowerObjectLifetime(cx: Lowering, { lifetime, span }: hir.DynType, implied: readonly Predicate[]): Region {
  const { tcx } = cx;
  if (lifetime.syntax !== 'hidden') return lowerLifetime(cx, lifetime);
  const declared = new Set<Region>();
  for (const predicate of implied) {
    if (predicate.kind !== 'typeOutlives' || (predicate.region.kind === 'bound' && predicate.region.debruijn === 0))
      continue;
    declared.add(shiftBoundVars(tcx, predicate.region, -1));
  }
  if (declared.has(tcx.regions.static)) return tcx.regions.static;
  if (declared.size > 1)
    tcx.diagnostics.error('E0227', span, 'ambiguous lifetime bound, explicit lifetime bound required');
  if (declared.size > 0) return [...declared][0];
  if (lifetime.res.kind === 'error' && !cx.hooks) {
    tcx.diagnostics
      .error('E0228', span, 'cannot deduce the lifetime bound for this trait object type from context')
      .help("supply an explicit bound, as in `dyn Trait + 'a`");
  }
  return lowerLifetime(cx, lifetime.res.kind === 'error' ? { res: { kind: 'infer' }, span } : lifetime);
}
