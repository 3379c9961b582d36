/** Checks a trait's header, and the rules about its items as a whole. */
import { listOf } from '@whittle/diagnostics/internal';
import type * as hir from '@whittle/hir/internal';
import { identityArgs, liberateLateBoundRegions, predicateKey, printPredicate } from '@whittle/ty/internal';
import { regionOutlives, substitute, typeOutlives, walk } from '@whittle/ty/internal';
import type { AssocItem, GenericArg, ParamEnv, Predicate, Ty, TyCtxt } from '@whittle/ty/internal';
import type { DefId } from '@whittle/wire/internal';
import { Proof } from '../proof.js';
import { checkWhereClauses } from './generics.js';

export function checkTraitHeader(tcx: TyCtxt, def: DefId): void {
  const proof = new Proof(tcx, def);
  checkWhereClauses(proof);
  proof.finish();
}

export function checkTraitItems(tcx: TyCtxt, { def }: hir.TraitItem): void {
  const items = tcx.assocItems(def).filter((item) => !item.opaqueOfMethod);
  for (const item of items) {
    if (tcx.traitDef(def).isMarker || tcx.traitDef(def).specializationKind === 'marker') {
      tcx.diagnostics.error('E0714', tcx.def(item.def).span, 'marker traits cannot have associated items');
    }
    const generics = tcx.genericsOf(item.def);
    if (item.kind === 'type' && generics.params.length > generics.parentCount)
      checkRequiredOutlives(tcx, item.def, items);
  }
}

/**
 * A generic associated type must declare each outlives bound that all its uses in the trait's methods could prove, so
 * that impls may rely on it:
 *
 *     trait Lend { type Item<'a> where Self: 'a; fn next<'a>(&'a mut self) -> Self::Item<'a>; }
 */
function checkRequiredOutlives(tcx: TyCtxt, gat: DefId, items: readonly AssocItem[]): void {
  let required: Predicate[] | null = null;
  for (const item of items) {
    const provable = item.def === gat ? null : provableAtUses(tcx, gat, item);
    if (!provable) continue;
    const keys = new Set(provable.map(predicateKey));
    required = required ? required.filter((bound) => keys.has(predicateKey(bound))) : provable;
  }
  const missing = (required ?? []).filter((bound) => !isProvable(tcx, gat, tcx.paramEnvOf(gat), [], bound));
  if (missing.length === 0) return;
  const bounds = [...new Set(missing.map((bound) => `\`${printPredicate(tcx, bound)}\``))];
  tcx.diagnostics
    .error(
      null,
      tcx.hirNode(gat)?.span ?? tcx.def(gat).span,
      `missing required bound${bounds.length > 1 ? 's' : ''} on \`${tcx.def(gat).name}\``,
    )
    .help(`add ${listOf(bounds)} to its where-clause`);
}

/** The outlives bounds among the parameters of `gat` that hold where `item` uses it; null where it does not. */
function provableAtUses(tcx: TyCtxt, gat: DefId, item: AssocItem): Predicate[] | null {
  if (item.kind === 'const') return null;
  const sig = item.kind === 'fn' ? liberateLateBoundRegions(tcx, item.def, tcx.fnSig(item.def)) : null;
  const params = identityArgs(tcx, gat);
  const provable: Predicate[] = [];
  let isUsed = false;
  walk(sig ?? tcx.itemBounds(item.def), (use) => {
    if (use.kind !== 'alias' || use.def !== gat) return;
    isUsed = true;
    for (const shorter of params) {
      for (const longer of params) {
        if (shorter.sort !== 'region' || longer.sort === 'const' || longer === shorter) continue;
        const given = [longer, shorter].map((param): GenericArg => substitute(tcx, param, use.args));
        if (
          given[0] === given[1] ||
          given.some((arg) => arg.outerBinder > 0 || arg.kind === 'static' || arg.kind === 'error')
        )
          continue;
        const bound = longer.sort === 'type' ? typeOutlives(longer, shorter) : regionOutlives(longer, shorter);
        const atUse = substitute(tcx, bound, use.args);
        if (isProvable(tcx, item.def, tcx.paramEnvOf(item.def), sig?.inputs ?? [], atUse)) provable.push(bound);
      }
    }
  });
  return isUsed ? provable : null;
}

function isProvable(tcx: TyCtxt, owner: DefId, env: ParamEnv, assumed: readonly Ty[], bound: Predicate): boolean {
  const proof = new Proof(tcx, owner, env);
  proof.require(bound, tcx.def(owner).span);
  return proof.holds(assumed);
}
