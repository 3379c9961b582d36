/** Finds the value of each associated type of a `dyn` type. */
import { quotedListOf } from '@whittle/diagnostics/internal';

import { bind, containsArg, identityTraitRef, referencesError, traitPredicate } from '@whittle/ty/internal';
import { renumberBoundVars } from '@whittle/ty/internal';
import type { AliasTy, Binder, ExistentialProjection, Predicate } from '@whittle/ty/internal';
import type { ProjectionPredicate, SpannedPredicate, TraitPredicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { impliedByAll, mentionsSelf, type Spanned } from './dyn-bounds.js';
import { paramOfType, traitOfPath } from './paths.js';
import { writtenSupertraits } from './supertraits.js';

/** One projection for each associated type of the principal and its supertraits. Null where some are missing. */
export function lowerProjections(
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

/** Whether an associated item has `where Self: Sized`, and so is no part of `dyn` types. Nothing local is lowered. */
function requiresSizedSelf(tcx: TyCtxt, item: DefId): boolean {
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
