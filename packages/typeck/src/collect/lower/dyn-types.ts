/** Lowers `dyn Trait<Name = T> + Send + 'a`. */
import { quotedListOf, type Span } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import {
  bind,
  containsArg,
  identityTraitRef,
  polyTraitRefOf,
  predicateKey,
  referencesError,
  traitPredicate,
} from '@whittle/ty/internal';
import { renumberBoundVars, shiftBoundVars } from '@whittle/ty/internal';
import type { AliasTy, Binder, ExistentialProjection, ExistentialTraitRef, Predicate } from '@whittle/ty/internal';
import type { ProjectionPredicate, Region, SpannedPredicate, TraitPredicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { lowerBounds } from './bounds.js';
import { inBinder, lowerLifetime, type Lowering } from './context.js';
import { paramOfType, traitOfPath } from './paths.js';
import { instantiateInherited, writtenSupertraits } from './supertraits.js';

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

/** Whether an associated item has `where Self: Sized`, and so is no part of `dyn` types. Nothing local is lowered. */
export function requiresSizedSelf(tcx: TyCtxt, item: DefId): boolean {
  const isSized = (trait: DefId | null): boolean =>
    trait !== null && writtenSupertraits(tcx, trait).some((supertrait) => tcx.isLangItem(supertrait, 'sized'));
  const node = tcx.hirNode(item);
  if (!node || !('generics' in node)) {
    return tcx.predicatesOf(item).own.some(({ predicate }) => {
      const self = predicate.kind === 'trait' && predicate.traitRef.args[0];
      return self && self.kind === 'param' && self.index === 0 && isSized(predicate.traitRef.def);
    });
  }
  return node.generics.predicates.some(
    (predicate) =>
      predicate.kind === 'bound' &&
      paramOfType(predicate.type) === tcx.parent(item) &&
      predicate.bounds.some((bound) => bound.kind === 'trait' && !bound.isMaybe && isSized(traitOfPath(bound.path))),
  );
}

type Spanned<P extends Predicate> = SpannedPredicate & { readonly predicate: P };

/** Stands for `Self` while the bounds are lowered. No item has a parameter with this index. */
function erasedSelf(tcx: TyCtxt): Ty {
  return tcx.mkParam(0xffffff, 'Self');
}

function mentionsSelf(tcx: TyCtxt, value: unknown): boolean {
  const self = erasedSelf(tcx);
  return containsArg(value, (arg) => arg === self);
}

function directlyImplied(tcx: TyCtxt, predicate: TraitPredicate): Predicate[] {
  return tcx.superPredicatesOf(predicate.traitRef.def).flatMap(({ predicate: { boundVars, ...fields } }) => {
    if (fields.kind === 'formula') return [];
    const inherited = instantiateInherited(tcx, bind(fields, boundVars), polyTraitRefOf(predicate));
    return [{ ...inherited.value, boundVars: inherited.boundVars }];
  });
}

function expandAliases(tcx: TyCtxt, { predicate, span }: SpannedPredicate): SpannedPredicate[] {
  if (predicate.kind !== 'trait' || !tcx.traitDef(predicate.traitRef.def).isAlias) return [{ predicate, span }];
  return directlyImplied(tcx, predicate).flatMap((inner) => expandAliases(tcx, { predicate: inner, span }));
}

/** `roots` and everything that their supertraits say of `Self`. */
function impliedByAll(tcx: TyCtxt, roots: readonly Predicate[]): Predicate[] {
  const found = new Map(roots.map((predicate) => [predicateKey(predicate), predicate]));
  for (const predicate of found.values()) {
    if (predicate.kind !== 'trait') continue;
    for (const next of directlyImplied(tcx, predicate)) found.set(predicateKey(next), next);
  }
  return [...found.values()];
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

/** One projection for each associated type of the principal and its supertraits. Null where some are missing. */
function lowerProjections(
  tcx: TyCtxt,
  principal: Spanned<TraitPredicate>,
  written: readonly SpannedPredicate[],
  implied: readonly Predicate[],
): Binder<ExistentialProjection>[] | null {
  if (hasSupertraitNamingSelf(tcx, principal.predicate.traitRef.def)) {
    return reportNoObject(tcx, principal, 'it uses `Self` as an argument of a supertrait');
  }
  const keyOf = (alias: AliasTy, boundVars: number): Ty => renumberBoundVars(tcx, bind(alias, boundVars)).value;
  const given = new Map<Ty, ProjectionPredicate>();
  for (const { predicate, span } of written) {
    if (predicate.kind !== 'projection') continue;
    const key = keyOf(predicate.alias, predicate.boundVars);
    if (given.has(key) && given.get(key)?.term !== predicate.term) {
      tcx.diagnostics.error(
        null,
        span,
        `conflicting associated type bounds for \`${tcx.def(predicate.alias.def).name}\``,
      );
    }
    given.set(key, predicate);
  }
  for (const predicate of implied) {
    if (predicate.kind !== 'projection' || mentionsSelf(tcx, predicate.term)) continue;
    const key = keyOf(predicate.alias, predicate.boundVars);
    if (!given.has(key)) given.set(key, predicate);
  }

  const projections = new Map<Ty, Binder<ExistentialProjection>>();
  const missing: DefId[] = [];
  for (const predicate of implied) {
    if (predicate.kind !== 'trait') continue;
    for (const { kind, def, opaqueOfMethod } of tcx.assocItems(predicate.traitRef.def)) {
      if (kind !== 'type' || opaqueOfMethod || requiresSizedSelf(tcx, def)) continue;
      if (tcx.genericsOf(def).params.length > predicate.traitRef.args.length) {
        return reportNoObject(tcx, principal, `it contains the generic associated type \`${tcx.def(def).name}\``);
      }
      const key = keyOf(tcx.mkProjection(def, predicate.traitRef.args), predicate.boundVars);
      const found = given.get(key);
      if (!found) missing.push(def);
      else
        projections.set(
          key,
          bind({ def, args: tcx.mkArgs(found.alias.args.slice(1)), term: found.term }, found.boundVars),
        );
    }
  }
  if (missing.length === 0) return [...projections.values()];
  if (!referencesError(written)) reportMissingAssocTypes(tcx, principal, missing);
  return null;
}

/** As in `trait Key: PartialEq<Self>`, where `dyn Key` could not say what its supertrait's argument is. */
function hasSupertraitNamingSelf(tcx: TyCtxt, trait: DefId): boolean {
  return impliedByAll(tcx, [traitPredicate(identityTraitRef(tcx, trait))]).some(
    (bound) =>
      bound.kind === 'trait' &&
      containsArg(bound.traitRef.args.slice(1), (arg) => arg.kind === 'param' && arg.index === 0),
  );
}

/** The solver's fuller report needs the signatures of the trait's methods, one of which may be what is being lowered. */
function reportNoObject(tcx: TyCtxt, { predicate, span }: Spanned<TraitPredicate>, reason: string): null {
  const { name } = tcx.def(predicate.traitRef.def);
  tcx.diagnostics
    .error('E0038', span, `the trait \`${name}\` is not dyn compatible`)
    .primary(`\`${name}\` is not dyn compatible`)
    .note(`it cannot have a vtable, because ${reason}`);
  return null;
}

function reportMissingAssocTypes(
  tcx: TyCtxt,
  { predicate, span }: Spanned<TraitPredicate>,
  missing: readonly DefId[],
): void {
  const names = [...new Set(missing.map((def) => tcx.def(def).name))];
  const trait = tcx.def(predicate.traitRef.def).name;
  const what = `the associated type${names.length > 1 ? 's' : ''} ${quotedListOf(names)}`;
  const error = tcx.diagnostics.error('E0191', span, `the value of ${what} in \`${trait}\` must be specified`);
  for (const def of missing)
    if (tcx.isLocal(def)) error.label(tcx.def(def).span, `\`${tcx.def(def).name}\` defined here`);
  error.help(`specify it: \`${trait}<${names.map((name) => `${name} = Type`).join(', ')}>\``);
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
